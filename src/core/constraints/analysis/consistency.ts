import type { CommandSpec } from '../../model/command.js';
import type { Context } from '../../model/context.js';
import type { UnsatisfiableConstraint } from '../../model/errors.js';
import { keysOf, type Binding } from '../../model/rule.js';
import { customInconsistency, unsatisfiable } from '../unsatisfiable.js';
import { Encoding, InputVariables } from './encoding.js';
import { factsOf } from './facts.js';
import { solve } from './solver.js';

/** Shared among a command's rules. A rule that needs more than its share is let through. */
const BUDGET = 100_000;
const SMALLEST_SHARE = 2_000;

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
    if (solve(encoding.command(keysOf(binding), [binding]), share) === 'none') {
      return unsatisfiable(spec, binding, ctx);
    }
  }
  return undefined;
}
