import type { UsageError } from './errors.js';
import type { ParamSpec } from './param.js';
import type { Problem } from './problem.js';
import type { ParamState } from './run-state.js';

/**
 * All that is wrong with a line so far. The scanner starts it and resolving adds to it, rather
 * than throw, so that the user hears of every problem at once.
 */
export interface Diagnostics {
  readonly problems: Problem[];
  /** Problems that may only follow from others. They are reported if there are no others. */
  readonly secondaryProblems: Problem[];
  /** Parameters that may only look missing, because of a problem that is already reported. */
  readonly excused: Set<ParamSpec>;
  /** Usage errors from callbacks and defaults. One that holds every problem is thrown as it is. */
  readonly programErrors: UsageError[];
  /** Other errors that were put down to a bad line. They are thrown if the line proves good. */
  readonly deferredErrors: unknown[];
  /** The parameters that were not asked for, because the line looked wrong. */
  readonly skippedPrompts: ParamState[];
}

export function emptyDiagnostics(): Diagnostics {
  return {
    problems: [],
    secondaryProblems: [],
    excused: new Set(),
    programErrors: [],
    deferredErrors: [],
    skippedPrompts: [],
  };
}

export function hasProblems({ problems, secondaryProblems }: Diagnostics): boolean {
  return problems.length + secondaryProblems.length > 0;
}
