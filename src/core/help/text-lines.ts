import type { Style } from '../model/help-page.js';
import { escapeProse } from '../text/escape.js';
import { indentOf, paragraphsOf } from '../text/paragraphs.js';
import { wrap } from '../text/wrap.js';

/** An author's text as lines no wider than `width`, with a blank one between paragraphs. */
export function textLines(text: string, width: number): string[] {
  return paragraphsOf(text).flatMap(({ lines, verbatim }, index) => {
    const margin = ' '.repeat(Math.min(indentOf(lines[0] ?? ''), Math.floor(width / 2)));
    const joined = lines
      .map((line) => line.trim())
      .join(' ')
      .replaceAll('\t', ' ');
    const wrapped = verbatim
      ? lines
      : wrap(joined, width - margin.length).map((line) => margin + line);
    return index === 0 ? wrapped : ['', ...wrapped];
  });
}

/** A term or heading as one line. */
export function oneLine(text: string): string {
  return escapeProse(text).replace(/\s+/g, (gap) => (/[\n\t]/.test(gap) ? ' ' : gap));
}

export function styled(style: Style | undefined, text: string): string {
  return text && style ? style(text) : text;
}
