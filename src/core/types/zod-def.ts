// Reads a zod 4 schema by its `_zod.def`, as zod documents it for libraries. zod is not imported.
import type { Awaitable, Bounds } from '../model/param-type.js';
import { copyData, isPlainObject } from './objects.js';
import type { StandardSchema } from './standard-schema.js';

export interface ZodDef {
  readonly type: string;
  readonly innerType?: ZodLike;
  readonly in?: ZodLike;
  readonly out?: ZodLike;
  readonly left?: ZodLike;
  readonly getter?: () => ZodLike;
  readonly defaultValue?: unknown;
  readonly element?: ZodLike;
  readonly items?: readonly ZodLike[];
  readonly rest?: ZodLike | null;
  readonly shape?: Readonly<Record<string, ZodLike>>;
  readonly valueType?: ZodLike;
  readonly options?: readonly ZodLike[];
  readonly entries?: Readonly<Record<string, string | number>>;
  readonly values?: readonly unknown[];
  readonly format?: string;
  readonly reverseTransform?: (value: unknown) => unknown;
  readonly checks?: readonly { readonly _zod: { readonly def: CheckDef } }[];
}

export interface CheckDef {
  readonly check: string;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly format?: string;
  readonly pattern?: RegExp;
  readonly minimum?: number;
  readonly maximum?: number;
}

interface Payload {
  readonly value: unknown;
  readonly issues: unknown[];
}

export interface ZodLike extends StandardSchema {
  readonly _zod: {
    readonly def: ZodDef;
    readonly optin?: string | undefined;
    run(payload: Payload, context: { async: true }): Awaitable<Payload>;
  };
  readonly description?: string | undefined;
}

export function isZod(schema: StandardSchema): schema is ZodLike {
  return '_zod' in schema;
}

/** A schema and those that it wraps, outermost first. The last is the one that meets the input. */
export function layersOf(schema: ZodLike): ZodLike[] {
  const { def } = schema._zod;
  const inner = def.innerType ?? def.in ?? def.left ?? def.getter?.();
  return inner ? [schema, ...layersOf(inner)] : [schema];
}

export function coreOf(schema: ZodLike): ZodDef {
  return (layersOf(schema).at(-1) ?? schema)._zod.def;
}

export function checksIn({ checks = [] }: ZodDef): CheckDef[] {
  return checks.map((each) => each._zod.def);
}

/** The tightest bounds that checks set on the input, which an `overwrite` hides from later ones. */
export function boundsOf(checks: readonly CheckDef[]): Bounds | undefined {
  let bounds: Bounds | undefined;
  for (const { check, value: given, inclusive, minimum, maximum } of checks) {
    if (check === 'overwrite') break;
    const value =
      typeof given === 'bigint' && Number.isSafeInteger(Number(given))
        ? Number(given)
        : (given ?? minimum ?? maximum);
    if (typeof value !== 'number') continue;
    if (/^(greater|min)_/.test(check) && value >= (bounds?.min ?? -Infinity)) {
      bounds = { ...bounds, min: value, minOpen: inclusive === false };
    } else if (/^(less|max)_/.test(check) && value <= (bounds?.max ?? Infinity)) {
      bounds = { ...bounds, max: value, maxOpen: inclusive === false };
    }
  }
  return bounds;
}

export function isWhole(core: ZodDef): boolean {
  return [core, ...checksIn(core)].some(({ format }) => format?.includes('int'));
}

/** The schema of what an object, record, tuple or list has under a key or at an index. */
export function schemaAt(core: ZodDef, key: string | number): ZodLike | undefined {
  const { shape = {}, items, rest, element, valueType } = core;
  const field = Object.hasOwn(shape, key) ? shape[key] : items?.[key as number];
  return field ?? rest ?? element ?? valueType;
}

/** zod/mini keeps descriptions in zod's registry alone. */
export function descriptionOf(schema: ZodLike): string | undefined {
  interface Registry {
    __zod_globalRegistry?: { get(schema: ZodLike): { description?: string } | undefined };
  }
  const registry = (globalThis as Registry).__zod_globalRegistry;
  return layersOf(schema)
    .map((layer) => layer.description ?? registry?.get(layer)?.description)
    .find(Boolean);
}

/**
 * A schema's output, with a copy of each part that may be a default. zod hands out the same lists
 * and objects every time, so a handler that changed one would change it for the next run.
 */
export function withOwnDefaults(output: unknown, schema: ZodLike | undefined): unknown {
  if (!schema || typeof output !== 'object') return output;
  const core = coreOf(schema);
  // What a transform makes of text or a number is the program's own, and keeps its identity.
  if (/^(string|number|boolean|enum|literal)$/.test(core.type)) return output;
  const mayBeDefault = layersOf(schema).some(({ _zod }) =>
    /^(default|prefault|catch|union|intersection)$/.test(_zod.def.type),
  );
  if (mayBeDefault) return copyData(output);
  const own = (item: unknown, key: string | number): unknown =>
    withOwnDefaults(item, schemaAt(core, key));
  if (core.element ?? core.items) return Array.isArray(output) ? output.map(own) : output;
  if (!(core.shape ?? core.valueType) || !isPlainObject(output)) return output;
  return Object.fromEntries(Object.entries(output).map(([key, item]) => [key, own(item, key)]));
}
