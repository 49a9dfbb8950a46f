// Finds a command's tables in a layer, and sorts their keys into those that name options and those
// that name nothing.
import { plainKey } from '../../core/compile/key-names.js';
import type { CommandSpec } from '../../core/model/command.js';
import type { ParamSpec } from '../../core/model/param.js';
import { isTable, type Data } from '../../core/shape/data.js';
import { MASK } from '../../core/text/escape.js';
import { choosesProfile } from './extensions.js';
import { KeyTable, tableNamesOf, type Named } from './keys.js';
import { soleEntry, type Section } from './layers.js';

/** A key that names an option, with its value. */
export interface Assignment extends Named<ParamSpec> {
  /** Its whole path in the file. */
  readonly key: string;
  readonly data: Data;
}

/** A key that names nothing. */
export interface Stray {
  readonly prefix: string;
  readonly name: string;
  /** It holds a table, and stands where a subcommand's would. */
  readonly mayBeCommand: boolean;
}

/** What may stand in a command's table. */
export interface Contents {
  readonly keys: KeyTable<ParamSpec>;
  /** The names of the tables that lead to subcommands. */
  readonly commands: ReadonlySet<string>;
}

/** A key that is about the file, and names no option. */
export type Reserved = 'extends' | 'profiles';

export const isReserved = (key: string, name: Reserved): boolean => key.toLowerCase() === name;

export function reservedValue(section: Section, name: Reserved): Data {
  return soleEntry(section, (key) => isReserved(key, name))?.[1];
}

const mayBeTable = (data: Data): boolean => data === undefined || isTable(data);

export function commandNames({ routes }: CommandSpec): string[] {
  return [...(routes?.byName.values() ?? [])].flatMap(({ command, name }) => (command ? name : []));
}

/** What may stand in a table for these parameters and subcommands. */
export function contentsOf(all: Iterable<ParamSpec>, commands: readonly string[] = []): Contents {
  const params = [...new Set(all)].filter(({ configurable }) => configurable);
  const chooser = params.find((param) => choosesProfile.of(param));
  return { keys: new KeyTable(params, chooser), commands: new Set(commands.flatMap(tableNamesOf)) };
}

/**
 * The tables of a subcommand in its group's: `[remote.add]` or `["remote add"]` for `remote add`.
 * Keys on the way that lead to none of the group's `commands` are added to `strays`.
 */
export function tablesFor(
  command: string,
  commands: readonly string[],
  { table, prefix }: Section,
  strays: Stray[],
): Section[] {
  const words = command.split(' ');
  return words.flatMap((_, index) => {
    const start = words.slice(0, index + 1).join(' ');
    const name = plainKey(start);
    const entry = soleEntry(
      { table, prefix },
      (key, data) => isTable(data) && plainKey(key) === name,
    );
    if (!entry || !isTable(entry[1])) return [];
    const inner = { table: entry[1], prefix: `${prefix}${entry[0]}.` };
    const rests = commands.flatMap((each) =>
      each.startsWith(`${start} `) ? each.slice(start.length + 1) : [],
    );
    const onward = new Set(rests.flatMap(tableNamesOf));
    const entries = inner.table.entries.filter(
      ([key, data]) => !(mayBeTable(data) && onward.has(plainKey(key))),
    );
    const own = { ...inner, table: { entries } };
    if (start === command) return [own];
    if (!commands.includes(start)) sortKeys([own], contentsOf([]), strays);
    return tablesFor(command.slice(start.length + 1), rests, inner, strays);
  });
}

/**
 * An unknown key without the value, perhaps a secret, that a slip has run into it.
 * YAML reads `{token:abc}` as one key with no value, and `{token: a,b}` as two keys.
 */
function withoutValue(name: string, data: Data, isAfterSecret: boolean): string {
  if (data === undefined && isAfterSecret) return MASK;
  return name.replace(data === undefined ? /([:=\s]).+/s : /(=).+/s, `$1${MASK}`);
}

const takesPairs = ({ type }: ParamSpec): boolean =>
  type.item?.kind === 'keyValue' || type.kind === 'keyValue';

/** Whether a table is opened, so that its keys go to dotted options or to a family. */
function isOpened(keys: Contents['keys'], name: string, option: ParamSpec | undefined): boolean {
  const family = keys.family(name);
  if (family && family.member === undefined) return true;
  if (keys.leadsOn(name)) return !option || !takesPairs(option);
  return family !== undefined && !option && !family.param.type.takesJson;
}

/** Editors read `$schema`, and YAML files keep their anchors under keys that start with `x-`. */
const isForOthers = (key: string): boolean => key === '$schema' || key.startsWith('x-');

/** Gives the keys that name options, and adds those that name nothing to `strays`. */
export function sortKeys(
  sections: readonly Section[],
  { keys, commands }: Contents,
  strays: Stray[],
): Assignment[] {
  const assignments: Assignment[] = [];
  const sort = ({ table, prefix }: Section, path: string): void => {
    let isAfterSecret = false;
    for (const [last, data] of table.entries) {
      const name = path + last;
      if (path === '' && mayBeTable(data) && commands.has(plainKey(name))) continue;
      const option = keys.option(name, path !== '');
      const named = option ?? keys.family(name);
      if (isTable(data) && isOpened(keys, name, option?.param)) {
        sort({ table: data, prefix }, `${name}.`);
      } else if (named) {
        assignments.push({ ...named, key: prefix + name, data });
      } else if (!isForOthers(last) && !(mayBeTable(data) && keys.leadsOn(name))) {
        const shown = path + withoutValue(last, data, isAfterSecret);
        strays.push({ prefix, name: shown, mayBeCommand: path === '' && mayBeTable(data) });
      }
      isAfterSecret = named ? named.param.secret : isAfterSecret && data === undefined;
    }
  };
  for (const section of sections) sort(section, '');
  return assignments;
}
