import { gives, type InputCase } from '../constraints/analysis/encoding.js';
import { textFor } from '../constraints/vocabulary.js';
import { labelOf } from '../compile/param.js';
import type { Messages } from '../model/messages.js';
import type { ParamSpec } from '../model/param.js';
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
 * What to type to give a parameter in one of its `ways`. Undefined if only a variable could.
 * A way with no value stands for every value that the others do not.
 */
export function exampleText(
  way: InputCase,
  param: ParamSpec,
  ways: readonly InputCase[],
  m: Messages,
): string | undefined {
  const { kind, label } = param;
  const others = ways.filter((other) => other !== way).map(({ value }) => value);
  const isMeant = (value: unknown): boolean => gives(way, value, others);
  if (kind === 'flag' || kind === 'switch') {
    return labelOf(param.forms.filter(({ value }) => isMeant(value))) || undefined;
  }
  if (kind === 'counter') {
    return way.sets ? `${label} `.repeat(Number(way.value ?? 1)).trimEnd() : undefined;
  }
  if (others.length === 0 && way.value === undefined) return label;

  const value = way.value ?? knownValues(param).find(isMeant);
  if (value === undefined) {
    const taken = others.map((other) => wordsFor(param, other));
    return m.otherThan(label, taken);
  }
  const start = kind === 'option' ? `${label}${param.optionalValue ? '=' : ' '}` : '';
  const occurrences = param.multiple ? (value as unknown[]) : [value];
  return occurrences.map((each) => start + wordsFor(param, each)).join(' ');
}
