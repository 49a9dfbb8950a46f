// Rules of several commands go into one formula under keys that are unique on the line.
import { mapRules, type Bound, type Condition } from '../../model/rule.js';

type CustomCondition = Extract<Condition, { kind: 'custom' }>;

/** A bound rule with other keys. `custom` replaces each condition that is the program's own code. */
export function renamed(
  { rule, members, guard }: Bound,
  rename: (key: string) => string,
  custom: (condition: CustomCondition) => CustomCondition,
): Bound {
  const inCondition = (condition: Condition): Condition => {
    if (condition.kind === 'custom') return custom(condition);
    if (condition.kind === 'equal') return { ...condition, key: rename(condition.key) };
    if (condition.kind === 'not') {
      return { kind: 'not', condition: inCondition(condition.condition) };
    }
    return 'keys' in condition
      ? { ...condition, keys: condition.keys.map(rename) }
      : { ...condition, conditions: condition.conditions.map(inCondition) };
  };
  return {
    rule: mapRules(rule, (inner) =>
      inner.kind === 'if' ? { ...inner, condition: inCondition(inner.condition) } : inner,
    ),
    members: members.map((member) => member.map(rename)),
    guard: guard?.map(rename),
  };
}
