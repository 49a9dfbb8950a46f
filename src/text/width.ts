import { stripStyles } from './escape.js';
import type * as Wide from './wide.js';

/** Anything but characters known to fill one cell: ASCII, Latin, punctuation and box drawing. */
const NOT_NARROW = /[^\n -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u2500-\u259f]/;

let wide: typeof Wide | undefined;
let guesses = 0;

export function isNarrow(text: string): boolean {
  return !NOT_NARROW.test(text);
}

/** The tools for wide and styled text. Asking before they are loaded makes `measured` try again. */
export function wideTools(): typeof Wide | undefined {
  if (!wide) guesses++;
  return wide;
}

export async function loadWideTools(): Promise<void> {
  wide ??= await import('./wide.js');
}

/** Runs a layout, and runs it again with the wide-text tools if it turns out to need them. */
export async function measured<T>(layOut: () => T): Promise<T> {
  const before = guesses;
  const result = layOut();
  if (guesses === before) return result;
  await loadWideTools();
  return layOut();
}

/** The terminal cells that one line fills. Exact inside {@link measured}. */
export function cellWidth(text: string): number {
  const plain = stripStyles(text);
  return isNarrow(plain) ? plain.length : (wideTools()?.stringWidth(plain) ?? plain.length);
}

/** The longest start of unstyled `text` that fits in `width` cells. */
export function takeCells(text: string, width: number): string {
  let taken = '';
  let used = 0;
  for (const char of text) {
    used += cellWidth(char);
    if (used > width) break;
    taken += char;
  }
  // Characters can join into something wider than their sum, such as an emoji and its selector.
  while (taken && cellWidth(taken) > width) taken = Array.from(taken).slice(0, -1).join('');
  return taken;
}
