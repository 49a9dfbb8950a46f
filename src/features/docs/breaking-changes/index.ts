import type { Description } from '../description/format.js';
import { readDescription } from '../description/read.js';
import { compareCommand } from './commands.js';
import { Comparison, type BreakingChange } from './comparison.js';
import { withDefaultsListed, type Chain } from './path.js';
import { compareTools } from './tools.js';

export type { BreakingChange } from './comparison.js';

/**
 * What in `after` could break someone who relied on `before`: one entry for each change.
 * A change that only accepts more is not reported.
 */
export function breakingChanges(before: Description, after: Description): BreakingChange[] {
  const [earlier, later] = [readDescription(before), readDescription(after)];
  const rootOf = ({ command }: Description): Chain => [withDefaultsListed(command)];
  const changes: BreakingChange[] = [];
  compareCommand(new Comparison(rootOf(earlier), rootOf(later), changes));
  return [...changes, ...compareTools(earlier, later)];
}
