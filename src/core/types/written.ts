// Values that the program's author wrote, such as defaults.
import { InvalidText, type Reading, type TypeSpec } from '../model/param-type.js';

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
