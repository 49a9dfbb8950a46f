// Files that only this user can have written. A code cache is run without question, so whoever
// can write one can run anything as this user.
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  statSync,
  type Stats,
} from 'node:fs';
import { dirname, isAbsolute } from 'node:path';

/** The system's folder for this user's caches, if the environment tells. */
export function userCacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const inHome = HOME && `${HOME}/${process.platform === 'darwin' ? 'Library/Caches' : '.cache'}`;
  const usual = process.platform === 'win32' ? LOCALAPPDATA : inHome;
  return [XDG_CACHE_HOME, usual].find((path) => path && isAbsolute(path));
}

/** Windows has no such owners and modes. There, a user's own folders are private from the start. */
function isPrivate({ uid, mode }: Stats, writers = 0o022): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & writers) === 0);
}

/** Under `sudo`, the home folder may be another user's, who must not find our files in it. */
export function isOwnFolder(path: string): boolean {
  return isPrivate(statSync(path), 0o002);
}

export function isPrivateFolder(path: string): boolean {
  return isPrivate(lstatSync(path)) && isOwnFolder(dirname(path));
}

/** What `read` makes of the open file, if there is one that can be trusted. */
export function readPrivate<T>(
  path: string,
  read: (file: number, stats: Stats) => T,
): T | undefined {
  let file: number | undefined;
  try {
    if (!isPrivateFolder(dirname(path))) return undefined;
    // What is checked is the open file, so that it cannot be swapped after the check.
    file = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const stats = fstatSync(file);
    return stats.isFile() && isPrivate(stats) ? read(file, stats) : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
