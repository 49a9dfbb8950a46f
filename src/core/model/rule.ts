import type { Context } from './context.js';
import type { AnyConstraint } from './errors.js';
import type { Param } from './param.js';

/** When an `If` applies. */
export type Condition =
  | { readonly kind: 'isSet' | 'allSet' | 'anySet'; readonly keys: readonly string[] }
  | { readonly kind: 'equal'; readonly key: string; readonly value: unknown }
  | { readonly kind: 'not'; readonly condition: Condition }
  | { readonly kind: 'and' | 'or'; readonly conditions: readonly Condition[] }
  | {
      readonly kind: 'custom';
      readonly describe: (ctx: Context) => string;
      readonly describeNegated?: ((ctx: Context) => string) | undefined;
      readonly test: (ctx: Context) => boolean;
    };

/** Between `min` and `max` members are set. `wording` keeps apart rules that count alike. */
export interface Count {
  readonly kind: 'count';
  readonly wording: 'atLeast' | 'atMost' | 'exactly' | 'between' | 'all' | 'none' | 'exclusive';
  readonly min: number | 'all';
  readonly max?: number | undefined;
}

/** The one tree that checking, help, usage, completion and analysis all read. */
export type Rule =
  | Count
  | { readonly kind: 'allOrNone' }
  | { readonly kind: 'and' | 'or'; readonly rules: readonly Rule[] }
  | {
      readonly kind: 'if';
      readonly condition: Condition;
      readonly then: Rule;
      readonly otherwise?: Rule | undefined;
    }
  | {
      readonly kind: 'rephrased';
      readonly rule: Rule;
      readonly help?: ((ctx: Context) => string) | undefined;
      readonly error?:
        ((message: string, params: readonly Param[], ctx: Context) => string) | undefined;
    }
  | {
      readonly kind: 'custom';
      readonly help: (ctx: Context) => string;
      readonly check: (params: readonly Param[], ctx: Context) => unknown;
      readonly checkConsistency?: ((params: readonly Param[]) => unknown) | undefined;
    };

/** The keys of one member of a rule: one parameter, or all those of an inner group. */
export type Member = readonly string[];

/** A rule applied to members. */
export interface Bound {
  readonly rule: Rule;
  readonly members: readonly Member[];
  /** The rule applies only once one of these is set. */
  readonly guard?: Member | undefined;
}

export interface Binding extends Bound {
  readonly constraint: AnyConstraint;
  readonly missingHint?: string | undefined;
}

/** The rule under any rephrasing. */
export function unwrap(rule: Rule): Rule {
  return rule.kind === 'rephrased' ? unwrap(rule.rule) : rule;
}

/** Whether the whole rule allows at most one member, so that a stronger source displaces. */
export function isExclusive(rule: Rule): boolean {
  const inner = unwrap(rule);
  return inner.kind === 'count' && inner.max === 1;
}

/** A rule and every rule inside it. */
export function rulesIn(rule: Rule): Rule[] {
  switch (rule.kind) {
    case 'and':
    case 'or':
      return [rule, ...rule.rules.flatMap(rulesIn)];
    case 'if':
      return [rule, ...rulesIn(rule.then), ...(rule.otherwise ? rulesIn(rule.otherwise) : [])];
    case 'rephrased':
      return [rule, ...rulesIn(rule.rule)];
    default:
      return [rule];
  }
}

/** A rule with `change` applied to every rule in it, innermost first. */
export function mapRules(rule: Rule, change: (rule: Rule) => Rule): Rule {
  const inner = (each: Rule): Rule => mapRules(each, change);
  if ('rules' in rule) return change({ ...rule, rules: rule.rules.map(inner) });
  if (rule.kind === 'if') {
    return change({
      ...rule,
      then: inner(rule.then),
      otherwise: rule.otherwise && inner(rule.otherwise),
    });
  }
  return change(rule.kind === 'rephrased' ? { ...rule, rule: inner(rule.rule) } : rule);
}

export type Test = Exclude<Condition, { kind: 'not' } | { conditions: unknown }>;

/** The conditions at the leaves of every `If` in a rule. */
export function testsIn(rule: Rule): Test[] {
  const leaves = (condition: Condition): Test[] => {
    if (condition.kind === 'not') return leaves(condition.condition);
    return 'conditions' in condition ? condition.conditions.flatMap(leaves) : [condition];
  };
  return rulesIn(rule).flatMap((inner) => (inner.kind === 'if' ? leaves(inner.condition) : []));
}

/** Every key that a bound rule reads, in its members or its conditions. */
export function keysOf({ rule, members }: Bound): string[] {
  const tested = testsIn(rule).flatMap((test) => {
    if (test.kind === 'custom') return [];
    return test.kind === 'equal' ? [test.key] : test.keys;
  });
  return [...new Set([...members.flat(), ...tested])];
}

/** What `Equal` means: lists, dates and URLs compare by content. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameValue(item, b[index]));
  }
  const json = (value: unknown): unknown => (value as Partial<Date> | null | undefined)?.toJSON?.();
  return json(a) !== undefined && json(a) === json(b);
}
