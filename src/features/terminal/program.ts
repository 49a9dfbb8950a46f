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

/** On Windows, the case of a variable's name does not count. */
function variable(env: Env, name: string): string | undefined {
  return Object.entries(env).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1];
}

/** Looks where cmd.exe does: in the current folder and along `PATH`, with each of `PATHEXT`. */
export function findOnWindows(program: string, env: Env, cwd: string): string | undefined {
  const path = /[\\/]/.test(program) ? [] : (variable(env, 'PATH')?.split(';') ?? []);
  const extensions = (variable(env, 'PATHEXT') ?? '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';');
  const names = extensions.map((extension) => program + extension);
  // A file with no extension, such as the shell script beside a `.cmd`, cannot be run.
  if (/\.\w+$/.test(program)) names.unshift(program);
  return ['.', ...path]
    .flatMap((folder) => names.map((name) => resolve(cwd, folder.replaceAll('"', ''), name)))
    .find(isFile);
}

function isOnWindows(command: string, { realEnv: env, cwd }: Lookup): boolean {
  const expanded = command.replace(/%(\w+)%/g, (all, name: string) => variable(env, name) ?? all);
  const program = /^("[^"]*"|[^\s"|&<>])+/.exec(expanded)?.[0].replaceAll('"', '') ?? '';
  return CMD_BUILT_INS.test(program) || findOnWindows(program, env, cwd) !== undefined;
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
