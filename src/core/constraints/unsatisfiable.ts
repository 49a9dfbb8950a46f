// The errors for a rule that can never hold. They need no solver, so `rule.check` can throw them.
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { UnsatisfiableConstraint } from '../model/errors.js';
import type { Param } from '../model/param.js';
import type { Binding, Rule } from '../model/rule.js';
import { vocabularyOf } from './vocabulary.js';
import { wordRule } from './wording.js';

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
export function unsatisfiable(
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
