// From a file's path to its text, and from that to its data.
import { createReadStream, readFileSync, statSync, type Stats } from 'node:fs';
import type { Phrase } from '../../core/model/messages.js';
import { isTable, type Data } from '../../core/shape/data.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { decodeText } from '../../core/text/decode.js';
import { MOST_MEGABYTES, Unreadable } from './limits.js';
import type { Format } from './places.js';

const MOST_BYTES = MOST_MEGABYTES * 1e6;

const REASONS: Readonly<Record<string, Phrase>> = {
  EISDIR: (m) => m.isDirectory,
  EACCES: (m) => m.notReadable,
  ERR_INVALID_ARG_VALUE: (m) => m.badPath,
};

function unreadable(error: unknown): Unreadable {
  const code = codeOf(error) ?? '';
  return new Unreadable(REASONS[code] ?? (() => code || messageOf(error)));
}

/** What is at a path, if anything is. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    throw unreadable(error);
  }
}

/** A file's text, with `\n` for each line end. */
export async function readText(path: string, stats: Stats): Promise<string> {
  // Node takes milliseconds to set up its first stream, so that is kept for pipes and devices.
  const isOrdinary = stats.isFile() && stats.size > 0 && stats.size <= MOST_BYTES;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const input: Iterable<Buffer> | AsyncIterable<Buffer> = isOrdinary
      ? [readFileSync(path)]
      : createReadStream(path);
    for await (const chunk of input) {
      if ((size += chunk.length) > MOST_BYTES) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw unreadable(error);
  }
  if (size > MOST_BYTES) throw new Unreadable((m) => m.configTooLarge(MOST_MEGABYTES));
  const text = decodeText(Buffer.concat(chunks));
  if (text === undefined) throw new Unreadable((m) => m.badEncoding);
  return text.replace(/\r\n?/g, '\n');
}

const COMMA_IN_NUMBER = /(?:^|[{,\s])["']?([\w.-]{1,80})["']?\s*[:=]\s*[+-]?\d+,\d/;

/** Some slips look right to the eye, and a parser's own words for them do not help. */
function explained(error: Unreadable, text: string): Unreadable {
  const { line, detail = '' } = error;
  const source = (line === undefined ? undefined : text.split('\n', line).at(-1)) ?? '';
  const key = COMMA_IN_NUMBER.exec(source)?.[1];
  if (key) return new Unreadable((m) => m.badValue(key, m.commaInNumber('1.5')), line);
  if (source.includes('\u00a0')) {
    return new Unreadable((m) => m.noBreakSpace(error.phrase(m)), line);
  }
  if (source.startsWith('```')) return new Unreadable((m) => m.markdownFence, line);
  if (/[=:,[{]\s*[\u2018\u201c\u201e]|^\s*[\u201c\u201e]/.test(source)) {
    return new Unreadable((m) => m.curlyQuotes(error.phrase(m)), line);
  }
  const isEscape = /escape|unicode/i.test(detail) || /"[a-z]:\\[^\\]/i.test(source);
  return isEscape && source.includes('\\')
    ? new Unreadable((m) => m.backslashInQuotes(error.phrase(m)), line)
    : error;
}

/** Each parser is loaded only for a file of its kind. */
const PARSERS: Readonly<Record<Format, () => Promise<{ read: (text: string) => Data }>>> = {
  json: () => import('./json.js'),
  toml: () => import('./toml.js'),
  yaml: () => import('./yaml.js'),
};

/** A text's data. An empty document is an empty table. */
export async function parseAs(format: Format, text: string): Promise<Data> {
  const { read } = await PARSERS[format]();
  try {
    return read(text) ?? { entries: [] };
  } catch (error) {
    throw error instanceof Unreadable ? explained(error, text) : error;
  }
}

/** The format that a text's first line looks like, comments aside. */
function likeliestFormat(text: string): Format {
  const first = /^[ \t]*([^\s#].{0,200})/m.exec(text)?.[1] ?? '';
  if (/^(\{|\/[/*])/.test(first)) return 'json';
  return /^(\[|[^:]*=)/.test(first) ? 'toml' : 'yaml';
}

/** Reads a text as the first format that makes a table of it, starting with the likeliest. */
export async function parseAsAny(text: string): Promise<Data> {
  const likeliest = likeliestFormat(text);
  let complaint = new Unreadable((m) => m.expectedTable);
  for (const format of new Set([likeliest, 'toml', 'yaml'] as const)) {
    try {
      const data = await parseAs(format, text);
      if (isTable(data)) return data;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (format === likeliest) complaint = error;
    }
  }
  const { phrase, line, detail } = complaint;
  throw new Unreadable((m) => m.noFormatFits(phrase(m)), line, detail);
}
