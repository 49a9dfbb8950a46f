// What every format is read into, and the limits on it.
import type { Phrase } from '../../core/model/messages.js';

export const MOST_MEGABYTES = 10;
export const DEEPEST = 100;

/** `undefined` is a null, which sets nothing. */
export type Data = string | Literal | Opaque | undefined | readonly Data[] | Table;

/** Entries, not an object: a key may come twice, and may be called `__proto__`. */
export interface Table {
  readonly entries: readonly (readonly [key: string, value: Data])[];
}

/** A scalar that is not a string. It keeps its text, since `1.10` may be meant for a string option. */
export class Literal {
  constructor(
    readonly written: string,
    readonly value: unknown,
    /** Its text for a type that is known to want neither a number nor a string. */
    readonly usual: string = written,
  ) {}
}

/** A value in a code file that no option can take, such as a function. */
export class Opaque {
  constructor(readonly value: unknown) {}
}

export function isList(data: Data): data is readonly Data[] {
  return Array.isArray(data);
}

export function isTable(data: Data): data is Table {
  return typeof data === 'object' && 'entries' in data && !isList(data);
}

export function isScalar(data: Data): data is string | Literal {
  return typeof data === 'string' || data instanceof Literal;
}

/** Data as plain objects, arrays and scalars. */
export function plainValue(data: Data): unknown {
  if (typeof data !== 'object') return data ?? null;
  if (isList(data)) return data.map(plainValue);
  if (!isTable(data)) return data.value;
  return Object.fromEntries(data.entries.map(([key, value]) => [key, plainValue(value)]));
}

/** Why a file cannot be used. */
export class Unreadable extends Error {
  constructor(
    readonly phrase: Phrase,
    readonly line?: number,
    /** The parser's own words, which may quote the file. */
    readonly detail?: string,
  ) {
    super(detail);
  }
}

export function tooDeep(): Unreadable {
  return new Unreadable((m) => m.configTooDeep(DEEPEST));
}

/** The depth inside a list or table that stands at `depth`. */
export function deeper(depth: number): number {
  if (depth >= DEEPEST) throw tooDeep();
  return depth + 1;
}
