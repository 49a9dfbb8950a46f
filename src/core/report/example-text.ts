// What a user would type to give a parameter in one way, for tips.
import { gives, type InputCase } from '../constraints/analysis/encoding.js';
import { nameOf } from '../constraints/vocabulary.js';
import type { ParamSpec } from '../model/param.js';
import type { ParamState } from '../model/run-state.js';
import { toArgv, toTexts, usesFor } from '../shape/to-argv.js';
import { excerpt, MASK, shellWord } from '../text/escape.js';

/** Every value that a parameter can have, where they are few. */
function knownValues({ kind, forms, type }: ParamSpec): unknown[] {
  if (kind === 'switch') return forms.map(({ value }) => value);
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
  const { messages, flagValues } = level.spec.settings;
  const { caller } = level.ctx.session;
  const show = (text: string): string => (param.secret ? MASK : shellWord(excerpt(text)));
  const others = cases.filter((other) => other !== wanted);
  const taken = others.map(({ value }) => value);
  const rivals = others.filter(({ sets }) => sets);

  // Where any value will do, the name is enough.
  const needsValue = caller ? others.length > 0 : rivals.length > 0 || param.kind === 'switch';
  const value =
    wanted.value === undefined && needsValue
      ? knownValues(param).find((known) => gives(wanted, known, taken))
      : wanted.value;
  if (value === undefined) {
    const name = nameOf(param, level.ctx);
    const texts = rivals.map((rival) => toTexts(param, rival.value).map(show).join(' '));
    return texts.length > 0 ? messages.otherThan(name, texts) : name;
  }
  if (caller) return caller.example(param, value);
  const uses = usesFor(param, value);
  const hasNoSpelling = param.nargs === 0 && uses.some(({ words }) => words.length > 0);
  if (hasNoSpelling && (!flagValues || param.kind === 'switch')) return undefined;
  return uses.flatMap((use) => toArgv(use, show)).join(' ');
}
