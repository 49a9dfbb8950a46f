import { Abort, CliError, Exit, OutputClosed } from '../model/errors.js';
import type { Writable } from '../model/io.js';
import { defaultSettings, type ResolvedSettings } from '../model/settings.js';
import { codeOf, messageOf } from '../support/thrown.js';
import type { Supervisor } from './lifetime.js';
import type { RunSession } from './session.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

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

/** What only `main` does: it interrupts the run on a signal, a closed pipe or a stray error. */
export class ProcessWatch implements Supervisor {
  private readonly stdout: Partial<Writable>;
  private readonly undo: (() => void)[] = [];
  /** Stops waiting for the handlers. Defined for as long as they are waited for. */
  private giveUp: (() => void) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private expectsSignals = false;
  private waitsForSignal = false;
  private isSignalled = false;
  private isOutputLost = false;
  private hasStderrFailed = false;
  private isOver = false;

  constructor(private readonly session: RunSession) {
    session.lifetime.supervisor = this;
    this.stdout = session.stdout.stream as Partial<Writable>;
    listen(this.stdout, (error) => this.outputFailed(error));
    // Node queues in memory what a full pipe cannot take. A loop that never yields would then grow
    // without limit, and never learn that its reader has gone.
    if (!session.io.stdout) {
      (this.stdout as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(
        true,
      );
    }
    session.stdout.guard = (write) => {
      // Throwing stops a handler that would write for ever. It must not stop an `onClose` callback.
      if (this.isOutputLost && this.giveUp) throw session.lifetime.interruption?.cause;
      if (this.isOutputLost) return false;
      write();
      if (this.stdout.errored) this.outputFailed(this.stdout.errored);
      return true;
    };
    session.stderr.guard = (write) => {
      // If stderr fails, the work goes on, and only the exit code is left to say so.
      listen(session.stderr.stream as Partial<Writable>, (error) => {
        this.hasStderrFailed ||= !isClosed(error);
      });
      write();
      return true;
    };
    this.on('beforeExit', () => this.idle());
    // A rejection that nobody handles arrives here too. A program with its own listener keeps them.
    this.on('uncaughtException', (error: unknown) => {
      if (process.listenerCount('uncaughtException') === 1) this.interrupt(error, 0);
    });
  }

  private get settings(): ResolvedSettings {
    return this.session.ctx?.settings ?? defaultSettings;
  }

  async race(work: Promise<unknown>): Promise<unknown> {
    try {
      return await new Promise((resolve, reject) => {
        this.giveUp = () => resolve(undefined);
        work.then(resolve, reject);
      });
    } finally {
      clearTimeout(this.timer);
      this.giveUp = undefined;
    }
  }

  async catchUp(): Promise<void> {
    const { lifetime } = this.session;
    await flushed(this.stdout);
    if (this.stdout.errored) this.outputFailed(this.stdout.errored);
    // Stream errors and stray rejections are announced after the current turn.
    await new Promise((resolve) => setImmediate(resolve));
    if (this.hasStderrFailed && lifetime.errors.length === 0) lifetime.fail(new Exit(1));
  }

  /** Not before it is needed: with a listener, Ctrl-C no longer stops code that never yields. */
  expectSignals(waits: boolean): void {
    this.waitsForSignal ||= waits;
    if (this.expectsSignals || this.isOver) return;
    this.expectsSignals = true;
    for (const [name, exitCode] of this.settings.handleSignals ? Object.entries(SIGNALS) : []) {
      this.on(name, () => {
        if (this.isSignalled) process.exit(exitCode);
        this.isSignalled = true;
        this.interrupt(new Abort('', { exitCode }), this.settings.shutdownTimeout);
      });
    }
  }

  /** Stops watching. After an interruption, ends the process once its output is out. */
  async finish(): Promise<void> {
    const { lifetime, stderr, io } = this.session;
    await flushed(this.stdout);
    if (lifetime.interruption) await flushed(stderr.stream as Partial<Writable>);
    this.isOver = true;
    for (const undo of this.undo) undo();
    const endsProcess = lifetime.interruption && !(this.isOutputLost && io.stdout);
    if (endsProcess) setTimeout(() => process.exit(), 0).unref();
  }

  /** Node has nothing left to wait for, so the run can end only if it is waiting for a signal. */
  private idle(): void {
    if (!this.giveUp) return;
    if (this.waitsForSignal && this.settings.handleSignals) {
      const alive = setInterval(() => undefined, 60_000);
      this.undo.push(() => clearInterval(alive));
    } else {
      this.interrupt(new CliError(this.settings.messages.neverSettled), 0);
    }
  }

  private on(event: string, listener: (...args: never[]) => void): void {
    process.on(event, listener as () => void);
    this.undo.push(() => process.off(event, listener as () => void));
  }

  private outputFailed(error: Error): void {
    if (this.isOutputLost) return;
    this.isOutputLost = true;
    const cause = isClosed(error)
      ? new OutputClosed()
      : new CliError(this.settings.messages.writeFailed(messageOf(error)), { cause: error });
    this.interrupt(cause, this.expectsSignals ? this.settings.shutdownTimeout : 0);
    if (this.isOver && !isClosed(error)) {
      this.session.complain(cause.message, this.session.ctx);
      process.exitCode = 1;
    }
  }

  /** Aborts the run, and waits `patience` milliseconds for its handlers to notice. */
  private interrupt(cause: unknown, patience: number): void {
    const { lifetime } = this.session;
    if (lifetime.interruption) return;
    lifetime.interrupt(cause);
    if (this.giveUp) this.timer = setTimeout(this.giveUp, patience);
  }
}
