// Finds and checks the V8 code cache of one bundle. V8 itself checks no more than its own version
// and the source's length, and runs a damaged cache as it is.
//
// A cache file holds a record, the same record again, and a key. The record is a byte that says
// whether an ordinary run saved it, then V8's data. The key is all that the data was made from.
// Comparing copies finds the damage that a checksum would, and Node can do it without loading
// node:zlib or node:crypto, either of which would take longer than reading the copies does.
import { readSync, type Stats } from 'node:fs';
import { basename } from 'node:path';
import { readPrivate, userCacheFolder } from './private-files.js';

/** Where V8's data starts in a record. V8 wants it at a multiple of 8. */
export const DATA_START = 8;

export interface CodeCache {
  readonly file: string;
  readonly key: readonly [identity: Buffer, source: Buffer];
  /** What the file holds, if it is sound. */
  readonly saved: { readonly record: Buffer; readonly written: number } | undefined;
}

/** FNV-1a. Two texts that share a hash cost only time. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return hash >>> 0;
}

/** Whether these parts come next in a file. One small buffer serves, as fresh memory is slow. */
function comeNext(file: number, parts: readonly Buffer[]): boolean {
  const piece = Buffer.allocUnsafeSlow(65_536);
  for (const part of parts) {
    for (let at = 0; at < part.length; at += piece.length) {
      const wanted = part.subarray(at, at + piece.length);
      if (!wanted.equals(piece.subarray(0, readSync(file, piece, 0, wanted.length, null)))) {
        return false;
      }
    }
  }
  return true;
}

function readSaved(
  file: number,
  { size, mtimeMs }: Stats,
  key: CodeCache['key'],
): CodeCache['saved'] {
  const length = (size - key[0].length - key[1].length) / 2;
  if (!Number.isInteger(length) || length <= DATA_START) return undefined;
  const record = Buffer.allocUnsafeSlow(length);
  const isSound =
    readSync(file, record, 0, length, null) === length && comeNext(file, [record, ...key]);
  return isSound ? { record, written: mtimeMs } : undefined;
}

/** The cache of the bundle at `path`, or nothing if there is to be none. */
export function openCache(path: string, source: Buffer): CodeCache | undefined {
  const base = userCacheFolder();
  if (!base || process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;

  // The path counts, since V8 keeps it for stack traces.
  const identity = [path, process.version, process.versions.v8, process.arch].join();
  const file = `${base}/clovehitch/${basename(path)}-${hashOf(identity).toString(36)}`;
  // The source counts as it is now, since it may have been edited after the build.
  const key = [Buffer.from(identity), source] as const;
  return { file, key, saved: readPrivate(file, (open, stats) => readSaved(open, stats, key)) };
}
