import type { CommandSpec } from '../model/command.js';
import type { ParamSpec } from '../model/param.js';

type Table = Readonly<Record<string, unknown>>;

const entryOf = (table: unknown, key: string): unknown =>
  typeof table === 'object' && table !== null && Object.hasOwn(table, key)
    ? (table as Table)[key]
    : undefined;

/** The part of `defaultMap` that is about a command. */
function defaultsOf({ parent, definition, overrides, settings }: CommandSpec): unknown {
  if (!parent) return settings.defaultMap;
  const above = defaultsOf(parent);
  const nested =
    entryOf(above, definition.name) ?? definition.name.split(' ').reduce(entryOf, above);
  const own = overrides?.defaultMap ? undefined : definition.config.settings?.defaultMap;
  return own ? { ...(nested as Table | undefined), ...own } : nested;
}

/** What `defaultMap` has for a parameter of a command, or for a global option above it. */
export function mappedDefault(param: ParamSpec, spec: CommandSpec): unknown {
  if (spec.parent && spec.globals.includes(param)) return mappedDefault(param, spec.parent);
  const value = param.configurable
    ? (entryOf(defaultsOf(spec), param.key) ?? undefined)
    : undefined;
  const isSubcommand =
    spec.routes?.byName.has(param.key) && typeof value === 'object' && !Array.isArray(value);
  return isSubcommand ? undefined : value;
}
