import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { codeOf, messageOf } from '../model/errors.js';
import type { Phrase } from '../model/messages.js';
import { decodeText } from '../text/decode.js';
import { isTable, MOST_MEGABYTES, Unreadable, type Data, type Table } from './data.js';

const MOST_BYTES = MOST_MEGABYTES * 1024 * 1024;

/** Each parser is loaded only for a file of its kind. */
const FORMATS: ReadonlyMap<string, () => Promise<{ read: (text: string) => Data }>> = new Map([
  ['.json', () => import('./json.js')],
  ['.jsonc', () => import('./json.js')],
  ['.toml', () => import('./toml.js')],
  ['.yaml', () => import('./yaml.js')],
  ['.yml', () => import('./yaml.js')],
]);

const REASONS: Readonly<Record<string, Phrase>> = {
  EISDIR: (m) => m.isDirectory,
  EACCES: (m) => m.notReadable,
  ERR_INVALID_ARG_VALUE: (m) => m.badPath,
};

/** A file's text, or undefined if there is no such file. */
export async function readText(path: string): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // Counted as it is read, since a pipe or a device does not know its size.
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MOST_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const code = codeOf(error) ?? '';
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new Unreadable(REASONS[code] ?? (() => code || messageOf(error)));
  }
  if (size > MOST_BYTES) throw new Unreadable((m) => m.configTooLarge(MOST_MEGABYTES));
  const text = decodeText(Buffer.concat(chunks));
  if (text === undefined) throw new Unreadable((m) => m.badEncoding);
  return text;
}

/** A config file's top table, or undefined if there is no such file. */
export async function readConfig(path: string): Promise<Table | undefined> {
  const text = await readText(path);
  if (text === undefined) return undefined;
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) throw new Unreadable((m) => m.unknownFormat([...FORMATS.keys()]));
  const data = (await format()).read(text) ?? { entries: [] };
  if (!isTable(data)) throw new Unreadable((m) => m.expectedTable);
  return data;
}
