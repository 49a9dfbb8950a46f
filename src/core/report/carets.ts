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

/** One word, masked from `secretFrom` on, quoted if need be, and split where its carets start and end. */
function piecesOf(
  word: string,
  marks: readonly Span[],
  secretFrom: number | undefined,
  limit: number,
  session: Session,
): Piece[] {
  const open = word.slice(0, secretFrom);
  const safe = mask(open, session);
  const text = secretFrom === undefined ? safe : safe + MASK;
  const first = marks.reduce((least, { start }) => Math.min(least, start), open.length);
  const last = marks.reduce((most, { end }) => Math.max(most, end), first);
  let [start, end] = [first, last > open.length || first === open.length ? text.length : last];
  // Masking moves the text, so the carets then go under the whole word.
  if (safe !== open) [start, end] = [0, text.length];
  if (marks.length === 0) [start, end] = [text.length, text.length];

  const mark = text.includes("'") ? '"' : "'";
  const quote = text === '' || text.includes(' ') ? mark : '';
  // A long word shows only its start, and what is marked in it.
  const piece = (part: string, marked: boolean): Piece => ({
    text: escapeControls(part.length > limit ? part.slice(0, limit) + CUT : part),
    marked: marked && marks.length > 0,
  });
  return [
    piece(quote, start === 0),
    piece(text.slice(0, start), false),
    piece(text.slice(start, end), true),
    piece(text.slice(end), false),
    // The empty value of `--out=` has its caret under a space.
    piece(quote || (marks.length > 0 && start === end ? ' ' : ''), end === text.length),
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
    return [
      { text: ' ', marked: false },
      ...piecesOf(word, marks, secrets.get(index), width, session),
    ];
  });
  if (to < line.argv.length) pieces.push({ text: ` ${CUT}`, marked: false });
  const shown = windowOf([{ text: escapeControls(program), marked: false }, ...pieces], width);
  const text = shown.map((piece) => piece.text);
  const carets = shown.map((piece) => (piece.marked ? '^' : ' ').repeat(cellWidth(piece.text)));
  return [text.join('').trimEnd(), carets.join('').trimEnd()];
}
