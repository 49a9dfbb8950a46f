import { escapeProse } from './escape.js';

export interface Paragraph {
  readonly lines: readonly string[];
  /** It began with `\b`: its lines are kept as they are. */
  readonly verbatim: boolean;
}

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Takes off the indentation that a template literal picks up from the code around it. */
function dedent([first = '', ...rest]: readonly string[]): string[] {
  const margin = rest.reduce(
    (least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least),
    Infinity,
  );
  // After a bare `\b`, indentation is what the author is trying to keep.
  return first.trim() === '\b'
    ? ['\b', ...rest]
    : [first.trimStart(), ...rest.map((line) => line.slice(margin))];
}

/**
 * An author's text, ready to be joined to another.
 * What follows a form feed is for the source alone.
 */
export function dedented(text: string): string {
  const [shown = ''] = text.split('\f', 1);
  return dedent(shown.split(/\r\n?|\n/))
    .join('\n')
    .trimEnd();
}

/** Splits an author's text at blank lines. */
export function paragraphsOf(text: string): Paragraph[] {
  const blocks: string[][] = [[]];
  for (const line of dedented(text).split('\n')) {
    if (line.trim()) blocks.at(-1)?.push(line.trimEnd());
    else blocks.push([]);
  }
  return blocks
    .map(([first = '', ...rest]) => {
      const verbatim = first.trimStart().startsWith('\b');
      const opening = verbatim ? first.replace('\b', '') : first;
      const lines = opening.trim() ? [opening, ...rest] : rest;
      return { verbatim, lines: lines.map(escapeProse) };
    })
    .filter(({ lines }) => lines.length > 0);
}

const ABBREVIATION = /^\W*(e\.?g|i\.?e|vs|cf|viz|incl|excl|approx|esp|resp|a\.k\.a|w\.r\.t)\.$/i;
/** These may end a sentence too, which shows in the capital that follows. */
const FINAL_ABBREVIATION = /\b(etc|al|min|max|no|sec|misc|[a-z]\.[a-z])\.$/i;

/** The first sentence of a text, on one line. */
export function firstSentence(text: string): string {
  const words = (paragraphsOf(text)[0]?.lines ?? []).join(' ').trim().split(/\s+/);
  const lastClosing = words.findLastIndex((word) => word.includes(')'));
  let depth = 0;
  const end = words.findIndex((word, index) => {
    depth += word.split('(').length - word.split(')').length;
    if (!word.endsWith('.') || ABBREVIATION.test(word)) return false;
    if (depth > 0 && index < lastClosing) return false;
    const [initial = ''] = words[index + 1] ?? '';
    return !FINAL_ABBREVIATION.test(word) || initial !== initial.toLowerCase();
  });
  return (end < 0 ? words : words.slice(0, end + 1)).join(' ');
}
