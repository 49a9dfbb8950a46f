import { $ZodObject, $ZodOptional, $ZodUnknown, clone } from 'zod/v4/core';
import { makeBuilder, type Builder } from '../../builders/builder.js';
import type { Checked } from '../../builders/inference/config-check.js';
import type { Facts, FlagTags, OptionTags } from '../../builders/inference/facts.js';
import type { None } from '../../builders/inference/gathered.js';
import type { Get } from '../../builders/inference/values.js';
import type { Check, Item, Scope } from '../../core/model/command.js';
import { DefinitionError } from '../../core/model/errors.js';
import type { ParamSpec } from '../../core/model/param.js';
import { schemaType } from '../../core/types/schema.js';
import { check, type StandardSchema } from '../../core/types/standard-schema.js';
import type { ZodLike } from '../../core/types/zod-def.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { stateOf } from '../../core/resolve/state.js';
import { checkKeyConfig, defineField, type KeyConfig } from './fields.js';
import { nestedItems } from './nested.js';
import { isNeeded, nestedOf, type Nested } from './tree.js';

interface ObjectSchema<Shape> extends StandardSchema {
  readonly _zod: { readonly def: { readonly shape: Shape } };
}

type OutputOf<Field> = Field extends StandardSchema<unknown, infer Value> ? Value : never;

type FieldTags<Field, Config> =
  | (Field extends StandardSchema<infer Input, infer Value>
      ? [Input, Value] extends [boolean | undefined, boolean | undefined]
        ? undefined extends Value
          ? FlagTags<unknown>
          : 'loose' | (undefined extends Input ? never : 'required')
        : undefined extends Input
          ? [Input] extends [Value | undefined]
            ? undefined extends Value
              ? OptionTags<'', { type: () => NonNullable<Value> }>
              : 'loose'
            : 'loose'
          : 'loose' | 'required'
      : 'loose')
  | ([Get<Config, 'global'>] extends [true] ? 'global' : never);

/**
 * The object's own refinements and overwrites.
 * Each key has been through its schema already, and must not go again.
 */
function refinements(schema: $ZodObject, leafKeys: readonly string[]): Check {
  const keys = Object.keys(schema._zod.def.shape);
  const anything = new $ZodOptional({
    type: 'optional',
    innerType: new $ZodUnknown({ type: 'unknown' }),
  });
  const shape = Object.fromEntries(keys.map((key) => [key, anything]));
  const bare = clone(schema, { ...schema._zod.def, shape });
  return {
    keys: [...keys, ...leafKeys],
    async run(values) {
      // zod leaves out a key that is absent, which `in` and `Object.keys` can tell.
      const present = keys.filter((key) => values[key] !== undefined);
      const result = await check(
        bare,
        Object.fromEntries(present.map((key) => [key, values[key]])),
      );
      if (!result.issues) overwrite(keys, result.value as Record<string, unknown>);
      return (result.issues ?? []).map(({ message, path: [key] = [] }) => ({
        message,
        key: typeof key === 'string' ? key : undefined,
      }));
    },
  };
}

/** Gives the running command the values that the object's `.overwrite` has changed. */
function overwrite(keys: readonly string[], output: Record<string, unknown>): void {
  const { level, session } = currentContext();
  for (const key of keys) {
    const state = stateOf(level, key);
    state.value = output[key];
    for (const { states, values } of [level, ...(session.resolution?.levels ?? [])]) {
      if (states.get(key) === state) values[key] = state.value;
    }
  }
}

function itemsFor(nested: Nested, configs: ReadonlyMap<string, KeyConfig>): Item[] {
  if (nested.leaves.length > 0) return nestedItems(nested, configs);
  const { key, schema } = nested;
  const define = (scope: Scope): ParamSpec => {
    const [type, config] = [schemaType(schema), configs.get(key) ?? {}];
    checkKeyConfig(key, config);
    return defineField({ key, schema, type, required: isNeeded(type) }, config, scope);
  };
  return [{ kind: 'param', define }];
}

/** The keys of `perKey`: those of the object, and dotted ones for what is nested. */
type ConfigKey<Shape> = keyof Shape | `${Extract<keyof Shape, string>}.${string}`;

/**
 * An option for each key of a zod object. Booleans become flags, keys that are neither optional nor
 * defaulted are required, and the object's refinements run once every key has its value. A nested
 * object gains dotted options, and a record a family.
 */
export function schemaOptions<
  Shape,
  const Config extends { readonly [K in ConfigKey<Shape>]?: KeyConfig } = None,
>(
  schema: ObjectSchema<Shape>,
  perKey?: Config & { readonly [K in ConfigKey<Shape>]?: KeyConfig } & {
    readonly [K in keyof Config]: K extends ConfigKey<Shape>
      ? Checked<Config[K], KeyConfig>
      : never;
  },
): Builder<
  { -readonly [K in keyof Shape]: OutputOf<Shape[K]> },
  {
    [K in keyof Shape]: Facts<
      K & string,
      FieldTags<Shape[K], K extends keyof Config ? Config[K] : unknown>
    >;
  }[keyof Shape],
  []
> {
  const object: unknown = schema;
  if (!(object instanceof $ZodObject)) {
    throw new DefinitionError(
      '_zod' in Object(object)
        ? 'schemaOptions takes a z.object(…), with no transform around it'
        : "schemaOptions needs zod 4: give it a z.object(…) made with the z of 'clovehitch/zod'",
    );
  }
  const { shape = {}, checks = [] } = (schema as unknown as ZodLike)._zod.def;
  const trees = Object.entries(shape).map(([key, field]) => nestedOf(key, field));
  const leafKeys = trees.flatMap(({ leaves }) => leaves.map(({ key }) => key));
  const given = Object.entries((perKey ?? {}) as Record<string, KeyConfig | undefined>);
  const configs = new Map(given.map(([key, config]) => [key, config ?? {}]));
  const stray = given.find(([key]) => !Object.hasOwn(shape, key) && !leafKeys.includes(key));
  if (stray) throw new DefinitionError(`schemaOptions: '${stray[0]}' is not a key of the schema`);

  const items = trees.flatMap((tree) => itemsFor(tree, configs));
  if (checks.length > 0) items.push({ kind: 'check', check: refinements(object, leafKeys) });
  return makeBuilder(items);
}
