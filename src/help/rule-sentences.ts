// Tells rules on the rows of the parameters that they govern, for `helpStyle: 'sentences'`.
// A rule is told whole or not at all: one that is not stays in its heading, or in "Constraints".
import { labelOf } from '../compile/param.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { Messages } from '../model/messages.js';
import { counts, isPositional, type ParamSpec } from '../model/param.js';
import { keysOf, type Binding, type Bound, type Member, type Rule } from '../model/rule.js';
import { writtenDefault } from './default-text.js';
import { negate, wordOccasion, type Occasion } from './occasions.js';
import { declaredSides } from './terms.js';

/** A sentence that named more than this would be longer than the rule is in a heading. */
const MOST_NAMED = 6;

/** One thing to say on a row: a sentence, or what it cannot be used with, to be said all at once. */
type Remark = { readonly key: string } & (
  | { readonly sentence: string; readonly excludes?: undefined }
  | { readonly excludes: readonly string[]; readonly sentence?: undefined }
);
/** `undefined` where a rule cannot be told. */
type Telling = Remark[] | undefined;

function whole(parts: readonly Telling[]): Telling {
  return parts.includes(undefined) ? undefined : (parts as Remark[][]).flat();
}

/** Collects the sentences for the rows of one command. */
export class RuleSentences {
  readonly #remarks: Remark[] = [];
  readonly #m: Messages;

  /** `rows` are the parameters that have a row on which something can be said. */
  constructor(
    private readonly spec: CommandSpec,
    private readonly ctx: Context,
    private readonly rows: ReadonlySet<ParamSpec>,
  ) {
    this.#m = spec.settings.messages;
  }

  /** Tells a rule on its members' rows, if all of it can be, and says whether it could. */
  tell(binding: Binding): boolean {
    const remarks = this.#rule(binding.rule, binding, []);
    const isTold = remarks?.every(({ key }) => this.rows.has(paramOf(this.spec, key))) ?? false;
    if (isTold) this.#remarks.push(...(remarks ?? []));
    return isTold;
  }

  /** What has been told of a parameter, after whether it is itself required. */
  about(param: ParamSpec): string[] {
    const { key, required } = param;
    let owner = this.spec;
    while (owner.parent && owner.globals.includes(param)) owner = owner.parent;
    const guard = owner.guards.get(key);
    // The usage line already says which arguments are required.
    const isSaid = required && (guard !== undefined || !isPositional(param));
    const own = isSaid ? this.#required(param, [], guard) : [];
    const remarks = [...own, ...this.#remarks.filter((remark) => remark.key === key)];
    const excluded = new Set(remarks.flatMap(({ excludes = [] }) => excludes));
    const sentences = remarks.map(
      ({ sentence }) => sentence ?? this.#m.notWithSentence([...excluded]),
    );
    return [...new Set(sentences)];
  }

  #isShown = (key: string): boolean => this.spec.byKey.get(key)?.hidden === false;

  #labels(keys: Member): string[] {
    return keys.filter(this.#isShown).map((key) => paramOf(this.spec, key).label);
  }

  /** The same sentence, or one made for each, on the rows of those members that have one. */
  #onRows(
    members: readonly Member[],
    say: (others: string[]) => Omit<Remark, 'key'> | undefined,
  ): Remark[] {
    return members.flatMap((member) => {
      const said = say(this.#labels(members.filter((other) => other !== member).flat()));
      return said ? member.filter(this.#isShown).map((key) => ({ ...said, key }) as Remark) : [];
    });
  }

  #clause(occasion: Occasion): string | undefined {
    return wordOccasion(occasion, this.spec, this.ctx, true)?.text;
  }

  /** A rule inside a group waits until the group is used. Those of `keys` need no mention. */
  #guarded(occasion: Occasion, guard: Member | undefined, keys: Member): Occasion | undefined {
    const others = guard?.filter((key) => !keys.includes(key) && this.#isShown(key));
    if (!others) return occasion;
    return others.length > 0 ? [...occasion, { kind: 'anySet', keys: others }] : undefined;
  }

  #rule(rule: Rule, bound: Binding, occasion: Occasion): Telling {
    const { members, guard } = bound;
    const inner = (each: Rule | undefined, more: Occasion = []): Telling =>
      each ? this.#rule(each, bound, [...occasion, ...more]) : [];
    if (rule.kind === 'rephrased') {
      // Its author's words are for the rule as a whole. Without any, it is hidden.
      if (!rule.help) return inner(rule.rule);
      return rule.help(this.ctx) ? undefined : [];
    }
    if (rule.kind === 'and') return whole(rule.rules.map((each) => inner(each)));
    if (rule.kind === 'if') {
      if (!keysOf({ rule, members: [] }).every(this.#isShown)) return undefined;
      return whole([
        inner(rule.then, [rule.condition]),
        inner(rule.otherwise, [negate(rule.condition)]),
      ]);
    }
    // Where a member lies outside the guard, giving it does not make the rule apply.
    const isLoose = guard && !members.flat().every((key) => guard.includes(key));
    if (isLoose) return undefined;
    if (rule.kind === 'allOrNone') return this.#together(members, occasion);
    if (rule.kind !== 'count') return undefined;
    const min = rule.min === 'all' ? members.length : rule.min;
    return this.#count(min, rule.max ?? Infinity, bound, occasion);
  }

  /** The members that a lower bound still needs, as no default fills them. Undefined if unsure. */
  #unfilled(members: readonly Member[]): Member[] | undefined {
    const fills = (key: string): boolean | undefined => {
      const param = paramOf(this.spec, key);
      const written = writtenDefault(param, this.spec);
      const isComputed = param.default?.compute && written === undefined;
      if (isComputed || written !== param.default?.written) return undefined;
      const isFilled = counts(param, written);
      // An off side can take the default away.
      return isFilled && (param.nargs === 0 || param.offValue) && param.kind !== 'switch'
        ? undefined
        : isFilled;
    };
    const open = members.filter((member) => !member.some(fills));
    const isSure = open.every(
      (member) => member.some(this.#isShown) && member.every((key) => fills(key) === false),
    );
    return isSure ? open : undefined;
  }

  /** Members as a sentence lists them: `--token`, `(--user, --password)`. Undefined if too many. */
  #names(members: readonly Member[]): string[] | undefined {
    if (this.#labels(members.flat()).length > MOST_NAMED) return undefined;
    return members
      .map((member) => this.#labels(member))
      .flatMap((labels) => (labels.length > 1 ? `(${labels.join(', ')})` : labels));
  }

  #together(members: readonly Member[], occasion: Occasion): Telling {
    const open = this.#unfilled(members);
    if (!open || !this.#names(open)) return undefined;
    return members.flatMap((member) => {
      const needed = this.#names(open.filter((other) => other !== member)) ?? [];
      const sentence = this.#m.needsSentence(needed, this.#clause(occasion));
      return this.#onRows([member], () => (needed.length > 0 ? { sentence } : undefined));
    });
  }

  #required(param: ParamSpec, occasion: Occasion, guard: Member | undefined): Remark[] {
    const { key, kind } = param;
    const when = this.#guarded(occasion, guard, [key]);
    if (!when) return [];
    const m = this.#m;
    if (kind === 'switch') {
      return [
        {
          key,
          sentence: m.countSentence(
            1,
            1,
            declaredSides(param, this.spec).map(labelOf),
            this.#clause(when),
          ),
        },
      ];
    }
    const { text, isNegated, names } = wordOccasion(when, this.spec, this.ctx) ?? {};
    if (isNegated) return [{ key, sentence: m.requiredUnlessSentence(text ?? '') }];
    return [{ key, sentence: names ? m.requiredWithSentence(names) : m.requiredSentence(text) }];
  }

  #forbidden(members: readonly Member[], occasion: Occasion): Telling {
    const worded = wordOccasion(occasion, this.spec, this.ctx);
    const m = this.#m;
    if (!worded) return this.#onRows(members, () => ({ sentence: m.notWhenSentence() }));
    const { text, isNegated, names } = worded;
    if (names && !isNegated) return this.#onRows(members, () => ({ excludes: names }));
    const only = names ? m.onlyWithSentence(names) : m.onlyWhenSentence(text);
    return this.#onRows(members, () => ({ sentence: isNegated ? only : m.notWhenSentence(text) }));
  }

  #atMost(max: number, members: readonly Member[], occasion: Occasion): Telling {
    if (max === 0) return this.#forbidden(members, occasion);
    // Such a rule on a lone `featureSwitch` is about its switches.
    const [only, other] = members.flat();
    if (max === 1 && only && !other && paramOf(this.spec, only).kind === 'switch') return undefined;
    if (max >= members.length) return [];
    const names = this.#names(members);
    const when = this.#clause(occasion);
    return (
      names &&
      this.#onRows(members, (others) => {
        if (max >= names.length) return undefined;
        if (max > 1) return { sentence: this.#m.countSentence(0, max, names, when) };
        return when ? { sentence: this.#m.notWithSentence(others, when) } : { excludes: others };
      })
    );
  }

  #count(min: number, max: number, { members, guard }: Bound, occasion: Occasion): Telling {
    const upper = this.#atMost(max, members, occasion);
    const open = min > 0 ? this.#unfilled(members) : members;
    if (!open) return undefined;
    const needed = min - (members.length - open.length);
    if (needed <= 0) return upper;
    if (needed === open.length && open.every(({ length }) => length === 1)) {
      const each = open
        .flat()
        .map((key) => this.#required(paramOf(this.spec, key), occasion, guard));
      return whole([...each, upper]);
    }
    const names = this.#names(open);
    const when = this.#guarded(occasion, guard, needed === 1 ? open.flat() : []);
    if (!names || !upper || needed > open.length) return undefined;
    if (!when) return upper;
    // One sentence has both bounds, if they apply to the same members at the same times.
    const isOne = open.length === members.length && !guard && max < members.length;
    const m = this.#m;
    const clause = this.#clause(when);
    const lower = open.flatMap((member, place) => {
      const others = names.toSpliced(place, 1);
      const unless = negate({
        kind: 'anySet',
        keys: open.flat().filter((key) => key !== member[0] && this.#isShown(key)),
      });
      if (needed === 1 && !isOne && !clause && member.length === 1) {
        return this.#required(paramOf(this.spec, member.join()), [unless], undefined);
      }
      const own =
        member.length === 1 && paramOf(this.spec, member.join()).kind !== 'switch'
          ? m.thisTerm
          : names[place];
      const sentence =
        isOne && max === 1
          ? m.onlyOneSentence([own ?? '', ...others], clause)
          : m.countSentence(needed, isOne ? max : undefined, names, clause);
      return this.#onRows([member], () => ({ sentence }));
    });
    return isOne ? lower : [...lower, ...upper];
  }
}
