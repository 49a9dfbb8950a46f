// From the text that a source has to the value that it stands for.
import { badDefault } from '../compile/defaults.js';
import { withDefinitionSite } from '../compile/defined-at.js';
import { nameOf } from '../constraints/vocabulary.js';
import { Abort, DefinitionError, Exit } from '../model/errors.js';
import type { Occurrence, Word } from '../model/line.js';
import { InvalidText, type Awaitable, type Reading, type TypeSpec } from '../model/param-type.js';
import type { Converted, ParamState, SourceInput } from '../model/run-state.js';
import type { EitherShape, ListShape, Shape } from '../model/shape.js';
import { fromCode } from '../shape/from-code.js';
import type { ObjectWord } from '../shape/from-data.js';
import { constantIn, shapeOfUse } from '../shape/shape-of.js';
import { combine, effectiveUses, givesConstant, type UseValues } from '../shape/uses.js';
import { readBoolean } from '../types/scalars.js';
import { checkCount, fresh } from '../types/written.js';
import { mapInTurn } from '../support/awaitable.js';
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

/** The occurrences of an input that make the value. */
export function usedIn({ param }: ParamState, { occurrences }: SourceInput): readonly Occurrence[] {
  return effectiveUses(param.shape, occurrences);
}

/** Whether an input ends in the off spelling of an option that takes a value. */
export function isOff({ param }: Pick<ParamState, 'param'>, input: SourceInput): boolean {
  const off = constantIn(param.shape, 'off');
  if (!off) return false;
  if (input.written !== undefined) return input.written === off.constant;
  return givesConstant(off, input.occurrences.at(-1));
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

/** An `optionalValue` that is a string is read like typed text. If it is bad, its author is told. */
async function readConstant(state: ParamState, shape: EitherShape): Promise<unknown> {
  const { param, level } = state;
  if (shape.when === 'off' || typeof shape.constant !== 'string') return fresh(shape.constant);
  try {
    return await fromCode(shape.otherwise, shape.constant, readingOf(state));
  } catch (error) {
    if (param.type.needsContext) throw error;
    const bad = badDefault(param.label, messageOf(error), false, 'optionalValue');
    throw withDefinitionSite(bad, level.spec.definition);
  }
}

async function readWord(
  type: TypeSpec,
  word: Word | ObjectWord,
  reading: Reading,
): Promise<unknown> {
  if ('object' in word && type.readObject) {
    try {
      return await type.readObject(word.object, reading);
    } catch (error) {
      if (!word.hasText) throw error;
    }
  }
  return type.read(word.text, reading);
}

/** The words at the places that a schema finds fault with, or else all of them. */
function blamed(words: readonly Word[], error: unknown, type: TypeSpec): readonly Word[] {
  const places = new Set((error as { places?: unknown[] } | null | undefined)?.places);
  const isByWord = Boolean(type.collect) !== Boolean(type.members) && !places.has(undefined);
  const some = isByWord ? words.filter((_, place) => places.has(place)) : [];
  return some.length > 0 ? some : words;
}

/** Reads all that one source has, and keeps each failure rather than stop at the first. */
class Conversion implements UseValues {
  readonly failures: { readonly error: unknown; readonly words: readonly Word[] }[] = [];
  readonly ofUses = new Map<Occurrence, unknown>();
  private readonly reading: Reading;
  /** Where a counter stands. `--verbose=3` sets it, and `-v` adds to it. */
  private count = 0;

  constructor(
    private readonly state: ParamState,
    private readonly input: SourceInput,
    private readonly checksLists: boolean,
  ) {
    this.reading = readingOf(state, input);
  }

  async value(): Promise<unknown> {
    const { state, input } = this;
    const { shape } = state.param;
    const { misshapen, written } = input;
    if (misshapen) return this.attempt([], () => Promise.reject(new InvalidText(misshapen)));
    if (written !== undefined) {
      const words = textsIn(input).map((text) => ({ text }));
      return this.attempt(words, () => fromCode(shape, written, this.reading));
    }
    const uses = usedIn(state, input);
    const useShape = isOff(state, input) ? shape : shapeOfUse(shape);
    for (const use of uses) this.ofUses.set(use, await this.readUse(useShape, use));
    return combine(shape, uses, this);
  }

  of(use: Occurrence): unknown {
    return this.ofUses.get(use);
  }

  ofList({ type }: ListShape, items: unknown[], uses: readonly Occurrence[]): Awaitable<unknown> {
    const collect = this.checksLists && type?.collect;
    if (!collect || this.failures.length > 0 || uses.some(({ broken }) => broken)) return items;
    const words = uses.flatMap((use) => use.words);
    return this.attempt(words, () => collect(items));
  }

  private async readUse(shape: Shape, use: Occurrence): Promise<unknown> {
    const { words, form, broken, member } = use;
    const { param } = this.state;
    const [first] = words;
    if (shape.kind === 'either') {
      if (!givesConstant(shape, use)) return this.readUse(shape.otherwise, use);
      return this.attempt(words, () => readConstant(this.state, shape));
    }
    if (shape.kind === 'count') {
      if (first) this.count = (await this.readOne(shape.type, first)) as number;
      return first ? this.count : ++this.count;
    }
    if (form && param.nargs === 0) {
      return first ? this.attempt(words, () => readBoolean(first.text)) : fresh(form.value);
    }
    if (param.shape.kind === 'record' && (member === undefined || member === '__proto__')) {
      const refusal = new InvalidText((m) => (member ? m.badMember(member) : m.expectedKeyValue));
      return this.attempt(words, () => Promise.reject(refusal));
    }
    // Words are converted even when their count is wrong, so that all problems show at once.
    if (shape.kind === 'list' && shape.of === 'words') {
      const { max } = shape;
      if (max !== undefined && !broken) {
        await this.attempt(words, () => checkCount(max, words.length));
      }
      return mapInTurn(words, (word) => this.readOne(param.type, word));
    }
    if (broken) {
      const members = shape.kind === 'tuple' ? shape.type.members : undefined;
      return (
        members && mapInTurn(words, (word, at) => this.readOne(members[at] ?? param.type, word))
      );
    }
    const isWords = shape.kind === 'tuple' || use.isList === true;
    if (first && (!isWords || ('object' in first && words.length === 1 && !use.isList))) {
      return this.readOne(param.type, first);
    }
    const texts = words.map(({ text }) => text);
    return this.attempt(words, () => param.type.readWords?.(texts, this.reading));
  }

  private readOne(type: TypeSpec, word: Word): Promise<unknown> {
    return this.attempt([word], () => readWord(type, word, this.reading));
  }

  private async attempt(words: readonly Word[], read: () => unknown): Promise<unknown> {
    try {
      return this.failures.length < MOST_BAD_WORDS ? await read() : undefined;
    } catch (error) {
      if (endsRun(error)) throw error;
      this.failures.push({ error, words: blamed(words, error, this.state.param.type) });
      return undefined;
    }
  }
}

/**
 * Converts what a source has, once. With `checksLists` off, an array schema is not shown the list,
 * since other sources have yet to add to it.
 */
export async function convert(
  state: ParamState,
  input: SourceInput,
  checksLists = true,
): Promise<Converted> {
  if (input.converted) return input.converted;
  const conversion = new Conversion(state, input, checksLists);
  const value = await conversion.value();
  const { failures, ofUses } = conversion;
  if (failures.length === 0 && !usedIn(state, input).some(({ broken }) => broken)) {
    return (input.converted = { value, ofUses });
  }
  const { badValue } = await import('../report/problems.js');
  const problems = failures.map(({ error, words }) => badValue(state, input, error, words));
  return (input.converted = { problems });
}
