import { stripStyles } from './escape.js';
import { cellWidth, isNarrow, takeCells, wideTools } from './width.js';

/**
 * Wraps one line of one-cell characters exactly as wrap-ansi would, without the cost of loading it.
 */
export function wrapNarrow(line: string, width: number): string[] {
  const rows: string[] = [];
  let row = '';
  const endRow = (): void => {
    rows.push(row);
    row = '';
  };
  for (const word of line.split(' ')) {
    if (row) row += ' ';
    if (word.length <= width) {
      if (word && row.length + word.length > width) endRow();
      row += word;
      continue;
    }
    // A word that must be cut starts on this row, unless that would cut it once more.
    const cutsFromHere = Math.floor((row.length + word.length - 1) / width);
    if (cutsFromHere > Math.floor((word.length - 1) / width)) endRow();
    for (const char of word) {
      if (row.length >= width) endRow();
      row += char;
    }
  }
  return [...rows, row].map((text) => text.trimEnd());
}

/** Breaks one line at spaces, and inside a word only when the word is wider than `width`. */
export function wrap(line: string, width: number): string[] {
  const room = Math.max(1, width);
  if (isNarrow(line)) return wrapNarrow(line, room);
  if (!line.includes('\t') && cellWidth(line) <= room) return [line.trim()];
  return wideTools()?.wrapAnsi(line, room, { hard: true }).split('\n') ?? [line];
}

/** Cuts a line to `width` at the end of a word, and marks the cut. */
export function clip(line: string, width: number): string {
  if (cellWidth(line) <= width) return line;
  const start = takeCells(stripStyles(line), width - 2);
  const space = start.lastIndexOf(' ');
  return `${space < 0 ? takeCells(start, width - 3) : start.slice(0, space)}...`;
}
