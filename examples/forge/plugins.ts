// Plug-ins as git and gh have them: a program on the PATH called PREFIX-NAME is the command NAME.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { constants as system } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { command, type Context, type PluginContext, type Plugins } from 'clovehitch';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A relative entry would let any folder that the user happens to be in supply a plug-in. */
const foldersOn = ({ env }: PluginContext): string[] =>
  (env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Runs a program in our place: it gets our signals, and we end as it does. */
async function handOver(path: string, ctx: Context): Promise<never> {
  const child = spawn(path, ctx.args, { stdio: 'inherit', env: ctx.env, cwd: ctx.cwd });
  const forward = (signal: NodeJS.Signals): void => {
    // A terminal has already sent Ctrl-C to both of us.
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  for (const name of SIGNALS) process.on(name, forward);
  try {
    const [code, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
    if (signal === null) return ctx.exit(code);
    process.once('exit', () => process.kill(process.pid, signal));
    return ctx.exit(128 + system.signals[signal]);
  } finally {
    for (const name of SIGNALS) process.off(name, forward);
  }
}

export function executables(prefix: string): Plugins {
  return {
    find(name, run) {
      const path = foldersOn(run)
        .map((folder) => join(folder, `${prefix}-${name}`))
        .find(isExecutable);
      if (path === undefined) return undefined;
      const settings = { handleSignals: false };
      return command(name, { raw: true, settings }).action((_, ctx) => handOver(path, ctx));
    },
    list: (run) =>
      foldersOn(run).flatMap((folder) =>
        namesIn(folder)
          .filter((file) => file.startsWith(`${prefix}-`) && isExecutable(join(folder, file)))
          .map((file) => ({ name: file.slice(prefix.length + 1), help: `Run ${file}.` })),
      ),
  };
}
