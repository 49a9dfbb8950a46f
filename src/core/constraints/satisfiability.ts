// The quick check of whether a rule can be met, which spares most programs from loading the solver.
// A rule looks only at how many members are set, so it is enough to try each count.
import { paramOf, type CommandSpec } from '../model/command.js';
import { counts, hasOffSide } from '../model/param.js';
import { testsIn, type Bound, type Condition, type Member, type Rule } from '../model/rule.js';

/** What counting cannot tell, such as an `Equal`, is taken at its worst or else at its best. */
type Certainty = 'surely' | 'possibly';

/** Every way to set this many of the keys that conditions test is tried. */
const MOST_TESTED = 8;

/** One kind of command line. */
interface Trial {
  /** Whether each key that a condition tests is set. */
  readonly tested: ReadonlyMap<string, boolean>;
  readonly members: number;
  readonly set: number;
  /** The members that are set, or have a default. */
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

function holds(rule: Rule, trial: Trial, certainty: Certainty): boolean {
  const { members, set, filled } = trial;
  const inner = (each: Rule | undefined): boolean => !each || holds(each, trial, certainty);
  switch (rule.kind) {
    case 'count':
      return set <= (rule.max ?? members) && filled >= (rule.min === 'all' ? members : rule.min);
    case 'allOrNone':
      return set === 0 || filled === members;
    case 'and':
      return rule.rules.every(inner);
    case 'or':
      return rule.rules.some(inner);
    case 'if': {
      const branches = [true, false]
        .filter((outcome) => mayBe(outcome, rule.condition, trial))
        .map((outcome) => (outcome ? rule.then : rule.otherwise));
      return certainty === 'surely' ? branches.every(inner) : branches.some(inner);
    }
    case 'rephrased':
      return inner(rule.rule);
    case 'custom':
      return true;
  }
}

/** Whether some command line meets a rule. */
export function isSatisfiable(bound: Bound, spec: CommandSpec, certainty: Certainty): boolean {
  const { rule, members, guard } = bound;
  // Such a rule is met by leaving its whole group out.
  if (guard) return true;
  const isAlwaysSet = (key: string): boolean => {
    const param = paramOf(spec, key);
    const mayBeUnset = param.nargs === 0 || hasOffSide(param) || param.global;
    return param.required && !spec.guards.has(key) && (certainty === 'surely' || !mayBeUnset);
  };
  const hasDefault = (key: string): boolean => {
    const param = paramOf(spec, key);
    const { value, compute } = param.default ?? {};
    return counts(param, value) || (certainty === 'possibly' && compute !== undefined);
  };
  // A condition sees the default of a flag, so such a flag may go either way.
  const testedKeys = testsIn(rule)
    .flatMap((test) => ('keys' in test ? test.keys : []))
    .filter((key) => {
      const param = paramOf(spec, key);
      return param.kind !== 'flag' || !(param.default?.compute ?? param.default?.value);
    });
  const varied = [...new Set(testedKeys)].slice(0, MOST_TESTED);

  for (let bits = 0; bits < 2 ** varied.length; bits++) {
    const tested = new Map(varied.map((key, n) => [key, isAlwaysSet(key) || (bits >> n) % 2 > 0]));
    const isSet = (member: Member): boolean =>
      member.some((key) => tested.get(key) ?? isAlwaysSet(key));
    const unset = members.filter((member) => !isSet(member));
    const free = unset.filter((member) => !member.every((key) => tested.has(key)));
    const fewest = members.length - unset.length;
    const defaulted = unset.filter((member) => member.some(hasDefault)).length;
    // Members with no default are set first, since only they add to the filled ones.
    const fillable = free.filter((member) => !member.some(hasDefault)).length;
    for (let more = 0; more <= free.length; more++) {
      const [set, filled] = [fewest + more, fewest + defaulted + Math.min(more, fillable)];
      if (holds(rule, { tested, members: members.length, set, filled }, certainty)) return true;
    }
  }
  return false;
}
