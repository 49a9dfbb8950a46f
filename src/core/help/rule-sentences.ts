// Tells rules on the rows of the parameters that they govern, for `helpStyle: 'sentences'`.
// A rule is told whole or not at all: one that is not stays in its heading, or in "Constraints".
import { labelOf } from '../compile/param.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import { keysOf, type Binding, type Bound, type Member, type Rule } from '../model/rule.js';
import { declaredSides } from './param-rows.js';
import {
  isShown,
  memberNames,
  negate,
  shownLabels,
  unfilled,
  wordConditions,
  type Conditions,
} from './rule-parts.js';

/** A sentence that named more than this would be longer than the rule is in a heading. */
const MOST_NAMED = 6;

/** A sentence, or the names of what a parameter excludes, which share one sentence on its row. */
type Sentence = string | readonly string[];
type RowSentence = readonly [key: string, sentence: Sentence];
/** `undefined` where a rule cannot be told. */
type RowSentences = RowSentence[] | undefined;

function allOrNothing(parts: readonly RowSentences[]): RowSentences {
  return parts.includes(undefined) ? undefined : (parts as RowSentence[][]).flat();
}

export interface RuleSentences {
  /** Tells a rule on its members' rows, if all of it can be, and says whether it could. */
  tell(binding: Binding): boolean;
  /** What has been told of a parameter, after whether it is itself required. */
  about(param: ParamSpec): string[];
}

/** Collects the sentences for one command. Only a parameter that `hasRow` can be given any. */
export function ruleSentences(
  spec: CommandSpec,
  ctx: Context,
  hasRow: (param: ParamSpec) => boolean,
): RuleSentences {
  const m = spec.settings.messages;
  const told: RowSentence[] = [];
  const shown = (key: string): boolean => isShown(key, spec);
  const isSwitch = (key: string): boolean => paramOf(spec, key).kind === 'switch';
  const clause = (conditions: Conditions): string | undefined =>
    wordConditions(conditions, spec, ctx, true)?.text;
  const onRows = (keys: Member, sentence: Sentence): RowSentence[] =>
    keys.filter(shown).map((key) => [key, sentence]);
  /** Undefined if there are too many for a sentence. */
  const namesOf = (members: readonly Member[]): string[] | undefined =>
    shownLabels(members.flat(), spec).length > MOST_NAMED ? undefined : memberNames(members, spec);

  /** A rule inside a group waits until the group is used. Those of `keys` need no mention. */
  function guarded(
    conditions: Conditions,
    guard: Member | undefined,
    keys: Member,
  ): Conditions | undefined {
    const others = guard?.filter((key) => !keys.includes(key) && shown(key));
    if (!others) return conditions;
    return others.length > 0 ? [...conditions, { kind: 'anySet', keys: others }] : undefined;
  }

  function required(key: string, conditions: Conditions, guard?: Member): RowSentence[] {
    const when = guarded(conditions, guard, [key]);
    if (!when) return [];
    if (isSwitch(key)) {
      const switches = declaredSides(paramOf(spec, key), spec).map(labelOf);
      return [[key, m.countSentence(1, 1, switches, clause(when))]];
    }
    const { text, isNegated, names } = wordConditions(when, spec, ctx) ?? {};
    if (isNegated) return [[key, m.requiredUnlessSentence(text ?? '')]];
    return [[key, names ? m.requiredWithSentence(names) : m.requiredSentence(text)]];
  }

  function forbidden(conditions: Conditions): Sentence {
    const { text, isNegated, names } = wordConditions(conditions, spec, ctx) ?? {};
    if (!isNegated) return names ?? m.notWhenSentence(text);
    return names ? m.onlyWithSentence(names) : m.onlyWhenSentence(text ?? '');
  }

  function together(members: readonly Member[], conditions: Conditions): RowSentences {
    const open = unfilled(members, spec);
    if (!open || !namesOf(open)) return undefined;
    return members.flatMap((member) => {
      const others = open.filter((other) => other !== member);
      return others.length > 0
        ? onRows(member, m.needsSentence(memberNames(others, spec), clause(conditions)))
        : [];
    });
  }

  function atMost(max: number, members: readonly Member[], conditions: Conditions): RowSentences {
    const keys = members.flat();
    if (max === 0) return onRows(keys, forbidden(conditions));
    // Such a rule on a lone `featureSwitch` is about its switches.
    if (max === 1 && keys.length === 1 && keys.every(isSwitch)) return undefined;
    if (max >= members.length) return [];
    const names = namesOf(members);
    if (!names) return undefined;
    if (max >= names.length) return [];
    const when = clause(conditions);
    if (max > 1) return onRows(keys, m.countSentence(0, max, names, when));
    return members.flatMap((member, place) => {
      const others = shownLabels(members.toSpliced(place, 1).flat(), spec);
      return onRows(member, when ? m.notWithSentence(others, when) : others);
    });
  }

  function count(
    min: number,
    max: number,
    { members, guard }: Bound,
    conditions: Conditions,
  ): RowSentences {
    const upper = atMost(max, members, conditions);
    const open = min > 0 ? unfilled(members, spec) : members;
    if (!open || !upper) return undefined;
    const keys = open.flat();
    const needed = min - (members.length - open.length);
    if (needed <= 0) return upper;
    if (needed === open.length && needed === keys.length) {
      return [...keys.flatMap((key) => required(key, conditions, guard)), ...upper];
    }
    const names = namesOf(open);
    if (!names || needed > open.length) return undefined;
    const when = guarded(conditions, guard, needed === 1 ? keys : []);
    if (!when) return upper;
    // One sentence has both bounds, if they apply to the same members at the same times.
    const hasBoth = open.length === members.length && !guard && max < members.length;
    const condition = clause(when);
    const lower = open.flatMap((member, place) => {
      const lone = member.length === 1 && member[0];
      if (lone && needed === 1 && !hasBoth && !condition) {
        const others = keys.filter((key) => key !== lone && shown(key));
        return required(lone, [negate({ kind: 'anySet', keys: others })]);
      }
      const own = lone && !isSwitch(lone) ? m.thisTerm : (names[place] as string);
      return onRows(
        member,
        hasBoth && max === 1
          ? m.onlyOneSentence([own, ...names.toSpliced(place, 1)], condition)
          : m.countSentence(needed, hasBoth ? max : undefined, names, condition),
      );
    });
    return hasBoth ? lower : [...lower, ...upper];
  }

  function sentencesFor(
    rule: Rule | undefined,
    binding: Binding,
    conditions: Conditions,
  ): RowSentences {
    if (!rule) return [];
    const { members, guard } = binding;
    if (rule.kind === 'rephrased') {
      if (!rule.help) return sentencesFor(rule.rule, binding, conditions);
      // Its author's words are for the rule as a whole. Without any, it is hidden.
      return rule.help(ctx) ? undefined : [];
    }
    if (rule.kind === 'and') {
      return allOrNothing(rule.rules.map((each) => sentencesFor(each, binding, conditions)));
    }
    if (rule.kind === 'if') {
      if (!keysOf({ rule, members: [] }).every(shown)) return undefined;
      return allOrNothing([
        sentencesFor(rule.then, binding, [...conditions, rule.condition]),
        sentencesFor(rule.otherwise, binding, [...conditions, negate(rule.condition)]),
      ]);
    }
    // Where a member lies outside the guard, giving it does not make the rule apply.
    if (guard && !members.flat().every((key) => guard.includes(key))) return undefined;
    if (rule.kind === 'allOrNone') return together(members, conditions);
    if (rule.kind !== 'count') return undefined;
    const min = rule.min === 'all' ? members.length : rule.min;
    return count(min, rule.max ?? Infinity, binding, conditions);
  }

  return {
    tell(binding) {
      const found = sentencesFor(binding.rule, binding, []);
      if (!found?.every(([key]) => hasRow(paramOf(spec, key)))) return false;
      told.push(...found);
      return true;
    },

    about(param) {
      const { key } = param;
      let owner = spec;
      while (owner.parent && owner.globals.includes(param)) owner = owner.parent;
      const guard = owner.guards.get(key);
      // The usage line already says which arguments are required.
      const own = param.required && (guard ?? !isPositional(param)) ? required(key, [], guard) : [];
      const all = [...own, ...told].filter(([each]) => each === key).map(([, said]) => said);
      const excluded = new Set(all.filter((said) => typeof said !== 'string').flat());
      const sentences = all.map((said) =>
        typeof said === 'string' ? said : m.notWithSentence([...excluded]),
      );
      return [...new Set(sentences)];
    },
  };
}
