// The process's terminal: reaching it when stdin is a pipe, and handing it back in good order.
import { openSync } from 'node:fs';
import type { Output } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import { follow } from '../../core/run/shared-listeners.js';
import { abortedBy, dieOf, onUnclaimed, SIGNALS, type Signal } from './signals.js';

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

/**
 * Runs work that changes the terminal's modes or lends it to another program, with progress bars
 * out of its way. The work must undo that when its signal aborts. That happens when the run is
 * interrupted, and also on a signal that nobody listens for, of which the process then dies.
 */
export async function withTerminal<T>(
  session: Session,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { io, lifetime } = session;
  lifetime.signal.throwIfAborted();
  const controller = new AbortController();
  let fatal: Signal | undefined;
  const signals = io.stdin && io.stdout ? [] : (Object.keys(SIGNALS) as Signal[]);
  const stops = signals.map((signal) =>
    onUnclaimed(signal, () => {
      if (fatal) dieOf(signal);
      controller.abort(abortedBy((fatal = signal)));
    }),
  );
  stops.push(follow(lifetime.signal, controller), borrowScreen(session));
  try {
    return await work(controller.signal);
  } finally {
    if (fatal) dieOf(fatal);
    for (const stop of stops) stop();
  }
}
