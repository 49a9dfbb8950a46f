// Paths as the system reads them. `path.resolve` and `path.join` drop `link/..` and a final slash
// without a look at the disk, and so may name another file.
import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import type { Context } from '../../core/model/context.js';

/** Where an existing path leads. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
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

/** The one name of the file that writing to an absolute path changes, or would make. */
export function followLinks(path: string): string {
  const folder = realPath(dirname(path)) ?? dirname(path);
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? followLinks(absolutePath(folder, readlinkSync(path)))
    : (realPath(path) ?? `${folder.endsWith(sep) ? folder : folder + sep}${basename(path)}`);
}
