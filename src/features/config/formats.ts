// From a file's text to its data, in the format that its name or its content shows.
import { extname } from 'node:path';
import { isTable, Unreadable, type Data } from './data.js';
import { EXTENSIONS, type Format } from './places.js';

/** Each parser is loaded only for a file of its kind. */
const READERS: Readonly<Record<Format, () => Promise<{ read: (text: string) => Data }>>> = {
  json: () => import('./json.js'),
  toml: () => import('./toml.js'),
  yaml: () => import('./yaml.js'),
};

const COMMA_IN_NUMBER = /(?:^|[{,\s])["']?([\w.-]{1,80})["']?\s*[:=]\s*[+-]?\d+,\d/;

export function formatOf(path: string): Format | undefined {
  return EXTENSIONS.get(extname(path).toLowerCase());
}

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

/** A text's data. An empty document is an empty table. */
export async function readAs(format: Format, text: string): Promise<Data> {
  const { read } = await READERS[format]();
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

/** Reads a text as the first format that makes a table of it. */
export async function readAsAny(text: string): Promise<Data> {
  const likeliest = likeliestFormat(text);
  let complaint = new Unreadable((m) => m.expectedTable);
  for (const format of ['json', 'toml', 'yaml'] as const) {
    try {
      const data = await readAs(format, text);
      if (isTable(data)) return data;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (format === likeliest) complaint = error;
    }
  }
  const { phrase, line, detail } = complaint;
  throw new Unreadable((m) => m.noFormatFits(phrase(m)), line, detail);
}
