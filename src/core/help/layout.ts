// The measuring that `HelpFormatter` does before it writes: columns, margins and usage lines.
import type { HelpRow, HelpSection, Style } from '../model/help-page.js';
import { escapeProse } from '../text/escape.js';
import { cellWidth } from '../text/width.js';
import { fill, wrap } from '../text/wrap.js';
import type { LayoutSettings } from './layout-settings.js';

/** With less room than this beside the command, the rest of the usage starts on a new line. */
const LEAST_USAGE_ROOM = 20;
/** What a usage line keeps together: an option and its value, or else one word. */
const USAGE_PIECE = /[[(]*[-+/]\S*[^\s\]).] (?![[(]*-|\| )(?:[[<][^\]>]*[\]>]\S*|\S+)|\S+/g;

/** A term or heading as one line. */
export function oneLine(text: string): string {
  return escapeProse(text).replace(/\s+/g, (gap) => (/[\n\t]/.test(gap) ? ' ' : gap));
}

export function styled(style: Style | undefined, text: string): string {
  return text && style ? style(text) : text;
}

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

/** One usage, wrapped. `path` is its start, which names the command. Only the first has a heading. */
export function usageLines(
  usage: string,
  path: string | undefined,
  isFirst: boolean,
  availableWidth: number,
  { theme, headings, wrapUsage }: LayoutSettings,
): string[] {
  const width = wrapUsage === true ? availableWidth : wrapUsage || Infinity;
  const line = oneLine(usage);
  const [command = ''] = path !== undefined && line.startsWith(path) ? [path] : line.split(' ');
  const rest = line.slice(command.length).trim();
  const heading = `${headings.usage}:`;
  const lead = isFirst ? styled(theme.heading, heading) : ' '.repeat(cellWidth(heading));
  const start = `${lead} ${styled(theme.invokedCommand, command)}`;
  const column = cellWidth(start) + 1;
  const pieces = rest.match(USAGE_PIECE) ?? [];
  const widest = pieces.reduce(
    (most, piece) =>
      piece.includes(' ') && cellWidth(piece) <= width ? Math.max(most, cellWidth(piece)) : most,
    0,
  );
  const isBeside = width - column >= Math.max(LEAST_USAGE_ROOM, widest);
  const below = Math.min(cellWidth(heading) + 5, Math.max(0, width - 9));
  // The indentation gives way to an option and its value, which part only if no line holds both.
  const indent = isBeside ? column : Math.min(below, width - widest);
  const words = pieces.flatMap((piece) => (cellWidth(piece) > width ? piece.split(' ') : piece));
  const lines = rest ? fill(words, width - indent) : [];
  const first = isBeside ? `${start} ${lines.shift() ?? ''}` : start;
  const opening = column > width ? wrap(start, width) : [first];
  return [...opening, ...lines.map((part) => ' '.repeat(indent) + part)];
}
