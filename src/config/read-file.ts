import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import type { Phrase } from '../model/messages.js';
import { codeOf, messageOf } from '../support/thrown.js';
import { decodeText } from '../text/decode.js';
import { isTable, MOST_MEGABYTES, Unreadable, type Data, type Table } from './data.js';

const MOST_BYTES = MOST_MEGABYTES * 1e6;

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

const COMMA_IN_NUMBER = /(?:^|[{,\s])["']?([\w.-]{1,80})["']?\s*[:=]\s*[+-]?\d+,\d/;

/** Two slips look right to the eye, and a parser's own words for them do not help. */
function explained(error: Unreadable, text: string): Unreadable {
  const { line } = error;
  const source = (line === undefined ? undefined : text.split('\n', line).at(-1)) ?? '';
  const key = COMMA_IN_NUMBER.exec(source)?.[1];
  if (key) return new Unreadable((m) => m.badValue(key, m.commaInNumber('1.5')), line);
  return source.includes('\u00a0')
    ? new Unreadable((m) => m.noBreakSpace(error.phrase(m)), line)
    : error;
}

/** A config file's top table, or undefined if there is no such file. */
export async function readConfig(path: string): Promise<Table | undefined> {
  const text = await readText(path);
  if (text === undefined) return undefined;
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) throw new Unreadable((m) => m.unknownFormat([...FORMATS.keys()]));
  const { read } = await format();
  let data: Data;
  try {
    data = read(text) ?? { entries: [] };
  } catch (error) {
    throw error instanceof Unreadable ? explained(error, text) : error;
  }
  if (!isTable(data)) throw new Unreadable((m) => m.expectedTable);
  return data;
}
