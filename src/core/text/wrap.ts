/* eslint-disable no-control-regex -- styles are escape sequences */
import { stripStyles } from './escape.js';
import { cellWidth, graphemesOf, isNarrow, takeCells } from './width.js';

/** What a long word is never cut inside: an escape sequence, or a URL amid text with no spaces. */
const UNCUT = /(\x1b\[[\d;:]*m|\x1b\]8;[^\x07\x1b]*(?:\x07|\x1b\\)|https?:\/\/[!-~]+)/;

/** Breaks one line at its spaces, into lines of at most `width` cells. */
export type Wrap = (line: string, width: number) => string[];

/** Whether a word is a URL or a path, which is of no use once it is cut in two. */
function isAddress(word: string): boolean {
  const plain = stripStyles(word);
  return isNarrow(plain)
    ? /[/\\]/.test(plain) && !plain.includes('|')
    : /^[("'<`]?(?:[\w~.:-]*[/\\])/.test(plain);
}

/**
 * Fills lines with words, which may hold spaces of their own. A word wider than `width` is cut,
 * but for a URL or a path, which runs over.
 */
export function fill(words: readonly string[], width: number): string[] {
  const room = Math.max(1, width);
  const lines: string[] = [];
  let line = '';
  let used = 0;
  const endLine = (): void => {
    lines.push(line.trimEnd());
    line = '';
    used = 0;
  };
  const put = (text: string, cells: number): void => {
    if (cells > 0 && used > 0 && used + cells > room) endLine();
    line += text;
    used += cells;
  };
  for (const word of words) {
    const cells = cellWidth(word);
    if (used > 0) {
      line += ' ';
      used++;
    }
    if (cells <= room || isAddress(word)) {
      put(word, cells);
      continue;
    }
    // A word that must be cut starts on this line, unless that would cut it once more.
    if (Math.floor((used + cells - 1) / room) > Math.floor((cells - 1) / room)) endLine();
    const pieces = word
      .split(UNCUT)
      .flatMap((part, index) => (index % 2 ? part : graphemesOf(part)));
    for (const piece of pieces) put(piece, cellWidth(piece));
  }
  endLine();
  return lines;
}

export const wrap: Wrap = (line, width) => fill(line.split(' '), width);

/**
 * A {@link wrap} that closes styles and links at the end of a line and opens them on the next, so
 * that they do not spill into another column. wrap-ansi is slow to load, so plain text does without.
 */
export async function loadStyledWrap(): Promise<Wrap> {
  const { default: wrapAnsi } = await import('wrap-ansi');
  return (line, width) => {
    const plain = stripStyles(line);
    if (plain === line) return wrap(line, width);
    const mustRunOver = (word: string): boolean =>
      cellWidth(word) > width && (isAddress(word) || UNCUT.test(word));
    const hard = !plain.split(' ').some(mustRunOver);
    return wrapAnsi(line, Math.max(1, width), { hard }).split('\n');
  };
}

/** Cuts a line to `width` at the end of a word, and marks the cut. */
export function clip(line: string, width: number): string {
  if (cellWidth(line) <= width) return line;
  const start = takeCells(stripStyles(line), width - 2);
  const space = start.lastIndexOf(' ');
  return `${space < 0 ? takeCells(start, width - 3) : start.slice(0, space)}...`;
}
