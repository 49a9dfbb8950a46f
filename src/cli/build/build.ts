// `clovehitch build`: writes a program's bundle, its source map and the launcher that runs it.
import { createHash } from 'node:crypto';
import { mkdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, parse, resolve } from 'node:path';
import { CliError } from '../../core/model/errors.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { quote } from '../../core/text/escape.js';
import { bundle } from './bundle.js';
import { loadEsbuild } from './esbuild.js';
import { HEADING, launcherFor } from './own-code.js';

export interface BuildRequest {
  readonly entry: string;
  readonly outDir: string;
  readonly name: string | undefined;
  readonly external: readonly string[];
}

/** The real path that a folder has, or will have once it is made. */
async function realFolder(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || dirname(path) === path) throw error;
    return join(await realFolder(dirname(path)), parse(path).base);
  }
}

/** A launcher may be replaced. Anything else of its name, such as the entry, is someone's work. */
async function refuseToOverwrite(launcher: string): Promise<void> {
  const text = await readFile(launcher, 'utf8').catch(() => HEADING);
  if (text.replace('\r', '').startsWith(HEADING)) return;
  const advice = 'remove it, or use another --out-dir or --name';
  throw new CliError(`${quote(launcher)} exists and is not a launcher; ${advice}`, { exitCode: 2 });
}

/** A program that starts meanwhile finds the old file or the new one, never part of one. */
async function replaceFile(path: string, text: string, mode = 0o666): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await writeFile(draft, text, { mode });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Gives the launcher's path, and what esbuild warned of. A program that fails writes nothing. */
export async function build(
  request: BuildRequest,
): Promise<{ launcher: string; warnings: readonly string[] }> {
  const { entry, outDir, external, name = parse(entry).name } = request;
  const cannotWrite = (cause: unknown): never => {
    const message = `cannot write to ${quote(outDir)}: ${messageOf(cause)}`;
    throw new CliError(message, { exitCode: 2, cause });
  };
  const esbuild = await loadEsbuild();
  const launcher = join(outDir, `${name}.cjs`);
  await refuseToOverwrite(launcher);

  const folder = await realFolder(resolve(outDir)).catch(cannotWrite);
  const file = `${name}.bundle.js`;
  const path = join(folder, file);
  const { code, map, warnings } = await bundle(esbuild, await realpath(entry), path, external);
  const hash = createHash('sha256').update(code).digest('hex').slice(0, 24);
  const launcherCode = await launcherFor(esbuild, { bundle: file, hash });

  try {
    await mkdir(folder, { recursive: true });
    await replaceFile(path, code);
    await replaceFile(`${path}.map`, map);
    await replaceFile(launcher, launcherCode, 0o777);
  } catch (cause) {
    cannotWrite(cause);
  }
  return { launcher, warnings };
}
