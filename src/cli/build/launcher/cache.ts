// The V8 code cache of one bundle. A cache file holds a checksum, the kinds of run that it has
// learnt from, and V8's data. V8 itself checks no more than its version and the source's length.
import { readdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Script } from 'node:vm';
// Unlike node:crypto, this costs next to nothing to load, once stdout has loaded the streams.
import { crc32 } from 'node:zlib';
import { readPrivate, userCacheFolder, writePrivate } from './private-files.js';

const KINDS_START = 4;
/** Each takes two bytes. This many leave V8's data aligned. */
const MOST_KINDS = 18;
const DATA_START = KINDS_START + 2 * MOST_KINDS;
const DAY = 86_400_000;

export interface CodeCache {
  /** V8's data, if there is some that is sound. */
  readonly data: Buffer | undefined;
  /** Saves what the script has compiled by now, unless a run like this one has. Never throws. */
  update(script: Script, exitCode: number): void;
}

/**
 * Runs that agree in their first two words, their options and whether they failed run much the
 * same functions. Gives a number from 1 to 65,535, from which no word can be read back.
 */
function kindOfRun(words: readonly string[], failed: boolean): number {
  const names = words.slice(0, 2).filter((word) => /^[a-z][\w:-]*$/.test(word));
  const options = words.flatMap((word) => /^--?[A-Za-z][\w-]*/.exec(word) ?? []);
  return (crc32([failed, ...names, ...new Set(options.sort())].join()) % 0xffff) + 1;
}

function kindsIn(bytes: Buffer): number[] {
  const at = (_: unknown, index: number): number => bytes.readUInt16LE(KINDS_START + 2 * index);
  return Array.from({ length: MOST_KINDS }, at).filter((kind) => kind !== 0);
}

/** Removes the caches of this program's earlier builds, and any that is a month old. */
function prune(folder: string, program: string, current: string): void {
  for (const name of readdirSync(folder).filter((each) => each.includes('.bundle.js-'))) {
    const path = join(folder, name);
    const isSuperseded = name.startsWith(program) && !name.startsWith(current);
    if (isSuperseded || Date.now() - statSync(path).mtimeMs > 30 * DAY) rmSync(path);
  }
}

/** The cache of the bundle at `path`, or nothing if there is to be none. */
export function openCache(path: string, source: Buffer, hash: string): CodeCache | undefined {
  const base = userCacheFolder();
  // Node has had `crc32` since 20.15.
  if (!base || typeof crc32 !== 'function' || process.env.NODE_DISABLE_COMPILE_CACHE) {
    return undefined;
  }

  // The path counts, since V8 keeps it for stack traces.
  const identity = crc32([path, process.version, process.versions.v8, process.arch].join());
  const program = `${basename(path)}-${identity.toString(36)}-`;
  const folder = join(base, 'clovehitch');
  const file = join(folder, program + hash);
  // The source counts as it is now, since it may have been edited after the build.
  const seed = crc32(source, identity);
  const checksum = (bytes: Buffer): number => crc32(bytes.subarray(KINDS_START), seed);

  const found = readPrivate(file);
  const isSound =
    found &&
    found.bytes.length > DATA_START &&
    found.bytes.readUInt32LE() === checksum(found.bytes);
  const saved = isSound ? found : undefined;
  const data = saved?.bytes.subarray(DATA_START);
  const words = process.argv.slice(2);

  // V8 writes out the functions that came from the cache along with those that this run compiled.
  // So a cache that `--help` or an error began grows with each new kind of run.
  function learn(script: Script, kind: number): void {
    const known = script.cachedDataRejected ? undefined : saved;
    let kinds = known ? kindsIn(known.bytes) : [];
    if (kinds.includes(kind)) return;
    if (known && kinds.length === MOST_KINDS) {
      // Saving takes milliseconds, so a full list starts again only after a day.
      if (Date.now() - known.written < DAY) return;
      kinds = [];
    }

    writePrivate(file, () => {
      const fresh = script.createCachedData();
      // In a long run, V8 throws away the code of functions that it has not needed lately.
      const best = known && data && data.length > fresh.length ? data : fresh;
      const bytes = Buffer.concat([Buffer.alloc(DATA_START), best]);
      [...kinds, kind].forEach((each, index) => bytes.writeUInt16LE(each, KINDS_START + 2 * index));
      bytes.writeUInt32LE(checksum(bytes));
      return bytes;
    });
    prune(folder, program, program + hash);
  }

  return {
    data,
    update(script, exitCode) {
      try {
        learn(script, kindOfRun(words, exitCode !== 0));
      } catch {
        // The next start is slower, and that is all.
      }
    },
  };
}
