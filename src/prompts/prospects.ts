// Asks the rule engine whether a question is worth asking.
import { all } from '../constraints/analysis/formula.js';
import { solve } from '../constraints/analysis/solver.js';
import type { ParamState, Resolution } from '../model/run-state.js';
import { LineFormula } from '../resolve/line-formula.js';
import { isMissing } from '../resolve/state.js';

const BUDGET = 100_000;

const isUnasked = ({ status, inputs, param }: ParamState): boolean =>
  status === 'pending' && inputs.length === 0 && param.prompt !== undefined;

/** Whether any answers could make the line good, and if so whether they could with this one set. */
export function prospects(
  state: ParamState,
  { levels, states }: Resolution,
): 'ask' | 'excluded' | 'hopeless' {
  const awaitsConfig = states.some(({ status, param }) => status === 'pending' && param.load);
  const judged =
    states.every((other) => other.status === 'settled' || other.inputs.length === 0) &&
    !states.some((other) => other !== state && isUnasked(other));
  let verdict: 'ask' | 'excluded' = 'ask';
  for (const level of levels) {
    const situation = new LineFormula(
      level,
      judged &&
        level === state.level &&
        !states.some((other) => other !== state && isMissing(other)),
    );
    const isOpen = (other: ParamState): boolean =>
      isUnasked(other) || (awaitsConfig && other.status === 'pending' && other.inputs.length === 0);
    const formula = situation.pinned(isOpen);
    if (solve(formula, BUDGET) === 'none') return 'hopeless';
    const isHere = level.states.get(state.param.key) === state;
    if (
      isHere &&
      solve(all([formula, situation.variables.isSet(state.param.key)]), BUDGET) === 'none'
    ) {
      verdict = 'excluded';
    }
  }
  return verdict;
}
