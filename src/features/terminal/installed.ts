// Whether the program that `$PAGER` or `$EDITOR` names is there. An exit code cannot tell: for a
// program that it does not find, cmd.exe gives one that any program might.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Surroundings } from '../../core/model/session.js';

type Place = Pick<Surroundings, 'realEnv' | 'cwd' | 'isWindows'>;

const CMD_BUILT_INS = /^(start|call|type|echo)$/i;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Whether a whole command is the path of a file, spaces and all. */
export function isFilePath(command: string, cwd: string): boolean {
  return /[\\/]/.test(command) && isFile(resolve(cwd, command));
}

/** Looks where cmd.exe does: in the current folder and along `PATH`, with each of `PATHEXT`. */
function isOnWindows(command: string, { realEnv: env, cwd }: Place): boolean {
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

export function isInstalled(command: string, place: Place): boolean {
  const { realEnv: env, cwd, isWindows } = place;
  if (isFilePath(command, cwd)) return true;
  if (isWindows) return isOnWindows(command.trim(), place);
  // Only the shell can read a first word with quotes or variables, and its exit codes do tell.
  const program = /^\s*([\w./+][\w./+-]*)(\s|$)/.exec(command)?.[1];
  if (program === undefined) return true;
  return spawnSync('/bin/sh', ['-c', 'command -v "$1"', 'sh', program], { env, cwd }).status === 0;
}
