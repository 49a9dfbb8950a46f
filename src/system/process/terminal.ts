// The process's terminal: reaching it when stdin is a pipe, and handing it back in good order.
import { openSync } from 'node:fs';
import type { Output } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import { follow } from '../../core/run/shared-listeners.js';
import { abortedBy, dieAtExit, onUnclaimed, SIGNALS, type Signal } from './signals.js';

/** Opens the keyboard or the screen, wherever the standard streams go. Undefined if there is none. */
export function openTerminal(side: 'IN' | 'OUT'): number | undefined {
  try {
    return openSync(process.platform === 'win32' ? `\\\\.\\CON${side}$` : '/dev/tty', 'r+');
  } catch {
    return undefined;
  }
}

/** How many questions and other programs have a terminal now. Bars and spinners wait for none. */
export interface Loans {
  count: number;
  onChange: (() => void) | undefined;
}

const loans = new WeakMap<Output, Loans>();

/** The loans of the terminal behind a run's stderr. */
export function loansOf(stderr: Output): Loans {
  const known = loans.get(stderr) ?? { count: 0, onChange: undefined };
  loans.set(stderr, known);
  return known;
}

/** Takes bars and spinners off the screen. Returns the function that lets them back. */
export function borrowScreen({ stderr }: Session): () => void {
  const own = loansOf(stderr.stream);
  const change = (by: number): void => {
    own.count += by;
    own.onChange?.();
  };
  change(1);
  return () => change(-1);
}

/** The work that has to be undone before the process can die of a signal. */
const pending = new Set<AbortController>();
let fatal: Signal | undefined;
let listening: (() => void)[] = [];

/** Aborts `controller` on a signal that nobody listens for. The process dies when all have ended. */
function delayDeath(controller: AbortController): () => void {
  if (fatal) controller.abort(abortedBy(fatal));
  if (pending.add(controller).size === 1) {
    listening = (Object.keys(SIGNALS) as Signal[]).map((signal) =>
      onUnclaimed(signal, () => {
        if (fatal) process.exit(SIGNALS[signal]);
        fatal = signal;
        dieAtExit(signal);
        for (const each of pending) each.abort(abortedBy(signal));
      }),
    );
  }
  return () => {
    pending.delete(controller);
    if (pending.size > 0) return;
    if (fatal) process.exit(SIGNALS[fatal]);
    for (const stop of listening) stop();
  };
}

/**
 * Runs work that must be undone however the run ends, as a child process must. The work has to end
 * when its signal aborts. That happens when the run is interrupted, and also on a signal that nobody
 * listens for, of which the process then dies.
 */
export async function interruptible<T>(
  { io, lifetime }: Session,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const stops = io.stdin && io.stdout ? [] : [delayDeath(controller)];
  // An `onClose` callback may have to clean up after the interruption.
  const isCleanUp = lifetime.isClosing && lifetime.signal.aborted;
  if (!isCleanUp) stops.push(follow(lifetime.signal, controller));
  try {
    controller.signal.throwIfAborted();
    return await work(controller.signal);
  } finally {
    for (const stop of stops) stop();
  }
}

/** Runs {@link interruptible} work that changes the terminal's modes, or lends it to a program. */
export async function withTerminal<T>(
  session: Session,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  session.lifetime.signal.throwIfAborted();
  return interruptible(session, (signal) => {
    const giveBack = borrowScreen(session);
    return work(signal).finally(giveBack);
  });
}
