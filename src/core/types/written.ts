import { InvalidText, type Awaitable, type Reading, type TypeSpec } from '../model/param-type.js';
import type { ParamSpec } from '../model/param.js';
import { andThen, mapInTurn } from '../support/awaitable.js';

type ValueLayout = Pick<ParamSpec, 'type' | 'multiple' | 'isArrayPerOccurrence' | 'nargs'> &
  Partial<Pick<ParamSpec, 'isFamily' | 'offValue'>>;

/** A copy of a list, so that no run sees what another did to it. */
export function fresh(value: unknown): unknown {
  if (value instanceof Set && value.constructor === Set) return new Set(value);
  return Array.isArray(value) ? value.map(fresh) : value;
}

export function checkCount(expected: number, got: number): void {
  if (got !== expected) throw new InvalidText((m) => m.wrongCount(expected, got));
}

export function listIn(value: unknown): readonly unknown[] {
  if (value instanceof Set) return [...(value as Set<unknown>)];
  if (!Array.isArray(value)) throw new InvalidText((m) => m.expectedList);
  return value;
}

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** Converts one value. A string is text, but a choice is written as its value. */
export function readLeaf(type: TypeSpec, value: unknown, reading: Reading): unknown {
  if (typeof value === 'string' && (!type.choices || type.opaque)) return type.read(value, reading);
  return type.adopt ? type.adopt(value, reading) : fresh(value);
}

/** Converts what an author wrote for one occurrence, such as an `optionalValue`. */
export function readWrittenOnce(
  { type, isArrayPerOccurrence, nargs }: ValueLayout,
  value: unknown,
  reading: Reading,
): Awaitable<unknown> {
  if (!isArrayPerOccurrence) return readLeaf(type, value, reading);
  const items = listIn(value);
  if (typeof nargs === 'number') checkCount(nargs, items.length);
  return mapInTurn(items, (item) => readLeaf(type, item, reading));
}

/** Converts each member of a family's record. */
function readMembers(member: ValueLayout, value: unknown, reading: Reading): Awaitable<object> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InvalidText((m) => m.expectedTable);
  }
  const entries = mapInTurn(Object.entries(value), ([name, each]) =>
    andThen(readWritten(member, each, reading), (read) => [name, read] as const),
  );
  return andThen(entries, (all) => Object.fromEntries(all));
}

/**
 * Converts a value written in code, such as a default: strings are read as if typed, the rest is
 * checked.
 */
export function readWritten(
  param: ValueLayout,
  value: unknown,
  reading: Reading,
): Awaitable<unknown> {
  if (param.offValue && value === param.offValue.value) return fresh(value);
  if (param.isFamily) return readMembers({ ...param, isFamily: false }, value, reading);
  const { collect } = param.type;
  // Where the schema transforms its list, what is not text is its output already.
  if (collect && param.type.opaque && !isTexts(value)) return fresh(value);
  const read = param.multiple
    ? mapInTurn(listIn(value), (item) => readWrittenOnce(param, item, reading))
    : readWrittenOnce(param, value, reading);
  return collect ? andThen(read, (items) => collect(items as unknown[])) : read;
}
