// Under a rule that allows one member at most, a stronger source displaces a weaker one. So even a
// looser rule can change what a line means.
import type { BindingDescription, ParamDescription } from '../description/format.js';
import { keysOf } from '../../../core/model/rule.js';
import type { Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { logicOf } from './logic.js';
import { isConfigured, last, paramsAt, scopeOf, variablesOf, type Chain } from './path.js';

type Param = ParamDescription;

/** Each parameter that an exclusive rule on a line names, with those of the rule's other members. */
function rivalsAt(chain: Chain): Map<Param, Set<Param>> {
  const rivals = new Map<Param, Set<Param>>();
  const visible = paramsAt(chain);
  for (const { members } of last(chain).rules.filter(isExclusiveBinding)) {
    const groups = members.map((keys) => visible.filter(({ key }) => keys.includes(key)));
    for (const group of groups) {
      const others = groups.filter((each) => each !== group).flat();
      for (const param of group) {
        rivals.set(param, new Set([...(rivals.get(param) ?? []), ...others]));
      }
    }
  }
  return rivals;
}

export const isExclusiveBinding = ({ rule }: BindingDescription): boolean =>
  rule.kind === 'count' && rule.max === 1;

export function compareDisplacement(comparison: Comparison): void {
  const { before, after } = comparison;
  const earlier = rivalsAt(before);
  if (earlier.size === 0) return;
  // The rule may have moved to a group above.
  const later = after.map((_, depth) => rivalsAt(after.slice(0, depth + 1)));
  for (const [param, rivals] of earlier) {
    const canYield = variablesOf(param).length > 0 || param.mapped || isConfigured(before, param);
    const successor = canYield ? counterpart(param, before, after) : undefined;
    const freed = [...rivals].find((rival) => {
      const other = counterpart(rival, before, after);
      return successor && other && !later.some((map) => map.get(successor)?.has(other));
    });
    if (freed) {
      comparison.report(
        'changed-meaning',
        `${freed.label} no longer displaces ${param.label} from a variable or a file`,
      );
    }
  }
}

/** A value from `defaultMap` counts as set for a rule, and a default does not. */
export function compareMapping(comparison: Comparison, before: Param, after: Param): void {
  if (before.mapped === after.mapped || !before.default || !after.default) return;
  const isRuled = scopeOf(comparison.after, after).some((chain) =>
    [...logicOf(chain, ({ key }) => key, new Map()).rules.values()].some(
      (rule) => keysOf(rule).includes(after.key) || rule.guard?.includes(after.key),
    ),
  );
  if (isRuled || last(comparison.after).params.some(({ guard }) => guard?.includes(after.key))) {
    const now = after.mapped ? 'now' : 'no longer';
    comparison.report('changed-meaning', `the default of ${before.label} ${now} counts as set`);
  }
}
