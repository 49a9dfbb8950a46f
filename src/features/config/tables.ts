// Sorts the keys of one command's tables into those that name options and those that do not.
import { plainKey } from '../../core/compile/key-names.js';
import type { ParamSpec } from '../../core/model/param.js';
import { excerpt, MASK } from '../../core/text/escape.js';
import { isTable, Unreadable, type Data, type Table } from './data.js';
import { pairTypeOf } from './entries.js';
import type { KeyTable, Named } from './keys.js';

/** Editors use it to check a file as it is written. */
const SCHEMA_KEY = '$schema';

export interface Placed {
  readonly table: Table;
  /** The keys that lead to it, each followed by a dot. */
  readonly place: string;
}

/** A key that names an option. */
export interface Entry extends Named<ParamSpec> {
  /** Its whole path in the file. */
  readonly key: string;
  readonly data: Data;
  /** Version 0.1 passed over such a key, so a bad value for it must not stop a run. */
  readonly isLenient: boolean;
}

/** A key that names nothing. */
export interface Stray {
  readonly place: string;
  readonly name: string;
}

/** What may stand in a command's table. */
export interface Contents {
  readonly keys: KeyTable<ParamSpec>;
  /** Whether a table of this name is a subcommand's. */
  readonly isCommand: (name: string) => boolean;
}

export function duplicate(first: string, second: string): Unreadable {
  return new Unreadable((m) => m.duplicateKey(excerpt(first), excerpt(second)));
}

/** The tables of a subcommand: `[remote.add]` or `["remote add"]` for `remote add`. */
export function tablesFor(words: readonly string[], { table, place }: Placed): Placed[] {
  return words.flatMap((_, index) => {
    const name = plainKey(words.slice(0, index + 1).join(' '));
    const [first, second] = table.entries.filter(
      ([key, value]) => isTable(value) && plainKey(key) === name,
    );
    if (first && second) throw duplicate(place + first[0], place + second[0]);
    if (!first || !isTable(first[1])) return [];
    const placed = { table: first[1], place: `${place}${first[0]}.` };
    return index === words.length - 1 ? [placed] : tablesFor(words.slice(index + 1), placed);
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

/** Whether a table is opened, so that its keys go to dotted options or to a family. */
function isOpened(
  keys: Contents['keys'],
  name: string,
  option: Entry['param'] | undefined,
): boolean {
  const family = keys.family(name);
  if (family && family.member === undefined) return true;
  if (keys.leadsOn(name)) return !option || !pairTypeOf(option);
  return family !== undefined && !option && !family.param.type.takesJson;
}

export function sortKeys(
  tables: readonly Placed[],
  { keys, isCommand }: Contents,
): { entries: Entry[]; strays: Stray[] } {
  const entries: Entry[] = [];
  const strays: Stray[] = [];
  const sort = ({ table, place }: Placed, path: string, isInOption: boolean): void => {
    let isAfterSecret = false;
    for (const [last, data] of table.entries) {
      const name = path + last;
      const mayBeTable = data === undefined || isTable(data);
      if (path === '' && mayBeTable && isCommand(name)) continue;
      const option = keys.option(name, path !== '');
      const named = option ?? keys.family(name);
      if (isTable(data) && isOpened(keys, name, option?.param)) {
        sort({ table: data, place }, `${name}.`, isInOption || option?.isAlias === false);
      } else if (named) {
        const isLenient = named.isAlias && !isInOption && !named.param.offValue;
        entries.push({ ...named, key: place + name, data, isLenient });
      } else if (name !== SCHEMA_KEY && !(mayBeTable && keys.leadsOn(name))) {
        strays.push({ place, name: path + withoutValue(last, data, isAfterSecret) });
      }
      isAfterSecret = named ? named.param.secret : isAfterSecret && data === undefined;
    }
  };
  for (const placed of tables) sort(placed, '', false);
  return { entries, strays };
}
