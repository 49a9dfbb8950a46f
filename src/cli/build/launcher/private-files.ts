// Files that only this user can have written. A code cache is run without question, so whoever
// can write one can run anything as this user.
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';

/** The system's folder for this user's caches, if the environment tells. */
export function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const inHome = HOME && join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  const usual = process.platform === 'win32' ? LOCALAPPDATA : inHome;
  return [XDG_CACHE_HOME, usual].find((path) => path && isAbsolute(path));
}

/** Windows has no such owners and modes. There, a user's own folders are private from the start. */
function isPrivate({ uid, mode }: Stats, writers = 0o022): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & writers) === 0);
}

/** Under `sudo`, the home folder may be another user's, who must not find our files in it. */
function isOwnFolder(path: string): boolean {
  return isPrivate(statSync(path), 0o002);
}

function isPrivateFolder(path: string): boolean {
  return isPrivate(lstatSync(path)) && isOwnFolder(dirname(path));
}

/** A file's bytes and when it was written, if there is one that can be trusted. */
export function readPrivate(path: string): { bytes: Buffer; written: number } | undefined {
  let file: number | undefined;
  try {
    if (!isPrivateFolder(dirname(path))) return undefined;
    // What is checked is the open file, so that it cannot be swapped after the check.
    file = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const stats = fstatSync(file);
    if (!stats.isFile() || !isPrivate(stats)) return undefined;
    const bytes = Buffer.allocUnsafeSlow(stats.size);
    return { bytes: bytes.subarray(0, readSync(file, bytes)), written: stats.mtimeMs };
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/**
 * Puts a file in place whole, making its folder and the one above if need be, but never a home
 * folder. `content` is called only once writing is known to be possible. Throws if it is not.
 */
export function writePrivate(path: string, content: () => Buffer): void {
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
