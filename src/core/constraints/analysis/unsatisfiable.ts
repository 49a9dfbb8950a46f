import type { CommandSpec } from '../../model/command.js';
import { keysOf, type Binding } from '../../model/rule.js';
import { Encoding, InputVariables } from './encoding.js';
import { factsOf } from './facts.js';
import { solve } from './solver.js';

/** The solver's steps, shared among a command's rules. One that needs more is let through. */
const BUDGET = 100_000;
const SMALLEST_SHARE = 2_000;

/** The first of these rules that no command line meets. */
export function firstUnsatisfiable(
  bindings: readonly Binding[],
  spec: CommandSpec,
): Binding | undefined {
  const encoding = new Encoding(new InputVariables(factsOf(spec), bindings));
  const share = Math.max(SMALLEST_SHARE, BUDGET / bindings.length);
  return bindings.find((each) => solve(encoding.command(keysOf(each), [each]), share) === 'none');
}
