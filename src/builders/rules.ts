import type { Context } from '../core/model/context.js';
import { DefinitionError } from '../core/model/errors.js';
import type { Param } from '../core/model/param.js';
import type { Count } from '../core/model/rule.js';
import { checkConfig } from '../core/support/check-config.js';
import { makeConstraint, type Constraint } from './constraint.js';
import type { Narrowing } from './inference/arms.js';
import type { Note } from './inference/note.js';
import { checkedConstraint } from './items.js';
import {
  conditionOf,
  worded,
  type ConditionLike,
  type NeedsIn,
  type Wording,
} from './predicates.js';

function count(
  wording: Count['wording'],
  min: Count['min'],
  max?: number,
): Constraint<never, never, never> {
  const isCount = (n: unknown): boolean => Number.isInteger(n) && (n as number) >= 0;
  if (
    (min !== 'all' && !isCount(min)) ||
    (wording !== 'all' && wording !== 'atLeast' && !isCount(max))
  ) {
    throw new DefinitionError('the count of a rule must be a whole number, 0 or more');
  }
  if (max !== undefined && min !== 'all' && min > max) {
    throw new DefinitionError(`no count is between ${min} and ${max}`);
  }
  return makeConstraint({ kind: 'count', wording, min, max });
}

/** A count narrows only when it is 1. */
type IfOne<N, S extends Narrowing> = [N] extends [1] ? S : 'other';

/** At least `n` members are set. A default counts. */
export function RequireAtLeast<const N extends number>(n: N): Constraint<IfOne<N, 'any'>, never> {
  return count('atLeast', n);
}

/** At most `n` members are set. A default does not count. */
export function AcceptAtMost<const N extends number>(
  n: N,
): Constraint<IfOne<N, 'atMostOne'>, never> {
  return count('atMost', 0, n);
}

/** Exactly `n` members are set. */
export function RequireExactly<const N extends number>(n: N): Constraint<IfOne<N, 'one'>, never> {
  return count('exactly', n, n);
}

/** From `min` to `max` members are set, both included. */
export function AcceptBetween(min: number, max: number): Constraint<'other', never> {
  return count('between', min, max);
}

/** Every member is set. */
export const requireAll: Constraint<'all', never> = count('all', 'all');
/** At least one member is set. */
export const requireAny: Constraint<'any', never> = RequireAtLeast(1);
/** Exactly one member is set. */
export const requireOne: Constraint<'one', never> = RequireExactly(1);
/** No member is set. Of use inside an `If`. */
export const acceptNone: Constraint<'other', never, Note<'none'>> = count('none', 0, 0);
/** At most one member is set. */
export const mutuallyExclusive: Constraint<'atMostOne', never> = count('exclusive', 0, 1);
/** Every member is set, or none is. */
export const allOrNone: Constraint<'allOrNone', never> = makeConstraint({ kind: 'allOrNone' });

type NeedsOf<Rules extends readonly Constraint[]> = Rules[number]['~rule'][1];

function combine(
  kind: 'and' | 'or',
  rules: readonly Constraint[],
): Constraint<never, never, never> {
  if (rules.length === 0) throw new DefinitionError('And and Or need at least one rule');
  return makeConstraint({ kind, rules: rules.map((each) => checkedConstraint(each).rule) });
}

/** All of these rules hold. */
export function And<const Rules extends readonly Constraint[]>(
  ...rules: Rules
): Constraint<'other', NeedsOf<Rules>> {
  return combine('and', rules);
}

/** At least one of these rules holds. */
export function Or<const Rules extends readonly Constraint[]>(
  ...rules: Rules
): Constraint<'other', NeedsOf<Rules>> {
  return combine('or', rules);
}

/** `then` holds when the condition does; `otherwise`, when it does not. */
export function If<
  const C extends ConditionLike,
  A extends string,
  B extends string,
  Then = unknown,
  Otherwise = unknown,
>(
  condition: C,
  then: Then & Constraint<Narrowing, A>,
  otherwise: Otherwise & Constraint<Narrowing, B>,
): Constraint<'other', NoInfer<NeedsIn<C> | A | B>, Note<['if', C, Then, Otherwise]>>;
/** `then` holds when the condition does; `otherwise`, if there is one, when it does not. */
export function If<
  const C extends ConditionLike,
  A extends string,
  B extends string = never,
  Then = unknown,
>(
  condition: C,
  then: Then & Constraint<Narrowing, A>,
  otherwise?: Constraint<Narrowing, B>,
): Constraint<'other', NoInfer<NeedsIn<C> | A | B>, Note<['if', C, Then, unknown]>>;
export function If(condition: ConditionLike, then: Constraint, otherwise?: Constraint): Constraint {
  return makeConstraint({
    kind: 'if',
    condition: conditionOf(condition),
    then: checkedConstraint(then).rule,
    otherwise: otherwise && checkedConstraint(otherwise).rule,
  });
}

/* eslint-disable @typescript-eslint/no-invalid-void-type -- a check may end without `return` */
/** The argument of `defineConstraint`. */
export interface ConstraintConfig {
  /** The rule as help words it. */
  readonly help: Wording;
  /** Returns a message if the rule is broken. */
  readonly check: (params: readonly Param[], ctx: Context) => string | undefined | void;
  /** Returns a reason if no input could satisfy the rule on these parameters. */
  readonly checkConsistency?: ((params: readonly Param[]) => string | undefined | void) | undefined;
}
/* eslint-enable @typescript-eslint/no-invalid-void-type */

/** A rule of your own. Analysis takes it that it can be satisfied. */
export function defineConstraint(config: ConstraintConfig): Constraint<'other', never> {
  checkConfig(
    'defineConstraint',
    config,
    { help: 'string or function', check: 'function', checkConsistency: 'function' },
    ['help', 'check'],
  );
  return makeConstraint({ ...config, kind: 'custom', help: worded(config.help) });
}
