import type { Evidence } from '../constraints/check.js';
import { vocabularyOf } from '../constraints/vocabulary.js';
import type { Span } from '../model/problem.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { nameAsGiven, usedIn } from './conversion.js';
import { isSet, stateOf } from './state.js';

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
