import { DefinitionError } from '../model/errors.js';
import { InvalidText, type Bounds, type ParamType, type TypeSpec } from '../model/param-type.js';
import { checkConfig } from '../support/check-config.js';
import { integerDigits, isNumeric, readFloat, readInteger } from './decimal.js';
import { limited, type LimitsConfig } from './limits.js';
import { paramType } from './param-type.js';

type NumberText = `${number}` | `${number}_${string}`;

/** The argument of `types.int` and `types.float`. Bounds are included unless they are open. */
export interface NumberRange {
  /** The lowest value. */
  readonly min?: number;
  /** The highest value. */
  readonly max?: number;
  /** `min` itself is refused. */
  readonly minOpen?: boolean;
  /** `max` itself is refused. */
  readonly maxOpen?: boolean;
  /**
   * Moves a value into the range rather than refuse it. A function gives the value for an open
   * bound: `direction` is 1 at `min` and -1 at `max`.
   */
  readonly clamp?: boolean | ((bound: number, direction: 1 | -1) => number);
}

const RANGE_KEYS = {
  min: 'number',
  max: 'number',
  minOpen: 'boolean',
  maxOpen: 'boolean',
  clamp: 'boolean or function',
};

/** The first and last integers within bounds. */
export function integerLimits({
  min = -Infinity,
  max = Infinity,
  minOpen,
  maxOpen,
}: Bounds): [number, number] {
  return [
    minOpen ? Math.floor(min) + 1 : Math.ceil(min),
    maxOpen ? Math.ceil(max) - 1 : Math.floor(max),
  ];
}

export function numberSpec(
  name: 'integer' | 'float',
  read: (text: string) => number,
): TypeSpec<number> {
  return {
    name,
    kind: name,
    read,
    pure: true,
    example: '1',
    resembles: isNumeric,
    adopt: (value) => read(String(value)),
  };
}

/** `default: Infinity` is how an author says "no limit", though nobody can type it. */
const adoptFloat = (value: unknown): number =>
  Math.abs(value as number) === Infinity ? (value as number) : readFloat(String(value));

/** `int()` or `float()` with no range. */
export function unbounded(whole: boolean): TypeSpec<number> {
  return whole
    ? numberSpec('integer', readInteger)
    : { ...numberSpec('float', readFloat), adopt: adoptFloat };
}

function bounded(whole: boolean, range: NumberRange): TypeSpec<number> {
  const [owner, name, read] = whole
    ? (['types.int', 'integer', readInteger] as const)
    : (['types.float', 'float', readFloat] as const);
  checkConfig(owner, range, RANGE_KEYS);
  const { min, max, minOpen = false, maxOpen = false, clamp = false } = range;
  if (min === undefined && max === undefined) return unbounded(whole);

  const bounds = { min, max, minOpen, maxOpen, clamp: clamp !== false };
  const [low, high] = whole ? integerLimits(bounds) : [min ?? -Infinity, max ?? Infinity];
  if (!(low < high || (low === high && (whole || !(minOpen || maxOpen))))) {
    throw new DefinitionError(`${owner}: no number is within the range`);
  }
  if (!whole && clamp === true && (minOpen || maxOpen)) {
    throw new DefinitionError(
      `${owner}: no float is next to an open bound; make clamp a function that picks one`,
    );
  }
  const nearest = (bound: number, open: boolean, direction: 1 | -1): number => {
    if (open && typeof clamp === 'function') return clamp(bound, direction);
    if (clamp) return direction === 1 ? low : high;
    throw new InvalidText((m) =>
      m.outOfRange([
        ...(min === undefined ? [] : [m.lowerBound(min, minOpen)]),
        ...(max === undefined ? [] : [m.upperBound(max, maxOpen)]),
      ]),
    );
  };
  const fit = (value: number): number => {
    if (min !== undefined && (minOpen ? value <= min : value < min)) {
      return nearest(min, minOpen, 1);
    }
    if (max !== undefined && (maxOpen ? value >= max : value > max)) {
      return nearest(max, maxOpen, -1);
    }
    return value;
  };
  return { ...numberSpec(name, (text) => fit(read(text))), bounds };
}

/** A decimal integer that a `number` holds exactly. */
export function int(range: NumberRange = {}): ParamType<number, NumberText> {
  return paramType(bounded(true, range));
}

/** A finite decimal number. */
export function float(range: NumberRange = {}): ParamType<number, NumberText> {
  return paramType(bounded(false, range));
}

export const bigintSpec: TypeSpec<bigint> = {
  name: 'integer',
  kind: 'integer',
  pure: true,
  example: '1',
  traits: { big: true },
  resembles: isNumeric,
  read: (text) => BigInt(integerDigits(text)),
  adopt: (value) => BigInt(integerDigits(String(value))),
};

/** A decimal integer of any size. */
export function bigint(config: LimitsConfig<bigint | number> = {}): ParamType<bigint, NumberText> {
  return paramType(limited('types.bigint', bigintSpec, config as LimitsConfig<bigint>));
}

/** The integers from `start`, in steps, up to but not including `stop`. */
export function range(
  start: number,
  stop: number,
  config: {
    /** The distance between members. Default 1. */
    readonly step?: number;
    /** Takes the nearest member rather than refuse a value. */
    readonly clamp?: boolean;
  } = {},
): ParamType<number, NumberText> {
  checkConfig('types.range', config, { step: 'number', clamp: 'boolean' });
  const { step: stride = 1, clamp = false } = config;
  const size = Math.ceil((stop - start) / stride);
  if (![start, stop, stride, size].every(Number.isSafeInteger) || size < 1) {
    throw new DefinitionError(
      'types.range: start, stop and step must be integers that leave at least one member',
    );
  }
  const last = start + (size - 1) * stride;
  const [min, max, step] = [Math.min(start, last), Math.max(start, last), Math.abs(stride)];
  const read = (text: string): number => {
    const value = readInteger(text);
    const nearest = Math.max(
      min,
      Math.min(max, min + Math.ceil((value - min) / step - 0.5) * step),
    );
    if (nearest !== value && !clamp) throw new InvalidText((m) => m.offStep(min, max, step));
    return nearest;
  };
  return paramType({
    ...numberSpec('integer', read),
    bounds: { min, max, step, clamp },
    note: step === 1 ? undefined : (m) => m.stepNote(step),
  });
}
