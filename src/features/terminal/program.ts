// Running the user's pager or editor.
import { spawn, spawnSync, type ChildProcess, type StdioOptions } from 'node:child_process';
import type { Env } from '../../core/model/io.js';
import { isFilePath } from './installed.js';

/** How a program ended: its exit code, the signal that killed it, or why it could not start. */
export type Departure = number | string;

/** Shells give these for a command that they cannot run or find. cmd.exe has no such code. */
const NOT_STARTED: readonly Departure[] = [126, 127];

export interface Launch {
  readonly env: Env;
  readonly cwd: string;
  readonly stdio: StdioOptions;
}

export function hasStarted(departure: Departure): boolean {
  return !NOT_STARTED.includes(departure) && !String(departure).includes('spawn');
}

/**
 * Starts what `$PAGER` or `$EDITOR` names. As for git, the value is a shell command, so it may hold
 * arguments and quotes. One that is the path of a file is run as it is, spaces and all.
 */
function launch(command: string, args: readonly string[], options: Launch): ChildProcess {
  const isPath = isFilePath(command, options.cwd);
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

/** Ends a program and all that it started: the pager may be a child of a shell or of a script. */
function endAll({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' });
  const rows = [...((stdout as string | null) ?? '').matchAll(/(\d+) +(\d+)/g)];
  const family = [pid];
  for (const parent of family) {
    family.push(...rows.filter((row) => Number(row[2]) === parent).map((row) => Number(row[1])));
  }
  for (const member of family.toReversed()) {
    try {
      process.kill(member, 'SIGTERM');
    } catch {
      // It has ended by itself.
    }
  }
}

/**
 * Hands the terminal to a program until it ends, which `signal` makes it do.
 * Meanwhile Ctrl-C is that program's to deal with.
 */
export function runProgram(
  command: string,
  args: readonly string[],
  options: Launch,
  signal: AbortSignal,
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
    signal.addEventListener('abort', () => endAll(child));
    child.on('close', (code, killer) => {
      resolve(code ?? killer ?? 1);
    });
    feed?.(child);
  }).finally(() => {
    for (const listener of own) process.on('SIGINT', listener as () => void);
    process.off('SIGINT', ignore);
  });
}
