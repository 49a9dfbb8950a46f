// Keeps the paths in a tool's input inside the folders that the user has allowed.
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { InvalidText, type Reading } from '../../core/model/param-type.js';
import type { Session } from '../../core/model/session.js';
import { descriptorOf, followLinks, statOf } from './system-path.js';

/** Linux's `PATH_MAX`. Each part of a path costs a look at the disk. */
const LONGEST_PATH = 4096;

/** Where a path leads as the system reads it, which takes `link/..` from the link's target. */
function destinationOf(cwd: string, path: string): string {
  return followLinks(isAbsolute(path) ? path : `${resolve(cwd)}${sep}${path}`);
}

/** The folders that tools may use, with links followed. A change of `ctx.cwd` moves none of them. */
export async function allowedFolders({ io, surroundings }: Session): Promise<string[]> {
  const cwd = io.cwd ?? process.cwd();
  if (io.allowPaths) return io.allowPaths.map((folder) => destinationOf(cwd, folder));
  const [here, home] = [destinationOf(cwd, '.'), await surroundings.home()];
  // Some hosts start a server in one of these, which the user has not chosen.
  const isTooWide = here === dirname(here) || (home && here === destinationOf(cwd, home));
  return isTooWide ? [] : [here];
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Whether an agent may have chosen the text: it is in a call's input, or was given to `type.parse`. */
function isFromCaller({ ctx, state, input }: Reading): boolean {
  const { caller } = ctx.session;
  return caller !== undefined && (!state || (input?.source === 'argv' && caller.can('add', state)));
}

function isPipeOrDevice(path: string): boolean {
  const stats = statOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Refuses a caller's path before any other check can say what is there. */
export async function checkAllowed(path: string, reading: Reading): Promise<void> {
  if (!isFromCaller(reading)) return;
  if (path.length > LONGEST_PATH) throw new InvalidText((m) => m.badPath);
  const { cwd, session } = reading.ctx;
  const folders = await allowedFolders(session);
  const isAllowed = (each: string): boolean => folders.some((folder) => isInside(folder, each));
  const tidied = resolve(cwd, path);
  // On Windows, even a look at `\\host\share` would sign in to that host.
  const isRemote = tidied.startsWith('\\\\') && !isAllowed(tidied);
  // A handler may give the path to the system as it is, or tidy it first with `node:path`.
  const destinations = isRemote ? [tidied] : [path, tidied].map((each) => destinationOf(cwd, each));
  if (!destinations.every(isAllowed)) throw new InvalidText((m) => m.pathNotAllowed);
  if (destinations.some(isPipeOrDevice) || descriptorOf(tidied) !== undefined) {
    throw new InvalidText((m) => m.notRegularFile);
  }
}
