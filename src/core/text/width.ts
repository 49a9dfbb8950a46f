// How many terminal cells text fills.
import { stripStyles } from './escape.js';

/** Anything but characters known to fill one cell: ASCII, Latin, punctuation and box drawing. */
const NOT_NARROW = /[^\n -~\u00a0-\u00ac\u00ae-\u024f\u2010-\u2027\u2500-\u259f]/;
/** `Intl.Segmenter` takes quadratic time on Node 20, so it is given this much text at once. */
const CHUNK = 256;

/** Unicode's East Asian Wide and Fullwidth characters, apart from emoji. */
const EAST_ASIAN = String.raw`[\u1100-\u115f\u2329\u232a\u2630-\u2637\u268a-\u268f\u2e80-\u303e\u3041-\u3247\u3250-\ua4c6\ua960-\ua97c\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe6b\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2fb}\u{1d300}-\u{1d376}\u{1f200}-\u{1f265}\u{20000}-\u{3fffd}]`;
/** A flag, an emoji by nature, or a character that what follows it turns into one. */
const EMOJI = String.raw`\p{RI}{2}|(?!\p{RI})\p{EPres}|\p{Emoji}(?:[\ufe0f\u20e3\p{EMod}]|\u200d\p{ExtPict})`;

/** These take milliseconds to set up, and most text needs none of them. */
let tools: { segmenter: Intl.Segmenter; unseen: RegExp; wide: RegExp; spacing: RegExp } | undefined;

function unicode(): NonNullable<typeof tools> {
  return (tools ??= {
    segmenter: new Intl.Segmenter(),
    unseen: new RegExp(String.raw`^[\p{DI}\p{Cc}\p{Cf}\p{Mn}\p{Me}\p{Cs}]+`, 'u'),
    wide: new RegExp(`^(?:${EAST_ASIAN}|${EMOJI})`, 'u'),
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
  const { unseen, wide, spacing } = unicode();
  const seen = grapheme.replace(unseen, '');
  return seen === '' ? 0 : (wide.test(seen) ? 2 : 1) + (seen.match(spacing)?.length ?? 0);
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
