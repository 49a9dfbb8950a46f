// The JSON Schema of the data that `fromData` reads, and a value as such data.
import type { Bounds, TypeSpec } from '../model/param-type.js';
import type { ParamSpec } from '../model/param.js';
import { sameValue } from '../model/rule.js';
import type { ListShape, Shape, TupleShape } from '../model/shape.js';
import { urlPasswordsIn } from '../text/escape.js';
import { valueText } from '../text/value.js';
import { withoutUndefined } from '../support/without-undefined.js';
import { dataForConstant, pairValuesIn, type Dialect } from './from-data.js';
import { selfContained, type JsonSchema } from './self-contained.js';
import { shapeOfType, takesSeveralWords } from './shape-of.js';
import { itemsOf, scalarText } from './to-argv.js';

/** All that the schema of a parameter depends on. A saved description can give it too. */
export type Shaped = Pick<ParamSpec, 'shape' | 'type'>;

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((each) =>
    each.anyOf && Object.keys(each).length === 1 ? (each.anyOf as JsonSchema[]) : [each],
  );
  const distinct = [...new Map(flat.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {});
}

/** The number or boolean that a text spells exactly, or else the text. */
function scalarIn(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

function rangeOf({ min, max, minOpen, maxOpen, step = 1, clamp }: Bounds = {}): JsonSchema {
  if (clamp) return {};
  return withoutUndefined({
    [minOpen ? 'exclusiveMinimum' : 'minimum']: Number.isFinite(min) ? min : undefined,
    [maxOpen ? 'exclusiveMaximum' : 'maximum']: Number.isFinite(max) ? max : undefined,
    multipleOf: step > 1 && (min ?? 0) % step === 0 ? step : undefined,
  });
}

const areNumbers = ({ choices = [] }: TypeSpec): boolean =>
  choices.every(({ text, value }) => typeof value === 'number' && String(value) === text);

function choicesSchema(type: TypeSpec, dialect: Dialect): JsonSchema {
  const texts = type.choices?.map(({ text }) => text) ?? [];
  if (dialect === 'tool') {
    return areNumbers(type)
      ? { type: 'number', enum: texts.map(Number) }
      : { type: 'string', enum: texts };
  }
  // The `enum` is what an editor completes from.
  const listed = { enum: [...new Set(texts.flatMap((text) => [text, scalarIn(text)]))] };
  return type.caseSensitive === false ? anyOf([listed, { type: 'string' }]) : listed;
}

function scalarSchema(type: TypeSpec, dialect: Dialect): JsonSchema {
  const { kind, either, traits, bounds } = type;
  if (type.takesJson) return selfContained(type.jsonSchema?.() ?? {}, dialect);
  if (type.choices) return choicesSchema(type, dialect);
  if (either) return anyOf(either.map((each) => scalarSchema(each, dialect)));
  if (kind === 'boolean') return { type: 'boolean' };
  if (traits?.big) {
    const digits = { type: 'string', pattern: '^[+-]?\\d+$' };
    return dialect === 'tool' ? digits : anyOf([{ type: 'integer' }, digits]);
  }
  if (kind === 'integer') return { type: 'integer', ...rangeOf(bounds) };
  if (kind === 'float') return { type: 'number', ...rangeOf(bounds) };
  if (dialect === 'file' && (kind === 'size' || kind === 'duration')) {
    return { type: ['string', 'number'] };
  }
  const isOwnCode = kind === undefined && !type.pure && !type.path;
  if (dialect === 'file' && isOwnCode) return { type: ['string', 'number', 'boolean'] };
  const own = type.jsonSchema?.();
  // A schema that does not describe itself, as in zod 3 and valibot, may take anything.
  if (dialect === 'tool' && kind === 'text' && type.jsonSchema && !own) return {};
  const { minLength, maxLength, pattern } =
    own?.type === 'string' ? selfContained(own, dialect) : {};
  return withoutUndefined({ type: 'string', minLength, maxLength, pattern });
}

class SchemaWriter {
  constructor(
    private readonly param: Shaped,
    private readonly dialect: Dialect,
  ) {}

  schema(shape: Shape): JsonSchema {
    const { dialect } = this;
    switch (shape.kind) {
      case 'scalar':
        return scalarSchema(shape.type, dialect);
      case 'count':
        return { type: 'integer', minimum: 0 };
      case 'tuple':
        return this.tuple(shape);
      case 'list':
        return anyOf([this.list(shape), ...(dialect === 'file' ? this.shorthands(shape) : [])]);
      case 'record':
        // Some hosts refuse a tool for `additionalProperties`.
        return dialect === 'tool'
          ? { type: 'object' }
          : { type: 'object', additionalProperties: this.schema(shape.value) };
      case 'either': {
        const otherwise = this.schema(shape.otherwise);
        const data = dataForConstant(shape, this.param, dialect);
        if (data === undefined || otherwise.type === 'boolean') return otherwise;
        const only = dialect === 'tool' ? { type: typeof data, enum: [data] } : { const: data };
        return anyOf([otherwise, only]);
      }
    }
  }

  private tuple({ items, rest }: TupleShape): JsonSchema {
    const [members, more] = [items.map((item) => this.schema(item)), rest && this.schema(rest)];
    return withoutUndefined({
      type: 'array',
      // Hosts read no schema for each place.
      ...(this.dialect === 'tool'
        ? { items: anyOf(members.concat(more ?? [])) }
        : { items: members, additionalItems: more }),
      minItems: items.length,
      maxItems: rest ? undefined : items.length,
    });
  }

  private list({ item, type, min, max }: ListShape): JsonSchema {
    const { minItems = min || undefined, maxItems = max } =
      (type?.collect && type.jsonSchema?.(true)) ?? {};
    // In a file, an empty list is a way to set nothing.
    const mayBeEmpty = this.dialect === 'file' && max === undefined && minItems === 1;
    const items = this.schema(item);
    return withoutUndefined({
      type: 'array',
      items,
      minItems: mayBeEmpty ? undefined : minItems,
      maxItems,
    });
  }

  /** What a file may have in place of a list. */
  private shorthands(shape: ListShape): JsonSchema[] {
    const pairValues = pairValuesIn(shape);
    const table = pairValues && this.schema(shapeOfType(pairValues));
    return [
      shape.min <= 1 && this.schema(shape.item),
      shape.of === 'pieces' && { type: 'string' },
      table && !takesSeveralWords(shape.item) && { type: 'object', additionalProperties: table },
    ].filter((each) => typeof each === 'object');
  }
}

/** The schema of a parameter's data. That of a `file` is draft 7, and that of a `tool` is portable. */
export function toJsonSchema(param: Shaped, dialect: Dialect): JsonSchema {
  return new SchemaWriter(param, dialect).schema(param.shape);
}

function scalarData(type: TypeSpec, value: unknown): unknown {
  const text = scalarText(type, value);
  if (type.takesJson) {
    try {
      return JSON.parse(text);
    } catch {
      return text;
    }
  }
  if (type.choices) return areNumbers(type) ? Number(text) : text;
  const isNumber = (type.kind === 'integer' || type.kind === 'float') && !type.traits?.big;
  const isNative =
    isNumber || type.kind === 'boolean' || (type.either && typeof value !== 'string');
  return isNative ? scalarIn(text) : text;
}

/** A value written in code, such as a default, as the data that gives it. Undefined if none does. */
export function toData(param: Shaped, written: unknown, dialect: Dialect): unknown {
  const convert = (shape: Shape, value: unknown): unknown => {
    switch (shape.kind) {
      case 'either':
        return shape.when === 'off' || typeof value === 'boolean'
          ? constantOr(shape, value)
          : convert(shape.otherwise, value);
      case 'record':
        return Object.fromEntries(
          Object.entries(value as object).map(([name, each]) => [name, convert(shape.value, each)]),
        );
      case 'list':
        return (itemsOf(value) ?? piecesOf(shape.type, value)).map((each) =>
          convert(shape.item, each),
        );
      case 'tuple':
        return (itemsOf(value) ?? valueText(value).trim().split(/\s+/)).map((each, place) =>
          convert(shape.items[place] ?? shape.rest ?? shape, each),
        );
      default:
        return scalarData(shape.type, value);
    }
  };
  const constantOr = (shape: Shape & { kind: 'either' }, value: unknown): unknown =>
    sameValue(value, shape.constant)
      ? dataForConstant(shape, param, dialect)
      : convert(shape.otherwise, value);
  // A schema is published, and a URL's password must not be.
  return urlPasswordsIn(valueText(written)).length > 0 ? undefined : convert(param.shape, written);
}

/** The items of a list that is written as one text. */
function piecesOf(type: TypeSpec | undefined, value: unknown): unknown[] {
  const separator = type?.traits?.separator;
  if (typeof value !== 'string' || typeof separator !== 'string') return [value];
  return value.trim() === '' ? [] : value.split(separator).map((piece) => piece.trim());
}
