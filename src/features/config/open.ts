// From a file's name to the program's table in it.
import { stat } from 'node:fs/promises';
import type { Context } from '../../core/model/context.js';
import { isTable, Unreadable, type Data, type Table } from './data.js';
import type { Candidate } from './files.js';
import { formatOf, readAs, readAsAny } from './formats.js';
import { EXTENSIONS } from './places.js';
import { readText } from './read-file.js';

const CODE = /\.[cm]?[jt]s$/i;

/** Whether a code file may run, or else why not. */
export type Permission = (path: string) => 'allowed' | 'notAllowed' | 'chosenByEnvFile';

/** The value at a dotted path. A key may hold dots of its own, as `socket.io` does. */
function valueAt(data: Data, path: string): Data {
  const entries = isTable(data) ? data.entries : [];
  const [own, twin] = entries.filter(([key]) => key === path);
  if (twin) throw new Unreadable((m) => m.duplicateKey(path, path));
  if (own) return own[1];
  return entries
    .filter(([key]) => path.startsWith(`${key}.`))
    .map(([key, value]) => valueAt(value, path.slice(key.length + 1)))
    .find((value) => value !== undefined);
}

async function runCode(path: string, permission: Permission, ctx: Context): Promise<Data> {
  const verdict = permission(path);
  if (verdict === 'chosenByEnvFile') throw new Unreadable((m) => m.codeFromEnvFile);
  if (verdict === 'notAllowed') {
    throw new Unreadable((m) => m.configIsCode(m.unknownFormat([...EXTENSIONS.keys()])));
  }
  return (await import('./code.js')).readCode(path, ctx);
}

/** The program's table in a file, or why it has none. Throws `Unreadable` for a bad file. */
export async function openFile(
  { path, key, format = formatOf(path) }: Candidate,
  permission: Permission,
  ctx: Context,
): Promise<Table | 'absent' | 'noKey' | 'skipped'> {
  const isCode = format === undefined && CODE.test(path);
  const stats = isCode || ctx.resilient ? await stat(path).catch(() => undefined) : undefined;
  // Pressing Tab must not run anything, nor wait for a pipe.
  if (ctx.resilient && stats && (isCode || !stats.isFile())) return 'skipped';
  let data: Data;
  if (isCode && stats) {
    data = await runCode(path, permission, ctx);
  } else {
    const text = await readText(path);
    if (text === undefined || isCode) return 'absent';
    data = await (format ? readAs(format, text) : readAsAny(text));
  }
  const table = key ? valueAt(data, key) : data;
  if (isTable(table)) return table;
  if (key && table === undefined) return 'noKey';
  throw new Unreadable((m) => (key ? m.badValue(key, m.expectedTable) : m.expectedTable));
}
