// Checks the rules of a line against its values.
import { findViolation, type Violation } from '../constraints/check.js';
import { rulesIn, testsIn, type Binding } from '../model/rule.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { evidenceOf } from './evidence.js';
import { isMissing, stateOf } from './state.js';

/** A rule that a line breaks, and how. */
export interface LevelViolation {
  readonly level: CommandRun;
  readonly binding: Binding;
  readonly violation: Violation;
}

const hasNoValue = (state: ParamState): boolean => state.status === 'failed' || isMissing(state);

/** Whether a rule reads a value that the run could not produce, so that it cannot be judged. */
function isBlind({ rule }: Binding, level: CommandRun): boolean {
  const tests = testsIn(rule);
  const isCustom = [...rulesIn(rule), ...tests].some(({ kind }) => kind === 'custom');
  if (isCustom) return [...level.states.values()].some(hasNoValue);
  return tests.some((test) => test.kind === 'equal' && hasNoValue(stateOf(level, test.key)));
}

export function findViolations(levels: readonly CommandRun[]): LevelViolation[] {
  return levels.flatMap((level) => {
    const { bindings } = level.spec;
    if (bindings.length === 0) return [];
    const evidence = evidenceOf(level);
    const isWhole = ![...level.states.values()].some(hasNoValue);
    return bindings.flatMap((binding) => {
      const violation =
        isWhole || !isBlind(binding, level) ? findViolation(binding, evidence) : undefined;
      return violation ? { level, binding, violation } : [];
    });
  });
}
