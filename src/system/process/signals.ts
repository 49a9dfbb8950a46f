// The signals that end a run: listening for them, and dying of one when the run has tidied up.
import { Abort } from '../../core/model/errors.js';

/** The exit code that a shell reports for each. */
export const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

export type Signal = keyof typeof SIGNALS;

/** A standard stream, with the switch that Node keeps to itself. Files have no handle. */
export interface HasHandle {
  readonly _handle?: { setBlocking?(on: boolean): void } | undefined;
}

const causes = new WeakMap<object, Signal>();

/** The error that ends a run on a signal, or on the key that stands for one at a prompt. */
export function abortedBy(signal: Signal): Abort {
  const abort = new Abort('', { exitCode: SIGNALS[signal] });
  causes.set(abort, signal);
  return abort;
}

export function signalBehind(error: unknown): Signal | undefined {
  return causes.get(error as object);
}

/**
 * Calls `act` for a signal that has no other listener. Some libraries, too, act only when they are
 * alone, so this listener is out of sight while the others run. Returns a function that removes it.
 */
export function onUnclaimed(signal: Signal, act: () => void): () => void {
  let isRemoved = false;
  const add = (): unknown => isRemoved || process.prependListener(signal, listener);
  const listener = (): void => {
    if (process.listenerCount(signal) === 1) {
      act();
      return;
    }
    process.off(signal, listener);
    process.nextTick(add);
  };
  add();
  return () => {
    isRemoved = true;
    process.off(signal, listener);
  };
}

/** The programs that have Ctrl-C now, each by the function that notes a press. */
const borrowers = new Set<() => void>();
let suspended: (() => void)[] = [];

function tellBorrowers(): void {
  for (const onPress of borrowers) onPress();
}

/**
 * Leaves Ctrl-C to a child that has the terminal, which sends it to both processes. This one's
 * listeners are set aside until the function that is returned is called.
 */
export function lendCtrlC(onPress: () => void): () => void {
  if (borrowers.size === 0) {
    suspended = process.rawListeners('SIGINT') as (() => void)[];
    process.on('SIGINT', tellBorrowers);
    for (const listener of suspended) process.off('SIGINT', listener);
  }
  borrowers.add(onPress);
  return () => {
    borrowers.delete(onPress);
    if (borrowers.size > 0) return;
    for (const listener of suspended) process.off('SIGINT', listener).on('SIGINT', listener);
    process.off('SIGINT', tellBorrowers);
  };
}

/** Ends the process as if nobody had listened. Windows has no such death, and keeps the code. */
function dieOf(signal: Signal): never {
  if (process.platform !== 'win32') {
    // Node undoes these when it exits, but not when it is killed.
    for (const stream of [process.stdin, process.stdout, process.stderr]) {
      (stream as HasHandle)._handle?.setBlocking?.(true);
    }
    if (process.stdin.isRaw) process.stdin.on('error', () => undefined).setRawMode(false);
    process.removeAllListeners(signal).kill(process.pid, signal);
  }
  process.exit(SIGNALS[signal]);
}

/**
 * A shell stops a loop only if its command died of Ctrl-C, and not if it exited with 130. So if the
 * process exits with the signal's code, it dies of the signal instead, after every `exit` listener.
 */
export function dieAtExit(signal: Signal): void {
  process.on('exit', function die(code) {
    if (code !== SIGNALS[signal]) return;
    const listeners = process.rawListeners('exit');
    for (const later of listeners.slice(listeners.indexOf(die) + 1)) later.call(process, code);
    if (Number(process.exitCode) === code) dieOf(signal);
    process.exit();
  });
}

/** Closing a terminal sends SIGHUP twice within this many milliseconds: one request, not two. */
const HANG_UP_REPEAT = 1000;

/**
 * Calls `onFirst` for the first signal. A second ends the process.
 * Gives the switch that starts and stops the listening.
 */
export function watchSignals(onFirst: (signal: Signal) => void): (isOn: boolean) => void {
  let firstAt: number | undefined;
  let stops: (() => void)[] = [];

  function heard(signal: Signal): void {
    if (signal === 'SIGINT' && borrowers.size > 0) return;
    if (firstAt === undefined) {
      firstAt = Date.now();
      onFirst(signal);
    } else if (signal !== 'SIGHUP' || Date.now() > firstAt + HANG_UP_REPEAT) {
      dieAtExit(signal);
      process.exit(SIGNALS[signal]);
    }
  }

  // The same function each time, since `lendCtrlC` puts back the one that it set aside.
  const listeners = { SIGINT: () => heard('SIGINT'), SIGTERM: () => heard('SIGTERM') };

  function listenFor(signal: Signal): () => void {
    // A program that listens for SIGHUP means something else by it, such as "reload".
    if (signal === 'SIGHUP') return onUnclaimed(signal, () => heard(signal));
    process.on(signal, listeners[signal]);
    return () => process.off(signal, listeners[signal]);
  }

  return (isOn) => {
    for (const stop of stops) stop();
    stops = isOn ? (Object.keys(SIGNALS) as Signal[]).map(listenFor) : [];
  };
}
