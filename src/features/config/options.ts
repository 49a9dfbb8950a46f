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
import { describeSearch, type Search } from './places.js';

/** The second argument of `configOption`. */
export interface ConfigOptionConfig {
  /** Files to read when none is named. Those that exist merge key by key, earlier ones winning. */
  readonly search?: Search | undefined;
  /** Look for relative places in the folders above too, and use the nearest that has any. */
  readonly searchUp?: boolean | undefined;
  /** Run a config file that is JavaScript or TypeScript. */
  readonly allowCode?: boolean | undefined;
  /** What to do about a key that names no option. Default `'warn'`. */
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

const HELP_KEYS = { help: 'string', hidden: 'boolean' };
const KEYS = {
  search: 'string or array or object or function',
  searchUp: 'boolean',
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
    allowCode = false,
    unknownKeys = 'warn',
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
      type: paramType({ name: 'file', path: 'file', read: (text) => text }),
      global: true,
      eager: true,
      exposeValue: false,
    },
    scope,
  );
  const envFiles = envFile === true ? ['.env'] : [envFile || []].flat();
  const configFiles = { unknownKeys, searchUp, allowCode };
  return {
    ...option,
    builtIn: 'config',
    configurable: false,
    reads: [...envFiles, ...describeSearch(search)],
    configFiles,
    async load(state, resolution) {
      const { loadConfig } = await import('./load.js');
      await loadConfig({ ...configFiles, envFiles, search }, state, resolution);
    },
  };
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
 * A global option that names a JSON, TOML or YAML file of values for the other options.
 * With an off side, as in `--config/--no-config`, that reads no such file.
 */
export function configOption<const Decl extends string = '--config'>(
  decl?: Decl,
  config?: ConfigOptionConfig,
): Valueless<Decl> {
  return makeBuilder(param(config, (copy, scope) => defineConfig(decl ?? '--config', copy, scope)));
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
