// The builders of this entry. All that reads a file is loaded only once a line is resolved.
import { makeBuilder, type Builder } from '../../builders/builder.js';
import type { Facts } from '../../builders/inference/facts.js';
import type { None } from '../../builders/inference/gathered.js';
import type { KeyOf } from '../../builders/inference/keys.js';
import { param } from '../../builders/items.js';
import { valueless } from '../../core/compile/built-in-options.js';
import { parseDeclaration } from '../../core/compile/declaration.js';
import { checkParamConfig, defineFlag, defineOption } from '../../core/compile/kinds.js';
import type { Scope } from '../../core/model/command.js';
import type { Context } from '../../core/model/context.js';
import type { ParamSpec } from '../../core/model/param.js';
import { paramType } from '../../core/types/param-type.js';
import { choosesProfile, readsConfig } from './extensions.js';
import { describeSearch, type Search } from './places.js';

/** The second argument of `configOption`. */
export interface ConfigOptionConfig {
  /** Files to read when none is named. Those that exist merge key by key, earlier ones winning. */
  readonly search?: Search | undefined;
  /** Look for relative places in the folders above too, and use the nearest that has any. */
  readonly searchUp?: boolean | undefined;
  /** `false` reads only the first file that the search finds. */
  readonly merge?: boolean | undefined;
  /** The dotted path to the program's part of any file that the user names. */
  readonly key?: string | undefined;
  /** Let a file build on others, which its key `extends` names. */
  readonly extends?: boolean | undefined;
  /** Run a config file that is JavaScript or TypeScript. */
  readonly allowCode?: boolean | undefined;
  /** What to do about a key that names no option. Default `'error'`. */
  readonly unknownKeys?: 'warn' | 'ignore' | 'error' | undefined;
  /** Files of variables to read where they exist, `true` being `.env`. Real variables win. */
  readonly envFile?: boolean | string | readonly string[] | undefined;
  /** Variables that may name the file. */
  readonly envvar?: string | readonly string[] | undefined;
  /** Its text in help. */
  readonly help?: string | undefined;
  /** Accepted, but left out of help and completion. */
  readonly hidden?: boolean | undefined;
}

/** The second argument of `showConfigOption`. */
export type ShowConfigOptionConfig = Pick<ConfigOptionConfig, 'help' | 'hidden'>;

/** The second argument of `profileOption`. */
export type ProfileOptionConfig = Pick<ConfigOptionConfig, 'envvar' | 'help'>;

const HELP_KEYS = { help: 'string', hidden: 'boolean' };
const KEYS = {
  search: 'string or array or object or function',
  searchUp: 'boolean',
  merge: 'boolean',
  key: 'string',
  extends: 'boolean',
  allowCode: 'boolean',
  unknownKeys: ['warn', 'ignore', 'error'],
  envFile: 'boolean or string or array',
  envvar: 'string or array',
  ...HELP_KEYS,
};

function defineConfig(decl: string, config: ConfigOptionConfig, scope: Scope): ParamSpec {
  checkParamConfig(decl, config, KEYS);
  const {
    search = [],
    searchUp = false,
    merge = true,
    key,
    extends: canExtend = false,
    allowCode = false,
    unknownKeys = 'error',
    envFile = false,
    ...rest
  } = config;
  const { off } = parseDeclaration(decl, scope.settings.optionNameMode);
  const option = defineOption(
    decl,
    {
      help: scope.settings.messages.configHelp,
      ...rest,
      ...(off.length > 0 && { offValue: false }),
      // It completes like a path, but all that can go wrong with one is reported as `bad-config`.
      type: paramType({
        name: 'file',
        path: 'file',
        read: (text) => text,
        splitEnv: (text) => [text],
      }),
      multiple: true,
      global: true,
      eager: true,
      exposeValue: false,
    },
    scope,
  );
  const envFiles = envFile === true ? ['.env'] : [envFile || []].flat();
  const reads = [...envFiles, ...describeSearch(search)];
  const rules = { key, searchUp, merge, extends: canExtend, allowCode, unknownKeys };
  const load: ParamSpec['load'] = async (state, resolution) =>
    (await import('./load.js')).loadConfig({ ...rules, envFiles, search }, state, resolution);
  return readsConfig.on(
    { ...option, builtIn: 'config', configurable: false, load },
    { reads, rules },
  );
}

function defineProfile(decl: string, config: ProfileOptionConfig, scope: Scope): ParamSpec {
  checkParamConfig(decl, config, { envvar: KEYS.envvar, help: HELP_KEYS.help });
  const option = defineOption(
    decl,
    {
      help: scope.settings.messages.profileHelp,
      ...config,
      metavar: 'NAME',
      global: true,
      eager: true,
      complete: async (_: string, ctx: Context) =>
        (await import('./profiles.js')).profileNames(ctx),
    },
    scope,
  );
  return choosesProfile.on({ ...option, builtIn: 'profile' }, true);
}

function defineShowConfig(decl: string, config: ShowConfigOptionConfig, scope: Scope): ParamSpec {
  checkParamConfig(decl, config, HELP_KEYS);
  const help = scope.settings.messages.showConfigHelp;
  const run = async (_: never, ctx: Context): Promise<void> =>
    (await import('./show.js')).showConfig(ctx);
  return {
    ...valueless(scope, (inner) => defineFlag(decl, { help, ...config, global: true }, inner)),
    builtIn: 'showConfig',
    action: { when: 'first', order: 1, callsBack: true, run },
  };
}

/** A global option that adds nothing to `values`. */
type Valueless<Decl extends string> = Builder<
  None,
  Facts<KeyOf<Decl, None>, 'loose' | 'global'>,
  [],
  [KeyOf<Decl, None>]
>;

/**
 * A global option that names JSON, TOML or YAML files of values for the other options.
 * With an off side, as in `--config/--no-config`, that reads no such file.
 */
export function configOption<const Decl extends string = '--config'>(
  decl?: Decl,
  config?: ConfigOptionConfig,
): Valueless<Decl> {
  return makeBuilder(param(config, (copy, scope) => defineConfig(decl ?? '--config', copy, scope)));
}

/** A global option that lays the table `profiles.NAME` of each config file over the rest. */
export function profileOption<const Decl extends string = '--profile'>(
  decl?: Decl,
  config?: ProfileOptionConfig,
): Builder<
  { [Key in KeyOf<Decl, None>]: string | undefined },
  Facts<KeyOf<Decl, None>, 'exact' | 'global'>,
  [],
  [KeyOf<Decl, None>]
> {
  return makeBuilder(
    param(config, (copy, scope) => defineProfile(decl ?? '--profile', copy, scope)),
  );
}

/** A global flag that prints each setting and where it comes from, in place of the handler. */
export function showConfigOption<const Decl extends string = '--show-config'>(
  decl?: Decl,
  config?: ShowConfigOptionConfig,
): Valueless<Decl> {
  return makeBuilder(
    param(config, (copy, scope) => defineShowConfig(decl ?? '--show-config', copy, scope)),
  );
}
