// Finds the rules that no command line could satisfy, each taken alone.
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { UnsatisfiableConstraint } from '../model/errors.js';
import type { Param } from '../model/param.js';
import type { Binding, Rule } from '../model/rule.js';
import { isSatisfiable } from './satisfiability.js';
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

function unsatisfiable(
  { rule, members, constraint }: Binding,
  ctx: Context,
): UnsatisfiableConstraint {
  const { spec } = ctx.level;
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

/** The error for a rule that is seen to be impossible without the solver. */
export function plainInconsistency(
  binding: Binding,
  ctx: Context,
): UnsatisfiableConstraint | undefined {
  const { spec } = ctx.level;
  if (!spec.settings.checkConsistency) return undefined;
  return (
    customInconsistency(spec, binding) ??
    (isSatisfiable(binding, spec, 'possibly') ? undefined : unsatisfiable(binding, ctx))
  );
}

/** The error for the first of a command's rules that no command line could satisfy. */
export async function findInconsistency(
  ctx: Context,
): Promise<UnsatisfiableConstraint | undefined> {
  const { spec } = ctx.level;
  if (!spec.settings.checkConsistency) return undefined;
  for (const binding of spec.bindings) {
    const error = customInconsistency(spec, binding);
    if (error) return error;
  }
  const doubtful = spec.bindings.filter((binding) => !isSatisfiable(binding, spec, 'surely'));
  if (doubtful.length === 0) return undefined;
  const { firstUnsatisfiable } = await import('./analysis/unsatisfiable.js');
  const binding = firstUnsatisfiable(doubtful, spec);
  return binding && unsatisfiable(binding, ctx);
}
