// Where a rule allows one member at most, a stronger source's member displaces a weaker one's.
import { isExclusive } from '../model/rule.js';
import type { CommandRun, ParamState, SourceInput } from '../model/run-state.js';
import { isSet, stateOf } from './state.js';

export const STRENGTH = { argv: 3, env: 2, config: 1, prompt: 0 };

/** Config files stand between the variables and `defaultMap`, which has no rank. */
export function strengthOf({ source, rank = Infinity }: SourceInput): number {
  return STRENGTH[source] + 1 / (2 + rank);
}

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

/** The strength of the strongest input that sets a member, or -1 if none does. */
function strongest(member: readonly ParamState[]): number {
  const inputs = member.filter(isSet).flatMap(({ inputs: [input] }) => input ?? []);
  return Math.max(-1, ...inputs.map(strengthOf));
}

/** The stronger acts first in every rule, so that what it displaces displaces nothing itself. */
export function displace(levels: readonly CommandRun[]): void {
  const exclusions = exclusionsIn(levels);
  const states = exclusions.flatMap(({ members }) => members.flat());
  const strengths = new Set(states.map((state) => strongest([state])));
  for (const strength of [...strengths].sort((a, b) => b - a)) {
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
