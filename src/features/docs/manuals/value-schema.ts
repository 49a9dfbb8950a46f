// The JSON Schema of one option's value in a config file, in the form that the formats have for it.
// The reader takes more, such as a number in quotes.
import { kindOf } from '../description/type-kind.js';
import type { ParamDescription, TypeDescription } from '../description/format.js';
import type { JsonSchema } from '../description/output-schema.js';

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  return schemas.length === 1 ? (schemas[0] as JsonSchema) : { anyOf: schemas };
}

/** The number or boolean that a text spells exactly, or else the text. */
function scalarIn(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

function numberSchema(type: 'integer' | 'number', { bounds }: TypeDescription): JsonSchema {
  if (!bounds || bounds.clamp) return { type };
  const { min, max, minOpen, maxOpen } = bounds;
  return {
    type,
    [minOpen ? 'exclusiveMinimum' : 'minimum']: min,
    [maxOpen ? 'exclusiveMaximum' : 'maximum']: max,
  };
}

function listOf(items: JsonSchema | readonly JsonSchema[], count?: number): JsonSchema {
  return { type: 'array', items, minItems: count, maxItems: count };
}

/** The table that may stand for several `KEY=VALUE`, if the type reads those. */
function pairTables(type: TypeDescription): JsonSchema[] {
  if (kindOf(type) !== 'keyValue' || !type.item) return [];
  return [{ type: 'object', additionalProperties: typeSchema(type.item) }];
}

function typeSchema(type: TypeDescription): JsonSchema {
  const { choices, members, item } = type;
  const kind = kindOf(type);
  if (choices) {
    const values = [...new Set(choices.flatMap((text) => [text, scalarIn(text)]))];
    // The `enum` is what an editor completes from.
    const others = type.caseSensitive === false ? [{ type: 'string' }] : [];
    return anyOf([{ enum: values }, ...others]);
  }
  if (members) return listOf(members.map(typeSchema), members.length);
  if (item && kind !== 'keyValue') {
    return anyOf([listOf(typeSchema(item)), { type: 'string' }, ...pairTables(item)]);
  }
  if (type.takesJson) return {};
  if (kind === 'boolean') return { type: 'boolean' };
  if (kind === 'integer') return numberSchema('integer', type);
  if (kind === 'float') return numberSchema('number', type);
  if (kind === 'size' || kind === 'duration') return { type: ['string', 'number'] };
  return { type: type.custom && kind === undefined ? ['string', 'number', 'boolean'] : 'string' };
}

/** The value of an option, or of one member of a family. */
export function valueSchema(param: ParamDescription): JsonSchema {
  const { type, nargs, multiple, offValue } = param;
  const word = param.kind === 'counter' ? { type: 'integer', minimum: 0 } : typeSchema(type);
  const isVariadic = typeof nargs === 'string';
  const isArray = param.isArrayPerOccurrence ?? (isVariadic || (nargs > 1 && !type.members));
  const count = isVariadic ? undefined : nargs;
  const ways = isArray ? [listOf(word, count)] : [];
  if (!isArray || (count ?? 1) === 1) ways.push(word);
  if (multiple) ways.unshift(listOf(anyOf([...ways])));
  if (multiple || isArray) ways.push(...pairTables(type));
  const off = typeof offValue?.value === 'string' ? scalarIn(offValue.value) : offValue?.value;
  if (typeof off === 'boolean') ways.push({ const: off });
  if (offValue && param.optionalValue && off !== true) ways.push({ const: true });
  return anyOf(ways);
}

/** A default as a file would have it. A description holds it as text. */
export function defaultIn({ default: own, type, family }: ParamDescription): unknown {
  const kind = kindOf(type.item ?? type);
  const typed = (text: string): unknown =>
    kind === 'integer' || kind === 'float' || kind === 'boolean' ? scalarIn(text) : text;
  const value = family || type.takesJson || type.members ? undefined : own?.value;
  if (typeof value === 'object') return value.map(typed);
  return typeof value === 'string' ? typed(value) : value;
}
