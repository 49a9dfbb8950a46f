// Reads what a zod 4 schema takes from its `_zod.def`, which needs no import of zod.
import type { Awaitable, Bounds } from '../model/param-type.js';
import { andThen } from '../support/awaitable.js';
import { choicesOf } from './choice.js';
import type { Shape } from './shape.js';
import { check, type StandardSchema } from './standard-schema.js';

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

interface CheckDef {
  readonly check: string;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly format?: string;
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
function boundsOf(checks: readonly CheckDef[]): Bounds | undefined {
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

function typeOf(core: ZodDef): Shape['type'] {
  const { type, items } = core;
  if (type === 'number') {
    const isWhole = [core, ...checksIn(core)].some(({ format }) => format?.includes('int'));
    return isWhole ? 'integer' : 'float';
  }
  if (items?.length === 0) return 'array';
  if (/^(bigint|boolean|date|tuple|array|set|object|union)$/.test(type)) return type as 'set';
  if (/^(never|symbol|map|file|function|nan)$/.test(type)) return 'never';
  if (/^(undefined|null|void)$/.test(type)) return 'nothing';
  return type === 'record' ? 'object' : 'text';
}

/** For text and lists, `bounds` are those of the length. */
export function zodShape(schema: ZodLike): Shape {
  const core = coreOf(schema);
  const { entries, values, items, options, shape = {} } = core;
  const literals = entries ? choicesOf(entries) : values && choicesOf(values as string[]);
  return {
    type: literals ? 'choice' : typeOf(core),
    literals,
    bounds: boundsOf(checksIn(core)),
    get parts() {
      return (options ?? items)?.map(zodShape);
    },
    catches: layersOf(schema).some(({ _zod }) => _zod.def.type === 'catch'),
    accepts: (value) => andThen(check(schema, value), ({ issues }) => !issues),
    at(key) {
      const field = Object.hasOwn(shape, key) ? shape[key] : items?.[key as number];
      const inner = field ?? core.rest ?? core.element ?? core.valueType;
      return inner && zodShape(inner);
    },
  };
}

/** Whether its kind and its bounds say all that a schema accepts. */
export function isTransparent(schema: ZodLike): boolean {
  const isBound = ({ check, value }: CheckDef): boolean =>
    check === 'number_format' || (/_than$/.test(check) && typeof value === 'number');
  return layersOf(schema).every(({ _zod: { def } }) => {
    const checks = checksIn(def);
    const formats = [def, ...checks].flatMap(({ format }) => format ?? []);
    return (
      checks.every(isBound) &&
      formats.every((format) => format === 'safeint') &&
      (def.out?._zod.def.type ?? 'transform') === 'transform' &&
      !/^(object|record|intersection|template_literal|custom|transform)$/.test(def.type)
    );
  });
}
