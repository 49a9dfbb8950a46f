import type { Description, ToolDescription } from '../description/format.js';
import { readDescription } from '../description/read.js';
import { compareCommand } from './commands.js';
import { Comparison, type BreakingChange } from './comparison.js';
import { compareRelease, migrated, migratedTool } from './earlier-releases.js';
import { withDefaultsListed, type Chain } from './path.js';
import { compareTools } from './tools.js';

export type { BreakingChange } from './comparison.js';

/**
 * What in `after` could break someone who relied on `before`: one entry for each change.
 * A change that only accepts more is not reported.
 */
export function breakingChanges(before: Description, after: Description): BreakingChange[] {
  const [earlier, later] = [readDescription(before), readDescription(after)];
  const [oldRoot, newRoot]: [Chain, Chain] = [
    [withDefaultsListed(earlier.command)],
    [withDefaultsListed(later.command)],
  ];
  const was = earlier.revision ? oldRoot : [migrated(oldRoot, newRoot)];
  const is = later.revision ? newRoot : [migrated(newRoot, oldRoot)];
  const toolsOf = (
    { revision, tools = [] }: Description,
    root: Chain,
  ): readonly ToolDescription[] =>
    revision ? tools : tools.map((tool) => migratedTool(tool, root));

  const changes: BreakingChange[] = [];
  const comparison = new Comparison(was, is, changes);
  compareCommand(comparison);
  if (later.revision && !earlier.revision) compareRelease(comparison);
  return [...changes, ...compareTools(toolsOf(earlier, was), toolsOf(later, is))];
}
