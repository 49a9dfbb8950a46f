/**
 * Where a string ends, if its content starts at `start`, and how many escapes it holds.
 * A pattern for this would run out of stack on a string of some megabytes.
 */
export function skipString(
  text: string,
  start: number,
  quote: string,
): { end: number; escapes: number } {
  const hasEscapes = quote.startsWith('"');
  let [at, escapes] = [start, 0];
  for (; at < text.length && !text.startsWith(quote, at); at++) {
    if (hasEscapes && text[at] === '\\') [at, escapes] = [at + 1, escapes + 1];
  }
  return { end: at + quote.length, escapes };
}
