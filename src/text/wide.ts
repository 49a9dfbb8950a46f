// Measures text that is not one cell a character. It takes tens of milliseconds to load, so only
// `width.ts` imports it, and only on demand.
import stringWidth from 'string-width';

/** `Intl.Segmenter` takes quadratic time on Node 20, so it is given this much text at once. */
const CHUNK = 256;
const MOST_REMEMBERED = 20_000;
const segmenter = new Intl.Segmenter();

/** Text in short runs, each of whole graphemes. */
function chunksOf(text: string): string[] {
  const chunks: string[] = [];
  let start = 0;
  while (text.length - start > CHUNK) {
    const window = text.slice(start, start + CHUNK + 2);
    const length = segmenter.segment(window).containing(CHUNK)?.index || CHUNK;
    chunks.push(text.slice(start, (start += length)));
  }
  return [...chunks, text.slice(start)];
}

/** Measuring a grapheme is slow, and a text has few that differ. */
const widths = new Map<string, number>();

function graphemeWidth(grapheme: string): number {
  const width = widths.get(grapheme) ?? stringWidth(grapheme);
  if (widths.size < MOST_REMEMBERED) widths.set(grapheme, width);
  return width;
}

export function widthOf(text: string): number {
  return widths.get(text) ?? graphemesOf(text).reduce((sum, each) => sum + graphemeWidth(each), 0);
}

export function graphemesOf(text: string): string[] {
  return chunksOf(text).flatMap((chunk) =>
    Array.from(segmenter.segment(chunk), ({ segment }) => segment),
  );
}
