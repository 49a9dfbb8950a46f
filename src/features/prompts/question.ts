// Asking for one parameter: how its question is worded, and how its answer is read.
import { DefinitionError } from '../../core/model/errors.js';
import type { Occurrence } from '../../core/model/line.js';
import { offFormOf } from '../../core/model/param.js';
import type { Converted, ParamState, SourceInput } from '../../core/model/run-state.js';
import { textsIn } from '../../core/resolve/conversion.js';
import { defaultOf } from '../../core/resolve/defaults.js';
import { noteSecret } from '../../core/resolve/secrets.js';
import { produce } from '../../core/resolve/settle.js';
import { splitVariable } from '../../core/resolve/sources/variables.js';
import { fromText } from '../../core/shape/from-text.js';
import { holdsSeveral, takesSeveralWords, withoutConstants } from '../../core/shape/shape-of.js';
import { toTexts } from '../../core/shape/to-argv.js';
import { escapeControls, excerpt } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { readBoolean } from '../../core/types/scalars.js';
import { converse, wordQuestion, type Verdict } from './dialogue.js';
import type { Keyboard } from './keyboard.js';

/** A parameter's default as it would be typed in answer. */
function defaultText({ param, level }: ParamState, value: unknown): string | undefined {
  if (value === undefined || param.secret) return undefined;
  return excerpt(
    mask(toTexts(param, param.default?.written ?? value).join(', '), level.ctx.session),
  );
}

/** The author's words: `prompt`, or what a confirmation's function makes of its command's values. */
async function promptOf({ param, level }: ParamState): Promise<string> {
  const { confirmation, prompt = '', label } = param;
  if (!confirmation?.question) return prompt;
  const text: unknown = await confirmation.question(level.values as never, level.ctx);
  if (typeof text === 'string') return mask(text, level.ctx.session);
  throw new DefinitionError(`'${label}': the 'prompt' function must return the question`);
}

/** `Size (s, m) [s]: `. `suggested` is what an empty answer gives. */
async function questionFor(state: ParamState, suggested: unknown): Promise<string> {
  const { param, level } = state;
  const { kind, type, shape, showChoices, showDefault } = param;
  const m = level.spec.settings.messages;
  const prompt = await promptOf(state);
  if (kind === 'flag') return wordQuestion(prompt, `[${m.yesOrNo(suggested as boolean)}]`);
  const off = offFormOf(param);
  const hint = [
    withoutConstants(shape).kind === 'record' && m.familyAnswer,
    ...((showChoices && type.choices?.map(({ text }) => escapeControls(text))) || []),
    off && m.orAnswer(off.text),
  ]
    .filter(Boolean)
    .join(', ');
  const shown =
    typeof showDefault === 'string'
      ? showDefault
      : (showDefault !== false && defaultText(state, suggested)) || undefined;
  return wordQuestion(prompt, hint && `(${hint})`, shown && `[${shown}]`);
}

/**
 * The occurrences that an answer stands for; none if it is blank. Several values are split as in an
 * environment variable, or as a question shows them, with a comma and a space between.
 */
function occurrencesInAnswer(state: ParamState, answer: string): Occurrence[] {
  const { param } = state;
  return fromText(param, answer, (text) => {
    if (text.trim() === '') return [];
    // JSON has commas of its own.
    const items = param.type.takesJson ? [text] : text.trim().split(/,\s+/);
    // An item of these may itself be several words, as in `1 2, 3 4`.
    const isNested =
      withoutConstants(param.shape).kind === 'record' ||
      (param.multiple && takesSeveralWords(param.shape));
    return items.length > 1 && !isNested
      ? items
      : items.flatMap((item) => splitVariable(state, item));
  });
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
    const isTypedBack = holdsSeveral(param.shape) && answer === defaultText(state, fallback?.value);
    if (fallback && (isBlank || isTypedBack)) input.converted = fallback;
    else if (param.kind === 'flag') {
      try {
        input.converted = { value: readBoolean(m.readAnswer(answer)) };
      } catch {
        return { complaint: m.expectedYesOrNo };
      }
    }
    state.inputs = [input];
    const outcome = await produce(state, input, true);
    return outcome.problems
      ? { complaint: outcome.problems.map(({ message }) => message).join('\n') }
      : { value: outcome };
  };
  const text = await questionFor(state, fallback?.value);
  const { hideInput: hidden, confirmationPrompt: confirmation } = param;
  return converse({ text, hidden, confirmation, answeredBy, judge }, keyboard, level.ctx);
}
