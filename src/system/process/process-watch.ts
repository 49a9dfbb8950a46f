import { CliError, Exit, OutputClosed } from '../../core/model/errors.js';
import type { Output, Writable } from '../../core/model/io.js';
import { shared } from '../../core/resolve/current-context.js';
import type { Supervisor } from '../../core/run/lifetime.js';
import type { RunSession } from '../../core/run/session.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { keepBacklog, type Backlog } from './backlog.js';
import { abortedBy, dieAtExit, signalBehind, watchSignals, type HasHandle } from './signals.js';

/** For each stream that `main` has watched, who is to hear of its errors now. */
const listeners = new WeakMap<object, (error: Error) => void>();

/** The listener outlives `main`, since a write that fails late must not crash the program. */
function listen(stream: Partial<Writable>, listener: (error: Error) => void): void {
  if (!listeners.has(stream)) stream.on?.('error', (error) => listeners.get(stream)?.(error));
  listeners.set(stream, listener);
}

/** Whether a write failed because its reader has gone. */
function isClosed(error: unknown): boolean {
  return ['EPIPE', 'EOF', 'ECONNRESET'].includes(codeOf(error) ?? '');
}

/** Resolves once all that was written has left the process, or failed to. */
function flushed(stream: Partial<Writable>): Promise<unknown> | undefined {
  return stream.writableLength && !stream.errored
    ? new Promise((resolve) => stream.write?.('', resolve))
    : undefined;
}

/** Hands errors that nobody catches to the latest `main`, of either build, until the process ends. */
function hearStrayErrors(onError: (error: unknown) => void): void {
  const latest = shared('strayErrors', (): { listener?: typeof onError } => ({}));
  if (latest.listener) process.off('uncaughtException', latest.listener);
  // A rejection that nobody handles arrives here too. A program with its own listener keeps them.
  latest.listener = (error) => {
    if (process.listenerCount('uncaughtException') === 1) onError(error);
  };
  process.on('uncaughtException', latest.listener);
}

/** What only `main` does: it interrupts the run on a signal, a closed pipe or a stray error. */
export class ProcessWatch implements Supervisor {
  private readonly stdout: Partial<Writable>;
  private readonly undo: (() => void)[] = [];
  private expectsSignals = false;
  private waitsForSignal = false;
  private wasSignalled = false;
  private backlog: Backlog | undefined;
  private isOutputLost = false;
  private hasStderrFailed = false;
  private isOver = false;

  constructor(private readonly session: RunSession) {
    const { io, lifetime, stdout, stderr } = session;
    lifetime.supervisor = this;
    this.stdout = stdout.stream as Partial<Writable>;
    listen(this.stdout, (error) => this.checkOutput(error));
    // Node queues in memory what a full pipe cannot take. A loop that never yields would then grow
    // without limit, and never learn that its reader has gone.
    if (!io.stdout) (this.stdout as HasHandle)._handle?.setBlocking?.(true);
    stdout.guard = (write) => {
      // Throwing stops a handler that would write for ever. It must not stop an `onClose` callback.
      if (this.isOutputLost && !lifetime.isClosing) throw lifetime.interruption?.cause;
      if (this.isOutputLost) return false;
      write();
      this.checkOutput();
      return true;
    };
    stderr.guard = (write) => {
      // If stderr fails, the work goes on, and only the exit code is left to say so.
      listen(stderr.stream as Partial<Writable>, (error) => {
        this.hasStderrFailed ||= !isClosed(error);
      });
      write();
      return true;
    };
    const onIdle = (): void => this.idle();
    process.on('beforeExit', onIdle);
    this.undo.push(() => process.off('beforeExit', onIdle));
    hearStrayErrors((error) => lifetime.interrupt(error, 0));
  }

  async flushed(): Promise<void> {
    await flushed(this.stdout);
    // After a signal, nothing waits for a reader that has stalled.
    if (!this.wasSignalled) await this.backlog?.flushed();
  }

  async catchUp(): Promise<void> {
    const { lifetime } = this.session;
    await this.flushed();
    this.checkOutput();
    // Stream errors and stray rejections are announced after the current turn.
    await new Promise((resolve) => setImmediate(resolve));
    if (this.hasStderrFailed && lifetime.errors.length === 0) lifetime.fail(new Exit(1));
  }

  /** Not before it is needed: with a listener, Ctrl-C no longer stops code that never yields. */
  expectSignals(waits: boolean): void {
    this.waitsForSignal ||= waits;
    if (this.expectsSignals || this.isOver) return;
    this.expectsSignals = true;
    const { session, stdout } = this;
    if (!session.settings.handleSignals) return;
    const setListening = watchSignals((signal) => {
      const { shutdownTimeout } = session.settings;
      this.wasSignalled = true;
      this.backlog?.setDeadline(shutdownTimeout);
      session.lifetime.interrupt(abortedBy(signal), shutdownTimeout);
    });
    setListening(true);
    this.undo.push(() => setListening(false));

    // A blocking write to a full pipe would keep the listeners from running.
    const { _handle, isTTY } = stdout as HasHandle & Output;
    if (session.io.stdout || !_handle || isTTY || session.surroundings.isWindows) return;
    const withoutSignalListeners = (wait: () => void): void => {
      // With no listener, a signal ends the process at once.
      setListening(false);
      wait();
      setListening(true);
    };
    const start = (fs: typeof import('node:fs')): void => {
      if (this.isOver) return;
      this.backlog = keepBacklog(fs, (error) => this.checkOutput(error), withoutSignalListeners);
    };
    // At once where Node allows it (since 20.16), for a handler that never yields.
    const fs = (process as Partial<typeof process>).getBuiltinModule?.('node:fs');
    if (fs) start(fs);
    else void import('node:fs').then(start);
  }

  /** Stops listening for signals, once the output is out. */
  async release(): Promise<void> {
    const { lifetime, stderr, settings } = this.session;
    await flushed(this.stdout);
    await this.backlog?.flushed();
    if (lifetime.interruption) await flushed(stderr.stream as Partial<Writable>);
    if (this.isOver) return;
    this.isOver = true;
    for (const undo of this.undo) undo();
    this.backlog?.release();
    const signal = signalBehind(lifetime.errors[0]);
    if (signal && settings.handleSignals) dieAtExit(signal);
  }

  /** Ends the process if the run was interrupted, since its handlers may still be at work. */
  exitIfInterrupted(): void {
    const { lifetime, io } = this.session;
    const endsProcess = lifetime.interruption && !(this.isOutputLost && io.stdout);
    if (endsProcess) setTimeout(() => process.exit(), 0).unref();
  }

  /** Node has nothing left to wait for, so the run can end only if it is waiting for a signal. */
  private idle(): void {
    const { lifetime, settings } = this.session;
    if (lifetime.isClosing) return;
    if (this.waitsForSignal && settings.handleSignals) {
      const alive = setInterval(() => undefined, 60_000);
      this.undo.push(() => clearInterval(alive));
    } else {
      lifetime.interrupt(new CliError(settings.messages.neverSettled), 0);
    }
  }

  /** Ends the run if writing to stdout has failed. */
  private checkOutput(error = this.stdout.errored): void {
    if (!error || this.isOutputLost) return;
    this.isOutputLost = true;
    const { lifetime, settings } = this.session;
    const cause = isClosed(error)
      ? new OutputClosed()
      : new CliError(settings.messages.writeFailed(messageOf(error)), { cause: error });
    lifetime.interrupt(cause, this.expectsSignals ? settings.shutdownTimeout : 0);
  }
}
