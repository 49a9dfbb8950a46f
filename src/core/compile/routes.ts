import {
  isCommand,
  normalizeName,
  type Definition,
  type Route,
  type Routes,
} from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import type { ResolvedSettings } from '../model/settings.js';
import { placed } from './placed.js';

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
    const { original, config: own } = command.definition;
    // Of a command that is here under two names, the aliases go with the first, or with its own.
    const twins =
      original &&
      children.filter((child) => (child.command.definition.original ?? child.command) === original);
    const keeper = twins?.find((child) => child.command === original) ?? twins?.[0];
    if (keeper && keeper.command !== command) continue;
    for (const alias of own.aliases ?? []) add(alias, route);
  }
  for (const verb of verbs) add(verb.name, { name: verb.name, verb });

  const { defaultCommand } = config;
  const defaults = verbs.filter((verb) => verb.default).map(({ name }) => name);
  if (defaultCommand !== undefined) {
    defaults.push(isCommand(defaultCommand) ? defaultCommand.name : defaultCommand);
  }
  if (defaults.length > 1) {
    throw new DefinitionError(`only one of ${defaults.join(', ')} can be the default`);
  }
  if (isCommand(defaultCommand)) {
    const command = placed(defaultCommand, { isUnnamed: true });
    return { byName, mostWords, fallback: { name: command.name, command } };
  }
  const [name] = defaults;
  const fallback =
    name === undefined ? undefined : byName.get(normalizeName(settings, tidyName(name)));
  if (name !== undefined && !fallback) {
    throw new DefinitionError(`defaultCommand '${name}' is not one of its subcommands`);
  }
  return { byName, mostWords, fallback };
}
