// What a context tells of its values: their text, their order, and a filtered copy.
import type { Context, ParsedOptions } from '../model/context.js';
import type { Occurrence } from '../model/line.js';
import type { Span } from '../model/problem.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { takesSeveralWords } from '../shape/shape-of.js';
import { usedIn } from './conversion.js';
import { inputsUsed, merges } from './merging.js';
import { typedInput } from './state.js';

function textOf({ param, words, typed }: Occurrence): string | string[] {
  const texts = words.map(({ text }) => text);
  return takesSeveralWords(param.shape) || texts.length > 1 ? texts : (texts[0] ?? typed ?? '');
}

/** `ctx.raw`. A flag has no text but its spelling. */
export function rawOf(state: ParamState): string | readonly string[] | undefined {
  const [input] = state.inputs;
  if (!input || input.written !== undefined) return undefined;
  const texts = inputsUsed(state)
    .toReversed()
    .flatMap((each) => usedIn(state, each))
    .map(textOf);
  const { param } = state;
  const isList = param.multiple || merges(param) || (texts.length > 1 && param.kind !== 'counter');
  return isList ? texts.flat() : texts.at(-1);
}

/**
 * The entries of one parameter.
 * A value that a later one overrode was never converted, and stays text.
 */
function entriesOf(state: ParamState): { key: string; value: unknown; at: Span | undefined }[] {
  const { key, kind, shape } = state.param;
  const { occurrences = [], converted } = typedInput(state) ?? {};
  return occurrences.flatMap((occurrence) => {
    const { at, words, form } = occurrence;
    const value =
      converted?.ofUses?.get(occurrence) ??
      (kind === 'flag' || kind === 'switch' ? form?.value : textOf(occurrence));
    // Each word of an argument's list has an entry of its own.
    const isByWord = !at && shape.kind === 'list' && shape.of === 'words';
    if (!isByWord) return { key, value, at: at ?? words[0]?.at };
    return words.map((word, place) => ({ key, value: (value as unknown[])[place], at: word.at }));
  });
}

/** `ctx.occurrences`. */
export function occurrencesOf({ states }: CommandRun): Context['occurrences'] {
  return [...states.values()]
    .flatMap(entriesOf)
    .sort(
      (a, b) => (a.at?.index ?? 0) - (b.at?.index ?? 0) || (a.at?.start ?? 0) - (b.at?.start ?? 0),
    )
    .map(({ key, value }) => ({ key, value }));
}

/** `ctx.parsed`. Where two levels have the same key, the nearer wins. */
export function parsedValues(level: CommandRun, options: ParsedOptions): Record<string, unknown> {
  const { recursive = true, includeDefaults = true, exclude = [], only, missing } = options;
  const values = recursive && level.parent ? parsedValues(level.parent, options) : {};
  for (const [key, { param, inputs, value }] of level.states) {
    const isWanted = param.exposeValue && !exclude.includes(key) && (only?.includes(key) ?? true);
    if (isWanted && (includeDefaults || inputs.length > 0)) {
      values[key] = value === undefined ? missing : value;
    }
  }
  return values;
}
