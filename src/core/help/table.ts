import type { HelpRow } from '../model/help-page.js';
import { cellWidth } from '../text/width.js';
import { clip, wrap } from '../text/wrap.js';
import type { LayoutSettings } from './layout-settings.js';
import { oneLine, styled, textLines } from './text-lines.js';

/** Rows as lines `width` wide, with each text beside its term. The terms get `col1` cells. */
export function tableLines(
  given: readonly HelpRow[],
  width: number,
  col1: number,
  { colSpacing, indentIncrement, rowSep, theme, wrapTerms }: LayoutSettings,
): string[] {
  const column = Math.max(indentIncrement, col1 + colSpacing);
  const rows = given.map(([term, text, isClipped]): HelpRow => [
    oneLine(term),
    isClipped ? clip(oneLine(text), width - column) : text,
  ]);
  const colWidths = [col1, width - col1 - colSpacing];
  const separator =
    typeof rowSep === 'function' ? rowSep(width, { rows, colWidths, colSpacing }) : rowSep;

  return rows.flatMap(([term, text], index) => {
    const isLong = cellWidth(term) > col1;
    const terms = isLong ? wrap(term, wrapTerms ? col1 : width) : [term];
    const isBelow = isLong && !wrapTerms && text.trim() !== '';
    const texts = [...(isBelow ? terms.map(() => '') : []), ...textLines(text, width - column)];
    const lines = Array.from({ length: Math.max(terms.length, texts.length) }, (_, line) => {
      const left = terms[line] ?? '';
      const gap = ' '.repeat(Math.max(0, column - cellWidth(left)));
      return styled(theme.col1, left) + gap + styled(theme.col2, texts[line] ?? '');
    });
    return index > 0 && separator !== undefined ? [separator, ...lines] : lines;
  });
}
