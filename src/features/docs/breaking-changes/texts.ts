// Which text a described type accepts, found by rebuilding the type and trying it.
import { kindOf } from '../description/format.js';
import type { TypeDescription } from '../description/format.js';
import { DefinitionError } from '../../../core/model/errors.js';
import type { Reading, TypeSpec } from '../../../core/model/param-type.js';
import type { BytesConfig } from '../../../core/types/bytes.js';
import { choiceSpec } from '../../../core/types/choice.js';
import { paramType } from '../../../core/types/param-type.js';
import * as types from '../../../core/types/index.js';

const SIMPLE: ReadonlyMap<string, () => { spec: TypeSpec }> = new Map(
  Object.entries({
    text: types.string,
    boolean: types.boolean,
    uuid: types.uuid,
    url: types.url,
    date: types.date,
    duration: types.duration,
  }),
);

function rebuildNumber(kind: string, { bounds = {}, traits = {} }: TypeDescription): TypeSpec {
  const { step, ...range } = bounds;
  const { min = 0, max = 0, clamp = false } = range;
  if (step) return types.range(min, max + 1, { step, clamp }).spec;
  if (traits.big) return types.bigint().spec;
  // Where a float is clamped to an open bound, the program's own function picks the value.
  const nearest = kind === 'float' && clamp ? (bound: number): number => bound : clamp;
  return (kind === 'integer' ? types.int : types.float)({ ...range, clamp: nearest }).spec;
}

/** The type again, but for its `min` and `max` traits. */
export function rebuild(type: TypeDescription): TypeSpec | undefined {
  const kind = kindOf(type) ?? '';
  const { choices, traits = {}, item } = type;
  if (type.custom) return undefined;
  if (choices) {
    return choiceSpec(
      choices.map((text) => ({ text, value: text })),
      type.caseSensitive ?? true,
    );
  }
  if (kind === 'integer' || kind === 'float') return rebuildNumber(kind, type);
  if (kind === 'size') {
    const { base, short, fractions, negative } = traits;
    return types.bytes({ base, short, fractions, negative } as BytesConfig).spec;
  }
  const inner = item && limited(item);
  if (!inner) return SIMPLE.get(kind)?.().spec;
  return kind === 'list'
    ? types.list(paramType(inner), { separator: String(traits.separator ?? ',') }).spec
    : types.keyValue(paramType(inner)).spec;
}

/** A size, a duration, a date or a bigint, in a form that can be compared. */
export const magnitudeOf = (spec: TypeSpec, text: string): bigint =>
  BigInt((spec.read(text, {} as Reading) as Date | number | bigint).valueOf());

function limited(type: TypeDescription): TypeSpec | undefined {
  const spec = rebuild(type);
  const { min, max } = type.traits ?? {};
  if (!spec || (min === undefined && max === undefined)) return spec;
  const read = (text: string, reading: Reading): unknown => {
    const size = magnitudeOf(spec, text);
    const [least, most] = [min, max].map((end) => magnitudeOf(spec, String(end ?? text)));
    if (size < (least ?? size) || size > (most ?? size)) throw new RangeError(text);
    return spec.read(text, reading);
  };
  return { ...spec, read };
}

const rebuilt = new WeakMap<TypeDescription, TypeSpec | undefined>();

function specOf(type: TypeDescription): TypeSpec | undefined {
  try {
    if (!rebuilt.has(type)) rebuilt.set(type, limited(type));
  } catch (error) {
    // Settings that no type can have, such as an empty range, which a schema may still state.
    if (!(error instanceof DefinitionError)) throw error;
    rebuilt.set(type, undefined);
  }
  return rebuilt.get(type);
}

/** What a text gives, if the type can be rebuilt and accepts it. */
export function valueOf(type: TypeDescription, text: string): unknown {
  try {
    return specOf(type)?.read(text, {} as Reading);
  } catch {
    return undefined;
  }
}

/** Undefined where only the program's own code, or the disk, could tell. */
export function accepts(type: TypeDescription, text: string): boolean | undefined {
  if (specOf(type)) return valueOf(type, text) !== undefined;
  return text === type.example ? true : undefined;
}
