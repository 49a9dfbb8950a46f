// Asking for a parameter that no source has.
import { hasProblems } from '../../core/model/diagnostics.js';
import type { Awaitable } from '../../core/model/param-type.js';
import type { Converted, ParamState, Resolution, SourceInput } from '../../core/model/run-state.js';
import { missing, reasonFor } from '../../core/report/problems.js';
import { convert, textsIn } from '../../core/resolve/conversion.js';
import { within } from '../../core/resolve/current-context.js';
import { defaultOf } from '../../core/resolve/defaults.js';
import { noteSecret } from '../../core/resolve/secrets.js';
import { produce, record } from '../../core/resolve/settle.js';
import { holdsSeveral } from '../../core/shape/shape-of.js';
import { converse, readYesOrNo, type Verdict } from './dialogue.js';
import { keyboardFor, type Keyboard } from './keyboard.js';
import { defaultText, occurrencesInAnswer, questionFor } from './question.js';
import { worthAsking } from './worth-asking.js';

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

/** Asks until a parameter gets a good value. */
export async function ask(
  state: ParamState,
  keyboard: Keyboard,
  answeredBy?: string,
): Promise<Converted> {
  const { param, level } = state;
  const m = level.spec.settings.messages;
  const fallback = param.required ? undefined : await defaultOf(state);
  const judge = async (answer: string): Promise<Verdict<Converted>> => {
    const occurrences = occurrencesInAnswer(state, answer);
    const input: SourceInput = { source: 'prompt', occurrences };
    const isBlank = occurrences.length === 0;
    if (isBlank && fallback?.value === undefined) return undefined;
    noteSecret(state, [answer, textsIn(input)]);
    // A default that is shown can be typed back, even where its text would be read otherwise.
    const isTypedBack = holdsSeveral(param.shape) && answer === defaultText(param, fallback?.value);
    try {
      if (fallback && (isBlank || isTypedBack)) input.converted = fallback;
      else if (param.kind === 'flag') input.converted = { value: readYesOrNo(answer, m) };
    } catch (error) {
      return { complaint: reasonFor(error, state) };
    }
    state.inputs = [input];
    const outcome = await produce(state, input, true);
    return outcome.problems
      ? { complaint: outcome.problems.map(({ message }) => message).join('\n') }
      : { value: outcome };
  };
  const text = await questionFor(state, fallback?.value);
  return converse(
    { text, hidden: param.hideInput, confirmation: param.confirmationPrompt, answeredBy, judge },
    keyboard,
    level.ctx,
  );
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
