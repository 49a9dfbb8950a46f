import type { Phrase } from '../model/messages.js';

export const MOST_MEGABYTES = 10;
export const DEEPEST = 100;

/**
 * What every format is read into. A scalar is its text, so that it is checked like a typed one.
 * `undefined` is a null, which sets nothing.
 */
export type Data = string | undefined | readonly Data[] | Table;

/** Entries, not an object: a key may come twice, and may be called `__proto__`. */
export interface Table {
  readonly entries: readonly (readonly [key: string, value: Data])[];
}

export function isTable(data: Data): data is Table {
  return typeof data === 'object' && 'entries' in data && !Array.isArray(data);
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
