// Where the first column of a table ends, measured before anything is written.
import type { HelpRow, HelpSection } from '../model/help-page.js';
import { cellWidth } from '../text/width.js';
import type { LayoutSettings } from './layout-settings.js';
import { oneLine } from './text-lines.js';

/** What a section adds to the margin. Inside a group tree, a spacer is indentation enough. */
export function marginOf(
  { spacer }: HelpSection,
  inTree: boolean,
  { indentIncrement }: LayoutSettings,
): string {
  const indent = ' '.repeat(indentIncrement);
  return spacer === undefined ? indent : `${inTree ? '' : indent}${spacer} `;
}

/** The widest term within the limit. With `wrapTerms`, a longer one fills the limit. */
export function widestTerm(rows: readonly HelpRow[], limit: number, wrapTerms: boolean): number {
  const widths = rows.map(([term]) => cellWidth(oneLine(term)));
  if (wrapTerms && widths.some((width) => width > limit)) return limit;
  return widths.reduce((widest, width) => (width <= limit ? Math.max(widest, width) : widest), 0);
}

/** For each `column` that sections share, where its terms end, counted from the left edge. */
export function columnEnds(
  sections: readonly HelpSection[],
  settings: LayoutSettings,
): Map<HelpSection['column'], number> {
  const endOf = (section: HelpSection, outer: number, inTree: boolean): number => {
    const margin = outer + cellWidth(marginOf(section, inTree, settings));
    const own = widestTerm(section.rows, settings.col1MaxWidth, settings.wrapTerms);
    const inner = (section.sections ?? []).map((each) =>
      endOf(each, margin, inTree || section.spacer !== undefined),
    );
    return Math.max(own && margin + own, ...inner);
  };
  const ends = new Map<HelpSection['column'], number>();
  for (const section of sections) {
    ends.set(section.column, Math.max(ends.get(section.column) ?? 0, endOf(section, 0, false)));
  }
  return ends;
}
