// The limits on a config file in any format, and the error for one that cannot be used.
import type { Phrase } from '../../core/model/messages.js';
import { DEEPEST } from '../../core/types/json.js';

export const MOST_MEGABYTES = 10;
export const MOST_VALUES = 150_000;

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

/**
 * Counts a file's values before a parser builds them. A parser's tree is hundreds of times the size
 * of its text, and running out of heap ends the process with no chance to report it.
 */
export function valueCounter(): (more: number) => void {
  let count = 0;
  return (more) => {
    if ((count += more) > MOST_VALUES) {
      throw new Unreadable((m) => m.configTooManyValues(MOST_VALUES));
    }
  };
}

/** A parser joins a string at each escape, and ten joins take as much memory as a value. */
const ESCAPES_PER_VALUE = 10;

/**
 * Where a string ends, if its content starts at `start`. Its escapes are counted on the way.
 * A pattern for this would run out of stack on a string of some megabytes.
 */
export function endOfString(
  text: string,
  start: number,
  quote: string,
  count: (values: number) => void,
): number {
  const hasEscapes = quote.startsWith('"');
  let at = start;
  for (; at < text.length && !text.startsWith(quote, at); at++) {
    if (!hasEscapes || text[at] !== '\\') continue;
    count(1 / ESCAPES_PER_VALUE);
    at++;
  }
  return at + quote.length;
}
