// One key of a zod object as a flag or an option.
import { schemaDefault } from '../../core/compile/defaults.js';
import { defineFlag, defineOption } from '../../core/compile/kinds.js';
import type { OptionConfig } from '../../core/compile/param-config.js';
import { validate } from '../../core/types/standard-schema.js';
import type { Scope } from '../../core/model/command.js';
import type { Context } from '../../core/model/context.js';
import { BadParameter, DefinitionError } from '../../core/model/errors.js';
import type { TypeSpec } from '../../core/model/param-type.js';
import type { ParamSpec } from '../../core/model/param.js';
import { paramType } from '../../core/types/param-type.js';
import { coreOf, layersOf, type ZodLike } from '../../core/types/zod-def.js';
import { messageOf } from '../../core/support/thrown.js';
import { delimited } from '../../core/text/case.js';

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
  'offValue',
  'callback',
  'exposeValue',
] as const;

/** What `schemaOptions` takes for one key. */
export interface KeyConfig extends Omit<OptionConfig, (typeof SCHEMA_KEYS)[number]> {
  /** Its declaration, such as `'-p, --port <N>'`. By default, the key as a long option. */
  readonly decl?: string | undefined;
}

export function checkKeyConfig(key: string, config: KeyConfig): void {
  const taken = SCHEMA_KEYS.find((name) => name in config);
  if (taken) {
    throw new DefinitionError(`schemaOptions: '${taken}' of '${key}' is for the schema to say`);
  }
}

/** What joins the words of a spelling. */
export function joinerFor({ optionNameMode }: KeyConfig, { settings }: Scope): string {
  return (optionNameMode ?? settings.optionNameMode).endsWith('underscore') ? '_' : '-';
}

/** A key, and how its parameter differs from that of a key at the top of the object. */
export interface Field {
  readonly key: string;
  readonly schema: ZodLike;
  readonly type: TypeSpec;
  readonly required: boolean;
  /** For a nested key, its long spelling. The object that holds it validates its value. */
  readonly dotted?: string;
}

function defineBoolean(field: Field, { decl, ...config }: KeyConfig, scope: Scope): ParamSpec {
  const { key, schema, type, required, dotted } = field;
  const joiner = joinerFor(config, scope);
  const name = dotted?.slice(2) ?? delimited(key, joiner);
  // Unless it is off by default, there has to be a way to say no.
  const sides =
    decl ?? (type.fallback?.value === false ? (dotted ?? key) : `--${name}/--no${joiner}${name}`);
  const isPlain = layersOf(schema).every(
    ({ _zod: { def } }) => def.type !== 'pipe' && !def.checks?.length,
  );
  const callback = async (value: unknown, ctx: Context): Promise<unknown> => {
    try {
      return ctx.source(key) === 'default' ? value : await validate(schema, value);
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
      callback: isPlain || dotted ? undefined : callback,
    },
    scope,
  );
  return { ...flag, default: schemaDefault(type) };
}

/** The words of a `z.stringbool` for true and for false. */
function booleanWords(schema: ZodLike): string[] | undefined {
  const codec = layersOf(schema).at(-2)?._zod.def;
  // A codec of the program's own has no `error` key, and is not to be called here.
  if (codec?.out?._zod.def.type !== 'boolean' || !('error' in codec)) return undefined;
  const { reverseTransform } = codec;
  return reverseTransform && [true, false].map((value) => String(reverseTransform(value)));
}

export function defineField(field: Field, own: KeyConfig, scope: Scope): ParamSpec {
  const { key, schema, type, required, dotted } = field;
  if (coreOf(schema).type === 'boolean') return defineBoolean(field, own, scope);
  const { decl = dotted ?? key, ...config } = own;
  const words = booleanWords(schema);
  // As a flag would, a `z.stringbool` means true when it stands alone.
  const spec = words ? { ...type, metavar: 'BOOLEAN', complete: () => words } : type;
  const alone = words && { optionalValue: words[0], takeNext: true };
  return defineOption(
    decl,
    // The key's type says that it has a value, so its schema fills one in under a rule too.
    { ...config, ...alone, name: key, type: paramType({ ...spec, fillsIn: false }), required },
    scope,
  );
}
