import type { CommandSpec } from '../model/command.js';
import type { ParamSpec } from '../model/param.js';
import { keyMatcher, plainKey } from './key-names.js';

type Defaults = Readonly<Record<string, unknown>>;

const entryOf = (table: unknown, key: string): unknown =>
  typeof table === 'object' && table !== null && Object.hasOwn(table, key)
    ? (table as Defaults)[key]
    : undefined;

/** The part of `defaultMap` that is about a command. */
function defaultsOf({ parent, definition, overrides, settings }: CommandSpec): unknown {
  if (!parent) return settings.defaultMap;
  const above = defaultsOf(parent);
  const nested = definition.isUnnamed
    ? above
    : (entryOf(above, definition.name) ?? definition.name.split(' ').reduce(entryOf, above));
  const own = overrides?.defaultMap ? undefined : definition.config.settings?.defaultMap;
  return own ? { ...(nested as Defaults | undefined), ...own } : nested;
}

const matchers = new WeakMap<CommandSpec, (name: string) => readonly ParamSpec[]>();

function matcherOf(spec: CommandSpec): (name: string) => readonly ParamSpec[] {
  const matcher = matchers.get(spec) ?? keyMatcher([...spec.byKey.values()]);
  matchers.set(spec, matcher);
  return matcher;
}

/** What `defaultMap` has for a parameter of a command, or for a global option above it. */
export function mappedDefault(param: ParamSpec, spec: CommandSpec): unknown {
  if (spec.parent && spec.globals.includes(param)) return mappedDefault(param, spec.parent);
  const table = param.configurable ? defaultsOf(spec) : undefined;
  if (table === undefined) return undefined;
  // Unlike a config file, the map has only these three names for a parameter.
  const key = [param.key, plainKey(param.key), plainKey(param.key, '_')].find(
    (each) => entryOf(table, each) !== undefined && matcherOf(spec)(each).includes(param),
  );
  if (key === undefined) return undefined;
  const value = entryOf(table, key) ?? undefined;
  const isSubcommand =
    spec.routes?.byName.has(key) && typeof value === 'object' && !Array.isArray(value);
  return isSubcommand ? undefined : value;
}
