// Paths as the system reads them. `path.resolve` and `path.join` drop `link/..` and a final slash
// without a look at the disk, and so may name another file.
import { lstatSync, readlinkSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import type { Context } from '../../core/model/context.js';

/** As many as Linux follows in one path. */
const MOST_LINKS = 40;

/** Where an existing path leads. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** What is at a path, if it can be looked at. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a path still has the file that it had, unchanged, or still has none. */
export function isUnchanged(path: string, then: Stats | undefined): boolean {
  const now = statOf(path);
  return (['ino', 'size', 'mtimeMs'] as const).every((key) => then?.[key] === now?.[key]);
}

/** Whether a path can only name a directory: `out/`, `out/.`. */
export function namesDirectory(path: string): boolean {
  return /(^|\/)\.{0,2}$/.test(path.replaceAll(sep, '/'));
}

/**
 * A path made absolute, with no final slash. A `..` out of a folder that does not exist stays, for
 * the system to refuse, unless `assumesFolders`.
 */
export function absolutePath(cwd: string, path: string, assumesFolders = false): string {
  const whole = isAbsolute(path) ? path : `${isAbsolute(cwd) ? cwd : resolve(cwd)}/${path}`;
  // Windows itself drops `..` before it looks at the disk.
  if (sep !== '/' || !whole.includes('..')) return resolve(cwd, path);
  let reached = '/';
  for (const part of whole.split('/')) {
    const parent = part === '..' ? realPath(`${reached}/..`) : undefined;
    if (part === '..' && parent === undefined && !assumesFolders) return whole;
    reached = join(reached, part);
    if (parent !== undefined && parent !== realPath(reached)) reached = parent;
  }
  return reached;
}

/** `join(base, path)`, if the system would take that for the same place. */
export function joinPaths(cwd: string, base: string, path: string): string {
  const [exact, tidy] = [`${base}${sep}${path}`, join(base, path)];
  return absolutePath(cwd, exact) === absolutePath(cwd, tidy) ? tidy : exact;
}

/** Replaces a leading `~` with the home folder, if there is one. */
export async function expandHome(text: string, ctx: Context): Promise<string> {
  if (text !== '~' && !text.startsWith('~/') && !text.startsWith(`~${sep}`)) return text;
  const home = await ctx.session.surroundings.home();
  if (!home) return text;
  return text === '~' ? join(home) : joinPaths(ctx.cwd, home, text.slice(2) || sep);
}

/** What a symbolic link holds, as an absolute path. Undefined for anything else. */
function linkAt(path: string): string | undefined {
  try {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
    const link = readlinkSync(path);
    return isAbsolute(link) ? link : `${dirname(path)}${sep}${link}`;
  } catch {
    return undefined;
  }
}

/**
 * The one name of the file that writing to an absolute path changes, or would make. It follows a
 * link to a file that does not exist yet too. Throws if the links go round in a circle.
 */
export function followLinks(path: string): string {
  let links = 0;
  const follow = (at: string): string => {
    const real = statOf(at) && realPath(at);
    if (real !== undefined || at === dirname(at)) return real ?? at;
    const here = join(follow(dirname(at)), basename(at));
    const next = linkAt(here);
    if (next && ++links > MOST_LINKS) throw new Error('too many levels of symbolic links');
    return next ? follow(next) : here;
  };
  return follow(path);
}

/** The file descriptor that an absolute path names, itself or through links: 1 for `/dev/stdout`. */
export function descriptorOf(path: string): number | undefined {
  let at: string | undefined = path;
  for (let links = 0; at !== undefined && links < MOST_LINKS; links++) {
    const here: string = join(realPath(dirname(at)) ?? dirname(at), basename(at));
    if (/^\d+$/.test(basename(here)) && dirname(here) === realPath('/dev/fd')) {
      return Number(basename(here));
    }
    at = linkAt(here);
  }
  return undefined;
}
