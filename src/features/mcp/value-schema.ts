// The JSON Schema of what one parameter takes, in the part of that language which every host reads.
import { textFor } from '../../core/constraints/vocabulary.js';
import type { JsonSchema } from '../docs/description/output-schema.js';
import type { Bounds, Choice, TypeSpec } from '../../core/model/param-type.js';
import type { ParamSpec } from '../../core/model/param.js';
import { toJson } from '../results/result.js';
import { offInput } from './input.js';

/** Hosts refuse a whole tool for any of these. */
const REFUSED = ['$schema', '$ref', '$defs', '$id', 'definitions', 'additionalProperties'];
/** Keys whose values are data or names, and so are not schemas themselves. */
const DATA = ['default', 'const', 'enum', 'examples', 'required'];

/** A schema with its references written out. One that leads back to itself becomes "anything". */
function portable(node: unknown, whole: JsonSchema, followed: readonly unknown[] = []): unknown {
  if (typeof node !== 'object' || node === null) return node;
  const inner = (each: unknown): unknown => portable(each, whole, followed);
  if (Array.isArray(node)) return node.map(inner);
  const { $ref } = node as { $ref?: string };
  const target = $ref
    ?.split('/')
    .slice(1)
    .reduce<unknown>((at, step) => (at as JsonSchema | undefined)?.[step], whole);
  const isNew = target !== undefined && target !== whole && !followed.includes(target);
  const entries = Object.entries(node as JsonSchema)
    .filter(([key]) => !REFUSED.includes(key))
    .map(([key, value]): [string, unknown] => {
      if (key !== 'properties') return [key, DATA.includes(key) ? value : inner(value)];
      const properties = Object.entries(value as JsonSchema).map(
        ([name, each]): [string, unknown] => [name, inner(each)],
      );
      return [key, Object.fromEntries(properties)];
    });
  const referred = isNew ? (portable(target, whole, [...followed, target]) as JsonSchema) : {};
  return { ...referred, ...Object.fromEntries(entries) };
}

function rangeOf({ min, max, minOpen, maxOpen, step = 1, clamp }: Bounds): JsonSchema {
  if (clamp) return {};
  return {
    ...(min !== undefined && { [minOpen ? 'exclusiveMinimum' : 'minimum']: min }),
    ...(max !== undefined && { [maxOpen ? 'exclusiveMaximum' : 'maximum']: max }),
    ...(step > 1 && (min ?? 0) % step === 0 && { multipleOf: step }),
  };
}

/** What a string's own schema asks of it. A named format, such as `email`, is told in words. */
function textLimitsOf({ jsonSchema }: TypeSpec): JsonSchema {
  const { type, minLength, maxLength, pattern, format } = jsonSchema?.() ?? {};
  const limits = Object.entries({ minLength, maxLength, pattern: format ? undefined : pattern });
  return Object.fromEntries(limits.filter(([, limit]) => type === 'string' && limit !== undefined));
}

/** How many items the schema of a list asks for. */
function countLimitsOf({ collect, jsonSchema }: TypeSpec): JsonSchema {
  const { minItems, maxItems } = (collect && jsonSchema?.(true)) ?? {};
  return {
    ...(minItems !== undefined && { minItems }),
    ...(maxItems !== undefined && { maxItems }),
  };
}

/** A number that is its own text stays a number. Any other choice goes by its text. */
function choiceInput({ text, value }: Choice): string | number {
  return typeof value === 'number' && String(value) === text ? value : text;
}

const listOf = (items: unknown, count?: number): JsonSchema => ({
  type: 'array',
  items,
  ...(count !== undefined && { minItems: count, maxItems: count }),
});

function either(schemas: readonly JsonSchema[]): JsonSchema {
  const distinct = [...new Map(schemas.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {});
}

function typeSchema(type: TypeSpec): JsonSchema {
  const { kind, choices, members, item, bounds, literals, traits } = type;
  if (type.takesJson) {
    const own = type.jsonSchema?.();
    return own ? (portable(own, own) as JsonSchema) : {};
  }
  if (choices) {
    const inputs = choices.map(choiceInput);
    const isNumeric = inputs.every((each) => typeof each === 'number');
    return isNumeric
      ? { type: 'number', enum: inputs }
      : { type: 'string', enum: inputs.map(String) };
  }
  if (members) return listOf(either(members.map(typeSchema)), Number(type.nargs) || undefined);
  if (item && kind !== 'keyValue') return listOf(typeSchema(item));
  if (type.nargs !== undefined) return listOf({ type: 'string' }, Number(type.nargs) || undefined);
  if (kind === 'boolean') return { type: 'boolean' };
  if (kind !== 'integer' && kind !== 'float') return { type: 'string', ...textLimitsOf(type) };
  if (traits?.big) return { type: 'string', pattern: '^[+-]?\\d+$' };
  const number = { type: kind === 'float' ? 'number' : kind, ...rangeOf(bounds ?? {}) };
  return literals?.length ? either([number, { type: 'string', enum: literals }]) : number;
}

const only = (value: unknown): JsonSchema => ({ type: typeof value, enum: [value] });

export function valueSchema(param: ParamSpec): JsonSchema {
  const { kind, nargs, optionalValue } = param;
  if (kind === 'counter') return { type: 'integer', minimum: 0 };
  if (param.isFamily) return { type: 'object' };
  let schema = typeSchema(param.type);
  if (param.isArrayPerOccurrence) {
    schema = listOf(schema, typeof nargs === 'number' ? nargs : undefined);
    if (nargs === '+') schema = { ...schema, minItems: 1 };
  }
  const isBareApart = typeof optionalValue?.value === 'boolean' && schema.type !== 'boolean';
  if (isBareApart) schema = either([schema, only(optionalValue.value)]);
  if (param.multiple) schema = listOf(schema);
  if (param.multiple !== param.isArrayPerOccurrence) {
    schema = { ...schema, ...countLimitsOf(param.type) };
  }
  return param.offValue ? either([schema, only(offInput(param))]) : schema;
}

/** A default as the input that would give it, if there is such an input. */
export function defaultInput(param: ParamSpec, written: unknown, schema: JsonSchema): unknown {
  if (param.offValue && written === param.offValue.value) return offInput(param);
  const { type, items, anyOf } = schema as {
    type?: string;
    items?: JsonSchema;
    anyOf?: JsonSchema[];
  };
  if (anyOf) {
    return anyOf
      .map((each) => defaultInput(param, written, each))
      .find((each) => each !== undefined);
  }
  if (type === 'array') {
    const inputs =
      Array.isArray(written) && written.map((each) => defaultInput(param, each, items ?? {}));
    return inputs && !inputs.includes(undefined) ? inputs : undefined;
  }
  if (type === 'boolean') return typeof written === 'boolean' ? written : undefined;
  if (type === 'integer' || type === 'number') {
    return Number.isFinite(Number(written)) ? Number(written) : undefined;
  }
  if (type !== 'string') return JSON.parse(toJson(written));
  const isMilliseconds = param.type.kind === 'duration' && typeof written === 'number';
  return textFor(param, written) + (isMilliseconds ? 'ms' : '');
}
