// Finds the files that nobody named: the places of a `search`, here and in the folders above.
import { lstatSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import type { Context } from '../../core/model/context.js';
import { excerpt } from '../../core/text/escape.js';
import { absolutePath, expandHome, realPath } from '../../system/files/system-path.js';
import { logOf, warnOnce, type FileName, type Finding, type Layer } from './layers.js';
import type { Opener } from './open.js';

/** The file that a name means in this run. */
export async function pathFor(name: string, ctx: Context, folder = ctx.cwd): Promise<string> {
  return absolutePath(folder, await expandHome(name, ctx), true);
}

export const isFromHome = (file: string): boolean =>
  file.startsWith('~/') || file.startsWith(`~${sep}`);

/** The folders above `ctx.cwd`, as `..`, `../..` and so on, up to the home folder or the root. */
async function foldersAbove(ctx: Context): Promise<string[]> {
  const real = (path: string): string => realPath(path) ?? path;
  const home = await ctx.session.surroundings.home();
  const last = home && real(resolve(home));
  const folders: string[] = [];
  for (let at = resolve(ctx.cwd); at !== dirname(at) && real(at) !== last; at = dirname(at)) {
    folders.push(join(folders.at(-1) ?? '', '..'));
  }
  return folders;
}

/** Why a search does not open a file, if it does not. */
function objectionTo(
  { file, path }: FileName,
  isAbove: boolean,
  ctx: Context,
): Finding | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return stats ? 'skipped' : 'absent';
    const user = process.getuid?.();
    if (!isAbove || user === undefined) return undefined;
    // Anyone can put a file, or a link, in a shared folder such as /tmp.
    if ([stats, lstatSync(path)].every(({ uid }) => uid === user || uid === 0)) return undefined;
  } catch {
    // Opening says what is wrong with a file in the user's own folder that cannot be looked at.
    return isAbove ? 'absent' : undefined;
  }
  warnOnce(ctx.settings.messages.foreignFile(excerpt(file)), ctx);
  return 'skipped';
}

/**
 * The layers that a search finds, in the order of their places. The relative places all come from
 * the nearest folder that has any.
 */
export async function searchFiles(opener: Opener, isUntrusted: boolean): Promise<Layer[]> {
  const { ctx, rules } = opener;
  const places = opener.places.map((place, rank) => ({
    ...place,
    rank,
    isRelative: !isAbsolute(place.file) && !isFromHome(place.file),
  }));
  const relative = places.filter(({ isRelative }) => isRelative);
  const above = rules.searchUp ? await foldersAbove(ctx) : [];
  // A project's file in a folder above is found before the user's own, which are listed after it.
  const end = (relative.at(-1)?.rank ?? -1) + 1;
  const attempts = [
    ...places.slice(0, end).map((place) => ({ ...place, folder: '' })),
    ...above.flatMap((folder) => relative.map((place) => ({ ...place, folder }))),
    ...places.slice(end).map((place) => ({ ...place, folder: '' })),
  ];

  const found: (Layer | undefined)[] = [];
  let nearest: string | undefined;
  for (const { file: name, key = '', format, rank, isRelative, folder } of attempts) {
    if (isRelative && (nearest ?? folder) !== folder) continue;
    // With no home folder, a folder that happens to be called `~` must not stand in for it.
    if (isFromHome(name) && !(await ctx.session.surroundings.home())) continue;
    const file = folder ? join(folder, name) : name;
    const path = await pathFor(name, ctx, resolve(ctx.cwd, folder));
    const objection = objectionTo({ file, path }, folder !== '', ctx);
    if (objection) {
      logOf(ctx).findings.set(file, objection);
      continue;
    }
    const layer = await opener.open({ file, path, keys: [key], format, isUntrusted });
    if (layer === 'absent' || layer === 'noKey') continue;
    if (typeof layer !== 'string') found[rank] = layer;
    if (!rules.merge) break;
    if (isRelative) nearest = folder;
  }
  return found.filter((layer) => layer !== undefined);
}
