// zod 4.0, 4.1 and zod/mini put no JSON Schema on their schemas, so one is written here. It gives
// structure, types and bounds, and accepts all that the real schema does.
import { choicesOf } from './choice.js';
import {
  boundsOf,
  checksIn,
  coreOf,
  descriptionOf,
  isWhole,
  layersOf,
  type ZodDef,
  type ZodLike,
} from './zod-def.js';

type JsonSchema = Record<string, unknown>;

/** A schema may hold itself, even through a function that makes it anew. */
const DEEPEST = 8;

function numberSchema(core: ZodDef): JsonSchema {
  const { min, max, minOpen, maxOpen } = boundsOf(checksIn(core)) ?? {};
  return {
    type: isWhole(core) ? 'integer' : 'number',
    ...(min !== undefined && { [minOpen ? 'exclusiveMinimum' : 'minimum']: min }),
    ...(max !== undefined && { [maxOpen ? 'exclusiveMaximum' : 'maximum']: max }),
  };
}

function structureOf(core: ZodDef, inner: (schema: ZodLike) => JsonSchema): JsonSchema {
  const { type, shape, items, options, entries } = core;
  const item = core.element ?? core.valueType ?? core.rest;
  const values = entries ? choicesOf(entries).map(({ value }) => value) : core.values;
  if (values) {
    return {
      enum: values.map((each) => (typeof each === 'bigint' ? String(each) : (each ?? null))),
    };
  }
  if (options) return { anyOf: options.map(inner) };
  if (shape) {
    const fields = Object.entries(shape);
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map(([key, field]) => [key, inner(field)])),
      required: fields.filter(([, { _zod }]) => !_zod.optin).map(([key]) => key),
    };
  }
  if (items) {
    return { type: 'array', prefixItems: items.map(inner), ...(item && { items: inner(item) }) };
  }
  if (item && type === 'record') return { type: 'object', additionalProperties: inner(item) };
  if (item && type !== 'map') return { type: 'array', items: inner(item) };
  if (type === 'number') return numberSchema(core);
  if (type === 'date') return { type: 'string' };
  return /^(string|boolean|null)$/.test(type) ? { type } : {};
}

/** The JSON Schema of a zod schema's input. */
export function zodJsonSchema(schema: ZodLike, outer: readonly ZodDef[] = []): JsonSchema {
  const core = coreOf(schema);
  const layers = layersOf(schema).map(({ _zod }) => _zod.def.type);
  if (outer.includes(core) || outer.length > DEEPEST) return {};
  const structure = structureOf(core, (each) => zodJsonSchema(each, [...outer, core]));
  const description = descriptionOf(schema);
  return {
    ...(layers.includes('nullable') ? { anyOf: [structure, { type: 'null' }] } : structure),
    ...(description && { description }),
  };
}
