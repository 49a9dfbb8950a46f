// The answers that a parameter can be given, each as the occurrences that typing it would make.
import type { Occurrence } from '../../core/model/line.js';
import { offFormOf, type ParamSpec } from '../../core/model/param.js';
import type { ParamState } from '../../core/model/run-state.js';
import { fromText } from '../../core/shape/from-text.js';
import { constantIn, holdsSeveral } from '../../core/shape/shape-of.js';
import { toArgv, toTexts, usesFor } from '../../core/shape/to-argv.js';
import { MASK } from '../../core/text/escape.js';
import type { MenuEntry } from '../prompts/menu.js';

export interface WizardAnswer extends MenuEntry {
  readonly value: unknown;
  readonly occurrences: readonly Occurrence[];
}

/** Splits at spaces outside quotes, or at `, `. */
function splitAnswer(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|(?!,\s)\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** What a typed answer gives. JSON has quotes and spaces of its own, so its type splits it. */
export function occurrencesOfText(param: ParamSpec, text: string): readonly Occurrence[] {
  return fromText(param, text, (param.type.takesJson && param.type.splitEnv) || splitAnswer);
}

/** The answer that gives a value. That of a flag or a switch is its spelling, with its help. */
export function answerWith(param: ParamSpec, value: unknown): WizardAnswer {
  const occurrences = usesFor(param, value);
  const [use] = occurrences;
  if (use && (param.kind === 'flag' || param.kind === 'switch')) {
    const help = use.form?.help ?? (value === false ? param.offHelp : undefined) ?? param.help;
    return { text: toArgv(use).join(' '), help, value, occurrences };
  }
  const isMasked = param.secret && use?.form !== offFormOf(param);
  return { text: isMasked ? MASK : toTexts(param, value).join(' '), value, occurrences };
}

/** Every value of a parameter that has few. `named` are the values that rules speak of. */
export function fixedValues(
  { param, level }: ParamState,
  named: readonly unknown[],
): unknown[] | undefined {
  const { kind, type, shape, forms } = param;
  if (kind === 'flag' || kind === 'switch') {
    const takesFalse = kind === 'flag' && level.spec.settings.flagValues;
    return [...new Set([...forms.map(({ value }) => value), ...(takesFalse ? [false] : [])])];
  }
  if (kind === 'counter') {
    // Enough counts that one of them is named by no rule.
    const counts = Array.from({ length: Math.max(3, named.length + 1) }, (_, index) => index + 1);
    return [...new Set([...counts, ...named.map(Number)])].filter((count) => count > 0);
  }
  if (holdsSeveral(shape) || param.secret) return undefined;
  const off = constantIn(shape, 'off');
  const values =
    type.choices?.map(({ value }) => value) ??
    (type.kind === 'boolean' ? [true, false] : undefined);
  return values && [...values, ...(off ? [off.constant] : [])];
}
