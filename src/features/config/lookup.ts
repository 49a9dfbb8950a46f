// What one file has for the commands on a line.
import { compile, loaded } from '../../core/compile/compile.js';
import { plainKey } from '../../core/compile/key-names.js';
import { unnamedDefaultOf, type CommandSpec } from '../../core/model/command.js';
import type { ParamSpec } from '../../core/model/param.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { suggest } from '../../core/text/suggest.js';
import { setsNothing } from './entries.js';
import type { OpenFile } from './files.js';
import { dottedKey, KeyTable, tableNamesOf } from './keys.js';
import {
  duplicate,
  sortKeys,
  tablesFor,
  type Contents,
  type Entry,
  type Placed,
} from './tables.js';

/** Suggestions cost a pass over every key, and only so many warnings are shown. */
export const MOST_WARNINGS = 10;

/** What one command's table has for an option: an entry, or for a family one for each member. */
export interface Setting {
  readonly key: string;
  readonly entries: readonly Entry[];
  /** The command whose table it stands in. */
  readonly spec: CommandSpec;
}

export interface Matches {
  /** Strongest first: a deeper table, or a later command of a chain. */
  readonly settings: Map<ParamState, Setting[]>;
  /** Each unknown key, with what it may be a misspelling of. */
  readonly unknown: Map<string, readonly string[]>;
  /** Each key that is passed over, with the other name of its option that is used. */
  readonly shadowed: Map<string, string>;
}

function commandNames(specs: readonly CommandSpec[]): string[] {
  return specs
    .flatMap(({ routes }) => [...(routes?.byName.values() ?? [])])
    .flatMap(({ command, name }) => (command ? tableNamesOf(name) : []));
}

/** What may stand in the table that these commands share. */
function contentsOf(specs: readonly CommandSpec[], onLine: readonly string[]): Contents {
  const params = new Set(specs.flatMap(({ byKey }) => [...byKey.values()]));
  const keys = new KeyTable([...params].filter(({ configurable }) => configurable));
  const commands = new Set([...commandNames(specs), ...onLine.flatMap(tableNamesOf)]);
  // Plug-ins are not listed for a run, so any table that names no option may be one's.
  const hasPlugins = specs.some(({ definition }) => definition.config.plugins);
  const isFree = (name: string): boolean =>
    !keys.option(name) && !keys.family(name) && !keys.leadsOn(name);
  return {
    keys,
    isCommand: (name) => commands.has(plainKey(name)) || (hasPlugins && isFree(name)),
  };
}

/** A command and its unnamed default commands, whose keys stand in its table whether they run or not. */
async function withDefaults(spec: CommandSpec): Promise<CommandSpec[]> {
  const command = unnamedDefaultOf(spec);
  return [spec, ...(command ? await withDefaults(compile(await loaded(command), spec)) : [])];
}

/** Keeps one entry for each option or member. Two of equal standing would leave it to chance. */
function withoutTwins(entries: readonly Entry[], { shadowed }: Matches): Map<ParamSpec, Entry[]> {
  const kept = new Map<ParamSpec, Map<string | undefined, Entry>>();
  for (const entry of entries.toSorted((a, b) => Number(a.isAlias) - Number(b.isAlias))) {
    if (entry.form && setsNothing(entry)) continue;
    const members = kept.get(entry.param) ?? new Map<string | undefined, Entry>();
    const twin = members.get(entry.member);
    if (twin && !entry.isAlias) throw duplicate(twin.key, entry.key);
    if (twin) shadowed.set(entry.key, twin.key);
    else kept.set(entry.param, members.set(entry.member, entry));
  }
  return new Map([...kept].map(([param, members]) => [param, [...members.values()]]));
}

/** A group and its default command may each have an option of one key, and then both get its value. */
function isShared(named: ParamSpec, other: ParamSpec, { form }: Entry): boolean {
  if (named === other) return true;
  const readsAlike = form ? named.kind === 'flag' && other.kind === 'flag' : true;
  return other.configurable && named.isFamily === other.isFamily && readsAlike;
}

class Lookup {
  readonly matches: Matches = { settings: new Map(), unknown: new Map(), shadowed: new Map() };
  private readonly children = new Map<CommandRun | undefined, CommandRun[]>();

  constructor(levels: readonly CommandRun[]) {
    for (const level of levels) {
      if (!this.children.get(level.parent)?.push(level)) this.children.set(level.parent, [level]);
    }
  }

  async visit(level: CommandRun, tables: readonly Placed[]): Promise<void> {
    if (tables.length === 0) return;
    const owners = this.sharingTable(level);
    const below = owners
      .flatMap((owner) => this.children.get(owner) ?? [])
      .filter(({ spec }) => !spec.definition.isUnnamed);
    const names = below.map(({ spec }) => spec.definition.name);
    const specs = owners.map(({ spec }) => spec);
    const { entries, strays } = sortKeys(tables, contentsOf(specs, names));
    for (const [param, own] of withoutTwins(entries, this.matches)) this.give(param, own, owners);
    if (strays.length > 0) await this.noteUnknown(level.spec, tables, names);
    for (const child of below) {
      const words = child.spec.definition.name.split(' ');
      await this.visit(
        child,
        tables.flatMap((placed) => tablesFor(words, placed)),
      );
    }
  }

  /** A level, and the unnamed default commands that run below it. */
  private sharingTable(level: CommandRun): CommandRun[] {
    const unnamed = this.children.get(level)?.filter(({ spec }) => spec.definition.isUnnamed);
    return [level, ...(unnamed ?? []).flatMap((child) => this.sharingTable(child))];
  }

  private give(param: ParamSpec, own: readonly Entry[], owners: readonly CommandRun[]): void {
    const entries = own.filter((entry) => !setsNothing(entry));
    const [first] = entries;
    if (!first) return;
    const key =
      first.member === undefined ? first.key : first.key.slice(0, -first.member.length - 1);
    const setting = { key, entries, spec: (owners[0] as CommandRun).spec };
    for (const state of new Set(owners.map(({ states }) => states.get(param.key)))) {
      if (!state || !isShared(param, state.param, first)) continue;
      const weaker = this.matches.settings.get(state)?.filter((other) => other.key !== key);
      this.matches.settings.set(state, [setting, ...(weaker ?? [])]);
    }
  }

  private async noteUnknown(
    spec: CommandSpec,
    tables: readonly Placed[],
    onLine: readonly string[],
  ): Promise<void> {
    const { unknown } = this.matches;
    const specs = await withDefaults(spec);
    const contents = contentsOf(specs, onLine);
    const visible = contents.keys.params.filter(({ hidden }) => !hidden);
    const known = new Set([...visible.map(({ key }) => dottedKey(key)), ...commandNames(specs)]);
    for (const { place, name } of sortKeys(tables, contents).strays) {
      const near = unknown.size < MOST_WARNINGS ? suggest(dottedKey(name), known) : [];
      unknown.set(
        place + name,
        near.filter((each) => each !== name),
      );
    }
  }
}

/** Reads the tables of the commands on the line. The file's own table is that of `top`. */
export async function matchFile(
  { table, key }: OpenFile,
  top: CommandRun,
  levels: readonly CommandRun[],
): Promise<Matches> {
  const lookup = new Lookup(levels);
  await lookup.visit(top, [{ table, place: key ? `${key}.` : '' }]);
  return lookup.matches;
}
