import { isExclusive, type Member } from '../model/rule.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { isSet, stateOf } from './state.js';

const STRENGTH = { argv: 3, env: 2, config: 1, prompt: 0 };

const strengthOf = (state: ParamState): number =>
  state.inputs[0] && isSet(state) ? STRENGTH[state.inputs[0].source] : -1;

/**
 * Where a rule allows one member at most, drops those set by a weaker source than another is.
 * Argv acts first in every rule, so that a variable which it displaces displaces nothing itself.
 */
export function displace(levels: readonly CommandRun[]): void {
  for (const strength of [STRENGTH.argv, STRENGTH.env]) {
    for (const level of levels) {
      for (const { rule, members, guard } of level.spec.bindings) {
        if (!isExclusive(rule)) continue;
        const statesOf = (member: Member): ParamState[] => member.map((key) => stateOf(level, key));
        const strongest = (member: Member): number => Math.max(...statesOf(member).map(strengthOf));
        if (!members.some((member) => strongest(member) === strength)) continue;
        // Keep a required parameter, unless only the displaced group requires it.
        const isNeeded = ({ param }: ParamState): boolean =>
          param.required && level.spec.guards.get(param.key) === guard;
        for (const state of members
          .filter((member) => strongest(member) < strength)
          .flatMap(statesOf)) {
          if (!isSet(state) || state.status !== 'pending' || isNeeded(state)) continue;
          state.displaced = state.inputs;
          state.inputs = [];
        }
      }
    }
  }
}
