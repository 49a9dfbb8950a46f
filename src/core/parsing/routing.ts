// Finds the subcommand or verb that a word names, and whether one may stand there.
import { normalizeName, type CommandSpec, type Route } from '../model/command.js';
import type { Cursor, OpenSegment } from './cursor.js';
import { hasEnough } from './operands.js';

export interface RouteMatch {
  readonly route: Route;
  /** How many words its name took. */
  readonly length: number;
  /** The command that it belongs to. */
  readonly group: OpenSegment;
}

/** The command whose subcommand could be named next: the current one, or a `chain` above it. */
export function routingGroup(cursor: Cursor): OpenSegment | undefined {
  const { segment, spec, needsRoute } = cursor;
  // A verb comes before the arguments. A subcommand comes after them.
  if (needsRoute && !spec.definition.isGroup) return segment;
  // The words after `help` are its own, even in a chain.
  if (!needsRoute && spec.definition.standalone) return undefined;
  let group = needsRoute ? segment : segment.parent;
  while (!needsRoute && group && !group.spec.definition.config.chain) group = group.parent;
  if (!group || hasEnough(segment)) return group;
  // `help` needs none of its group's arguments.
  const next = routeIn(spec, cursor.argv, cursor.index)?.route;
  return needsRoute && next?.command?.definition.standalone ? group : undefined;
}

/** The subcommand or verb that the words from `index` on name. The longest name wins. */
export function routeIn(
  { routes, settings }: CommandSpec,
  argv: readonly string[],
  index: number,
  takesVerbs = true,
): Omit<RouteMatch, 'group'> | undefined {
  const words = argv.slice(index, index + (routes?.mostWords ?? 0));
  for (let length = words.length; length > 0; length--) {
    const route = routes?.byName.get(normalizeName(settings, words.slice(0, length).join(' ')));
    if (route && (route.command || takesVerbs)) return { route, length };
  }
  return undefined;
}

/** The subcommand or verb that the words at the cursor name. */
export function routeAt(cursor: Cursor): RouteMatch | undefined {
  const group = routingGroup(cursor);
  // In a chain, a local choice cannot follow a subcommand.
  const found = group && routeIn(group.spec, cursor.argv, cursor.index, group === cursor.segment);
  return group && found && { ...found, group };
}

/** While completing, notes that the rest of the line begins a name of more words. */
export function noteUnfinishedName(cursor: Cursor): boolean {
  const spec = routingGroup(cursor)?.spec;
  if (!spec?.routes || cursor.argv.length - cursor.index >= spec.routes.mostWords) return false;
  const words = `${normalizeName(spec.settings, cursor.argv.slice(cursor.index).join(' '))} `;
  if (![...spec.routes.byName.keys()].some((name) => name.startsWith(words))) return false;
  cursor.unfinished = { spec, words };
  return true;
}

/** The default subcommand or verb, if the command is waiting for one and has one. */
export function defaultRoute({ needsRoute, line, spec }: Cursor): Route | undefined {
  return needsRoute && line.lostAt === undefined ? spec.routes?.fallback : undefined;
}
