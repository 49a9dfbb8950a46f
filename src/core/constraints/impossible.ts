// Tells whether a rule can never hold, for `rule.check`, which cannot wait for the solver to load.
// A rule looks only at how many members are set, so trying each count is enough. Whatever cannot be
// told that way is taken to be possible.
import { paramOf, type CommandSpec } from '../model/command.js';
import { counts, hasOffSide } from '../model/param.js';
import { testsIn, type Condition, type Rule } from '../model/rule.js';

/** Every way to set this many of the keys that conditions test is tried. Others may go either way. */
const MOST_TESTED = 8;

/** One kind of line. */
interface Trial {
  /** Whether each key that a condition tests is set. */
  readonly tested: ReadonlyMap<string, boolean>;
  readonly members: number;
  readonly set: number;
  /** The members that are set, or may have a default. */
  readonly filled: number;
}

/** Whether a condition may come out as `outcome`. */
function mayBe(outcome: boolean, condition: Condition, trial: Trial): boolean {
  if (condition.kind === 'not') return mayBe(!outcome, condition.condition, trial);
  if (condition.kind === 'equal' || condition.kind === 'custom') return true;
  const parts =
    'keys' in condition
      ? condition.keys.map((key) => trial.tested.get(key) !== !outcome)
      : condition.conditions.map((inner) => mayBe(outcome, inner, trial));
  const isAny = condition.kind === 'or' || condition.kind === 'anySet';
  return isAny === outcome ? parts.includes(true) : !parts.includes(false);
}

function mayHold(rule: Rule, trial: Trial): boolean {
  const { members, set, filled } = trial;
  switch (rule.kind) {
    case 'count':
      return set <= (rule.max ?? members) && filled >= (rule.min === 'all' ? members : rule.min);
    case 'allOrNone':
      return set === 0 || filled === members;
    case 'and':
      return rule.rules.every((inner) => mayHold(inner, trial));
    case 'or':
      return rule.rules.some((inner) => mayHold(inner, trial));
    case 'if':
      return (
        (mayBe(true, rule.condition, trial) && mayHold(rule.then, trial)) ||
        (mayBe(false, rule.condition, trial) && (!rule.otherwise || mayHold(rule.otherwise, trial)))
      );
    case 'rephrased':
      return mayHold(rule.rule, trial);
    case 'custom':
      return true;
  }
}

/** Whether no line can meet a rule over these keys. True is certain, and false is not. */
export function isImpossible(rule: Rule, keys: readonly string[], spec: CommandSpec): boolean {
  const isAlwaysSet = (key: string): boolean => {
    const param = paramOf(spec, key);
    const mayBeOff = param.kind === 'flag' || param.kind === 'counter' || hasOffSide(param);
    return param.required && !mayBeOff && !param.global && !spec.guards.has(key);
  };
  const mayHaveDefault = (key: string): boolean => {
    const param = paramOf(spec, key);
    return Boolean(param.default?.compute) || counts(param, param.default?.value);
  };
  const named = testsIn(rule).flatMap((test) => ('keys' in test ? test.keys : []));
  const varied = [...new Set(named)].slice(0, MOST_TESTED);

  for (let bits = 0; bits < 2 ** varied.length; bits++) {
    const tested = new Map(varied.map((key, n) => [key, isAlwaysSet(key) || (bits >> n) % 2 > 0]));
    const unset = keys.filter((key) => !(tested.get(key) ?? isAlwaysSet(key)));
    const least = keys.length - unset.length;
    const most = least + unset.filter((key) => !tested.has(key)).length;
    const defaults = unset.filter(mayHaveDefault).length;
    for (let set = least; set <= most; set++) {
      const filled = Math.min(keys.length, set + defaults);
      if (mayHold(rule, { tested, members: keys.length, set, filled })) return false;
    }
  }
  return true;
}
