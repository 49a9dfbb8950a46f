// How a parameter's question is worded, and how its answer is read. What one shows, the other takes.
import { DefinitionError } from '../../core/model/errors.js';
import type { Occurrence } from '../../core/model/line.js';
import { offFormOf, type ParamSpec } from '../../core/model/param.js';
import type { ParamState } from '../../core/model/run-state.js';
import { splitVariable } from '../../core/resolve/sources/variables.js';
import { fromText } from '../../core/shape/from-text.js';
import { takesSeveralWords, withoutConstants } from '../../core/shape/shape-of.js';
import { toTexts } from '../../core/shape/to-argv.js';
import { escapeControls, excerpt } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { wordQuestion } from './dialogue.js';

/** A parameter's default as it would be typed in answer. */
export function defaultText(param: ParamSpec, value: unknown): string | undefined {
  if (value === undefined || param.secret) return undefined;
  return excerpt(toTexts(param, param.default?.written ?? value).join(', '));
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
export async function questionFor(state: ParamState, suggested: unknown): Promise<string> {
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
      : (showDefault !== false && defaultText(param, suggested)) || undefined;
  return wordQuestion(prompt, hint && `(${hint})`, shown && `[${shown}]`);
}

/**
 * The occurrences that an answer stands for; none if it is blank. Several values are split as in an
 * environment variable, or as a question shows them, with a comma and a space between.
 */
export function occurrencesInAnswer(state: ParamState, answer: string): Occurrence[] {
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
