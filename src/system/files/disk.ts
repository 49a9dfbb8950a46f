// The checks that `types.path` and `types.file` make on the disk. Loaded at the first such value.
import { accessSync, constants, lstatSync, statSync, type Stats } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import type { Phrase } from '../../core/model/messages.js';
import { InvalidText, type Reading } from '../../core/model/param-type.js';
import { codeOf } from '../../core/support/thrown.js';
import type { FileReader, FileWriter, Opening } from './file-handles.js';
import { reader } from './file-reader.js';
import { writer } from './file-writer.js';
import { absolutePath, expandHome, joinPaths, namesDirectory, realPath } from './system-path.js';

export interface PathChecks {
  readonly kind: 'file' | 'directory' | 'any';
  readonly exists: boolean;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly executable?: boolean;
  readonly absent?: boolean;
}

export { expandHome };

/** The path that text stands for, still relative if it was typed so. */
async function locate(text: string, { ctx, base }: Reading): Promise<string> {
  if (text === '' || text.includes('\0')) throw new InvalidText((m) => m.badPath);
  const path = await expandHome(text, ctx);
  return base === undefined || isAbsolute(path) ? path : joinPaths(ctx.cwd, base, path);
}

function statOf(path: string, stat: (path: string) => Stats = statSync): Stats | undefined {
  try {
    return stat(path);
  } catch (error) {
    const code = codeOf(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new InvalidText((m) => (code === 'EACCES' ? m.notReadable : m.badPath));
  }
}

function demand(path: string, permission: number, refusal: Phrase): void {
  try {
    accessSync(path, permission);
  } catch {
    throw new InvalidText(refusal);
  }
}

/** Refuses a path that fails a check, and gives what is there. `text` may end in a slash. */
function inspect(path: string, text: string, checks: PathChecks): Stats | undefined {
  const { kind } = checks;
  // A link that leads nowhere is in the way too.
  if (checks.absent && statOf(path, lstatSync)) throw new InvalidText((m) => m.alreadyExists);
  const stats = statOf(path);
  if (!stats && checks.exists) throw new InvalidText((m) => m.noSuchPath);
  const isDirectory = stats?.isDirectory() ?? namesDirectory(text);
  if (kind === 'file' && isDirectory) throw new InvalidText((m) => m.isDirectory);
  if (!stats) return undefined;
  if (!isDirectory && (kind === 'directory' || namesDirectory(text))) {
    throw new InvalidText((m) => m.isFile);
  }
  if (checks.readable) demand(path, constants.R_OK, (m) => m.notReadable);
  if (checks.writable) demand(path, constants.W_OK, (m) => m.notWritable);
  if (checks.executable) demand(path, constants.X_OK, (m) => m.notExecutable);
  return stats;
}

export async function readPath(
  text: string,
  reading: Reading,
  checks: PathChecks,
  resolves: boolean,
): Promise<string> {
  const path = await locate(text, reading);
  const full = absolutePath(reading.ctx.cwd, path, resolves && !checks.exists);
  const stats = inspect(full, text, checks);
  if (!resolves) return path;
  return (stats && realPath(full)) ?? full;
}

/** Refuses a new file whose folder cannot take it. With `mkdir`, the nearest that exists counts. */
function checkFolder(path: string, mkdir: boolean): void {
  let folder = dirname(path);
  while (mkdir && !statOf(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const stats = statOf(folder);
  if (!stats?.isDirectory()) throw new InvalidText((m) => m.noSuchParent);
  demand(folder, constants.W_OK, (m) => m.notWritable);
}

export async function readFile(
  text: string,
  reading: Reading,
  opening: Opening,
): Promise<FileReader | FileWriter> {
  const reads = opening.mode === 'r';
  let path = text;
  let isRegular = false;
  if (text !== '-') {
    path = absolutePath(reading.ctx.cwd, await locate(text, reading), opening.mkdir);
    const checks = { kind: 'file', exists: reads, readable: reads, writable: !reads } as const;
    const stats = inspect(path, text, checks);
    if (!stats) checkFolder(path, opening.mkdir);
    isRegular = stats?.isFile() ?? true;
  }
  const place = { name: text, path, ctx: reading.ctx };
  if (reads) return reader(place, isRegular);
  // A device or a pipe, such as /dev/null, must be written to and never replaced.
  return writer(place, { ...opening, atomic: opening.atomic && isRegular }, reading);
}
