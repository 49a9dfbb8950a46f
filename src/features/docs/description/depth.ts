// How deep a tree of commands may be. Each walk of a description takes stack for every level.
import { CliError } from '../../../core/model/errors.js';

const MOST_LEVELS = 1000;

/** `depth` is 0 for the root. */
export function checkDepth(depth: number): void {
  if (depth > MOST_LEVELS) {
    throw new CliError(`a description holds at most ${MOST_LEVELS} levels of subcommands`);
  }
}
