// Asks the rule engine whether a question is worth asking.
import { all } from '../../core/constraints/analysis/formula.js';
import { solve } from '../../core/constraints/analysis/solver.js';
import type { ParamState, Resolution } from '../../core/model/run-state.js';
import { LineFormula } from '../../core/resolve/line-formula.js';
import { isMissing } from '../../core/resolve/state.js';

const BUDGET = 100_000;

const isUnasked = ({ status, inputs, param }: ParamState): boolean =>
  status === 'pending' && inputs.length === 0 && param.prompt !== undefined;

/** `skip` if no answers could make the line good, and `excluded` if none that sets this one could. */
export function worthAsking(
  state: ParamState,
  { levels, states }: Resolution,
): 'ask' | 'excluded' | 'skip' {
  const awaitsConfig = states.some(({ status, param }) => status === 'pending' && param.load);
  const isLastUnknown = states.every(
    (other) =>
      other === state ||
      ((other.status === 'settled' || other.inputs.length === 0) &&
        !isUnasked(other) &&
        !isMissing(other)),
  );
  const line = new LineFormula(levels, {
    isJudged: (level) => isLastUnknown && level === state.level,
    isFinal: true,
  });
  const formula = line.pinned(
    (other) =>
      isUnasked(other) || (awaitsConfig && other.status === 'pending' && other.inputs.length === 0),
  );
  if (solve(formula, BUDGET) === 'none') return 'skip';
  return solve(all([formula, line.isSet(state)]), BUDGET) === 'none' ? 'excluded' : 'ask';
}
