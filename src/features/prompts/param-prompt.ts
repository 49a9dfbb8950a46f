// Whether and when to ask for a parameter that no source has.
import { all } from '../../core/constraints/analysis/formula.js';
import { solve } from '../../core/constraints/analysis/solver.js';
import { hasProblems } from '../../core/model/diagnostics.js';
import type { Awaitable } from '../../core/model/param-type.js';
import type { Converted, ParamState, Resolution } from '../../core/model/run-state.js';
import { missing } from '../../core/report/problems.js';
import { convert } from '../../core/resolve/conversion.js';
import { within } from '../../core/resolve/current-context.js';
import { LineFormula } from '../../core/resolve/line-formula.js';
import { produce, record } from '../../core/resolve/settle.js';
import { isMissing } from '../../core/resolve/state.js';
import { keyboardFor } from './keyboard.js';
import { ask } from './question.js';

/** The solver's steps. Where they run out, the question is asked. */
const BUDGET = 100_000;

/**
 * Whether a later parameter has a bad value, so that a question would be asked in vain. Only types
 * that do not depend on earlier values are tried. Paths do if an eager callback may change folder.
 */
async function hasBadValueAhead({ states }: Resolution): Promise<boolean> {
  const pending = states.filter(({ status }) => status === 'pending');
  const mayMove = pending.some(({ param }) => param.eager && param.callback);
  for (const state of pending) {
    const { needsContext, path } = state.param.type;
    const [input] = state.inputs;
    const isReady = input && !input.isLenient && (!needsContext || (path && !mayMove));
    if (isReady && (await convert(state, input)).problems) return true;
  }
  return false;
}

const isUnasked = ({ status, inputs, param }: ParamState): boolean =>
  status === 'pending' && inputs.length === 0 && param.prompt !== undefined;

/** `skip` if no answers could make the line good, and `excluded` if none that sets this one could. */
function worthAsking(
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

/** With no answer, the default applies. A confirmation has none, and is missing. */
function goWithout(state: ParamState, { diagnostics }: Resolution): Awaitable<Converted> {
  return state.param.confirmation
    ? { problems: [missing(state)] }
    : produce(state, undefined, true, diagnostics);
}

/** Asks for a value, unless the line is already wrong or a rule excludes the parameter. */
export async function promptFor(state: ParamState, resolution: Resolution): Promise<Converted> {
  const { diagnostics, session } = resolution;
  const keyboard = keyboardFor(session);
  if (!keyboard) return goWithout(state, resolution);
  const looksWrong =
    hasProblems(diagnostics) ||
    diagnostics.deferredErrors.length > 0 ||
    // A question that names other values has to wait for those that were put off.
    (state.param.confirmation?.question !== undefined && diagnostics.skippedPrompts.length > 0) ||
    (await hasBadValueAhead(resolution));
  const verdict = looksWrong ? 'skip' : worthAsking(state, resolution);
  if (verdict === 'ask') return ask(state, keyboard, state.param.label);
  if (verdict === 'skip') {
    diagnostics.excused.add(state.param);
    diagnostics.skippedPrompts.push(state);
  }
  // A callback such as that of `confirmationOption` must not take the default for an answer.
  return produce(state, undefined, verdict === 'excluded', diagnostics);
}

/** Asks the questions that were skipped while the line looked wrong. */
export async function askSkipped(resolution: Resolution): Promise<void> {
  const { diagnostics, session } = resolution;
  for (const state of diagnostics.skippedPrompts) state.status = 'pending';
  for (const state of diagnostics.skippedPrompts) {
    const answer = await within(state.level.ctx, () => {
      const keyboard = keyboardFor(session);
      const isExcluded = !state.param.confirmation && worthAsking(state, resolution) === 'excluded';
      return keyboard && !isExcluded
        ? ask(state, keyboard, state.param.label)
        : goWithout(state, resolution);
    });
    record(state, answer, resolution);
  }
}
