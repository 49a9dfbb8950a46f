// The checks that `types.path` and `types.file` make on the disk. Loaded at the first such value.
import { accessSync, constants, fstatSync, lstatSync, statSync, type BigIntStats } from 'node:fs';
import { dirname, isAbsolute, sep } from 'node:path';
import type { Phrase } from '../../core/model/messages.js';
import { InvalidText, type Reading } from '../../core/model/param-type.js';
import { codeOf } from '../../core/support/thrown.js';
import { checkAllowed } from './allowed-paths.js';
import type { FileOptions, FileReader, FileWriter, NamedFile } from './file-handles.js';
import { reader } from './file-reader.js';
import { Writer } from './file-writer.js';
import { filesOf } from './run-files.js';
import {
  absolutePath,
  descriptorOf,
  expandHome,
  followLinks,
  joinPaths,
  namesDirectory,
  realPath,
} from './system-path.js';

export interface PathChecks {
  readonly kind: 'file' | 'directory' | 'any';
  readonly exists: boolean;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly executable?: boolean;
  readonly absent?: boolean;
}

/** The path that text stands for: still relative if it was given so, and absolute. */
async function locate(
  text: string,
  reading: Reading,
  assumesFolders: boolean,
): Promise<{ given: string; full: string }> {
  const { ctx, base, input } = reading;
  const isTyped = !input || input.source === 'argv' || input.source === 'prompt';
  // "C:\temp\new" in a config file holds a tab and a line feed.
  if (!isTyped && /\p{Cc}/u.test(text)) throw new InvalidText((m) => m.controlInPath);
  if (text === '' || text.includes('\0')) throw new InvalidText((m) => m.badPath);
  const path = await expandHome(text, ctx);
  const given = base === undefined || isAbsolute(path) ? path : joinPaths(ctx.cwd, base, path);
  await checkAllowed(given, reading);
  // An absolute path needs no working folder, which may have been deleted.
  const cwd = isAbsolute(given) ? given : ctx.cwd;
  return { given, full: absolutePath(cwd, given, assumesFolders) };
}

function lookAt(path: string, stat = statSync): BigIntStats | undefined {
  try {
    return stat(path, { bigint: true, throwIfNoEntry: false });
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
function inspect(path: string, text: string, checks: PathChecks): BigIntStats | undefined {
  const { kind } = checks;
  // A link that leads nowhere is in the way too.
  if (checks.absent && lookAt(path, lstatSync)) throw new InvalidText((m) => m.alreadyExists);
  const stats = lookAt(path);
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

/** Hard links share an inode. A file that is yet to be made goes by its path. */
function idOf(path: string, stats: BigIntStats | undefined): string | undefined {
  if (stats && !stats.isFile()) return undefined;
  return stats?.ino ? `${stats.dev}:${stats.ino}` : followLinks(path);
}

export async function readPath(
  text: string,
  reading: Reading,
  checks: PathChecks,
  resolves: boolean,
): Promise<string> {
  const { ctx } = reading;
  const { given, full } = await locate(text, reading, resolves && !checks.exists);
  const stats = inspect(full, text, checks);
  if (stats?.isFile()) filesOf(ctx.session).addInput(idOf(full, stats), ctx.level);
  if (resolves) return (stats && realPath(full)) ?? full;
  // Once `ctx.cwd` has been changed, `node:fs` would take a relative path for another file.
  if (isAbsolute(given) || ctx.cwd === (ctx.session.io.cwd ?? process.cwd())) return given;
  return given.endsWith(sep) && !full.endsWith(sep) ? full + sep : full;
}

/** Refuses a new file whose folder cannot take it. With `mkdir`, the nearest that exists counts. */
function checkFolder(path: string, mkdir: boolean): void {
  let folder = dirname(path);
  while (mkdir && !lookAt(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const stats = lookAt(folder);
  if (!stats?.isDirectory()) throw new InvalidText((m) => m.noSuchParent);
  demand(folder, constants.W_OK, (m) => m.notWritable);
}

/** stdin has an id if the shell has redirected it from a file, which may be an output too. */
function idOfStdin({ ctx }: Reading): string | undefined {
  const { io, surroundings } = ctx.session;
  return io.stdin || surroundings.isWindows ? undefined : idOf('', fstatSync(0, { bigint: true }));
}

async function findFile(
  name: string,
  reading: Reading,
  { mode, mkdir }: FileOptions,
): Promise<NamedFile> {
  const reads = mode === 'r';
  const path = name === '-' ? name : (await locate(name, reading, mkdir)).full;
  const standard = reads ? 0 : 1;
  const descriptor = name === '-' ? standard : descriptorOf(path);
  const file = { name, path, descriptor, reading };
  if (descriptor === standard) return { ...file, id: reads ? idOfStdin(reading) : undefined };
  // The permissions of a file that is open already do not matter.
  const isOpen = !reads && descriptor !== undefined;
  const stats = inspect(path, name, {
    kind: 'file',
    exists: reads || isOpen,
    readable: reads,
    writable: !reads && !isOpen,
  });
  if (!stats) checkFolder(path, mkdir);
  return { ...file, id: isOpen ? undefined : idOf(path, stats) };
}

export async function readFile(
  text: string,
  reading: Reading,
  options: FileOptions,
): Promise<FileReader | FileWriter> {
  const file = await findFile(text, reading, options);
  const files = filesOf(reading.ctx.session);
  if (options.mode === 'r') return reader(file, files);
  const writer = new Writer(file, options, files);
  files.addWriter(writer);
  return writer.handle;
}
