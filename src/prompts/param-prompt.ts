// Asking for a parameter that no source has.
import { textFor } from '../constraints/vocabulary.js';
import { hasProblems } from '../model/diagnostics.js';
import type { ParamSpec } from '../model/param.js';
import type { Converted, ParamState, Resolution, SourceInput } from '../model/run-state.js';
import { reasonFor } from '../report/problems.js';
import { convert } from '../resolve/conversion.js';
import { within } from '../resolve/current-context.js';
import { defaultOf } from '../resolve/defaults.js';
import { noteSecret } from '../resolve/secrets.js';
import { produce, record } from '../resolve/settle.js';
import { occurrencesIn } from '../resolve/sources/variables.js';
import { excerpt } from '../text/escape.js';
import { converse, readYesOrNo, wordQuestion } from './dialogue.js';
import { prospects } from './prospects.js';

/**
 * Converts ahead of their turn the values for which the turn makes no difference, to see if one is
 * bad.
 */
async function hasBadValueAhead({ states }: Resolution): Promise<boolean> {
  const pending = states.filter(({ status }) => status === 'pending');
  const mayMove = pending.some(({ param }) => param.eager && param.callback);
  for (const state of pending) {
    const { needsContext, path } = state.param.type;
    if (
      state.inputs[0] &&
      !state.inputs[0].isLenient &&
      (!needsContext || (path && !mayMove)) &&
      (await convert(state, state.inputs[0])).problems
    ) {
      return true;
    }
  }
  return false;
}

/** The default as a question offers it. */
function offered(param: ParamSpec, suggested: unknown): string | undefined {
  if (typeof param.showDefault === 'string') return param.showDefault;
  if (suggested === undefined || param.secret || param.showDefault === false) return undefined;
  return excerpt(textFor(param, param.default?.written ?? suggested));
}

function questionFor({ param, level }: ParamState, suggested: unknown): string {
  const { prompt = '', kind, type, showChoices } = param;
  const { yesOrNo } = level.spec.settings.messages;
  if (kind === 'flag') {
    return wordQuestion(prompt, `[${yesOrNo(suggested as boolean | undefined)}]`);
  }
  const choices = showChoices ? type.choices?.map(({ text }) => text).join(', ') : undefined;
  const shown = offered(param, suggested);
  return wordQuestion(prompt, choices && `(${choices})`, shown && `[${shown}]`);
}

/** Asks until a parameter gets a good value. */
export async function ask(state: ParamState): Promise<Converted> {
  const { param, level } = state;
  const m = level.spec.settings.messages;
  const fallback = param.required ? undefined : await defaultOf(state);
  const judge = async (answer: string): Promise<{ value: Converted } | { complaint: string }> => {
    const input: SourceInput = {
      source: 'prompt',
      occurrences: occurrencesIn(state, answer),
    };
    noteSecret(state, answer);
    try {
      if (answer === '' && fallback) input.converted = fallback;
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
  const text = questionFor(state, fallback?.value);
  const hasDefault = fallback?.value !== undefined;
  return converse(
    { text, hidden: param.hideInput, confirmation: param.confirmationPrompt, hasDefault, judge },
    level.ctx,
  );
}

/** Asks for a value, unless the line is already wrong or a rule excludes the parameter. */
export async function promptFor(state: ParamState, resolution: Resolution): Promise<Converted> {
  const { diagnostics } = resolution;
  const looksWrong =
    hasProblems(diagnostics) ||
    diagnostics.deferredErrors.length > 0 ||
    (await hasBadValueAhead(resolution));
  const verdict = looksWrong ? 'hopeless' : prospects(state, resolution);
  if (verdict === 'ask') return ask(state);
  if (verdict === 'hopeless') {
    diagnostics.excused.add(state.param);
    diagnostics.skippedPrompts.push(state);
  }
  // A callback such as that of `confirmationOption` must not take the default for an answer.
  return produce(state, undefined, verdict === 'excluded', diagnostics);
}

/** Asks the questions that were skipped while the line looked wrong. */
export async function askSkipped(resolution: Resolution): Promise<void> {
  for (const state of resolution.diagnostics.skippedPrompts) {
    record(state, await within(state.level.ctx, () => ask(state)), resolution);
  }
}
