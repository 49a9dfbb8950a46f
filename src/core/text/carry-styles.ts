/* eslint-disable no-control-regex -- styles are escape sequences */

/** A style, with its codes, or a hyperlink, with its address. */
const SEQUENCE = /\x1b\[([\d;:]*)m|\x1b\]8;[^;]*;([^\x07\x1b]*)(?:\x07|\x1b\\)/g;
/** One code of a style. A colour of 8 or 24 bits takes the numbers after it. */
const CODE = /[345]8;(?:5;\d+|2(?:;\d+){3})|[\d:]+|^$/g;
const END_OF_LINK = '\x1b]8;;\x07';

const sequenceOf = (code: number | string): string => `\x1b[${code}m`;

/** The code that turns a style off. Each code that turns one off gives itself. */
function closerOf(code: number): number {
  if (code < 10) return code === 6 ? 25 : 20 + Math.max(2, code);
  if (code < 30) return code;
  if (code >= 50 && code < 58) return 55;
  const ten = Math.floor(code / 10);
  return (ten > 8 ? ten - 6 : ten) * 10 + 9;
}

/**
 * Closes the styles and the link that are open at the end of each line, and opens them again on the
 * next, so that they do not spill into the margin or another column.
 */
export function carryStyles(lines: readonly string[]): string[] {
  /** The sequences in force, by the sequence that ends them. */
  const open = new Map<string, string>();
  const follow = (code: string): void => {
    const number = parseInt(code, 10) || 0;
    const closer = closerOf(number);
    const end = sequenceOf(closer);
    // Bold and dim end together, and may both be on.
    const kept = number < 3 ? (open.get(end) ?? '').replace(sequenceOf(code), '') : '';
    if (number === 0) for (const key of open.keys()) open.delete(key === END_OF_LINK ? '' : key);
    else if (number === closer) open.delete(end);
    else open.set(end, kept + sequenceOf(code));
  };
  return lines.map((line, index) => {
    const opening = [...open.values()].join('');
    if (index === lines.length - 1) return opening + line;
    for (const [sequence, codes, address] of line.matchAll(SEQUENCE)) {
      if (codes !== undefined) codes.match(CODE)?.forEach(follow);
      else if (address) open.set(END_OF_LINK, sequence);
      else open.delete(END_OF_LINK);
    }
    return opening + line + [...open.keys()].reverse().join('');
  });
}
