// How a parameter's question is worded, and how its answer is read. What one shows, the other takes.
import { textFor } from '../../core/constraints/vocabulary.js';
import type { Occurrence } from '../../core/model/line.js';
import { givesOffValue, type Form, type ParamSpec } from '../../core/model/param.js';
import type { ParamState } from '../../core/model/run-state.js';
import { occurrencesIn } from '../../core/resolve/sources/variables.js';
import { escapeControls, excerpt } from '../../core/text/escape.js';
import { wordQuestion } from './dialogue.js';

export function takesSeveral({ multiple, isArrayPerOccurrence, isFamily }: ParamSpec): boolean {
  return multiple || isArrayPerOccurrence || isFamily;
}

/** The spelling that gives an option's `offValue`, which is also how to answer with it. */
function offSideOf(param: ParamSpec): Form | undefined {
  return param.forms.find((form) => givesOffValue(param, form));
}

/** A parameter's default as it would be typed in answer. */
export function defaultText(param: ParamSpec, value: unknown): string | undefined {
  if (value === undefined || param.secret) return undefined;
  if (value === param.offValue?.value) return offSideOf(param)?.text;
  const written = param.default?.written ?? value;
  const items = param.isFamily
    ? Object.entries(written as object).flatMap(([name, each]) =>
        [each].flat().map((item) => `${name}=${textFor(param, item)}`),
      )
    : [written].flat(param.multiple ? 0 : Number(param.type.traits?.separator !== undefined));
  const separator = String(param.type.traits?.separator ?? ',').replace(/^,$/, ', ');
  return excerpt(items.map((item) => textFor(param, item)).join(separator));
}

/** `Size (s, m) [s]: `. `suggested` is what an empty answer gives. */
export function questionFor({ param, level }: ParamState, suggested: unknown): string {
  const { prompt = '', kind, type, showChoices, showDefault } = param;
  const m = level.spec.settings.messages;
  if (kind === 'flag') return wordQuestion(prompt, `[${m.yesOrNo(suggested as boolean)}]`);
  const off = offSideOf(param);
  const hint = [
    param.isFamily && m.familyAnswer,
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
 * The occurrences that an answer stands for; none if it is blank. Several values are split as in a
 * variable, unless they are written as a question shows them, with a comma and a space between.
 */
export function occurrencesInAnswer(state: ParamState, answer: string): Occurrence[] {
  const { param } = state;
  const { nargs, multiple, isFamily, type } = param;
  const off = offSideOf(param);
  if (answer.trim() === off?.text) return [{ param, form: off, typed: off.text, words: [] }];
  const isSplit = takesSeveral(param) || type.nargs !== undefined;
  if ((isSplit ? answer.trim() : answer) === '') return [];
  const items = isSplit ? answer.trim().split(/,\s+/) : [];
  if (items.length < 2) return occurrencesIn(state, answer).filter(({ words }) => words.length > 0);
  const words = items.map((text) => ({ text }));
  if (isFamily || (multiple && Number(nargs) > 1)) {
    return occurrencesIn(state, items.join(' '));
  }
  return multiple && nargs === 1
    ? words.map((word) => ({ param, words: [word] }))
    : [{ param, words }];
}
