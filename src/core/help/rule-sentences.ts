// Tells rules on the rows of the parameters that they govern, for `helpStyle: 'sentences'`.
// A rule is told whole or not at all: one that is not stays in its heading, or in "Constraints".
import { labelOf } from '../compile/param.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import { keysOf, type Binding, type Bound, type Member, type Rule } from '../model/rule.js';
import { isShown, memberNames, shownLabels, unfilled } from './members.js';
import { negate, wordOccasion, type Occasion } from './occasions.js';
import { declaredSides, declarerOf } from './terms.js';

/** A sentence that named more than this would be longer than the rule is in a heading. */
const MOST_NAMED = 6;

/** A sentence, or the names of what a parameter excludes, which share one sentence on its row. */
type Saying = string | readonly string[];
type Remark = readonly [key: string, saying: Saying];
/** `undefined` where a rule cannot be told. */
type Telling = Remark[] | undefined;

function whole(parts: readonly Telling[]): Telling {
  return parts.includes(undefined) ? undefined : (parts as Remark[][]).flat();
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
  const told: Remark[] = [];
  const shown = (key: string): boolean => isShown(key, spec);
  const isSwitch = (key: string): boolean => paramOf(spec, key).kind === 'switch';
  const clause = (occasion: Occasion): string | undefined =>
    wordOccasion(occasion, spec, ctx, true)?.text;
  const onRows = (keys: Member, saying: Saying): Remark[] =>
    keys.filter(shown).map((key) => [key, saying]);
  /** Undefined if there are too many for a sentence. */
  const namesOf = (members: readonly Member[]): string[] | undefined =>
    shownLabels(members.flat(), spec).length > MOST_NAMED ? undefined : memberNames(members, spec);

  /** A rule inside a group waits until the group is used. Those of `keys` need no mention. */
  function guarded(
    occasion: Occasion,
    guard: Member | undefined,
    keys: Member,
  ): Occasion | undefined {
    const others = guard?.filter((key) => !keys.includes(key) && shown(key));
    if (!others) return occasion;
    return others.length > 0 ? [...occasion, { kind: 'anySet', keys: others }] : undefined;
  }

  function required(key: string, occasion: Occasion, guard?: Member): Remark[] {
    const when = guarded(occasion, guard, [key]);
    if (!when) return [];
    if (isSwitch(key)) {
      const switches = declaredSides(paramOf(spec, key), spec).map(labelOf);
      return [[key, m.countSentence(1, 1, switches, clause(when))]];
    }
    const { text, isNegated, names } = wordOccasion(when, spec, ctx) ?? {};
    if (isNegated) return [[key, m.requiredUnlessSentence(text ?? '')]];
    return [[key, names ? m.requiredWithSentence(names) : m.requiredSentence(text)]];
  }

  function forbidden(occasion: Occasion): Saying {
    const { text, isNegated, names } = wordOccasion(occasion, spec, ctx) ?? {};
    if (!isNegated) return names ?? m.notWhenSentence(text);
    return names ? m.onlyWithSentence(names) : m.onlyWhenSentence(text ?? '');
  }

  function together(members: readonly Member[], occasion: Occasion): Telling {
    const open = unfilled(members, spec);
    if (!open || !namesOf(open)) return undefined;
    return members.flatMap((member) => {
      const others = open.filter((other) => other !== member);
      return others.length > 0
        ? onRows(member, m.needsSentence(memberNames(others, spec), clause(occasion)))
        : [];
    });
  }

  function atMost(max: number, members: readonly Member[], occasion: Occasion): Telling {
    const keys = members.flat();
    if (max === 0) return onRows(keys, forbidden(occasion));
    // Such a rule on a lone `featureSwitch` is about its switches.
    if (max === 1 && keys.length === 1 && keys.every(isSwitch)) return undefined;
    if (max >= members.length) return [];
    const names = namesOf(members);
    if (!names) return undefined;
    if (max >= names.length) return [];
    const when = clause(occasion);
    if (max > 1) return onRows(keys, m.countSentence(0, max, names, when));
    return members.flatMap((member, place) => {
      const others = shownLabels(members.toSpliced(place, 1).flat(), spec);
      return onRows(member, when ? m.notWithSentence(others, when) : others);
    });
  }

  function count(min: number, max: number, { members, guard }: Bound, occasion: Occasion): Telling {
    const upper = atMost(max, members, occasion);
    const open = min > 0 ? unfilled(members, spec) : members;
    if (!open || !upper) return undefined;
    const keys = open.flat();
    const needed = min - (members.length - open.length);
    if (needed <= 0) return upper;
    if (needed === open.length && needed === keys.length) {
      return [...keys.flatMap((key) => required(key, occasion, guard)), ...upper];
    }
    const names = namesOf(open);
    if (!names || needed > open.length) return undefined;
    const when = guarded(occasion, guard, needed === 1 ? keys : []);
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

  function remarksOn(rule: Rule | undefined, binding: Binding, occasion: Occasion): Telling {
    if (!rule) return [];
    const { members, guard } = binding;
    if (rule.kind === 'rephrased') {
      if (!rule.help) return remarksOn(rule.rule, binding, occasion);
      // Its author's words are for the rule as a whole. Without any, it is hidden.
      return rule.help(ctx) ? undefined : [];
    }
    if (rule.kind === 'and') {
      return whole(rule.rules.map((each) => remarksOn(each, binding, occasion)));
    }
    if (rule.kind === 'if') {
      if (!keysOf({ rule, members: [] }).every(shown)) return undefined;
      return whole([
        remarksOn(rule.then, binding, [...occasion, rule.condition]),
        remarksOn(rule.otherwise, binding, [...occasion, negate(rule.condition)]),
      ]);
    }
    // Where a member lies outside the guard, giving it does not make the rule apply.
    if (guard && !members.flat().every((key) => guard.includes(key))) return undefined;
    if (rule.kind === 'allOrNone') return together(members, occasion);
    if (rule.kind !== 'count') return undefined;
    const min = rule.min === 'all' ? members.length : rule.min;
    return count(min, rule.max ?? Infinity, binding, occasion);
  }

  return {
    tell(binding) {
      const remarks = remarksOn(binding.rule, binding, []);
      if (!remarks?.every(([key]) => hasRow(paramOf(spec, key)))) return false;
      told.push(...remarks);
      return true;
    },

    about(param) {
      const { key } = param;
      const guard = declarerOf(param, spec).guards.get(key);
      // The usage line already says which arguments are required.
      const own = param.required && (guard ?? !isPositional(param)) ? required(key, [], guard) : [];
      const sayings = [...own, ...told].filter(([each]) => each === key).map(([, said]) => said);
      const excluded = new Set(sayings.filter((said) => typeof said !== 'string').flat());
      const sentences = sayings.map((said) =>
        typeof said === 'string' ? said : m.notWithSentence([...excluded]),
      );
      return [...new Set(sentences)];
    },
  };
}
