// What a zod schema says of its parameter: what it takes, its default, and its description.
import type { TypeSpec } from '../model/param-type.js';
import { isThenable } from '../support/awaitable.js';
import { valueText } from '../text/value.js';
import { choicesOf } from './choice.js';
import type { SchemaInput } from './schema-input.js';
import type { SchemaFacts } from './schema.js';
import { check, validate } from './standard-schema.js';
import {
  boundsOf,
  checksIn,
  coreOf,
  descriptionOf,
  isWhole,
  layersOf,
  schemaAt,
  type CheckDef,
  type ZodDef,
  type ZodLike,
} from './zod-def.js';

function typeOf(core: ZodDef): SchemaInput['type'] {
  const { type, items } = core;
  if (type === 'number') return isWhole(core) ? 'integer' : 'float';
  if (items?.length === 0) return 'array';
  if (/^(bigint|boolean|date|tuple|array|set|object|union)$/.test(type)) return type as 'set';
  if (type === 'never') return type;
  if (/^(undefined|null|void)$/.test(type)) return 'nothing';
  return type === 'record' ? 'object' : 'text';
}

/** For text and lists, `bounds` are those of the length. */
export function zodInput(schema: ZodLike): SchemaInput {
  const core = coreOf(schema);
  const { entries, values, items, options } = core;
  const literals = entries ? choicesOf(entries) : values && choicesOf(values as string[]);
  return {
    type: literals ? 'choice' : typeOf(core),
    literals,
    bounds: boundsOf(checksIn(core)),
    get parts() {
      return (options ?? items)?.map(zodInput);
    },
    catches: layersOf(schema).some(({ _zod }) => _zod.def.type === 'catch'),
    accepts: async (value) => !(await check(schema, value)).issues,
    at(key) {
      const inner = schemaAt(core, key);
      return inner && zodInput(inner);
    },
  };
}

/** Whether its kind and its bounds say all that a schema accepts. */
function isTransparent(schema: ZodLike): boolean {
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

/** The layers of a schema, and those of the schema that its preprocess feeds. */
function allLayersOf(schema: ZodLike): ZodLike[] {
  const layers = layersOf(schema);
  const fed = coreOf(schema).type === 'transform' ? layers.at(-2)?._zod.def.out : undefined;
  return fed ? [...layers, ...allLayersOf(fed)] : layers;
}

/** Whether a schema says that its input may be `undefined`. */
function takesNothing(schema: ZodLike, layers = layersOf(schema)): boolean {
  const first = layers.find(({ _zod }) =>
    /^(nonoptional|optional|default|prefault|undefined|void)$/.test(_zod.def.type),
  );
  return first
    ? first._zod.def.type !== 'nonoptional'
    : (coreOf(schema).options?.some((option) => takesNothing(option)) ?? false);
}

/** Whether a preprocess makes a value of no input. Only trying it can tell. */
function fillsIn(schema: ZodLike): boolean {
  try {
    const result = schema._zod.run({ value: undefined, issues: [] }, { async: true });
    if (isThenable(result)) result.then(undefined, () => undefined);
    // `String(undefined)` is no default that anybody meant.
    else return result.issues.length === 0 && !/undefined/i.test(valueText(result.value));
  } catch {
    // It was written for text.
  }
  return false;
}

/** What a schema gives for no input, if that may be anything but `undefined`. */
function fallbackOf(schema: ZodLike, isOptional: boolean): TypeSpec['fallback'] {
  const compute = (): unknown => validate(schema, undefined);
  const defs = allLayersOf(schema).map((layer) => layer._zod.def);
  const holder = defs.find(({ type }) => type === 'default' || type === 'prefault');
  if (holder) {
    let shown: { readonly value: unknown } | undefined;
    // zod hides a function default behind a getter. One that gives two results has none to show.
    const twice = ([first, second]: unknown[]): { value: unknown } => ({
      value: valueText(first) === valueText(second) ? first : undefined,
    });
    return {
      compute,
      get value() {
        return (shown ??= twice([holder.defaultValue, holder.defaultValue])).value;
      },
    };
  }
  const mayAnswer = defs.some(
    ({ type, checks }, index) =>
      /^(pipe|array|set|union|catch)$/.test(type) || (index < defs.length - 1 && checks?.length),
  );
  return mayAnswer && isOptional ? { compute } : undefined;
}

export function zodFacts(schema: ZodLike): SchemaFacts {
  const layers = allLayersOf(schema);
  const defs = layers.map(({ _zod }) => _zod.def);
  const core = coreOf(schema);
  const takes = zodInput(schema);
  const isPreprocessed = core.type === 'transform';
  const isDeclared = takesNothing(schema);
  const answers =
    isDeclared || defs.some(({ type }) => type === 'catch') || (isPreprocessed && fillsIn(schema));
  const transforms = defs.some(({ type }) => type === 'pipe' || type === 'catch');
  const overwrites = defs.some((def) => checksIn(def).some(({ check }) => check === 'overwrite'));
  return {
    takes,
    transforms,
    isTransparent:
      isTransparent(core.element ?? core.valueType ?? schema) && takes.type !== 'object',
    spec: {
      fallback: fallbackOf(schema, answers),
      fillsIn: !isDeclared && !takesNothing(schema, layers),
      optional:
        answers ||
        (isPreprocessed ? takesNothing(schema, layers) : schema._zod.optin !== undefined),
      description: layers.map(descriptionOf).find(Boolean),
      // Rules reason about choices, numbers and flags, whose text no longer tells their value.
      opaque: transforms || (overwrites && takes.type !== 'text'),
    },
  };
}
