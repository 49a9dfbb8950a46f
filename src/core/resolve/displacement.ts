// Where a rule allows one member at most, a stronger source's member displaces a weaker one's.
import { isExclusive } from '../model/rule.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { isSet, stateOf } from './state.js';

export const STRENGTH = { argv: 3, env: 2, config: 1, prompt: 0 };

/** A rule that allows one member at most, over the states of a line. */
export interface Exclusion {
  readonly members: readonly (readonly ParamState[])[];
  /** False for a required parameter, unless only the displaced group requires it. */
  mayLeave(state: ParamState): boolean;
}

export function exclusionsIn(levels: readonly CommandRun[]): Exclusion[] {
  return levels.flatMap((level) =>
    level.spec.bindings
      .filter(({ rule }) => isExclusive(rule))
      .map(({ members, guard }) => ({
        members: members.map((member) => member.map((key) => stateOf(level, key))),
        mayLeave: ({ param }) => !param.required || level.spec.guards.get(param.key) !== guard,
      })),
  );
}

const strengthOf = (state: ParamState): number =>
  state.inputs[0] && isSet(state) ? STRENGTH[state.inputs[0].source] : -1;

const strongest = (member: readonly ParamState[]): number => Math.max(...member.map(strengthOf));

/** Argv acts first in every rule, so that a variable which it displaces displaces nothing itself. */
export function displace(levels: readonly CommandRun[]): void {
  const exclusions = exclusionsIn(levels);
  for (const strength of [STRENGTH.argv, STRENGTH.env]) {
    for (const exclusion of exclusions) {
      const { members } = exclusion;
      if (!members.some((member) => strongest(member) === strength)) continue;
      for (const state of members.filter((member) => strongest(member) < strength).flat()) {
        if (!isSet(state) || state.status !== 'pending' || !exclusion.mayLeave(state)) continue;
        state.displaced = state.inputs;
        state.inputs = [];
      }
    }
  }
}
