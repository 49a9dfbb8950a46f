import { checkBinding } from '../core/constraints/mistakes.js';
import { holds } from '../core/constraints/check.js';
import { bareVocabulary, vocabularyOf } from '../core/constraints/vocabulary.js';
import { wordCondition } from '../core/constraints/wording.js';
import type { Context } from '../core/model/context.js';
import { DefinitionError } from '../core/model/errors.js';
import { keysOf, type Condition } from '../core/model/rule.js';
import { currentContext } from '../core/resolve/current-context.js';
import { evidenceOf } from '../core/resolve/checks.js';
import { stateNamed } from '../core/run/context.js';
import { checkConfig } from '../core/support/check-config.js';
import type { Blank, Note } from './inference/note.js';

/**
 * The condition of an `If`.
 * The type parameters are the compiler's notes: the keys that it names, and a `Note` of what it tests.
 */
export interface Predicate<Needs extends string = string, Test = Blank> {
  /** Both conditions hold. */
  and<const C extends ConditionLike>(other: C): Predicate<Needs | NeedsIn<C>>;
  /** At least one of the two conditions holds. */
  or<const C extends ConditionLike>(other: C): Predicate<Needs | NeedsIn<C>>;
  /** The opposite condition. */
  not(): Predicate<Needs, Note<['not', Predicate<string, Test>]>>;
  /** Whether the condition holds for the running command, as in a handler. */
  test(ctx?: Context): boolean;
  /** The condition as help words it: `--format="pdf"`. */
  describe(ctx?: Context): string;
  /** For the compiler only. */
  readonly '~needs'?: readonly Needs[];
  /** For the compiler only. */
  readonly '~test'?: readonly [Test];
  /** @internal */
  readonly condition: Condition;
}

/** A key (it is set), a list of keys (all are set), or a predicate. */
export type ConditionLike = string | readonly string[] | Predicate;

export type NeedsIn<C> = C extends string
  ? C
  : C extends readonly (infer Key extends string)[]
    ? Key
    : C extends Predicate<infer Needs>
      ? Needs
      : never;

/** Text, or a function that gives it. */
export type Wording = string | ((ctx: Context) => string);

export function worded(text: Wording): (ctx: Context) => string {
  return typeof text === 'function' ? text : () => text;
}

function setTest(kind: 'isSet' | 'allSet' | 'anySet', keys: readonly unknown[]): Condition {
  if (keys.length === 0 || !keys.every((key) => typeof key === 'string')) {
    throw new DefinitionError('a condition needs the key of a parameter, or several');
  }
  return { kind, keys: [...keys] };
}

export function conditionOf(given: ConditionLike): Condition {
  if (typeof given === 'string') return setTest('isSet', [given]);
  if (Array.isArray(given)) return setTest('allSet', given);
  const condition = (given as Partial<Predicate> | undefined)?.condition;
  if (!condition) {
    throw new DefinitionError(
      'a condition is a key, a list of keys or a predicate; for a function, use definePredicate',
    );
  }
  return condition;
}

/** Joins two conditions, merging those that read better as one: "--a and --b are both set". */
function joined(kind: 'and' | 'or', left: Condition, right: Condition): Condition {
  const merged = kind === 'and' ? 'allSet' : 'anySet';
  if (
    'keys' in left &&
    'keys' in right &&
    left.kind === right.kind &&
    (left.kind === 'isSet' || left.kind === merged)
  ) {
    return { kind: merged, keys: [...left.keys, ...right.keys] };
  }
  if (left.kind !== kind) return { kind, conditions: [left, right] };
  return {
    kind,
    conditions: [...left.conditions, ...(right.kind === kind ? right.conditions : [right])],
  };
}

function predicate(condition: Condition): Predicate<never, never> {
  return {
    condition,
    and: (other) => predicate(joined('and', condition, conditionOf(other))),
    or: (other) => predicate(joined('or', condition, conditionOf(other))),
    not: () =>
      predicate(condition.kind === 'not' ? condition.condition : { kind: 'not', condition }),
    test(ctx = currentContext()) {
      // A key that names no parameter is an error even where the outcome does not depend on it.
      const rule = { kind: 'if', condition, then: { kind: 'allOrNone' } } as const;
      for (const key of keysOf({ rule, members: [] })) stateNamed(ctx, key);
      checkBinding({ rule, members: [] }, ctx.level.spec);
      return holds(condition, evidenceOf(ctx.level));
    },
    describe: (ctx = currentContext({ silent: true })) =>
      wordCondition(condition, ctx ? vocabularyOf(ctx.level.spec, ctx) : bareVocabulary),
  };
}

/** The parameter is given. A default does not count, but a flag is set whenever it is true. */
export function IsSet<const Key extends string>(key: Key): Predicate<Key, Note<['all', [Key]]>> {
  return predicate(setTest('isSet', [key]));
}

/** All of the parameters are set. */
export function AllSet<const Keys extends readonly string[]>(
  ...keys: Keys
): Predicate<Keys[number], Note<['all', Keys]>> {
  return predicate(setTest('allSet', keys));
}

/** At least one of the parameters is set. */
export function AnySet<const Keys extends readonly string[]>(
  ...keys: Keys
): Predicate<Keys[number], Note<['any', Keys]>> {
  return predicate(setTest('anySet', keys));
}

/** The parameter has this value, from whatever source. */
export function Equal<const Key extends string, const Value = unknown>(
  key: Key,
  value: Value,
): Predicate<Key, Note<['equal', Key, Value]>> {
  return predicate({ kind: 'equal', key, value });
}

/** The opposite of a condition. */
export function Not<const C extends ConditionLike>(
  condition: C,
): Predicate<NeedsIn<C>, Note<['not', C]>> {
  return predicate({ kind: 'not', condition: conditionOf(condition) });
}

/** The argument of `definePredicate`. */
export interface PredicateConfig {
  /** Completes "… if": `the output is a terminal`. */
  readonly description: Wording;
  /** The wording under `Not`. By default, `description` with a negation before it. */
  readonly negatedDescription?: Wording | undefined;
  /** Whether the condition holds. It cannot be async. */
  readonly test: (ctx: Context) => boolean;
}

/** A condition of your own. Analysis takes it that it may go either way. */
export function definePredicate(config: PredicateConfig): Predicate<never> {
  const shape = {
    description: 'string or function',
    negatedDescription: 'string or function',
    test: 'function',
  };
  checkConfig('definePredicate', config, shape, ['description', 'test']);
  const { description, negatedDescription, test } = config;
  const describeNegated = negatedDescription === undefined ? undefined : worded(negatedDescription);
  return predicate({ kind: 'custom', describe: worded(description), describeNegated, test });
}
