import type { Bounds } from '../model/param-type.js';
import type { StandardSchema } from './standard-schema.js';

/**
 * The fields of zod 4's `_zod.def` that say what a schema takes.
 * Reading them needs no import of zod.
 */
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
  readonly options?: readonly ZodLike[];
  readonly entries?: Readonly<Record<string, string | number>>;
  readonly values?: readonly unknown[];
  readonly format?: string;
  readonly checks?: readonly { readonly _zod: { readonly def: CheckDef } }[];
}

interface CheckDef {
  readonly check: string;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly format?: string;
}

export interface ZodLike extends StandardSchema {
  readonly _zod: { readonly def: ZodDef; readonly optin?: string | undefined };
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

/** Whether a schema's input may be `undefined`. */
export function takesNothing(schema: ZodLike): boolean {
  const isOptional = ({ _zod }: ZodLike): boolean =>
    /^(optional|default|prefault|undefined|void)$/.test(_zod.def.type);
  const first = layersOf(schema).find(
    (layer) => isOptional(layer) || layer._zod.def.type === 'nonoptional',
  );
  return first ? isOptional(first) : (coreOf(schema).options?.some(takesNothing) ?? false);
}

function checksOf(schema: ZodLike): CheckDef[] {
  return (coreOf(schema).checks ?? []).map((check) => check._zod.def);
}

export function isInteger(schema: ZodLike): boolean {
  return [coreOf(schema), ...checksOf(schema)].some(({ format }) => format?.includes('int'));
}

/** The tightest bounds that a number schema's checks set. */
export function boundsOf(schema: ZodLike): Bounds | undefined {
  let bounds: Bounds | undefined;
  for (const { check, value: given, inclusive } of checksOf(schema)) {
    const value =
      typeof given === 'bigint' && Number.isSafeInteger(Number(given)) ? Number(given) : given;
    if (typeof value !== 'number') continue;
    if (check === 'greater_than' && value >= (bounds?.min ?? -Infinity)) {
      bounds = { ...bounds, min: value, minOpen: !inclusive };
    } else if (check === 'less_than' && value <= (bounds?.max ?? Infinity)) {
      bounds = { ...bounds, max: value, maxOpen: !inclusive };
    }
  }
  return bounds;
}

/** Whether its kind and its bounds say all that a schema accepts. */
export function isTransparent(schema: ZodLike): boolean {
  const isBound = ({ check, value }: CheckDef): boolean =>
    check === 'number_format' || (/_than$/.test(check) && typeof value === 'number');
  return layersOf(schema).every(({ _zod: { def } }) => {
    const checks = (def.checks ?? []).map((check) => check._zod.def);
    const formats = [def, ...checks].flatMap(({ format }) => format ?? []);
    return (
      checks.every(isBound) &&
      formats.every((format) => format === 'safeint') &&
      (def.out?._zod.def.type ?? 'transform') === 'transform' &&
      !/^(object|record|intersection|template_literal|custom|transform)$/.test(def.type)
    );
  });
}
