// `min` and `max` for the types whose limits read better as text than as a number: `1h`, `2KB`.
import { DefinitionError } from '../model/errors.js';
import { InvalidText, type Reading, type TypeSpec } from '../model/param-type.js';
import { checkConfig } from '../support/check-config.js';
import { messageOf } from '../support/thrown.js';
import { valueText } from '../text/value.js';
import { readLeaf } from './written.js';

/** Each end is included, and is a value or text that the type reads. */
export interface LimitsConfig<T> {
  /** The lowest value, or text that the type reads. */
  readonly min?: T | string;
  /** The highest value, or text that the type reads. */
  readonly max?: T | string;
}

/** A type that refuses what lies outside the limits. `write` gives a value as it is typed. */
export function limited<T extends number | bigint | Date>(
  owner: string,
  spec: TypeSpec<T>,
  config: LimitsConfig<T>,
  write: (value: T) => string = valueText,
): TypeSpec<T> {
  checkConfig(owner, config, { min: 'any', max: 'any' });
  const limitOf = (key: 'min' | 'max'): { text: string; value: T } | undefined => {
    const given = config[key];
    if (given === undefined) return undefined;
    try {
      const value = readLeaf(spec, given, {} as Reading) as T;
      return { text: typeof given === 'string' ? given : write(value), value };
    } catch (error) {
      throw new DefinitionError(`${owner}: its ${key} is not valid: ${messageOf(error)}`);
    }
  };
  const [min, max] = [limitOf('min'), limitOf('max')];
  if (!min && !max) return spec;
  if (min && max && min.value > max.value) {
    throw new DefinitionError(`${owner}: its min is above its max`);
  }
  const fit = (value: T): T => {
    if (!(min && value < min.value) && !(max && value > max.value)) return value;
    throw new InvalidText((m) =>
      m.outOfRange(
        [min && m.lowerLimit(min.text), max && m.upperLimit(max.text)].flatMap(
          (each) => each ?? [],
        ),
      ),
    );
  };
  const limits = { ...(min && { min: min.text }), ...(max && { max: max.text }) };
  return {
    ...spec,
    limits,
    traits: { ...spec.traits, ...limits },
    // The limits are examples enough, and the usual ones may lie outside them.
    example: (min ?? max)?.text,
    note: undefined,
    read: (text, reading) => fit(spec.read(text, reading) as T),
    adopt: (value, reading) => fit(spec.adopt?.(value, reading) as T),
  };
}
