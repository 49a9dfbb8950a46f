// From the text that a source has to the value that it stands for.
import { badDefault } from '../compile/defaults.js';
import { withDefinitionSite } from '../compile/defined-at.js';
import { nameOf } from '../constraints/vocabulary.js';
import { Abort, DefinitionError, Exit } from '../model/errors.js';
import type { Occurrence, Word } from '../model/line.js';
import { InvalidText, type Awaitable, type Reading } from '../model/param-type.js';
import { givesOffValue, type ParamSpec } from '../model/param.js';
import type { Converted, ParamState, SourceInput } from '../model/run-state.js';
import { readBoolean } from '../types/scalars.js';
import { checkCount, fresh, readWritten, readWrittenOnce } from '../types/written.js';
import { andThen, mapInTurn, recover } from '../support/awaitable.js';
import { messageOf } from '../support/thrown.js';
import { excerpt } from '../text/escape.js';
import { valueText } from '../text/value.js';

/** Past this many bad words in one list, more would tell the user nothing. */
const MOST_BAD_WORDS = 10;

/** Whether a throw ends the run, rather than explain a bad value. */
export function endsRun(error: unknown): boolean {
  return error instanceof Exit || error instanceof Abort || error instanceof DefinitionError;
}

export function readingOf(state: ParamState, input?: SourceInput): Reading {
  const { ctx } = state.level;
  return { ctx, base: input?.base, normalize: ctx.settings.normalizeToken, state, input };
}

/** The occurrences that make the value: all of a list's, each member's last, or else the last. */
export function usedIn({ param }: ParamState, { occurrences }: SourceInput): readonly Occurrence[] {
  if (param.isFamily && !param.multiple) {
    return [...new Map(occurrences.map((each) => [each.member, each])).values()];
  }
  if (!param.multiple && param.kind !== 'counter') return occurrences.slice(-1);
  // An off side takes back what came before it.
  const off = occurrences.findLastIndex(({ form }) => givesOffValue(param, form));
  return off < 0 ? occurrences : occurrences.slice(Math.min(off + 1, occurrences.length - 1));
}

/** Whether an input ends in the off side of an option that takes a value. */
export function isOff(
  { param }: Pick<ParamState, 'param'>,
  { occurrences, written }: SourceInput,
): boolean {
  if (written !== undefined) return written === param.offValue?.value;
  return givesOffValue(param, occurrences.at(-1)?.form);
}

export function textsIn({ occurrences, written }: SourceInput): string[] {
  return written === undefined
    ? occurrences.flatMap(({ words }) => words.map(({ text }) => text))
    : [written].flat(2).map(valueText);
}

/** The parameter as the user gave it: the spelling typed, or its name with the variable or file. */
export function nameAsGiven({ param, level }: ParamState, input: SourceInput | undefined): string {
  const name = nameOf(param, level.ctx);
  if (input?.origin === undefined) return name;
  const origin = excerpt(input.origin);
  return input.source === 'argv' ? origin : level.spec.settings.messages.fromOrigin(name, origin);
}

async function readOptionalValue(state: ParamState, written: unknown): Promise<unknown> {
  const { param } = state;
  try {
    return typeof written === 'string'
      ? await readWrittenOnce(param, written, readingOf(state))
      : written;
  } catch (error) {
    if (param.type.needsContext) throw error;
    const bad = badDefault(param.label, messageOf(error), false, 'optionalValue');
    throw withDefinitionSite(bad, state.level.spec.definition);
  }
}

/** The words at the places that a schema finds fault with, or else all of them. */
function blamed(words: readonly Word[], error: unknown, { type }: ParamSpec): readonly Word[] {
  const places = new Set((error as { places?: unknown[] } | null | undefined)?.places);
  const isByWord = Boolean(type.collect) !== Boolean(type.members) && !places.has(undefined);
  const some = isByWord ? words.filter((_, place) => places.has(place)) : [];
  return some.length > 0 ? some : words;
}

/** A family's value, from its occurrences and theirs. */
function recordOf(
  used: readonly Occurrence[],
  values: readonly unknown[],
  multiple: boolean,
): object {
  const members = new Map<string, unknown[]>();
  used.forEach(({ member = '' }, index) => {
    if (!members.get(member)?.push(values[index])) members.set(member, [values[index]]);
  });
  return Object.fromEntries([...members].map(([name, list]) => [name, multiple ? list : list[0]]));
}

/** Reads all that one source has, and keeps each failure rather than stop at the first. */
class Conversion {
  readonly failures: { readonly error: unknown; readonly words: readonly Word[] }[] = [];
  /** The value of each occurrence; for a variadic argument, the list of its words' values. */
  pieces: readonly unknown[] = [];
  private readonly reading: Reading;
  /** Where a counter stands. `--verbose=3` sets it, and `-v` adds to it. */
  private count = 0;

  constructor(
    private readonly state: ParamState,
    private readonly input: SourceInput,
  ) {
    this.reading = readingOf(state, input);
  }

  value(): unknown {
    const { state, input } = this;
    const { param } = state;
    const { misshapen, written } = input;
    if (misshapen) return this.attempt([], () => Promise.reject(new InvalidText(misshapen)));
    if (isOff(state, input)) return fresh(param.offValue?.value);
    if (written !== undefined) {
      return this.attempt(
        textsIn(input).map((text) => ({ text })),
        () => readWritten(param, written, this.reading),
      );
    }
    const used = usedIn(state, input);
    return andThen(
      mapInTurn(used, (occurrence) => this.occurrence(occurrence)),
      (values) => {
        this.pieces = values;
        if (param.isFamily) return recordOf(used, values, param.multiple);
        const value = param.multiple ? [...values] : values.at(-1);
        const { collect } = param.type;
        if (!collect || this.failures.length > 0 || used.some(({ broken }) => broken)) return value;
        return this.attempt(
          used.flatMap(({ words }) => words),
          () => collect(value as unknown[]),
        );
      },
    );
  }

  private occurrence({ words, form, broken, isList, member }: Occurrence): unknown {
    const { state, reading } = this;
    const { kind, type, nargs, isArrayPerOccurrence, optionalValue } = state.param;
    if (kind === 'counter' && form) {
      const [word] = words;
      if (!word) return ++this.count;
      return this.attempt(words, () => (this.count = type.read(word.text, reading) as number));
    }
    if (form && nargs === 0 && words.length === 0) return fresh(form.value);
    if (form && nargs === 0) return this.attempt(words, () => readBoolean(words[0]?.text ?? ''));
    if (this.state.param.isFamily && (member === undefined || member === '__proto__')) {
      const refusal = new InvalidText((m) => (member ? m.badMember(member) : m.expectedKeyValue));
      return this.attempt(words, () => Promise.reject(refusal));
    }
    // Words are converted even when their count is wrong, so that all problems show at once.
    if (isArrayPerOccurrence || (broken && type.members)) {
      if (typeof nargs === 'number' && !broken) {
        this.attempt(words, () => checkCount(nargs, words.length));
      }
      return mapInTurn(words, (word, place) =>
        this.attempt([word], () =>
          ((isArrayPerOccurrence ? undefined : type.members?.[place]) ?? type).read(
            word.text,
            reading,
          ),
        ),
      );
    }
    if (broken) return undefined;
    const [first] = words;
    return this.attempt(words, () => {
      if (!first && optionalValue && form) return readOptionalValue(state, optionalValue.value);
      const isWords = type.nargs !== undefined || isList === true || !first;
      return isWords
        ? type.readWords?.(
            words.map(({ text }) => text),
            reading,
          )
        : type.read(first.text, reading);
    });
  }

  private attempt(words: readonly Word[], read: () => unknown): unknown {
    return recover(
      () => (this.failures.length < MOST_BAD_WORDS ? read() : undefined),
      (error) => {
        if (endsRun(error)) throw error;
        this.failures.push({ error, words: blamed(words, error, this.state.param) });
        return undefined;
      },
    );
  }
}

/** Converts what a source has, once. */
export function convert(state: ParamState, input: SourceInput): Awaitable<Converted> {
  if (input.converted) return input.converted;
  const conversion = new Conversion(state, input);
  return andThen(conversion.value(), (value): Awaitable<Converted> => {
    const { failures, pieces } = conversion;
    if (failures.length === 0 && !usedIn(state, input).some(({ broken }) => broken)) {
      return (input.converted = { value, pieces });
    }
    return import('../report/problems.js').then(({ badValue }) => {
      const problems = failures.map(({ error, words }) => badValue(state, input, error, words));
      return (input.converted = { problems });
    });
  });
}
