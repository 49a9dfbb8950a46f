import { makeBuilder, type Builder } from '../builders/builder.js';
import type { Facts } from '../builders/inference/facts.js';
import type { None } from '../builders/inference/gathered.js';
import type { KeyOf } from '../builders/inference/keys.js';
import { param } from '../builders/items.js';
import { checkParamConfig, defineOption } from '../compile/kinds.js';
import type { Scope } from '../model/command.js';
import type { ParamSpec } from '../model/param.js';
import { paramType } from '../param-types/param-type.js';
import { textsIn } from '../resolve/conversion.js';
import { readSources } from '../resolve/sources/index.js';

/** The second argument of `configOption`. */
export interface ConfigOptionConfig {
  /** Files to read when none is named. Those that exist merge key by key, earlier ones winning. */
  readonly search?: string | readonly string[] | undefined;
  /** Files of variables to read where they exist, `true` being `.env`. Real variables win. */
  readonly envFile?: boolean | string | readonly string[] | undefined;
  /** Variables that may name the file. */
  readonly envvar?: string | readonly string[] | undefined;
  readonly help?: string | undefined;
  readonly hidden?: boolean | undefined;
}

const KEYS = {
  search: 'string or array',
  envFile: 'boolean or string or array',
  envvar: 'string or array',
  help: 'string',
  hidden: 'boolean',
};

/**
 * Completes like a path, but leaves all that can go wrong with one to be reported as `bad-config`.
 */
const FILE_NAME = paramType({ name: 'file', path: 'file', read: (text) => text });

function defineConfig(decl: string, config: ConfigOptionConfig, scope: Scope): ParamSpec {
  checkParamConfig(decl, config, KEYS);
  const { search = [], envFile = false, ...rest } = config;
  const option = defineOption(
    decl,
    {
      help: scope.settings.messages.configHelp,
      ...rest,
      type: FILE_NAME,
      global: true,
      eager: true,
      exposeValue: false,
    },
    scope,
  );
  const envFiles = envFile === true ? ['.env'] : [envFile || []].flat();
  return {
    ...option,
    builtIn: 'config',
    configurable: false,
    reads: [...envFiles, ...[search].flat()],
    async load(state, { levels }) {
      const { loadConfigFile, loadEnvFiles } = await import('./load.js');
      await loadEnvFiles(envFiles, state);
      // One of those variables may name the file.
      await readSources([state]);
      const named = state.inputs[0] && textsIn(state.inputs[0]).at(-1);
      for (const name of named === undefined ? [search].flat() : [named]) {
        await loadConfigFile(name, named !== undefined, state, levels);
      }
    },
  };
}

/**
 * A global option that names a JSON, TOML or YAML file of values for the other options.
 * It adds nothing to `values`.
 */
export function configOption<const Decl extends string = '--config'>(
  decl?: Decl,
  config?: ConfigOptionConfig,
): Builder<None, Facts<KeyOf<Decl, None>, 'loose' | 'global'>, [], [KeyOf<Decl, None>]> {
  return makeBuilder(param(config, (copy, scope) => defineConfig(decl ?? '--config', copy, scope)));
}
