// The answers that a parameter can be given, each as the occurrences that typing it would make.
import { shownForms } from '../../core/compile/metavars.js';
import { labelOf } from '../../core/compile/param.js';
import { textFor } from '../../core/constraints/vocabulary.js';
import type { Occurrence } from '../../core/model/line.js';
import { givesOffValue, type Form, type ParamSpec } from '../../core/model/param.js';
import { sameValue } from '../../core/model/rule.js';
import type { ParamState } from '../../core/model/run-state.js';
import { takesSeveral } from '../prompts/question.js';
import { MASK } from '../../core/text/escape.js';
import { valueText } from '../../core/text/value.js';
import type { MenuEntry } from '../terminal/menu.js';

export interface WizardAnswer extends MenuEntry {
  readonly value: unknown;
  readonly occurrences: readonly Occurrence[];
}

/** The spelling with which an option takes a value. */
function onSideOf(param: ParamSpec): Form | undefined {
  const forms = param.forms.filter((form) => !givesOffValue(param, form));
  return forms.find(({ text }) => text === param.label) ?? forms[0];
}

/** Words as a parameter's occurrences. A family's are `NAME=VALUE`. */
export function occurrencesOfWords(param: ParamSpec, texts: readonly string[]): Occurrence[] {
  const { multiple, nargs, isFamily } = param;
  const form = onSideOf(param);
  if (isFamily) {
    return texts.map((pair) => {
      const [, member, text = pair] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      return { param, form, member, words: [{ text }] };
    });
  }
  const words = texts.map((text) => ({ text }));
  const size = multiple && typeof nargs === 'number' ? nargs : words.length;
  return Array.from({ length: Math.ceil(words.length / size) || 0 }, (_, index) => ({
    param,
    form,
    words: words.slice(index * size, (index + 1) * size),
  }));
}

/** What a line of text gives. Several words are split at spaces outside quotes, or at `, `. */
export function occurrencesOfText(param: ParamSpec, text: string): readonly Occurrence[] {
  const off = offAnswer(param);
  if (off?.text === text.trim()) return off.occurrences;
  if (!takesSeveral(param) && param.type.nargs === undefined) {
    return occurrencesOfWords(param, text === '' ? [] : [text]);
  }
  const QUOTED = /"([^"]*)"|'([^']*)'/g;
  const words = text.match(/(?:"[^"]*"|'[^']*'|(?!,\s)\S)+/g) ?? [];
  return occurrencesOfWords(
    param,
    words.map((word) => word.replace(QUOTED, '$1$2')),
  );
}

function offAnswer(param: ParamSpec): WizardAnswer | undefined {
  const form = param.forms.find((each) => givesOffValue(param, each));
  const value = param.offValue?.value;
  return form && { text: form.text, value, occurrences: [{ param, form, words: [] }] };
}

/** The answer that gives a value, as far as its text can be told from it. */
export function answerWith(param: ParamSpec, value: unknown): WizardAnswer {
  const off = offAnswer(param);
  if (off && sameValue(off.value, value)) return off;
  const isWords = takesSeveral(param) || param.type.nargs !== undefined;
  const depth =
    Number(param.multiple) + Number(param.isArrayPerOccurrence || param.type.nargs !== undefined);
  const separator = param.type.traits?.separator;
  const textOf = (item: unknown): string =>
    Array.isArray(item) && typeof separator === 'string'
      ? item.map(valueText).join(separator)
      : textFor(param, item);
  const texts = [value].flat(isWords ? depth : 0).map(textOf);
  const text = param.secret ? MASK : texts.join(' ');
  return { text, value, occurrences: occurrencesOfWords(param, texts) };
}

/** A flag's sides, or the values of a switch: one spelling of each. */
function spelledAnswers({ param, level }: ParamState): WizardAnswer[] {
  const values = [...new Set(param.forms.map(({ value }) => value))];
  const answers = values.flatMap((value) => {
    const forms = param.forms.filter((form) => form.value === value);
    const shown = shownForms(param, level.spec).filter((form) => forms.includes(form));
    const form = shown.find(({ text }) => text === labelOf(shown)) ?? forms[0];
    if (!form) return [];
    const help = form.help ?? (value === false ? param.offHelp : undefined) ?? param.help;
    return { text: form.text, help, value, occurrences: [{ param, form, words: [] }] };
  });
  const [on] = answers;
  if (param.kind !== 'flag' || answers.length > 1 || !level.spec.settings.flagValues || !on) {
    return answers;
  }
  const occurrences = on.occurrences.map((each) => ({ ...each, words: [{ text: 'false' }] }));
  return [on, { text: `${on.text}=false`, value: false, occurrences }];
}

/** The counts that a rule names, and enough others that one of them is named by none. */
function counterAnswers(param: ParamSpec, named: readonly unknown[]): WizardAnswer[] {
  const others = Array.from({ length: Math.max(3, named.length + 1) }, (_, index) => index + 1);
  return [...new Set([...others, ...named.map(Number)])]
    .filter((count) => count > 0)
    .map((count) => ({
      text: String(count),
      value: count,
      occurrences: Array<Occurrence>(count).fill({ param, form: onSideOf(param), words: [] }),
    }));
}

/**
 * Every answer, for a parameter that has few. `named` are the values that rules speak of.
 */
export function fixedAnswers(
  state: ParamState,
  named: readonly unknown[],
): WizardAnswer[] | undefined {
  const { param } = state;
  const { kind, type } = param;
  if (kind === 'flag' || kind === 'switch') return spelledAnswers(state);
  if (kind === 'counter') return counterAnswers(param, named);
  if (takesSeveral(param) || param.secret) return undefined;
  const values =
    type.choices?.map(({ value }) => value) ??
    (type.kind === 'boolean' ? [true, false] : undefined);
  const answers = values?.map((value): WizardAnswer => ({
    text: textFor(param, value),
    value,
    occurrences: occurrencesOfWords(param, [textFor(param, value)]),
  }));
  return answers?.concat(offAnswer(param) ?? []);
}
