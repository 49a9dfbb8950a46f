import { DefinitionError } from '../model/errors.js';
import type { HelpRow, RowSep } from '../model/help-page.js';
import { cellWidth, takeCells } from '../text/width.js';

/** Decides whether a table gets separators. */
export type RowSepCondition = (
  rows: readonly HelpRow[],
  colWidths: readonly number[],
  colSpacing: number,
) => boolean;

type Line = (width: number) => string;

function line(pattern: string): Line {
  if (!pattern) throw new DefinitionError('Hline needs a pattern');
  return (width) => takeCells(pattern.repeat(Math.max(0, width)), width);
}

/** A separator that repeats a pattern across the table. */
export const Hline: ((pattern: string) => Line) &
  Readonly<Record<'solid' | 'dashed' | 'denselyDashed' | 'dotted', Line>> = Object.assign(
  (pattern: string) => line(pattern),
  {
    solid: line('─'),
    dashed: line('-'),
    denselyDashed: line('╌'),
    dotted: line('┄'),
  },
);

/** The width of a table: its columns and the gaps between them. */
export function getTotalWidth(colWidths: readonly number[], colSpacing: number): number {
  return colWidths.reduce((sum, width) => sum + width + colSpacing, -colSpacing);
}

/** How many rows have a term or a text that does not fit on one line of its column. */
export function countMultilineRows(rows: readonly HelpRow[], colWidths: readonly number[]): number {
  const overflows = (cell: string, width = Infinity): boolean =>
    cellWidth(cell) > width || /\n\s*\n|[\b]\s*.*\n/.test(cell.trim());
  return rows.filter(
    ([term, text]) => overflows(term, colWidths[0]) || overflows(text, colWidths[1]),
  ).length;
}

/** Holds when enough rows take several lines: a count, or below 1 a share of the rows. */
export function multilineRowsAreAtLeast(threshold: number): RowSepCondition {
  if (!(threshold > 0) || (threshold > 1 && !Number.isInteger(threshold))) {
    throw new DefinitionError(
      'multilineRowsAreAtLeast takes a share between 0 and 1, or a whole count',
    );
  }
  return (rows, colWidths) =>
    countMultilineRows(rows, colWidths) / (threshold < 1 ? rows.length : 1) >= threshold;
}

/**
 * Puts `sep` between the rows of only those tables that meet a condition.
 * By default, a blank line.
 */
export function RowSepIf(condition: RowSepCondition, sep: RowSep = ''): Exclude<RowSep, string> {
  return (width, table) => {
    if (!condition(table.rows, table.colWidths, table.colSpacing)) return undefined;
    return typeof sep === 'string' ? sep : sep(width, table);
  };
}
