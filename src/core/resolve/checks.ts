// Checks the rules of each command on a command line against its values.
import { findViolation, type Evidence, type Violation } from '../constraints/check.js';
import { vocabularyOf } from '../constraints/vocabulary.js';
import type { Span } from '../model/problem.js';
import { rulesIn, testsIn, type Binding } from '../model/rule.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { nameAsGiven, usedIn } from './conversion.js';
import { isMissing, isSet, stateOf } from './state.js';

/** A level's values, as rules see them. */
export function evidenceOf(level: CommandRun): Evidence {
  const state = (key: string): ParamState => stateOf(level, key);
  return {
    isSet: (key) => isSet(state(key)),
    isFilled: (key) => isSet(state(key)) || state(key).filledByDefault,
    valueOf: (key) => state(key).value,
    asGiven: (key) => nameAsGiven(state(key), state(key).inputs[0]),
    param: (key) => state(key).param,
    ...vocabularyOf(level.spec, level.ctx),
  };
}

/** Where these parameters were typed. */
export function spansOf(level: CommandRun, keys: readonly string[]): Span[] {
  return keys.flatMap((key) => {
    const state = stateOf(level, key);
    const occurrences = state.inputs[0] ? usedIn(state, state.inputs[0]) : [];
    return occurrences.flatMap(({ at, words }) => at ?? words.flatMap((word) => word.at ?? []));
  });
}

/** A rule that a line breaks, and how. */
export interface LevelViolation {
  readonly level: CommandRun;
  readonly binding: Binding;
  readonly violation: Violation;
}

const hasNoValue = (state: ParamState): boolean => state.status === 'failed' || isMissing(state);

/** Whether a rule may read a value that the run could not produce, so that it cannot be judged. */
function readsUnknownValue({ rule }: Binding, level: CommandRun): boolean {
  const tests = testsIn(rule);
  const isCustom = [...rulesIn(rule), ...tests].some(({ kind }) => kind === 'custom');
  return (
    isCustom || tests.some((test) => test.kind === 'equal' && hasNoValue(stateOf(level, test.key)))
  );
}

export function findViolations(levels: readonly CommandRun[]): LevelViolation[] {
  return levels.flatMap((level) => {
    const { bindings } = level.spec;
    if (bindings.length === 0) return [];
    const evidence = evidenceOf(level);
    const isAllKnown = ![...level.states.values()].some(hasNoValue);
    return bindings.flatMap((binding) => {
      const violation =
        isAllKnown || !readsUnknownValue(binding, level)
          ? findViolation(binding, evidence)
          : undefined;
      return violation ? { level, binding, violation } : [];
    });
  });
}
