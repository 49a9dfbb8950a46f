// Saves a program's code cache as it exits. `cache.ts` describes the file, and reads it.
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import type { Script } from 'node:vm';
import { DATA_START, type CodeCache } from './cache.js';
import { isOwnFolder, isPrivateFolder } from './private-files.js';

const DAY = 86_400_000;

/**
 * Puts a file in place whole, making its folder and the one above if need be, but never a home
 * folder. `content` is called only once writing is known to be possible. Throws if it is not.
 */
function writePrivate(path: string, content: () => Buffer): void {
  const folder = dirname(path);
  for (const each of [dirname(folder), folder]) {
    if (!statSync(each, { throwIfNoEntry: false }) && isOwnFolder(dirname(each))) {
      // With `recursive`, Node tries for ever in a folder such as /proc.
      mkdirSync(each, { mode: 0o700 });
    }
  }
  if (!isPrivateFolder(folder)) throw new Error(`${folder} is not private`);

  const draft = `${path}.${Math.random().toString(36).slice(2)}`;
  const file = openSync(draft, 'wx', 0o600);
  try {
    try {
      writeFileSync(file, content());
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Removes the caches that no run has saved for a month. */
function prune(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => each.includes('.bundle.js-'))) {
    if (Date.now() - statSync(join(folder, name)).mtimeMs > 30 * DAY) rmSync(join(folder, name));
  }
}

/**
 * A cache is saved if there is none, by the first ordinary run, and then once a day. It grows each
 * time, since V8 writes the functions that came from the cache along with those compiled since.
 */
function saveIfDue({ file, key, saved }: CodeCache, script: Script, isOrdinary: boolean): void {
  const old = script.cachedDataRejected ? undefined : saved;
  const wasOrdinary = old?.record[0] === 1;
  if (old && (wasOrdinary || !isOrdinary) && Date.now() - old.written < DAY) return;

  writePrivate(file, () => {
    const header = Buffer.alloc(DATA_START, isOrdinary || wasOrdinary ? 1 : 0);
    const record = [header, script.createCachedData()];
    return Buffer.concat([...record, ...record, ...key]);
  });
  prune(dirname(file));
}

/** An ordinary run succeeds, and does not ask for help or the version. */
export function saveAtExit(cache: CodeCache, script: Script): void {
  const onlyAsks = ['--help', '-h', '--version'].some((flag) => process.argv.includes(flag));
  process.on('exit', (code) => {
    try {
      saveIfDue(cache, script, code === 0 && !onlyAsks);
    } catch {
      // The next start is slower, and that is all.
    }
  });
}
