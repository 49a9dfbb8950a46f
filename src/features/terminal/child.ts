// The life of a child process, for `exec`, the pager and the editor. None outlives its run.
import { spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import type { Session } from '../../core/model/session.js';
import { onProcessExit } from '../../core/run/shared-listeners.js';
import { codeOf } from '../../core/support/thrown.js';
import { lendCtrlC, signalBehind } from '../../system/process/signals.js';

export interface Child {
  readonly file: string;
  readonly args: readonly string[];
  readonly options: SpawnOptions;
  /** It has the terminal, so Ctrl-C is its own to deal with. */
  readonly hasTerminal: boolean;
  /** Connects its pipes, once it has started. `stop` ends it. */
  readonly connect?: ((child: ChildProcess, stop: () => void) => void) | undefined;
}

export interface ExitStatus {
  /** As a shell gives it: 127 if it was not found, 126 if it could not start, 128 plus a signal. */
  readonly code: number;
  readonly signal?: NodeJS.Signals | undefined;
  /** Why it could not start. */
  readonly error?: unknown;
  /** Ctrl-C was pressed while it had the terminal. */
  readonly sawCtrlC?: boolean;
  /** It was stopped because its run had ended. */
  readonly wasLeftRunning?: boolean;
}

export const NOT_FOUND = 127;
export const NOT_STARTED = 126;

/** What cmd.exe may give for a command that it does not find. */
const CMD_NOT_FOUND = 9009;

function statusOf(code: number | null, signal: NodeJS.Signals | null): ExitStatus {
  if (signal) return { code: 128 + constants.signals[signal], signal };
  return { code: code === CMD_NOT_FOUND ? NOT_FOUND : (code ?? 1) };
}

function failedStart(error: unknown): ExitStatus {
  return { code: codeOf(error) === 'ENOENT' ? NOT_FOUND : NOT_STARTED, error };
}

/** A process and all that it has started, as far as `ps` can tell. */
function familyOf(pid: number): number[] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' });
  const rows = [...((stdout as string | null) ?? '').matchAll(/(\d+) +(\d+)/g)];
  const family = [pid];
  for (const parent of family) {
    family.push(...rows.filter((row) => Number(row[2]) === parent).map((row) => Number(row[1])));
  }
  return family;
}

/** Gives the function that signals a child and its descendants: a script seldom passes a signal on. */
function killerOf(child: ChildProcess): (signal: NodeJS.Signals) => void {
  // Remembered, since one whose parent has died can no longer be found.
  const known = new Set<number>();
  return (signal) => {
    const { pid } = child;
    if (pid !== undefined && child.exitCode === null && child.signalCode === null) {
      if (process.platform !== 'win32') for (const member of familyOf(pid)) known.add(member);
      else {
        spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
        child.kill();
      }
    }
    for (const member of known) {
      try {
        process.kill(member, signal);
      } catch {
        known.delete(member);
      }
    }
  };
}

/**
 * Runs a child to its end. When `signal` aborts, or the run ends, the child is asked to stop, and
 * after `shutdownTimeout` it is killed.
 */
export async function runChild(
  { file, args, options, hasTerminal, connect }: Child,
  { settings, lifetime }: Session,
  signal: AbortSignal,
): Promise<ExitStatus> {
  // Only a program that starts a child pays for this. The run must not end meanwhile.
  const loading = import('cross-spawn');
  const cancel = lifetime.closeFirst(() => loading);
  const { default: spawn } = await loading;
  cancel();
  signal.throwIfAborted();
  let child: ChildProcess;
  try {
    child = spawn(file, [...args], options);
  } catch (error) {
    // Node throws some refusals, such as of a NUL in an argument, and emits the others.
    return failedStart(error);
  }
  const ended = new Promise<ExitStatus>((resolve) => {
    child.on('error', (error) => resolve(failedStart(error)));
    child.on('close', (code, killer) => resolve(statusOf(code, killer)));
  });

  const kill = killerOf(child);
  let timer: NodeJS.Timeout | undefined;
  const stop = (request: NodeJS.Signals = 'SIGTERM'): void => {
    if (timer) return;
    // A terminal has sent Ctrl-C to the child already, and to many programs a second means "force".
    if (request !== 'SIGINT' || ![0, 1, 2].some(isatty)) kill(request);
    timer = setTimeout(() => {
      kill('SIGKILL');
      // A daemon that it started may hold these open.
      for (const stream of child.stdio) stream?.destroy();
    }, settings.shutdownTimeout);
  };
  const onAbort = (): void => stop(signalBehind(signal.reason));
  signal.addEventListener('abort', onAbort);

  let sawCtrlC = false;
  let wasLeftRunning = false;
  const cleanUps = [
    () => clearTimeout(timer),
    () => signal.removeEventListener('abort', onAbort),
    onProcessExit(() => kill('SIGKILL')),
    lifetime.closeFirst(() => {
      wasLeftRunning = true;
      stop();
      return ended;
    }),
  ];
  if (hasTerminal) cleanUps.push(lendCtrlC(() => (sawCtrlC = true)));
  try {
    if (child.pid !== undefined) connect?.(child, stop);
    return { ...(await ended), sawCtrlC, wasLeftRunning };
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}
