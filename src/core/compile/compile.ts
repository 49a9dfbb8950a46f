import {
  normalizeSpelling,
  type AnyCommand,
  type CommandSpec,
  type Definition,
  type Scope,
  type Spelled,
} from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import type { ParamSpec } from '../model/param.js';
import { defaultSettings, type Settings } from '../model/settings.js';
import { shoutCase } from '../text/case.js';
import { defineHelp } from './built-in-options.js';
import { withDefinitionSite } from './defined-at.js';
import { arrange } from './layout.js';
import { defineRoutes, hasRoutes } from './routes.js';
import { applySettings } from './settings.js';
import { checkCommandConfig, validate } from './validate.js';

function scopeOf(
  { definition }: AnyCommand,
  parent: CommandSpec | undefined,
  overrides: Settings | undefined,
): Scope {
  const own = definition.config.settings;
  let settings = parent?.settings ?? defaultSettings;
  if (own) settings = applySettings('the command', settings, own);
  if (overrides && (own || !parent)) settings = applySettings('io', settings, overrides);
  const startsHere =
    !parent || (own?.autoEnvvarPrefix !== undefined && overrides?.autoEnvvarPrefix === undefined);
  const suffix = definition.isUnnamed ? '' : `_${shoutCase(definition.name)}`;
  const envPrefix = startsHere
    ? settings.autoEnvvarPrefix?.toUpperCase().replaceAll('-', '_').replace(/_$/, '')
    : parent.envPrefix && parent.envPrefix + suffix;
  return { settings, envPrefix, isGroup: definition.isGroup };
}

function keyed(params: readonly ParamSpec[]): Map<string, ParamSpec> {
  const byKey = new Map<string, ParamSpec>();
  for (const param of params) {
    const twin = byKey.get(param.key);
    if (twin) {
      throw new DefinitionError(
        `${param.label} and ${twin.global ? 'the global ' : ''}${twin.label} have the same key, '${param.key}'; give one a name`,
      );
    }
    byKey.set(param.key, param);
  }
  return byKey;
}

/** The parameters of the groups whose help is also this command's, since it has no name. */
function sharedParams({ isUnnamed }: Definition, parent: CommandSpec | undefined): ParamSpec[] {
  return isUnnamed && parent
    ? [...sharedParams(parent.definition, parent.parent), ...parent.params]
    : [];
}

/** A command's own spellings win over those from `above`, and both over the help flags. */
function spelled(
  params: readonly ParamSpec[],
  above: readonly ParamSpec[],
  scope: Scope,
): Pick<CommandSpec, 'spellings' | 'combos' | 'familyDepth' | 'helpFlag'> {
  const spellings = new Map<string, Spelled>();
  const add = (param: ParamSpec, isOwn: boolean): void => {
    for (const form of param.forms) {
      const text = normalizeSpelling(scope.settings, form.text);
      if (!spellings.has(text)) spellings.set(text, { param, form });
      else if (isOwn) throw new DefinitionError(`${form.text} is declared twice`);
    }
  };
  for (const param of params) add(param, true);
  for (const param of above.toReversed()) add(param, false);
  const free = scope.settings.helpFlags.filter(
    (text) => !spellings.has(normalizeSpelling(scope.settings, text)),
  );
  const helpFlag = free.length > 0 ? defineHelp(free, scope) : undefined;
  if (helpFlag) add(helpFlag, false);
  return {
    spellings,
    helpFlag,
    familyDepth: [...spellings].reduce(
      (most, [text, { param }]) =>
        param.shape.kind === 'record' ? Math.max(most, text.split('.').length - 1) : most,
      0,
    ),
    combos: [...spellings.keys()].filter((text) => text.length > 2 && text.lastIndexOf('-') === 0),
  };
}

function build(
  command: AnyCommand,
  parent: CommandSpec | undefined,
  overrides: Settings | undefined,
): CommandSpec {
  const { definition } = command;
  for (let above = parent; above; above = above.parent) {
    if (above.command === (definition.original ?? command)) {
      throw new DefinitionError('it is its own subcommand');
    }
  }
  checkCommandConfig(definition);
  const scope = scopeOf(command, parent, overrides);
  const arrangement = arrange(
    definition.items,
    scope,
    parent,
    definition.config.allowMissing ?? false,
  );
  const { params } = arrangement;
  const globals = [...(parent?.globals ?? []), ...(parent?.params ?? [])].filter(
    ({ global, isOverridable, key }) =>
      global && !(isOverridable && params.some((own) => own.key === key)),
  );
  const spec: CommandSpec = {
    ...scope,
    ...arrangement,
    ...spelled(params, [...globals, ...sharedParams(definition, parent)], scope),
    command: definition.original ?? command,
    definition,
    parent,
    overrides,
    globals,
    byKey: keyed([...globals, ...params]),
    arguments: params.filter(({ kind }) => kind === 'argument'),
    passThrough: params.find(({ kind }) => kind === 'passThrough'),
    routes: hasRoutes(definition) ? defineRoutes(definition, scope.settings) : undefined,
    hasSecret: parent?.hasSecret === true || params.some(({ secret }) => secret),
  };
  validate(spec);
  return spec;
}

type Cache = WeakMap<AnyCommand, { readonly spec: CommandSpec; readonly revision: number }>;
const roots: Cache = new WeakMap();
const children = new WeakMap<CommandSpec, Cache>();

/** `io.settings` differ from run to run, so a root that has them is not kept. */
function cacheUnder(parent: CommandSpec | undefined, overrides?: Settings): Cache | undefined {
  if (!parent) return overrides ? undefined : roots;
  if (!children.has(parent)) children.set(parent, new WeakMap());
  return children.get(parent);
}

/**
 * Checks a command and works out all that parsing needs. This happens only for the commands that a
 * run reaches, and once for each revision of them.
 */
export function compile(
  command: AnyCommand,
  parent?: CommandSpec,
  overrides: Settings | undefined = parent?.overrides,
): CommandSpec {
  const cache = cacheUnder(parent, overrides);
  const { name, revision } = command.definition;
  const cached = cache?.get(command);
  if (cached?.revision === revision) return cached.spec;
  try {
    const spec = build(command, parent, overrides);
    cache?.set(command, { spec, revision });
    return spec;
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    const named = new DefinitionError(`command '${name}': ${error.message}`);
    throw withDefinitionSite(named, command.definition);
  }
}

/** The command itself, or for a lazy one what it loads. */
export async function loaded(command: AnyCommand): Promise<AnyCommand> {
  return command.definition.load ? loaded(await command.definition.load()) : command;
}
