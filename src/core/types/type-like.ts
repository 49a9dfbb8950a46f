import type { Context } from '../model/context.js';
import { DefinitionError } from '../model/errors.js';
import { InvalidText, type ParamType, type TypeSpec } from '../model/param-type.js';
import { recover } from '../support/awaitable.js';
import { fromEffect, type EffectSchema } from './effect.js';
import { readBoolean } from './scalars.js';
import { schemaType } from './schema.js';
import type { StandardSchema } from './standard-schema.js';

/** What `type` takes: one of `types`, a function, a zod schema or any Standard Schema. */
export type TypeLike =
  ParamType | StandardSchema | EffectSchema | ((text: string, ctx: Context) => unknown);

/** The value that a {@link TypeLike} gives. */
export type TypeOutput<T> =
  T extends StandardSchema<unknown, infer Output>
    ? Output
    : T extends ParamType<infer Output>
      ? Output
      : T extends (text: string, ctx: Context) => infer Output
        ? Awaited<Output>
        : T extends EffectSchema<infer Output>
          ? Output
          : unknown;

export function asStandardSchema(given: unknown): StandardSchema | undefined {
  const { '~standard': standard, ast } = Object(given) as Partial<StandardSchema & EffectSchema>;
  if (standard?.validate) return given as StandardSchema;
  return ast && typeof given === 'function' ? fromEffect(given) : undefined;
}

/** `Number` and `Boolean` are mended where they give what nobody means: `NaN`, or true for `no`. */
function functionType(parse: (text: string, ctx: Context) => unknown): TypeSpec {
  const spec = { name: 'text', opaque: true, needsContext: parse.length > 1 };
  if (parse === Boolean) {
    return {
      ...spec,
      kind: 'boolean',
      read: (text) =>
        recover(
          () => readBoolean(text),
          () => text !== '',
        ),
    };
  }
  if (parse !== Number) return { ...spec, read: (text, { ctx }) => parse(text, ctx) };
  const resembles = (word: string): boolean => !Number.isNaN(Number(word));
  const read = (text: string): number => {
    if (!resembles(text)) throw new InvalidText((m) => m.expectedNumber);
    return Number(text);
  };
  return { ...spec, kind: 'float', resembles, read };
}

export function specOf(type: TypeLike): TypeSpec {
  // Some schemas are functions, so they are looked for first.
  const schema = asStandardSchema(type);
  if (schema) return schemaType(schema);
  const { spec } = Object(type) as Partial<ParamType>;
  if (spec) return spec;
  if (typeof type === 'function') return functionType(type);
  throw new DefinitionError(
    'a type is one of `types`, such as types.int(), a function or a schema',
  );
}
