import { keyMatcher, plainKey } from '../compile/key-names.js';
import type { Messages } from '../model/messages.js';
import type { ParamSpec } from '../model/param.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { stateOf } from '../resolve/state.js';
import { excerpt } from '../text/escape.js';
import { suggest } from '../text/suggest.js';
import { isTable, Unreadable, type Data, type Table } from './data.js';

/** What one file has for a run. */
export interface Matches {
  readonly values: Map<ParamState, { readonly data: Data; readonly key: string }>;
  readonly unknown: { readonly key: string; readonly near: readonly string[] }[];
}

/** Suggestions cost a pass over every key, and only so many warnings are shown. */
export const MOST_WARNINGS = 10;

/** The one entry for which `isWanted` holds. Two would leave it to chance which counts. */
function onlyEntry(
  table: Table,
  place: string,
  isWanted: (key: string, value: Data) => boolean,
): Table['entries'][number] | undefined {
  const [first, second] = table.entries.filter(([key, value]) => isWanted(key, value));
  if (first && second) throw duplicate(place + first[0], place + second[0]);
  return first;
}

function duplicate(first: string, second: string): Unreadable {
  return new Unreadable((m: Messages) => m.duplicateKey(excerpt(first), excerpt(second)));
}

interface Placed {
  readonly table: Table;
  /** The keys that lead to it, each followed by a dot. */
  readonly place: string;
}

/** The tables of a subcommand: `[remote.add]` or `["remote add"]` for `remote add`. */
function tablesFor(words: readonly string[], { table, place }: Placed): Placed[] {
  return words.flatMap((_, index) => {
    const name = plainKey(words.slice(0, index + 1).join(' '));
    const [key, inner] =
      onlyEntry(table, place, (each, value) => isTable(value) && plainKey(each) === name) ?? [];
    if (!isTable(inner)) return [];
    const placed = { table: inner, place: `${place}${key ?? ''}.` };
    return index === words.length - 1 ? [placed] : tablesFor(words.slice(index + 1), placed);
  });
}

function matchTable(
  level: CommandRun,
  { table, place }: Placed,
  seen: Map<ParamSpec, string>,
  matches: Matches,
): void {
  const params = [...level.spec.byKey.values()].filter(({ configurable }) => configurable);
  const match = keyMatcher(params);
  const routes = [...(level.spec.routes?.byName.values() ?? [])]
    .filter(({ command }) => command)
    .map(({ name }) => name);
  const subcommands = new Set(
    routes.flatMap((name) => [plainKey(name), plainKey(name.split(' ', 1)[0] ?? '')]),
  );
  for (const [name, data] of table.entries) {
    const key = place + name;
    if ((data === undefined || isTable(data)) && subcommands.has(plainKey(name))) continue;
    const named = name.startsWith('_') ? [] : match(name);
    const param = named.find((each) => each.key === plainKey(name)) ?? named.at(-1);
    if (!param) {
      const known =
        matches.unknown.length < MOST_WARNINGS
          ? [
              ...params.filter(({ hidden }) => !hidden).map((each) => plainKey(each.key)),
              ...subcommands,
            ]
          : [];
      // Editors use `$schema` to check a file as it is written.
      if (name !== '$schema') {
        matches.unknown.push({
          key,
          near: suggest(plainKey(name), new Set(known)).filter((near) => near !== name),
        });
      }
      continue;
    }
    const twin = seen.get(param);
    if (twin !== undefined) throw duplicate(twin, key);
    seen.set(param, key);
    if (data !== undefined) matches.values.set(stateOf(level, param.key), { data, key });
  }
}

/** Reads the tables of the commands on the line. A global option's value in a deeper table wins. */
export function matchFile(table: Table, top: CommandRun, levels: readonly CommandRun[]): Matches {
  const matches: Matches = { values: new Map(), unknown: [] };
  const visit = (level: CommandRun, tables: readonly Placed[]): void => {
    const seen = new Map<ParamSpec, string>();
    for (const placed of tables) matchTable(level, placed, seen, matches);
    for (const child of levels.filter(({ parent }) => parent === level)) {
      visit(
        child,
        tables.flatMap((placed) => tablesFor(child.spec.definition.name.split(' '), placed)),
      );
    }
  };
  visit(top, [{ table, place: '' }]);
  return matches;
}
