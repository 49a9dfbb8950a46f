import { cellWidth } from '../text/width.js';
import { fill, wrap } from '../text/wrap.js';
import type { LayoutSettings } from './layout-settings.js';
import { oneLine, styled } from './text-lines.js';

/** With less room than this beside the command, the rest of the usage starts on a new line. */
const LEAST_USAGE_ROOM = 20;
/** What a usage line keeps together: an option and its value, or else one word. */
const USAGE_PIECE = /[[(]*[-+/]\S*[^\s\]).] (?![[(]*-|\| )(?:[[<][^\]>]*[\]>]\S*|\S+)|\S+/g;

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
