// How many terminal cells text fills. Call `prepareToMeasure` first, with all that will be measured.
import { stripStyles } from './escape.js';
import type * as Wide from './wide.js';

/** Anything but characters known to fill one cell: ASCII, Latin, punctuation and box drawing. */
const NOT_NARROW = /[^\n -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u2500-\u259f]/;

let wide: typeof Wide | undefined;

export function isNarrow(text: string): boolean {
  return !NOT_NARROW.test(text);
}

/** Makes measuring exact for any text, where what is to be measured cannot be known beforehand. */
export async function loadWideTools(): Promise<void> {
  wide ??= await import('./wide.js');
}

/** Makes measuring exact for `text` and any part of it. Most text needs nothing loaded. */
export async function prepareToMeasure(text: string): Promise<void> {
  if (!isNarrow(stripStyles(text))) await loadWideTools();
}

/** The cells that one line fills. Unprepared, it takes each character for one cell. */
export function cellWidth(text: string): number {
  const plain = stripStyles(text);
  return wide && !isNarrow(plain) ? wide.widthOf(plain) : plain.length;
}

/** Unstyled text as the characters that a reader sees, between which it may be cut. */
export function graphemesOf(text: string): string[] {
  return wide && !isNarrow(text) ? wide.graphemesOf(text) : Array.from(text);
}

/** The longest start of unstyled `text` that fits in `width` cells. */
export function takeCells(text: string, width: number): string {
  let taken = '';
  let used = 0;
  for (const grapheme of graphemesOf(text)) {
    used += cellWidth(grapheme);
    if (used > width) break;
    taken += grapheme;
  }
  return taken;
}
