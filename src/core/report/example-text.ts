// What a user would type to give a parameter in one way, for tips.
import { labelOf } from '../compile/param.js';
import { gives, type InputCase } from '../constraints/analysis/encoding.js';
import { nameOf, textFor } from '../constraints/vocabulary.js';
import { givesOffValue, type ParamSpec } from '../model/param.js';
import type { ParamState } from '../model/run-state.js';
import { excerpt, MASK, shellWord } from '../text/escape.js';

function wordsFor(param: ParamSpec, value: unknown): string {
  if (param.secret) return MASK;
  const items = [value].flat();
  return items.map((item) => shellWord(excerpt(textFor(param, item)))).join(' ');
}

/** Every value that a parameter can have, where they are few. */
function knownValues({ type }: ParamSpec): unknown[] {
  return type.choices?.map(({ value }) => value) ?? (type.kind === 'boolean' ? [true, false] : []);
}

/**
 * What to type for one of a parameter's cases. Undefined if only a variable could give it.
 * A case with no value stands for every value that the others do not.
 */
export function exampleText(
  wanted: InputCase,
  { param, level }: ParamState,
  cases: readonly InputCase[],
): string | undefined {
  const { kind } = param;
  const { caller } = level.ctx.session;
  const label = nameOf(param, level.ctx);
  const others = cases.filter((other) => other !== wanted).map(({ value }) => value);
  const isMeant = (value: unknown): boolean => gives(wanted, value, others);
  const attached = (value: string): string | undefined =>
    level.spec.settings.flagValues ? `${label}=${value}` : undefined;
  if (caller) {
    const value =
      wanted.value ?? (others.length > 0 ? knownValues(param).find(isMeant) : undefined);
    if (value !== undefined) return caller.example(param, value);
  } else if (param.offValue && !wanted.sets) {
    return labelOf(param.forms.filter((form) => givesOffValue(param, form)));
  } else if (kind === 'flag' || kind === 'switch') {
    return labelOf(param.forms.filter(({ value }) => isMeant(value))) || attached('false');
  } else if (kind === 'counter') {
    return wanted.sets ? `${label} `.repeat(Number(wanted.value ?? 1)).trimEnd() : attached('0');
  }
  const rivals = cases.filter((other) => other !== wanted && other.sets).map(({ value }) => value);
  if (rivals.length === 0 && wanted.value === undefined) return label;

  const value = wanted.value ?? knownValues(param).find(isMeant);
  if (value === undefined) {
    const taken = rivals.map((other) => wordsFor(param, other));
    return level.spec.settings.messages.otherThan(label, taken);
  }
  const start = kind === 'option' ? `${label}${param.optionalValue ? '=' : ' '}` : '';
  const occurrences = param.multiple ? (value as unknown[]) : [value];
  return occurrences.map((each) => start + wordsFor(param, each)).join(' ');
}
