import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Env } from '../model/io.js';

/** How a program ended: its exit code, the signal that killed it, or why it could not start. */
export type Departure = number | string;

/** Shells give these for a command that they cannot run or find; cmd.exe gives the last. */
const NOT_STARTED: readonly Departure[] = [126, 127, 9009];

export function hasStarted(departure: Departure): boolean {
  return !NOT_STARTED.includes(departure) && !String(departure).includes('spawn');
}

/**
 * Starts what `$PAGER` or `$EDITOR` names. As for git, the value is a shell command, so it may hold
 * arguments and quotes. One that is the path of a file is run as it is, spaces and all.
 */
function launch(
  command: string,
  args: readonly string[],
  options: { env: Env; cwd: string; stdio: StdioOptions },
): ChildProcess {
  const isPath = /[\\/]/.test(command) && existsSync(command);
  if (process.platform === 'win32') {
    // Through cmd.exe, which alone can start a `.cmd` file such as VS Code's.
    return spawn([isPath ? `"${command}"` : command, ...args.map((arg) => `"${arg}"`)].join(' '), {
      ...options,
      shell: true,
    });
  }
  // The arguments reach the shell as parameters, never as part of its script.
  return isPath
    ? spawn(command, args, options)
    : spawn('/bin/sh', ['-c', `${command} "$@"`, 'sh', ...args], options);
}

/**
 * Hands the terminal to a program until it ends.
 * Meanwhile Ctrl-C is that program's to deal with.
 */
export function runProgram(
  command: string,
  args: readonly string[],
  options: { env: Env; cwd: string; stdio: StdioOptions },
  feed?: (child: ChildProcess) => void,
): Promise<Departure> {
  const isForeground = process.stdin.isTTY || process.stdout.isTTY;
  const own = isForeground ? process.rawListeners('SIGINT') : [];
  const ignore = (): void => undefined;
  if (isForeground) process.on('SIGINT', ignore);
  for (const listener of own) process.off('SIGINT', listener as () => void);
  return new Promise<Departure>((resolve) => {
    const child = launch(command, args, options);
    child.on('error', (error) => {
      resolve(error.message);
    });
    child.on('close', (code, signal) => {
      resolve(code ?? signal ?? 1);
    });
    feed?.(child);
  }).finally(() => {
    for (const listener of own) process.on('SIGINT', listener as () => void);
    process.off('SIGINT', ignore);
  });
}
