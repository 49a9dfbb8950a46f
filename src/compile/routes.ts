import { normalizeName, type Definition, type Route, type Routes } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import type { ResolvedSettings } from '../model/settings.js';

/** A name with single spaces between its words. */
export function tidyName(name: string): string {
  if (typeof name !== 'string' || name.trim() === '') {
    throw new DefinitionError('a command needs a name');
  }
  return name.includes(' ') ? name.trim().split(/\s+/).join(' ') : name;
}

export function hasRoutes({ isGroup, verbs }: Definition): boolean {
  return isGroup || verbs.length > 0;
}

/** Every word, or run of words, that picks a subcommand or a verb. */
export function defineRoutes(
  { children, verbs, config }: Definition,
  settings: ResolvedSettings,
): Routes {
  const byName = new Map<string, Route>();
  let mostWords = 1;
  const add = (name: string, route: Route): void => {
    const key = normalizeName(settings, tidyName(name));
    if (byName.has(key)) throw new DefinitionError(`two subcommands are called '${name}'`);
    if (key.includes(' ')) mostWords = Math.max(mostWords, key.split(' ').length);
    byName.set(key, route);
  };
  for (const { command } of children) {
    const route = { name: command.definition.name, command };
    add(route.name, route);
    for (const alias of command.definition.config.aliases ?? []) add(alias, route);
  }
  for (const verb of verbs) add(verb.name, { name: verb.name, verb });

  const defaults = verbs.filter((verb) => verb.default).map(({ name }) => name);
  if (config.defaultCommand !== undefined) defaults.push(config.defaultCommand);
  if (defaults.length > 1) {
    throw new DefinitionError(`only one of ${defaults.join(', ')} can be the default`);
  }
  const [name] = defaults;
  const fallback =
    name === undefined ? undefined : byName.get(normalizeName(settings, tidyName(name)));
  if (name !== undefined && !fallback) {
    throw new DefinitionError(`defaultCommand '${name}' is not one of its subcommands`);
  }
  return { byName, mostWords, fallback };
}
