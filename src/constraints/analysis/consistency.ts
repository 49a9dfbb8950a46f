import { wordRule } from '../wording.js';
import { vocabularyOf } from '../vocabulary.js';
import { paramOf, type CommandSpec } from '../../model/command.js';
import type { Context } from '../../model/context.js';
import { UnsatisfiableConstraint } from '../../model/errors.js';
import type { Param } from '../../model/param.js';
import { keysOf, type Binding, type Rule } from '../../model/rule.js';
import { Encoding, InputVariables } from './encoding.js';
import { factsOf } from './facts.js';
import { solve } from './solver.js';

/** Shared among a command's rules. A rule that needs more than its share is let through. */
const BUDGET = 100_000;
const SMALLEST_SHARE = 2_000;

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

/** The error for the first of these rules that, by itself, no input could satisfy. */
export function findInconsistency(
  spec: CommandSpec,
  bindings: readonly Binding[],
  ctx: Context,
): UnsatisfiableConstraint | undefined {
  const encoding = new Encoding(new InputVariables(factsOf(spec), bindings));
  const share = Math.max(SMALLEST_SHARE, BUDGET / bindings.length);
  for (const binding of bindings) {
    const objected = customInconsistency(spec, binding);
    if (objected) return objected;
    if (solve(encoding.command(keysOf(binding), [binding]), share) !== 'none') continue;

    const params = binding.members.flat().map((key) => paramOf(spec, key));
    const required = params.filter((param) => param.required).map(({ label }) => label);
    const rule = wordRule(binding.rule, vocabularyOf(spec, ctx));
    const reason = `no input meets ${rule ? `"${rule}"` : 'it'} with these ${binding.members.length}`;
    return new UnsatisfiableConstraint(
      binding.constraint,
      params,
      required.length > 0 ? `${reason} (required: ${required.join(', ')})` : reason,
    );
  }
  return undefined;
}
