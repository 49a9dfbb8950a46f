import { isExclusive, type Member } from '../model/rule.js';
import { slotOf, type Level, type Slot } from './state.js';
import { isSet } from './sources.js';

const STRENGTH = { argv: 3, env: 2, config: 1, prompt: 0 };

const strengthOf = (slot: Slot): number =>
  slot.sources[0] && isSet(slot) ? STRENGTH[slot.sources[0].source] : -1;

/**
 * Where a rule allows one member at most, drops those set by a weaker source than another is.
 * Argv acts first in every rule, so that a variable which it displaces displaces nothing itself.
 */
export function displace(levels: readonly Level[]): void {
  for (const strength of [STRENGTH.argv, STRENGTH.env]) {
    for (const level of levels) {
      for (const { rule, members, guard } of level.spec.bindings) {
        if (!isExclusive(rule)) continue;
        const slotsOf = (member: Member): Slot[] => member.map((key) => slotOf(level, key));
        const strongest = (member: Member): number => Math.max(...slotsOf(member).map(strengthOf));
        if (!members.some((member) => strongest(member) === strength)) continue;
        // One that is required must stay, unless it is so only within the member that is leaving.
        const isNeeded = ({ param }: Slot): boolean =>
          param.required && level.spec.guards.get(param.key) === guard;
        for (const slot of members
          .filter((member) => strongest(member) < strength)
          .flatMap(slotsOf)) {
          if (isSet(slot) && slot.status === 'pending' && !isNeeded(slot)) slot.sources = [];
        }
      }
    }
  }
}
