// Finds the rules that no command line could satisfy, each taken alone.
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { UnsatisfiableConstraint } from '../model/errors.js';
import { counts, type Param } from '../model/param.js';
import { keysOf, mapRules, rulesIn, testsIn, type Binding, type Rule } from '../model/rule.js';
import { Encoding, InputVariables } from './analysis/encoding.js';
import { factsOf } from './analysis/facts.js';
import { solve } from './analysis/solver.js';
import { findViolation, type Evidence } from './check.js';
import { vocabularyOf } from './vocabulary.js';
import { wordRule } from './wording.js';

/** The solver's steps, shared among a command's rules. One that needs more is let through. */
const BUDGET = 100_000;
const SMALLEST_SHARE = 2_000;
/** Each trial is a pass over the members, so a long rule gets only a few. */
const MOST_TRIALS = 6;

/**
 * Whether a rule is met by a line that gives what is required and the first few members.
 * False says nothing: it is then for the solver to judge.
 */
function isPlainlySatisfiable(binding: Binding, spec: CommandSpec, ctx: Context): boolean {
  const { rule, members } = binding;
  const tests = testsIn(rule);
  if ([...rulesIn(rule), ...tests].some((part) => part.kind === 'custom')) return false;
  const unworded = mapRules(rule, (inner) => (inner.kind === 'rephrased' ? inner.rule : inner));
  const compared = tests.flatMap((test) => (test.kind === 'equal' ? [test.key] : []));
  const param = (key: string) => paramOf(spec, key);

  const sizes = [...members.keys()].slice(0, MOST_TRIALS);
  return [...sizes, members.length].some((size) => {
    const given = new Set(members.slice(0, size).flat());
    const isSet = (key: string): boolean => given.has(key) || param(key).required;
    const line: Evidence = {
      ctx,
      messages: spec.settings.messages,
      isSet,
      isFilled: (key) => isSet(key) || counts(param(key), param(key).default?.value),
      valueOf: (key) => param(key).default?.value,
      param,
      label: String,
      asGiven: String,
      value: String,
    };
    // A trial knows no value but a default.
    return !compared.some(isSet) && !findViolation({ ...binding, rule: unworded }, line);
  });
}

/** What the `checkConsistency` of a custom rule objects to, where that rule always applies. */
function objection(rule: Rule, params: readonly Param[]): string | undefined {
  if (rule.kind === 'rephrased') return objection(rule.rule, params);
  if (rule.kind === 'and') return rule.rules.map((inner) => objection(inner, params)).find(Boolean);
  const verdict = rule.kind === 'custom' ? rule.checkConsistency?.(params) : undefined;
  return typeof verdict === 'string' ? verdict : undefined;
}

/** The error for a custom rule that objects to its parameters. */
export function customInconsistency(
  spec: CommandSpec,
  { rule, members, constraint }: Binding,
): UnsatisfiableConstraint | undefined {
  const params = members.flat().map((key) => paramOf(spec, key));
  const reason = objection(rule, params);
  return reason ? new UnsatisfiableConstraint(constraint, params, reason) : undefined;
}

/** The error for a rule that is known to be met by no input. */
function unsatisfiable(
  spec: CommandSpec,
  { rule, members, constraint }: Binding,
  ctx: Context,
): UnsatisfiableConstraint {
  const params = members.flat().map((key) => paramOf(spec, key));
  const required = params.filter((param) => param.required).map(({ label }) => label);
  const words = wordRule(rule, vocabularyOf(spec, ctx));
  const reason = `no input meets ${words ? `"${words}"` : 'it'} with these ${members.length}`;
  return new UnsatisfiableConstraint(
    constraint,
    params,
    required.length > 0 ? `${reason} (required: ${required.join(', ')})` : reason,
  );
}

/** The error for the first of these rules that no command line could satisfy. */
export function findInconsistency(
  spec: CommandSpec,
  bindings: readonly Binding[],
  ctx: Context,
): UnsatisfiableConstraint | undefined {
  if (!spec.settings.checkConsistency) return undefined;
  const doubtful = bindings.filter((binding) => !isPlainlySatisfiable(binding, spec, ctx));
  if (doubtful.length === 0) return undefined;
  const encoding = new Encoding(new InputVariables(factsOf(spec), doubtful));
  const share = Math.max(SMALLEST_SHARE, BUDGET / doubtful.length);
  for (const binding of doubtful) {
    const objected = customInconsistency(spec, binding);
    if (objected) return objected;
    if (solve(encoding.command(keysOf(binding), [binding]), share) === 'none') {
      return unsatisfiable(spec, binding, ctx);
    }
  }
  return undefined;
}
