// Listens for the signals that end a run: the first asks it to stop, and a second ends the process.
import { dieAtExit, isCtrlCLent, onUnclaimed, SIGNALS, type Signal } from './signals.js';

/** Closing a terminal sends SIGHUP twice within this many milliseconds: one request, not two. */
const HANG_UP_REPEAT = 1000;

/** Calls `onFirst` for the first signal. Gives the switch that starts and stops the listening. */
export function watchSignals(onFirst: (signal: Signal) => void): (isOn: boolean) => void {
  let firstAt: number | undefined;
  let stops: (() => void)[] = [];

  function heard(signal: Signal): void {
    if (signal === 'SIGINT' && isCtrlCLent()) return;
    if (firstAt === undefined) {
      firstAt = Date.now();
      onFirst(signal);
    } else if (signal !== 'SIGHUP' || Date.now() > firstAt + HANG_UP_REPEAT) {
      dieAtExit(signal);
      process.exit(SIGNALS[signal]);
    }
  }

  const onSigint = (): void => heard('SIGINT');
  const onSigterm = (): void => heard('SIGTERM');

  function listenFor(signal: Signal): () => void {
    // A program that listens for SIGHUP means something else by it, such as "reload".
    if (signal === 'SIGHUP') return onUnclaimed(signal, () => heard(signal));
    const listener = signal === 'SIGINT' ? onSigint : onSigterm;
    process.on(signal, listener);
    return () => process.off(signal, listener);
  }

  return (isOn) => {
    for (const stop of stops) stop();
    stops = isOn ? (Object.keys(SIGNALS) as Signal[]).map(listenFor) : [];
  };
}
