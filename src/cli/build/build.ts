// `clovehitch build`: writes a program's bundle, its source map and licences, and its launcher.
import { mkdir, readFile, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, parse, resolve } from 'node:path';
import { CliError } from '../../core/model/errors.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { quote } from '../../core/text/escape.js';

export interface BuildRequest {
  readonly entry: string;
  readonly outDir: string;
  readonly name: string | undefined;
  readonly external: readonly string[];
}

/** The second line of every launcher. */
const MARK = '// Written by clovehitch build.';

function refuse(message: string, cause?: unknown): never {
  throw new CliError(message, { exitCode: 2, cause });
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
  const text = await readFile(launcher, 'utf8').catch(() => undefined);
  if (text === undefined || text.split('\n')[1]?.startsWith(MARK)) return;
  const advice = 'remove it, or use another --out-dir or --name';
  refuse(`${quote(launcher)} exists and is not a launcher; ${advice}`);
}

/** The entry's own `#!` line, with its flags, unless that starts something other than Node. */
async function shebangFor({ entry, external }: BuildRequest): Promise<string> {
  const [line] = /^#!.*[\s/]node(?!\S).*/.exec(await readFile(entry, 'utf8')) ?? [];
  const preloads =
    / (?:-r|--require|--import|--(?:experimental-)?loader)[ =]((?:@[\w.-]+\/)?\w[\w.-]*)/g;
  for (const [flag, name = ''] of line?.matchAll(preloads) ?? []) {
    if (external.includes(name)) continue;
    const advice = `remove it, or use --external ${name}`;
    refuse(`${quote(entry)} starts with${flag}, which cannot be bundled; ${advice}`);
  }
  return line ?? '#!/usr/bin/env node';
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

/** Gives the launcher's path, and the bundler's warnings. A program that fails writes nothing. */
export async function build(
  request: BuildRequest,
): Promise<{ launcher: string; warnings: readonly string[] }> {
  const { entry, outDir, external, name = parse(entry).name } = request;
  const cannotWrite = (cause: unknown): never =>
    refuse(`cannot write to ${quote(outDir)}: ${messageOf(cause)}`, cause);
  const { bundle } = await import('./bundle.js').catch((cause: unknown) => {
    if (codeOf(cause) !== 'ERR_MODULE_NOT_FOUND') throw cause;
    refuse('building needs rolldown; install it with: npm install --save-dev rolldown', cause);
  });
  const launcher = join(outDir, `${name}.cjs`);
  await refuseToOverwrite(launcher);

  const folder = await realFolder(resolve(outDir)).catch(cannotWrite);
  const bundleName = `${name}.bundle.js`;
  const plan = {
    entry: await realpath(entry),
    launcher: join(folder, `${name}.cjs`),
    bundle: join(folder, bundleName),
    external,
  };
  const { code, map, licences, warnings } = await bundle(plan);
  const launcherCode = [
    await shebangFor(request),
    MARK,
    await readFile(new URL('../launcher.cjs', import.meta.url), 'utf8'),
    `exports.launch(${JSON.stringify(bundleName)}, module, require);\n`,
  ].join('\n');

  try {
    await mkdir(folder, { recursive: true });
    await replaceFile(plan.bundle, code);
    await replaceFile(`${plan.bundle}.map`, map);
    await replaceFile(join(folder, `${name}.licenses.txt`), licences);
    await replaceFile(launcher, launcherCode, 0o777);
  } catch (cause) {
    cannotWrite(cause);
  }
  return { launcher, warnings };
}
