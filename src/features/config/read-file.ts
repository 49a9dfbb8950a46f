import { createReadStream, readFileSync, statSync } from 'node:fs';
import type { Phrase } from '../../core/model/messages.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { decodeText } from '../../core/text/decode.js';
import { MOST_MEGABYTES, Unreadable } from './data.js';

const MOST_BYTES = MOST_MEGABYTES * 1e6;

const REASONS: Readonly<Record<string, Phrase>> = {
  EISDIR: (m) => m.isDirectory,
  EACCES: (m) => m.notReadable,
  ERR_INVALID_ARG_VALUE: (m) => m.badPath,
};

/** An ordinary file is read at once, since Node takes milliseconds to set up its first stream. */
function chunksOf(path: string): Iterable<Buffer> | AsyncIterable<Buffer> {
  const stats = statSync(path);
  const isOrdinary = stats.isFile() && stats.size > 0 && stats.size <= MOST_BYTES;
  return isOrdinary ? [readFileSync(path)] : createReadStream(path);
}

/** A file's text, or undefined if there is no such file. */
export async function readText(path: string): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // Counted as it is read, since a pipe or a device does not know its size.
    for await (const chunk of chunksOf(path)) {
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
