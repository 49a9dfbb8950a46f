import { badDefault } from '../definition/defaults.js';
import { Abort, DefinitionError, Exit, messageOf } from '../model/errors.js';
import type { Messages } from '../model/messages.js';
import { Refusal, type Reading } from '../model/param-type.js';
import type { Problem } from '../model/problem.js';
import type { Occurrence, Word } from '../parsing/line.js';
import { escapeControls, excerpt, MASK, quote } from '../text/escape.js';
import { valueText } from '../text/value.js';
import { checkCount } from '../types/tuple.js';
import { readWritten, readWrittenOnce } from '../types/written.js';
import type { Given, Outcome, Slot } from './level.js';

/** Past this many bad words in one list, more would tell the user nothing. */
const MOST_BAD_WORDS = 10;

/** Whether a throw ends the run, rather than explain a bad value. */
export function endsRun(error: unknown): boolean {
  return error instanceof Exit || error instanceof Abort || error instanceof DefinitionError;
}

export function readingOf({ level }: Slot, given?: Given): Reading {
  return { ctx: level.ctx, base: given?.base, normalize: level.spec.settings.normalizeToken };
}

/** The occurrences that make the value: all of a list's, else the last. */
export function usedIn({ param }: Slot, { occurrences }: Given): readonly Occurrence[] {
  return param.multiple || param.kind === 'counter' ? occurrences : occurrences.slice(-1);
}

export function textsIn({ occurrences, written }: Given): string[] {
  return written === undefined
    ? occurrences.flatMap(({ words }) => words.map(({ text }) => text))
    : [written].flat(2).map(valueText);
}

/** The parameter as the user gave it: the spelling typed, or its name with the variable or file. */
export function nameAsGiven({ param, level }: Slot, given: Given | undefined): string {
  if (given?.origin === undefined) return param.label;
  const origin = excerpt(given.origin);
  return given.source === 'argv'
    ? origin
    : level.spec.settings.messages.fromOrigin(param.label, origin);
}

/** Why a value is bad, fit to print. Someone else's message may quote a secret, whole or in part. */
export function reasonFor(error: unknown, m: Messages, secrets: readonly string[]): string {
  if (Refusal.is(error)) return error.phrase(m);
  const pieces = secrets.flatMap((text) => [
    JSON.stringify(text).slice(1, -1),
    text,
    ...text.split(/[\s,=]+/).filter(({ length }) => length > 2),
  ]);
  return escapeControls(
    pieces
      .filter(Boolean)
      .reduce((reason, text) => reason.replaceAll(text, MASK), messageOf(error)),
  );
}

/** The problem for a bad value. `words` are the ones to blame. */
export function badValue(
  slot: Slot,
  given: Given | undefined,
  error: unknown,
  words: readonly Word[],
): Problem {
  const { param, level } = slot;
  const m = level.spec.settings.messages;
  const reason = reasonFor(error, m, param.secret && given ? textsIn(given) : []);
  const name = given ? nameAsGiven(slot, given) : m.fromOrigin(param.label, m.theDefault);
  const text = words
    .slice(0, MOST_BAD_WORDS)
    .map((word) => word.text)
    .join(' ');
  const near = Refusal.is(error) && !param.secret ? error.near : [];
  return {
    code: 'bad-value',
    message:
      given?.source === 'prompt'
        ? reason
        : m.badValue(
            name,
            reason,
            words.length === 0 ? undefined : quote(param.secret ? MASK : text),
          ),
    params: [param.key],
    tip: near.length > 0 ? m.didYouMean(near) : undefined,
    at: words.flatMap(({ at }) => at ?? []),
  };
}

/** The problem for a value that converted well and was refused later. */
export function blame(slot: Slot, error: unknown): Problem {
  const [given] = slot.sources;
  return badValue(
    slot,
    given,
    error,
    given ? usedIn(slot, given).flatMap(({ words }) => words) : [],
  );
}

async function readOptionalValue(slot: Slot, written: unknown): Promise<unknown> {
  try {
    return typeof written === 'string'
      ? await readWrittenOnce(slot.param, written, readingOf(slot))
      : written;
  } catch (error) {
    throw slot.param.type.situated
      ? error
      : badDefault(slot.param.label, messageOf(error), false, 'optionalValue');
  }
}

async function readGiven(slot: Slot, given: Given): Promise<Outcome> {
  const { param } = slot;
  const { type, nargs, listed } = param;
  const reading = readingOf(slot, given);
  const problems: Problem[] = [];
  const pieces = new Map<object, unknown>();
  const attempt = async (words: readonly Word[], read: () => unknown): Promise<unknown> => {
    try {
      return problems.length < MOST_BAD_WORDS ? await read() : undefined;
    } catch (error) {
      if (endsRun(error)) throw error;
      problems.push(badValue(slot, given, error, words));
      return undefined;
    }
  };

  const readOccurrence = async ({ words, form, broken, isList }: Occurrence): Promise<unknown> => {
    const [first] = words;
    if (form && nargs === 0) return param.kind === 'counter' ? pieces.size + 1 : form.value;
    // Words are converted even when their count is wrong, so that all problems show at once.
    if (listed || (broken && type.members)) {
      if (typeof nargs === 'number' && !broken)
        await attempt(words, () => {
          checkCount(nargs, words.length);
        });
      const items: unknown[] = [];
      for (const word of words) {
        const member = (listed ? undefined : type.members?.[items.length]) ?? type;
        items.push(await attempt([word], () => member.read(word.text, reading)));
        if (!form) pieces.set(word, items.at(-1));
      }
      return items;
    }
    if (broken) return undefined;
    return attempt(words, () => {
      if (!first && param.optionalValue && form)
        return readOptionalValue(slot, param.optionalValue.value);
      const isWords = type.nargs !== undefined || isList === true || !first;
      return isWords
        ? type.readWords?.(
            words.map(({ text }) => text),
            reading,
          )
        : type.read(first.text, reading);
    });
  };

  const used = usedIn(slot, given);
  const values: unknown[] = [];
  for (const occurrence of used) {
    values.push(await readOccurrence(occurrence));
    pieces.set(occurrence, values.at(-1));
  }
  let value = param.multiple ? values : values.at(-1);
  const { collect } = type;
  if (collect && problems.length === 0)
    value = await attempt(
      used.flatMap(({ words }) => words),
      () => collect(value as unknown[]),
    );
  return problems.length > 0 || used.some(({ broken }) => broken)
    ? { problems }
    : { value, pieces };
}

/** Converts what a source has, once. */
export async function convert(slot: Slot, given: Given): Promise<Outcome> {
  if (given.outcome) return given.outcome;
  try {
    if (given.misshapen) throw new Refusal(given.misshapen);
    return (given.outcome =
      given.written === undefined
        ? await readGiven(slot, given)
        : { value: await readWritten(slot.param, given.written, readingOf(slot, given)) });
  } catch (error) {
    if (endsRun(error)) throw error;
    const words = given.misshapen ? [] : textsIn(given).map((text) => ({ text }));
    return (given.outcome = { problems: [badValue(slot, given, error, words)] });
  }
}
