// Finds the files that nobody named: the places of a `search`, here and in the folders above.
import { lstat, realpath, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import type { Context } from '../../core/model/context.js';
import { expandHome } from '../../system/files/disk.js';
import { absolutePath } from '../../system/files/system-path.js';
import { excerpt } from '../../core/text/escape.js';
import { isSameFile, logOf, warnOnce, type Candidate, type Finding } from './files.js';
import { placesIn, type Search } from './places.js';

/** The file that a name means in this run. */
export async function pathFor(name: string, ctx: Context): Promise<string> {
  return absolutePath(ctx.cwd, await expandHome(name, ctx), true);
}

const real = (path: string): Promise<string> => realpath(path).catch(() => path);

/** The folders above `ctx.cwd`, as `..`, `../..` and so on, up to the home folder or the root. */
async function foldersAbove(ctx: Context): Promise<string[]> {
  const home = await ctx.session.surroundings.home();
  const last = home && (await real(resolve(home)));
  const folders: string[] = [];
  for (
    let at = resolve(ctx.cwd);
    at !== dirname(at) && (await real(at)) !== last;
    at = dirname(at)
  ) {
    folders.push(join(folders.at(-1) ?? '', '..'));
  }
  return folders;
}

/** One place, as the file that it means from `ctx.cwd` and then from each folder above. */
export type Ladder = readonly [here: Candidate, ...above: Candidate[]];

const isFromHome = (file: string): boolean => file.startsWith('~/') || file.startsWith(`~${sep}`);

export async function laddersFor(search: Search, goesUp: boolean, ctx: Context): Promise<Ladder[]> {
  const places = placesIn(typeof search === 'function' ? await search(ctx) : search);
  const folders = goesUp ? await foldersAbove(ctx) : [];
  const ladders: Ladder[] = [];
  for (const place of places) {
    const expanded = await expandHome(place.file, ctx);
    // With no home folder, a folder that happens to be called `~` must not stand in for it.
    if (isFromHome(expanded)) continue;
    const from = (folder: string): Candidate => ({
      ...place,
      file: folder ? join(folder, expanded) : place.file,
      path: absolutePath(resolve(ctx.cwd, folder), expanded, true),
    });
    ladders.push([from(''), ...(isAbsolute(expanded) ? [] : folders.map(from))]);
  }
  return ladders;
}

/** Why a search does not read a file, if it does not. */
async function objectionTo(
  { file, path }: Candidate,
  isAbove: boolean,
  ctx: Context,
): Promise<Finding | undefined> {
  const stats = await stat(path).catch(() => undefined);
  // Reading says what is wrong with a file in the user's own folder that cannot be looked at.
  if (!stats) return isAbove ? 'absent' : undefined;
  if (!stats.isFile()) return 'skipped';
  const user = process.getuid?.();
  if (!isAbove || user === undefined) return undefined;
  // Anyone can put a file, or a link, in a shared folder such as /tmp.
  if ([stats, await lstat(path)].every(({ uid }) => uid === user || uid === 0)) return undefined;
  warnOnce(ctx.settings.messages.foreignFile(excerpt(file)), ctx);
  return 'skipped';
}

/**
 * Opens the files of a search, and gives what `open` made of them in the order of their places.
 * Relative places all come from the nearest folder for which `open` gave anything.
 */
export async function searchFiles<T>(
  ladders: readonly Ladder[],
  open: (candidate: Candidate) => Promise<T | undefined>,
  ctx: Context,
): Promise<T[]> {
  const found = new Map<Ladder, { candidate: Candidate; opened: T }>();
  for (let height = 0; ladders.some(({ length }) => length > height); height++) {
    for (const ladder of ladders) {
      const candidate = ladder[height];
      if (!candidate) continue;
      // Two places may mean one file, which counts once, at the stronger.
      const twin = [...found.values()].find((each) => isSameFile(each.candidate, candidate));
      const objection = twin ? undefined : await objectionTo(candidate, height > 0, ctx);
      if (objection) logOf(ctx).findings.set(candidate.file, objection);
      const opened = objection ? undefined : (twin?.opened ?? (await open(candidate)));
      if (opened !== undefined) found.set(ladder, { candidate, opened });
    }
    if ([...found.keys()].some(({ length }) => length > 1)) break;
  }
  return [...new Set(ladders.flatMap((ladder) => found.get(ladder)?.opened ?? []))];
}
