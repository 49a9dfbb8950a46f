// The line as the user typed it, with carets under what is wrong.
import type { Line } from '../model/line.js';
import type { Span } from '../model/problem.js';
import type { Session } from '../model/session.js';
import { escapeControls, MASK } from '../text/escape.js';
import { mask, secretsIn } from '../text/mask.js';
import { cellWidth, takeCells } from '../text/width.js';

const CUT = '...';

/** A run of text on the echoed line, with or without carets under it. */
interface Piece {
  readonly text: string;
  readonly marked: boolean;
}

function piecesOf(
  word: string,
  marks: readonly Span[],
  secretFrom: number | undefined,
  limit: number,
): Piece[] {
  // A long word shows only its start, and what is marked in it.
  const shown = (text: string): string =>
    escapeControls(text.length > limit ? text.slice(0, limit) + CUT : text);
  const visibleEnd = secretFrom ?? word.length;
  const start = Math.min(
    visibleEnd,
    marks.reduce((least, mark) => Math.min(least, mark.start), Infinity),
  );
  const end = Math.min(
    visibleEnd,
    marks.reduce((most, mark) => Math.max(most, mark.end), start),
  );
  const isSecretMarked = marks.some((mark) => mark.end > visibleEnd || mark.start === visibleEnd);
  const pieces = [
    { text: shown(word.slice(0, start)), marked: false },
    { text: shown(word.slice(start, end)), marked: true },
    { text: shown(word.slice(end, visibleEnd)), marked: false },
    { text: secretFrom === undefined ? '' : MASK, marked: isSecretMarked },
  ];
  if (visibleEnd === 0 ? secretFrom !== undefined : !word.slice(0, visibleEnd).includes(' ')) {
    return word.endsWith('=') && isSecretMarked ? [...pieces, { text: ' ', marked: true }] : pieces;
  }
  const quote = word.includes("'") ? '"' : "'";
  return [
    { text: quote, marked: marks.length > 0 && start === 0 },
    ...pieces,
    { text: quote, marked: marks.length > 0 && end === word.length },
  ];
}

/** Cuts pieces to `width` cells, keeping the first marked one in view. */
function windowOf(pieces: readonly Piece[], width: number): Piece[] {
  const widthOf = (some: readonly Piece[]): number =>
    some.reduce((sum, { text }) => sum + cellWidth(text), 0);
  if (widthOf(pieces) <= width) return [...pieces];
  const first = Math.max(
    0,
    pieces.findIndex(({ marked, text }) => marked && text),
  );
  const last = pieces.findLastIndex(({ marked, text }) => marked && text);
  const lead = Math.max(width / 4, width - 2 * CUT.length - widthOf(pieces.slice(first, last + 1)));
  let from = first;
  for (let used = 0; from > 0 && (used += cellWidth(pieces[from - 1]?.text ?? '')) <= lead;) from--;

  const shown: Piece[] = from > 0 ? [{ text: CUT, marked: false }] : [];
  const rest = pieces.slice(from);
  if (widthOf(shown) + widthOf(rest) <= width) return [...shown, ...rest];
  let room = width - widthOf(shown) - CUT.length;
  for (const { text, marked } of rest) {
    const kept = takeCells(text, room);
    shown.push({ text: kept, marked });
    room -= cellWidth(kept);
    if (kept !== text) break;
  }
  return [...shown, { text: CUT, marked: false }];
}

/** The line as typed, and a line of carets under `spans`, in at most `width` cells. */
export function echoLine(
  program: string,
  line: Line,
  spans: readonly Span[],
  width: number,
  session: Session,
): [text: string, carets: string] {
  const secrets = secretsIn(line);
  const first = spans.reduce((least, { index }) => Math.min(least, index), Infinity);
  // Each word takes a cell or more, so those further away than the width cannot show.
  const from = Math.max(0, first - width);
  // What follows an unknown command was never read, and may hold anything.
  const to = Math.min(line.argv.length, first + width, (line.lostAt ?? Infinity) + 1);
  const near = spans.filter(({ index }) => index < to);
  const pieces = line.argv.slice(from, to).flatMap((word, offset) => {
    const index = from + offset;
    const marks = near.filter((span) => span.index === index);
    const secretFrom = secrets.get(index);
    const open = word.slice(0, secretFrom);
    const safe = mask(open, session);
    // Masking moves the text, so the carets then go under the whole word.
    const whole = marks.map(() => ({ index, start: 0, end: safe.length }));
    return [
      { text: ' ', marked: false },
      ...(safe === open
        ? piecesOf(word, marks, secretFrom, width)
        : piecesOf(safe, whole, secretFrom && safe.length, width)),
    ];
  });
  if (to < line.argv.length) pieces.push({ text: ` ${CUT}`, marked: false });
  const shown = windowOf([{ text: escapeControls(program), marked: false }, ...pieces], width);
  return [
    shown
      .map(({ text }) => text)
      .join('')
      .trimEnd(),
    shown
      .map(({ text, marked }) => (marked ? '^' : ' ').repeat(cellWidth(text)))
      .join('')
      .trimEnd(),
  ];
}
