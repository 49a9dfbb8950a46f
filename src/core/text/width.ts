// How many terminal cells text fills. string-width is too slow to load in every run, and callers
// cannot wait for an `import()`, so this uses the same table. A test holds the two together.
import { eastAsianWidth } from 'get-east-asian-width';
import { stripStyles } from './escape.js';

/** Anything but characters known to fill one cell: ASCII, Latin, punctuation and box drawing. */
const NOT_NARROW = /[^\n -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u2500-\u259f]/;
/** `Intl.Segmenter` takes quadratic time on Node 20, so it is given this much text at once. */
const CHUNK = 256;

/** A flag, an emoji by nature, or a character that what follows it turns into one. */
const EMOJI = String.raw`\p{RI}{2}|(?!\p{RI})\p{EPres}|\p{Emoji}(?:[\ufe0f\u20e3\p{EMod}]|\u200d\p{ExtPict})`;

/** These take milliseconds to set up, and most text needs none of them. */
let tools:
  { segmenter: Intl.Segmenter; unseen: RegExp; emoji: RegExp; spacing: RegExp } | undefined;

function unicode(): NonNullable<typeof tools> {
  return (tools ??= {
    segmenter: new Intl.Segmenter(),
    unseen: new RegExp(String.raw`^[\p{DI}\p{Cc}\p{Cf}\p{Mn}\p{Me}\p{Cs}]+`, 'u'),
    emoji: new RegExp(`^(?:${EMOJI})`, 'u'),
    spacing: new RegExp(String.raw`(?!^)[\p{Mc}\uff9e\uff9f]`, 'gu'),
  });
}

export function isNarrow(text: string): boolean {
  return !NOT_NARROW.test(text);
}

/** Unstyled text as the characters that a reader sees, between which it may be cut. */
export function graphemesOf(text: string): string[] {
  if (isNarrow(text)) return Array.from(text);
  const graphemes: string[] = [];
  for (let start = 0; start < text.length;) {
    const found = Array.from(unicode().segmenter.segment(text.slice(start, start + CHUNK)));
    // The last two may be the start of one that goes on past the chunk.
    const whole = start + CHUNK < text.length && found.length > 2 ? found.slice(0, -2) : found;
    for (const { segment } of whole) {
      graphemes.push(segment);
      start += segment.length;
    }
  }
  return graphemes;
}

function graphemeWidth(grapheme: string): number {
  const { unseen, emoji, spacing } = unicode();
  const seen = grapheme.replace(unseen, '');
  const first = seen.codePointAt(0);
  if (first === undefined) return 0;
  return (emoji.test(seen) ? 2 : eastAsianWidth(first)) + (seen.match(spacing)?.length ?? 0);
}

/** The cells that one line fills. */
export function cellWidth(text: string): number {
  const plain = stripStyles(text);
  if (isNarrow(plain)) return plain.length;
  // One code unit is one grapheme, which spares the segmenter most of the calls from wrapping.
  const graphemes = plain.length === 1 ? [plain] : graphemesOf(plain);
  return graphemes.reduce((sum, each) => sum + graphemeWidth(each), 0);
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
