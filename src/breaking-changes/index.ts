import type { Description } from '../description/format.js';
import { readDescription } from '../description/read.js';
import { compareCommand } from './commands.js';
import { Comparison, type BreakingChange } from './comparison.js';

export type { BreakingChange } from './comparison.js';

/**
 * What in `after` could break someone who relied on `before`: one entry for each change.
 * Widening is not reported.
 */
export function breakingChanges(before: Description, after: Description): BreakingChange[] {
  const changes: BreakingChange[] = [];
  compareCommand(
    new Comparison([readDescription(before).command], [readDescription(after).command], changes),
    changes,
  );
  return changes;
}
