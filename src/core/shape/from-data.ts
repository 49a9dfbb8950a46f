// Structured input as uses of a parameter. It never becomes argv, so no value can pass for an option.
import type { Occurrence, Word } from '../model/line.js';
import type { Phrase } from '../model/messages.js';
import { InvalidText, type TypeSpec } from '../model/param-type.js';
import { offFormOf, valueFormOf, type ParamSpec } from '../model/param.js';
import type { SourceInput } from '../model/run-state.js';
import type { EitherShape, ListShape, Shape, TupleShape } from '../model/shape.js';
import { describeObject } from '../types/objects.js';
import {
  dataOf,
  isList,
  isScalar,
  isTable,
  Literal,
  Opaque,
  opaquesIn,
  plainValue,
  type Data,
} from './data.js';
import { jsonText, literalText } from './literals.js';
import { takesSeveralWords } from './shape-of.js';

/**
 * Who writes the data. A person writes a `file`, with shorthands such as one value for a list. An
 * agent writes the input of a `tool`, and may send a list or an object as JSON text.
 */
export type Dialect = 'file' | 'tool';

/** A word that stands for an object from code. Without `hasText`, its text only names the object. */
export interface ObjectWord extends Word {
  readonly object: unknown;
  readonly hasText: boolean;
}

/** The type of the values of a list's `KEY=VALUE` items. A table may stand for such a list. */
export function pairValuesIn({ item }: ListShape): TypeSpec | undefined {
  return item.kind === 'scalar' && item.type.kind === 'keyValue' ? item.type.item : undefined;
}

/**
 * The data that stands for a constant, if any does. `false` is the off spelling, and `true` is the
 * bare one beside it. A tool gives an off value that JSON can hold as that value.
 */
export function dataForConstant(
  { when, constant }: EitherShape,
  param: Pick<ParamSpec, 'shape' | 'type'>,
  dialect: Dialect,
): string | number | boolean | undefined {
  if (typeof constant === 'boolean') return constant;
  const isPlain = typeof constant === 'string' || Number.isFinite(constant);
  if (dialect === 'tool' && isPlain) return when === 'off' ? (constant as string) : undefined;
  const data = when === 'bare';
  const { kind, choices } = param.type;
  const isOwnValue = kind === 'boolean' || choices?.some(({ text }) => text === String(data));
  const hasOffSpelling = param.shape.kind === 'either' && param.shape.when === 'off';
  return hasOffSpelling && !isOwnValue ? data : undefined;
}

/** Whether an agent's string for a JSON type is JSON text, and not itself the value. */
function isJsonText(text: string, type: TypeSpec): boolean {
  const wanted = type.jsonSchema?.()?.type;
  return typeof wanted === 'string' ? wanted !== 'string' : /^\s*[[{]/.test(text);
}

/**
 * Whether a schema that reads text may take a list or a table too. A union of text and a list does,
 * and one that does not describe itself has to be asked.
 */
function mayTakeData({ readObject, jsonSchema }: TypeSpec): boolean {
  if (!readObject) return false;
  const schema = jsonSchema?.() as { anyOf?: { type?: unknown }[] } | undefined;
  const members = schema?.anyOf ?? [];
  return !schema || members.some(({ type }) => type === 'array' || type === 'object');
}

class DataReader {
  constructor(
    private readonly param: ParamSpec,
    private readonly dialect: Dialect,
  ) {}

  uses(shape: Shape, data: Data): Occurrence[] {
    const { param } = this;
    switch (shape.kind) {
      case 'either': {
        if (!this.isConstant(shape, data)) return this.uses(shape.otherwise, data);
        const form = shape.when === 'off' ? offFormOf(param) : valueFormOf(param);
        return [{ param, form, typed: form?.text, words: [] }];
      }
      case 'record':
        if (!isTable(data)) throw new InvalidText((m) => m.expectedTable);
        return data.entries.flatMap(([member, each]) =>
          each === undefined ? [] : this.uses(shape.value, each).map((use) => ({ ...use, member })),
        );
      case 'list':
        return shape.of === 'uses' ? this.repeats(shape, data) : [this.words(shape, data)];
      case 'tuple':
        return [this.words(shape, data)];
      default:
        return [{ param, words: [this.word(shape, data)] }];
    }
  }

  private isConstant(shape: EitherShape, data: Data): boolean {
    if (!isScalar(data)) return false;
    const value = plainValue(data);
    const isOwnNumber = this.dialect === 'tool' && typeof value === 'number';
    return (
      value === dataForConstant(shape, this.param, this.dialect) ||
      (isOwnNumber && value === shape.constant)
    );
  }

  private repeats(shape: ListShape, data: Data): Occurrence[] {
    const items = this.items(shape, data) ?? [data];
    // `[1, 2]` is one use of a repeatable pair, not two.
    const isOneUse = takesSeveralWords(shape) && items.length > 0 && !items.some(isList);
    return (isOneUse ? [items] : items).flatMap((item) => this.uses(shape.item, item));
  }

  /** The items that data has for a list. Undefined if it is one value. */
  private items(shape: ListShape | TupleShape, data: Data): readonly Data[] | undefined {
    if (isList(data)) return data;
    if (typeof data === 'string') return this.listInText(data);
    const pairValues = shape.kind === 'list' && pairValuesIn(shape);
    if (!pairValues || !isTable(data)) return undefined;
    return data.entries.map(([key, value]) =>
      value instanceof Opaque && value.text === undefined
        ? [key, value]
        : `${key}=${this.word({ kind: 'scalar', type: pairValues }, value ?? '').text}`,
    );
  }

  /** Some hosts send an agent's list as JSON text. A type that reads JSON sees to that itself. */
  private listInText(text: string): readonly Data[] | undefined {
    if (this.dialect !== 'tool' || this.param.type.takesJson || !/^\s*\[/.test(text)) {
      return undefined;
    }
    try {
      return dataOf(JSON.parse(text)) as Data[];
    } catch {
      return undefined;
    }
  }

  /** One use of several words. A single value is left for the type to split. */
  private words(shape: ListShape | TupleShape, data: Data): Occurrence {
    const { param } = this;
    const items = this.items(shape, data);
    const isForType = shape.kind === 'tuple' || shape.of === 'pieces';
    const object = isForType && shape.type && this.objectWord(shape.type, items ?? data);
    if (object) return { param, words: [object] };
    const shapeAt = (place: number): Shape =>
      shape.kind === 'list'
        ? shape.item
        : (shape.items[place] ?? shape.rest ?? { kind: 'scalar', type: shape.type });
    const words = (items ?? [data]).map((item, place) => this.word(shapeAt(place), item));
    return { param, words, isList: items !== undefined };
  }

  /** Data that holds an object from code, for a type that takes such objects as they are. */
  private objectWord(type: TypeSpec, data: Data): ObjectWord | undefined {
    const objects = opaquesIn(data);
    const [withoutText] = objects.filter(({ text }) => text === undefined);
    if (!withoutText) return undefined;
    const what = describeObject(withoutText.value);
    if (!type.readObject) throw new InvalidText((m) => m.unexpectedObject(what));
    return { text: what, object: plainValue(data), hasText: false };
  }

  private word(shape: Shape, data: Data): Word | ObjectWord {
    const type = 'type' in shape ? shape.type : undefined;
    if (!type) throw new InvalidText(this.wrongShape);
    const object = this.objectWord(type, data);
    if (object) return object;
    const text =
      shape.kind === 'list' && isList(data) ? this.joined(shape, data) : this.text(type, data);
    if (text === undefined) {
      if (data === undefined || !mayTakeData(type)) throw new InvalidText(this.wrongShape);
      return { text: jsonText(data) ?? '', object: plainValue(data), hasText: false };
    }
    // A date or a URL is offered as it is, and as its text if that is refused.
    const isOffered = type.readObject && opaquesIn(data).length > 0;
    return isOffered ? { text, object: plainValue(data), hasText: true } : { text };
  }

  /** A list inside another, as the one word that would be split into it. */
  private joined({ item, type }: ListShape, items: readonly Data[]): string | undefined {
    const separator = String(type?.traits?.separator);
    const texts = items.map((each) => this.word(item, each).text);
    return texts.some((text) => text.includes(separator)) ? undefined : texts.join(separator);
  }

  private text(type: TypeSpec, data: Data): string | undefined {
    if (typeof data === 'string') {
      const isValue = this.dialect === 'tool' && type.takesJson && !isJsonText(data, type);
      return isValue ? JSON.stringify(data) : data;
    }
    if (data === undefined) return undefined;
    if (type.takesJson) return jsonText(data);
    if (data instanceof Opaque) return data.text;
    if (!(data instanceof Literal)) return undefined;
    // JSON has already rounded such a number, so it has to come as a string.
    const isRounded = Number.isInteger(data.value) && !Number.isSafeInteger(data.value);
    if (this.dialect === 'tool' && isRounded && type.kind !== 'float') {
      throw new InvalidText((m) => m.tooLarge(String(Number.MAX_SAFE_INTEGER)));
    }
    return literalText(type, data);
  }

  private readonly wrongShape: Phrase = (m) => {
    const { multiple, shape, type } = this.param;
    return multiple || takesSeveralWords(shape) || type.readWords
      ? m.expectedPlainList
      : m.expectedOneValue;
  };
}

/** The uses that some data stands for, or why it has the wrong shape for the parameter. */
export function fromData(
  param: ParamSpec,
  data: Data,
  dialect: Dialect,
): Pick<SourceInput, 'occurrences' | 'misshapen'> {
  try {
    return { occurrences: new DataReader(param, dialect).uses(param.shape, data) };
  } catch (error) {
    if (!InvalidText.is(error)) throw error;
    return { occurrences: [], misshapen: error.phrase };
  }
}
