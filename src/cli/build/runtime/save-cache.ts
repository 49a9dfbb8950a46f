// Saves a program's code cache as it exits. `launcher/cache.ts` describes the file, and reads it.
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
import { basename, dirname, join } from 'node:path';
import type { Script } from 'node:vm';
import { DATA_START, hashOf, type CodeCache } from '../launcher/cache.js';
import { isOwnFolder, isPrivateFolder } from '../launcher/private-files.js';

/** Each takes two bytes. */
const MOST_KINDS = DATA_START / 2;
const DAY = 86_400_000;

// These run at every exit, where compiling a regular expression would take longer than they do.
const isLetter = (character = ''): boolean => character.toLowerCase() !== character.toUpperCase();
const isName = (word: string): boolean =>
  word.charAt(0) !== word.charAt(0).toUpperCase() && !word.includes('.') && !word.includes('/');
const isOption = (word: string): boolean =>
  word.startsWith('-') && isLetter(word[word.startsWith('--') ? 2 : 1]);

/**
 * Runs that agree in their first two words, their options and whether they failed run much the
 * same functions. Gives a number from 1 to 65,535, from which no word can be read back.
 */
function kindOfRun(words: readonly string[], failed: boolean): number {
  const names = words.slice(0, 2).filter(isName);
  const options = words
    .filter(isOption)
    .map((word) => (word.startsWith('--') ? word.split('=')[0] : word.slice(0, 2)));
  return (hashOf([failed, ...names, ...new Set(options.sort())].join()) % 0xffff) + 1;
}

function kindsIn({ buffer, byteOffset }: Buffer): number[] {
  return [...new Uint16Array(buffer, byteOffset, MOST_KINDS)].filter((kind) => kind !== 0);
}

/**
 * Puts a file in place whole, making its folder and the one above if need be, but never a home
 * folder. `content` is called only once writing is known to be possible. Throws if it is not.
 */
function writePrivate(path: string, content: () => Buffer): void {
  const folder = dirname(path);
  for (const each of [dirname(folder), folder]) {
    if (!statSync(each, { throwIfNoEntry: false }) && isOwnFolder(dirname(each))) {
      mkdirSync(each, { mode: 0o700, recursive: true });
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

/** Removes the caches of this program's earlier builds, and any that is a month old. */
function prune(file: string): void {
  const current = basename(file);
  const program = current.slice(0, current.lastIndexOf('-') + 1);
  for (const name of readdirSync(dirname(file)).filter((each) => each.includes('.bundle.js-'))) {
    const path = join(dirname(file), name);
    const isSuperseded = name.startsWith(program) && !name.startsWith(current);
    if (isSuperseded || Date.now() - statSync(path).mtimeMs > 30 * DAY) rmSync(path);
  }
}

/**
 * V8 writes out the functions that came from the cache along with those that this run compiled.
 * So a cache that `--help` or an error began grows with each new kind of run.
 */
function learn({ file, key, saved }: CodeCache, script: Script, kind: number): void {
  const known = script.cachedDataRejected ? undefined : saved;
  let kinds = known ? kindsIn(known.record) : [];
  if (kinds.includes(kind)) return;
  if (known && kinds.length === MOST_KINDS) {
    // Saving takes milliseconds, so a full list starts again only after a day.
    if (Date.now() - known.written < DAY) return;
    kinds = [];
  }

  writePrivate(file, () => {
    const list = new Uint16Array(MOST_KINDS);
    list.set([...kinds, kind]);
    const old = known?.record.subarray(DATA_START);
    const fresh = script.createCachedData();
    // In a long run, V8 throws away the code of functions that it has not needed lately.
    const record = [Buffer.from(list.buffer), old && old.length > fresh.length ? old : fresh];
    return Buffer.concat([...record, ...record, ...key]);
  });
  prune(file);
}

/** At exit, saves what the script has compiled by then, unless a run like this one has. */
export function saveAtExit(cache: CodeCache, script: Script): void {
  const words = process.argv.slice(2);
  process.on('exit', (code) => {
    try {
      learn(cache, script, kindOfRun(words, code !== 0));
    } catch {
      // The next start is slower, and that is all.
    }
  });
}
