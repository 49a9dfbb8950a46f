import { accessSync, constants, realpathSync, statSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import type { Context } from '../model/context.js';
import { InvalidText, type Reading } from '../model/param-type.js';
import { codeOf } from '../support/thrown.js';
import { reader, writer, type FileReader, type FileWriter } from './file-handles.js';

interface Checks {
  readonly kind: 'file' | 'directory' | 'any';
  readonly exists: boolean;
  readonly readable: boolean;
  readonly writable: boolean;
}

export async function expandHome(text: string, ctx: Context): Promise<string> {
  if (text !== '~' && !text.startsWith('~/') && !text.startsWith(`~${sep}`)) return text;
  const home = await ctx.session.surroundings.home();
  return home ? join(home, text.slice(1)) : text;
}

/** The path that text stands for, still relative if it was typed so. */
async function locate(text: string, { ctx, base }: Reading): Promise<string> {
  if (text === '' || text.includes('\0')) throw new InvalidText((m) => m.badPath);
  const path = await expandHome(text, ctx);
  return base === undefined || isAbsolute(path) ? path : join(base, path);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    const code = codeOf(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new InvalidText((m) => (code === 'EACCES' ? m.notReadable : m.badPath));
  }
}

function allows(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** Refuses a path that fails a check, and says whether it exists. */
function inspect(path: string, { kind, exists, readable, writable }: Checks): boolean {
  const stats = statOf(path);
  if (!stats) {
    if (exists) throw new InvalidText((m) => m.noSuchPath);
    return false;
  }
  if (kind === 'file' && stats.isDirectory()) throw new InvalidText((m) => m.isDirectory);
  if (kind === 'directory' && !stats.isDirectory()) throw new InvalidText((m) => m.isFile);
  if (readable && !allows(path, constants.R_OK)) throw new InvalidText((m) => m.notReadable);
  if (writable && !allows(path, constants.W_OK)) throw new InvalidText((m) => m.notWritable);
  return true;
}

export async function readPath(
  text: string,
  reading: Reading,
  checks: Checks,
  absolute: boolean,
): Promise<string> {
  const path = await locate(text, reading);
  const full = resolve(reading.ctx.cwd, path);
  const exists = inspect(full, checks);
  if (!absolute) return path;
  return exists ? realpathSync(full) : full;
}

export async function readFile(
  text: string,
  reading: Reading,
  mode: 'r' | 'w' | 'a',
  atomic: boolean,
): Promise<FileReader | FileWriter> {
  const { ctx } = reading;
  const reads = mode === 'r';
  const path = text === '-' ? text : resolve(ctx.cwd, await locate(text, reading));
  if (
    text !== '-' &&
    !inspect(path, { kind: 'file', exists: reads, readable: reads, writable: !reads })
  ) {
    if (!statOf(dirname(path))?.isDirectory()) throw new InvalidText((m) => m.noSuchParent);
    if (!allows(dirname(path), constants.W_OK)) throw new InvalidText((m) => m.notWritable);
  }
  const place = { name: text, path, ctx };
  return reads ? reader(place) : writer(place, mode, atomic);
}
