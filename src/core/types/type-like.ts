import type { Context } from '../model/context.js';
import { DefinitionError } from '../model/errors.js';
import type { ParamType, TypeSpec } from '../model/param-type.js';
import { parserSpec } from './custom.js';
import { bigintSpec, unbounded } from './numbers.js';
import { typeFactoryName } from './param-type.js';
import { booleanSpec } from './scalars.js';
import { schemaType } from './schema.js';
import { asStandardSchema, type EffectSchema, type StandardSchema } from './standard-schema.js';
import { dateSpec } from './time.js';

/** What `type` takes: one of `types`, a function, a zod schema or any Standard Schema. */
export type TypeLike =
  ParamType | StandardSchema | EffectSchema | ((text: string, ctx: Context) => unknown);

/** The value that a {@link TypeLike} gives. `Date` is first, since it would pass for a `ParamType`. */
export type TypeOutput<T> = T extends DateConstructor
  ? Date
  : T extends StandardSchema<unknown, infer Output>
    ? Output
    : T extends ParamType<infer Output>
      ? Output
      : T extends (text: string, ctx: Context) => infer Output
        ? Awaited<Output>
        : T extends EffectSchema<infer Output>
          ? Output
          : unknown;

/** As functions these give what nobody means: true for `no`, 0 for blank text, or today's date. */
function constructorType(given: unknown): TypeSpec | undefined {
  if (given === Boolean) return booleanSpec;
  if (given === Number) return unbounded(false);
  if (given === BigInt) return bigintSpec;
  return given === Date ? dateSpec : undefined;
}

export function specOf(type: TypeLike): TypeSpec {
  // Some schemas are functions, so they are looked for first.
  const schema = asStandardSchema(type);
  if (schema) return schemaType(schema);
  const { spec } = Object(type) as Partial<ParamType>;
  if (spec) return spec;
  const uncalled = typeFactoryName(type);
  if (uncalled) throw new DefinitionError(`a type has to be called: types.${uncalled}()`);
  if (typeof type === 'function') return constructorType(type) ?? parserSpec(type);
  throw new DefinitionError(
    'a type is one of `types`, such as types.int(), a function or a schema',
  );
}
