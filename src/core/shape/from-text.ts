// One piece of text, such as an environment variable or an answer, as uses of a parameter.
import type { Occurrence, Word } from '../model/line.js';
import { offFormOf, type ParamSpec } from '../model/param.js';
import type { Shape } from '../model/shape.js';
import { holdsSeveral, takesSeveralWords } from './shape-of.js';

/** Whether a parameter's text holds several values, and so has to be split. */
export function isSplit({ shape }: ParamSpec): boolean {
  return holdsSeveral(shape) || takesSeveralWords(shape);
}

function usesOf(param: ParamSpec, shape: Shape, words: readonly Word[]): Occurrence[] {
  if (shape.kind === 'either') return usesOf(param, shape.otherwise, words);
  if (shape.kind === 'record') {
    return words.map(({ text }) => {
      const at = text.indexOf('=');
      const member = at > 0 ? text.slice(0, at) : undefined;
      return { param, member, words: [{ text: text.slice(at + 1) }] };
    });
  }
  const isRepeated = shape.kind === 'list' && shape.of === 'uses';
  const size = isRepeated && typeof param.nargs === 'number' ? param.nargs : words.length;
  const uses: Occurrence[] = [];
  for (let start = 0; start < words.length; start += size) {
    uses.push({ param, words: words.slice(start, start + size) });
  }
  return uses;
}

/**
 * The uses that a text stands for: none if it holds no value. `split` is asked only for a parameter
 * that takes several. A record's are `NAME=VALUE`, and an off spelling stands for itself.
 */
export function fromText(
  param: ParamSpec,
  text: string,
  split: (text: string) => readonly string[],
): Occurrence[] {
  const off = offFormOf(param);
  if (off?.text === text.trim()) return [{ param, form: off, typed: off.text, words: [] }];
  if (text === '') return [];
  const words = (isSplit(param) ? split(text) : [text]).map((word) => ({ text: word }));
  return usesOf(param, param.shape, words);
}
