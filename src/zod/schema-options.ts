import { z } from 'zod';
import { makeBuilder, type Builder } from '../builders/builder.js';
import type { Checked } from '../builders/inference/config-check.js';
import type { FlagTags, OptionTags } from '../builders/inference/facts.js';
import type { None } from '../builders/inference/gathered.js';
import type { Get } from '../builders/inference/values.js';
import { schemaDefault } from '../compile/defaults.js';
import { defineFlag, defineOption } from '../compile/kinds.js';
import type { OptionConfig } from '../compile/param-config.js';
import type { Check, Item, Scope } from '../model/command.js';
import type { Context } from '../model/context.js';
import { BadParameter, DefinitionError } from '../model/errors.js';
import type { ParamSpec } from '../model/param.js';
import { schemaType } from '../param-types/schema.js';
import { check, validate, type StandardSchema } from '../param-types/standard-schema.js';
import { coreOf, layersOf, type ZodLike } from '../param-types/zod-shape.js';
import { messageOf } from '../support/thrown.js';
import { delimited } from '../text/case.js';

/** The config keys that would change a value's type, which is the schema's to say. */
const SCHEMA_KEYS = [
  'name',
  'type',
  'default',
  'strictDefault',
  'required',
  'multiple',
  'nargs',
  'optionalValue',
  'takeNext',
  'callback',
  'exposeValue',
] as const;

/** What `schemaOptions` takes for one key. */
export interface KeyConfig extends Omit<OptionConfig, (typeof SCHEMA_KEYS)[number]> {
  /** Its declaration, such as `'-p, --port <N>'`. By default, the key as a long option. */
  readonly decl?: string | undefined;
}

interface ObjectSchema<Shape> extends StandardSchema {
  readonly _zod: { readonly def: { readonly shape: Shape } };
}

type Output<Field> = Field extends StandardSchema<unknown, infer Value> ? Value : never;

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

function defineBoolean(
  key: string,
  field: ZodLike,
  { decl, ...config }: KeyConfig,
  scope: Scope,
): ParamSpec {
  const type = schemaType(field);
  const required = !type.optional && !type.fallback;
  const mode = config.optionNameMode ?? scope.settings.optionNameMode;
  const joiner = mode.endsWith('underscore') ? '_' : '-';
  const name = delimited(key, joiner);
  // Unless it is off by default, there has to be a way to say no.
  const sides = decl ?? (type.fallback?.value === false ? key : `--${name}/--no${joiner}${name}`);
  const isPlain = layersOf(field).every(
    ({ _zod: { def } }) => def.type !== 'pipe' && !def.checks?.length,
  );
  const callback = async (value: unknown, ctx: Context): Promise<unknown> => {
    try {
      return ctx.source(key) === 'default' ? value : await validate(field, value);
    } catch (error) {
      throw new BadParameter(messageOf(error));
    }
  };
  const flag = defineFlag(
    sides,
    {
      help: type.description,
      ...config,
      name: key,
      required,
      tristate: true,
      callback: isPlain ? undefined : callback,
    },
    scope,
  );
  return { ...flag, default: schemaDefault(type) };
}

function defineKey(key: string, field: ZodLike, own: KeyConfig, scope: Scope): ParamSpec {
  const taken = SCHEMA_KEYS.find((name) => name in own);
  if (taken) {
    throw new DefinitionError(`schemaOptions: '${taken}' of '${key}' is for the schema to say`);
  }
  if (coreOf(field).type === 'boolean') return defineBoolean(key, field, own, scope);
  const { decl = key, ...config } = own;
  const { optional, fallback } = schemaType(field);
  return defineOption(
    decl,
    { ...config, name: key, type: field, required: !optional && !fallback },
    scope,
  );
}

/**
 * The object's own refinements.
 * Each key has been through its schema already, and must not go again.
 */
function refinements(schema: z.core.$ZodObject): Check {
  const keys = Object.keys(schema._zod.def.shape);
  const shape = Object.fromEntries(keys.map((key) => [key, z.any()]));
  const bare = z.core.clone(schema, { ...schema._zod.def, shape });
  return {
    keys,
    async run(values) {
      const { issues = [] } = await check(bare, values);
      return issues.map(({ message, path: [key] = [] }) => ({
        message,
        key: typeof key === 'string' ? key : undefined,
      }));
    },
  };
}

/**
 * An option for each key of a zod object. Booleans become flags, keys that are neither optional nor
 * defaulted are required, and the object's refinements run once every key has its value.
 */
export function schemaOptions<
  Shape,
  const Config extends { readonly [K in keyof Shape]?: KeyConfig } = None,
>(
  schema: ObjectSchema<Shape>,
  perKey?: Config & {
    readonly [K in keyof Config]: K extends keyof Shape ? Checked<Config[K], KeyConfig> : never;
  },
): Builder<
  { -readonly [K in keyof Shape]: Output<Shape[K]> },
  { [K in keyof Shape]: FieldTags<Shape[K], K extends keyof Config ? Config[K] : unknown> },
  []
> {
  const object = schema as unknown as z.core.$ZodObject;
  if (!(object instanceof z.core.$ZodObject)) {
    throw new DefinitionError('schemaOptions takes a z.object(…), with no transform around it');
  }
  const { shape, checks = [] } = object._zod.def;
  const configs = new Map(Object.entries((perKey ?? {}) as Record<string, KeyConfig | undefined>));
  const stray = [...configs.keys()].find((key) => !Object.hasOwn(shape, key));
  if (stray !== undefined) {
    throw new DefinitionError(`schemaOptions: '${stray}' is not a key of the schema`);
  }

  const items = Object.entries(shape).map(([key, field]): Item => ({
    kind: 'param',
    define: (scope) => defineKey(key, field, configs.get(key) ?? {}, scope),
  }));
  return makeBuilder(
    checks.length > 0 ? [...items, { kind: 'check', check: refinements(object) }] : items,
  );
}
