// What `$PAGER` or `$EDITOR` names. As for git, it is a shell command, so it may hold arguments,
// quotes and pipes. One that is the path of a file is run as it is, spaces and all.
import { spawnSync, type StdioOptions } from 'node:child_process';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isatty } from 'node:tty';
import type { Env } from '../../core/model/io.js';
import type { Surroundings } from '../../core/model/session.js';
import type { Child } from './child.js';

type Lookup = Pick<Surroundings, 'realEnv' | 'cwd' | 'isWindows'>;

const CMD_BUILT_INS = /^(start|call|type|echo)$/i;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Whether a whole command is the path of a file, spaces and all. */
function isFilePath(command: string, cwd: string): boolean {
  return /[\\/]/.test(command) && isFile(resolve(cwd, command));
}

/** Looks where cmd.exe does: in the current folder and along `PATH`, with each of `PATHEXT`. */
function isOnWindows(command: string, { realEnv: env, cwd }: Lookup): boolean {
  const variable = (name: string): string | undefined =>
    Object.entries(env).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
  const expanded = command.replace(/%(\w+)%/g, (whole, name: string) => variable(name) ?? whole);
  const program = /^("[^"]*"|[^\s"|&<>])+/.exec(expanded)?.[0].replaceAll('"', '') ?? '';
  const path = /[\\/]/.test(program) ? [] : (variable('PATH')?.split(';') ?? []);
  const extensions = (variable('PATHEXT') ?? '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';');
  const names = extensions.map((extension) => program + extension);
  // A file with no extension, such as the shell script beside a `.cmd`, cannot be run.
  if (/\.\w+$/.test(program)) names.push(program);
  return (
    CMD_BUILT_INS.test(program) ||
    ['.', ...path].some((folder) =>
      names.some((name) => isFile(resolve(cwd, folder.replaceAll('"', ''), name))),
    )
  );
}

/** An exit code cannot tell: for a program that it does not find, cmd.exe gives one that any might. */
export function isInstalled(command: string, lookup: Lookup): boolean {
  const { realEnv: env, cwd, isWindows } = lookup;
  if (isFilePath(command, cwd)) return true;
  if (isWindows) return isOnWindows(command.trim(), lookup);
  // Only the shell can read a first word with quotes or variables, and its exit codes do tell.
  const program = /^\s*([\w./+][\w./+-]*)(\s|$)/.exec(command)?.[1];
  if (program === undefined) return true;
  return spawnSync('/bin/sh', ['-c', 'command -v "$1"', 'sh', program], { env, cwd }).status === 0;
}

/** The child that runs a command, with `path` as its last argument if there is one. */
export function programFor(
  command: string,
  path: string | undefined,
  options: { readonly env: Env; readonly cwd: string; readonly stdio: StdioOptions },
): Child {
  const hasTerminal = isatty(0) || isatty(1);
  const args = path === undefined ? [] : [path];
  if (isFilePath(command, options.cwd)) return { file: command, args, options, hasTerminal };
  if (process.platform === 'win32') {
    // Not `shell: true`, under which cross-spawn takes exit code 1 for a missing program.
    const line = path === undefined ? command : `${command} "${path}"`;
    return {
      file: process.env.ComSpec ?? 'cmd.exe',
      args: ['/d', '/s', '/c', `"${line}"`],
      options: { ...options, windowsVerbatimArguments: true },
      hasTerminal,
    };
  }
  // The path reaches the shell as a parameter, never as part of its script.
  const script = path === undefined ? command : `${command} "$@"`;
  return { file: '/bin/sh', args: ['-c', script, 'sh', ...args], options, hasTerminal };
}
