import type { Context } from '../model/context.js';
import { DefinitionError } from '../model/errors.js';
import type { ParamType, TypeSpec } from '../model/param-type.js';
import { schemaType } from './schema.js';
import type { StandardSchema } from './standard-schema.js';

/** What `type` takes: one of `types`, a function, a zod schema or any Standard Schema. */
export type TypeLike = ParamType | StandardSchema | ((text: string, ctx: Context) => unknown);

/** The value that a {@link TypeLike} gives. */
export type TypeOutput<T> =
  T extends StandardSchema<unknown, infer Output>
    ? Output
    : T extends ParamType<infer Output>
      ? Output
      : T extends (text: string, ctx: Context) => infer Output
        ? Awaited<Output>
        : unknown;

export function specOf(type: TypeLike): TypeSpec {
  const given: unknown = type;
  if ((typeof given === 'object' && given !== null) || typeof given === 'function') {
    // Some schemas are functions, so they are looked for first.
    if ('~standard' in type) return schemaType(type);
    if ('spec' in type) return type.spec;
    if (typeof type === 'function') {
      return {
        name: 'text',
        read: (text, { ctx }) => type(text, ctx),
        opaque: true,
        needsContext: type.length > 1,
      };
    }
  }
  throw new DefinitionError(
    'a type is one of `types`, such as types.int(), a function or a schema',
  );
}
