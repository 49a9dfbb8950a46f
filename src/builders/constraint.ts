import { checkBinding } from '../core/constraints/mistakes.js';
import { findViolation, wordViolation } from '../core/constraints/check.js';
import { plainInconsistency } from '../core/constraints/consistency.js';
import { bareVocabulary, vocabularyOf } from '../core/constraints/vocabulary.js';
import { wordRule } from '../core/constraints/wording.js';
import type { Context } from '../core/model/context.js';
import { ConstraintViolated, type AnyConstraint } from '../core/model/errors.js';
import type { Param } from '../core/model/param.js';
import { keysOf, type Rule } from '../core/model/rule.js';
import { currentContext } from '../core/resolve/current-context.js';
import { evidenceOf, spansOf } from '../core/resolve/checks.js';
import { stateNamed } from '../core/run/context.js';
import { checkConfig } from '../core/support/check-config.js';
import { makeBuilder } from './builder.js';
import type { Narrowing } from './inference/arms.js';
import type { AnyBuilder } from './inference/gathered.js';
import type { Grouped } from './inference/groups.js';
import type { Blank } from './inference/note.js';
import { checkedConstraint, itemsOf } from './items.js';

/** Fields for the `error` text of `rephrased`. */
export const ErrorFmt = {
  /** The message that the rule would have given. */
  error: '{error}',
  /** The rule's parameters, one on each line. */
  paramList: '{paramList}',
} as const;

/** The argument of `rephrased`. */
export interface Rephrasing {
  /** The wording in help. `''` hides the rule. */
  readonly help?: string | ((ctx: Context, constraint: Constraint) => string) | undefined;
  /** The message when it is broken. Text may hold the fields of {@link ErrorFmt}. */
  readonly error?: string | ((error: ConstraintViolated) => string) | undefined;
}

/**
 * The parameters of a spare overload. Given what is no builder it takes none, so the compiler leaves
 * it out of the error. `call` and `apply` see it with `Given` unknown, and get any builders.
 */
type IfBuilders<Given> = Given extends readonly AnyBuilder[]
  ? Given
  : unknown[] extends Given
    ? readonly AnyBuilder[]
    : [];

/**
 * A rule between parameters. Call it with builders to bind it to them.
 * The type parameters are the compiler's notes: how it narrows, the keys that its conditions name,
 * and a `Note` of what an `If` tells.
 */
export interface Constraint<
  S extends Narrowing = Narrowing,
  Needs extends string = string,
  Tree = Blank,
> extends AnyConstraint {
  <const Builders extends readonly AnyBuilder[]>(
    ...members: Builders
  ): Grouped<Builders, S, Needs, false, Tree>;
  // A union of rules can be called only through a signature that all of them share. The next one
  // serves those that differ in `Tree` alone, and the last one any others.
  <const Given extends readonly unknown[]>(
    ...members: IfBuilders<Given>
  ): Grouped<Given, S, Needs, false>;
  <Given extends readonly unknown[]>(
    ...members: IfBuilders<Given>
  ): Grouped<readonly AnyBuilder[], 'other', never, false>;
  /** Both rules hold. */
  and<More extends string>(other: Constraint<Narrowing, More>): Constraint<'other', Needs | More>;
  /** At least one of the two rules holds. */
  or<More extends string>(other: Constraint<Narrowing, More>): Constraint<'other', Needs | More>;
  /** The same rule with other words. */
  rephrased(wording: Rephrasing): Constraint<S, Needs, Tree>;
  /** The same rule, left out of help. */
  hidden(): Constraint<S, Needs, Tree>;
  /**
   * Checks the rule now, as in a handler. Throws `ConstraintViolated` if it is broken, or
   * `UnsatisfiableConstraint` if no line could have met it.
   */
  check(params: readonly (string | Param)[], ctx?: Context): void;
  /** For the compiler only. */
  readonly '~rule': readonly [S, Needs, Tree];
}

function listParams(params: readonly Param[]): string {
  const line = ({ label, spellings }: Param): string => {
    const others = spellings.filter((spelling) => spelling !== label);
    return others.length > 0 ? `  ${label} (${others.join(', ')})` : `  ${label}`;
  };
  return params.map(line).join('\n');
}

function rephrase(constraint: Constraint, wording: Rephrasing): Rule {
  checkConfig('rephrased', wording, { help: 'string or function', error: 'string or function' });
  const { help, error } = wording;
  return {
    kind: 'rephrased',
    rule: constraint.rule,
    help:
      help === undefined
        ? undefined
        : (ctx) => (typeof help === 'string' ? help : help(ctx, constraint)),
    error:
      error === undefined
        ? undefined
        : (message, params, ctx) =>
            typeof error === 'string'
              ? error.replace(/\{error\}|\{paramList\}/g, (field) =>
                  field === ErrorFmt.error ? message : listParams(params),
                )
              : error(new ConstraintViolated(message, { ctx, constraint, params })),
  };
}

function checkNow(constraint: Constraint, names: readonly (string | Param)[], ctx: Context): void {
  const level = ctx.level;
  const keys = names.map((name) => (typeof name === 'string' ? name : name.key));
  const binding = { constraint, rule: constraint.rule, members: keys.map((key) => [key]) };
  const params = keysOf(binding)
    .map((key) => stateNamed(ctx, key).param)
    .slice(0, keys.length);
  // A rule that nothing could meet is the author's mistake, not the user's.
  checkBinding(binding, level.spec);
  const inconsistency = plainInconsistency(binding, ctx);
  if (inconsistency) throw inconsistency;
  const evidence = evidenceOf(level);
  const violation = findViolation(binding, evidence);
  if (!violation) return;
  const problem = {
    code: 'constraint',
    message: wordViolation(violation, evidence),
    params: keys,
    at: spansOf(level, violation.culprits),
  } as const;
  throw new ConstraintViolated(problem, { ctx, constraint, params });
}

/** `a.and(b).and(c)` is one list of three, which help words without parentheses. */
function joined(
  kind: 'and' | 'or',
  left: Rule,
  other: Constraint,
): Constraint<never, never, never> {
  const right = checkedConstraint(other).rule;
  if (left.kind !== kind) return makeConstraint({ kind, rules: [left, right] });
  return makeConstraint({
    kind,
    rules: [...left.rules, ...(right.kind === kind ? right.rules : [right])],
  });
}

export function makeConstraint(rule: Rule): Constraint<never, never, never> {
  const bind = (...builders: unknown[]): unknown =>
    makeBuilder([{ kind: 'group', constraint: self, items: builders.flatMap(itemsOf) }]);
  const self: Constraint<never, never, never> = Object.assign(bind, {
    rule,
    and: (other: Constraint) => joined('and', rule, other),
    or: (other: Constraint) => joined('or', rule, other),
    rephrased: (wording: Rephrasing) => makeConstraint(rephrase(self, wording)),
    hidden: () => self.rephrased({ help: '' }),
    help: (ctx = currentContext({ silent: true })) =>
      wordRule(rule, ctx ? vocabularyOf(ctx.level.spec, ctx) : bareVocabulary),
    check: (params: readonly (string | Param)[], ctx = currentContext()) => {
      checkNow(self, params, ctx);
    },
  }) as never;
  return self;
}
