import { findViolation, type Violation } from '../constraints/check.js';
import { rulesIn, testsIn, type Binding } from '../model/rule.js';
import { evidenceOf } from './evidence.js';
import { stateOf, type CommandRun, type ParamState } from './state.js';
import { isSet } from './sources.js';

/** A rule that a line breaks, and how. */
export interface Breached {
  readonly level: CommandRun;
  readonly binding: Binding;
  readonly violation: Violation;
}

export function isMissing(state: ParamState): boolean {
  const {
    param,
    level,
    sources: [given],
  } = state;
  const isGiven =
    given !== undefined &&
    (given.occurrences.length > 0 ||
      isSet(state) ||
      given.written === false ||
      given.misshapen !== undefined);
  const guard = level.spec.guards.get(param.key);
  return param.required && !isGiven && (guard?.some((key) => isSet(stateOf(level, key))) ?? true);
}

const hasNoValue = (state: ParamState): boolean => state.status === 'failed' || isMissing(state);

/** Whether a rule reads a value that the run could not produce, so that it cannot be judged. */
function isBlind({ rule }: Binding, level: CommandRun): boolean {
  const tests = testsIn(rule);
  const isCustom = [...rulesIn(rule), ...tests].some(({ kind }) => kind === 'custom');
  if (isCustom) return [...level.states.values()].some(hasNoValue);
  return tests.some((test) => test.kind === 'equal' && hasNoValue(stateOf(level, test.key)));
}

export function findBreaches(levels: readonly CommandRun[]): Breached[] {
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
