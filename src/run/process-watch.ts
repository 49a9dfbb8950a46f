import { Abort, CliError, Exit, OutputClosed } from '../model/errors.js';
import type { Writable } from '../model/io.js';
import { defaultSettings, type ResolvedSettings } from '../model/settings.js';
import { codeOf, messageOf } from '../support/thrown.js';
import type { Ending } from './closers.js';
import type { Session } from './session.js';

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

/** For each stream that `main` has watched, who is to hear of its errors now. */
const listeners = new WeakMap<object, (error: Error) => void>();

/**
 * The listener stays after `main` returns, since a write that fails late must not crash the
 * program.
 */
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

/** What only `main` does: it ends the run on a signal, a closed pipe or a stray error. */
export class ProcessWatch {
  private readonly stdout: Partial<Writable>;
  private readonly undo: (() => void)[] = [];
  /** Why the run was cut short. */
  private cause: { readonly error: unknown } | undefined;
  private giveUp: (() => void) | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isInterested = false;
  private isSignalled = false;
  private isOutputLost = false;
  private hasStderrFailed = false;
  private isOver = false;

  constructor(private readonly session: Session) {
    this.stdout = session.stdout.stream as Partial<Writable>;
    listen(this.stdout, (error) => {
      this.outputFailed(error);
    });
    // Node queues in memory what a full pipe cannot take. A loop that never yields would then grow
    // without limit, and never learn that its reader has gone.
    if (!session.io.stdout) {
      (this.stdout as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(
        true,
      );
    }
    session.stdout.guard = (write) => {
      // Throwing stops a handler that would write for ever.
      // It must not stop one that is cleaning up.
      if (this.isOutputLost && this.giveUp) throw this.cause?.error;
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
    session.onInterest = () => {
      this.listenForSignals();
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

  /** Waits for the run, unless it is cut short and does not end in time, and then closes it. */
  async during(work: Promise<Ending>): Promise<Ending> {
    const ending = await Promise.race([
      work,
      new Promise<undefined>(
        (resolve) =>
          (this.giveUp = () => {
            resolve(undefined);
          }),
      ),
    ]);
    clearTimeout(this.timer);
    this.giveUp = undefined;
    const { closers } = this.session;
    const checked = await this.checked(ending ?? { failed: false, result: undefined });
    return closers.isEmpty ? checked : this.checked(await closers.close(checked));
  }

  /** The ending, unless the run was cut short or its output did not arrive. */
  private async checked(ending: Ending): Promise<Ending> {
    await flushed(this.stdout);
    if (this.stdout.errored) this.outputFailed(this.stdout.errored);
    // Stream errors and stray rejections are announced after the current turn.
    await new Promise((resolve) => setImmediate(resolve));
    if (this.cause) return this.cutShort(ending, this.cause.error);
    return this.hasStderrFailed && !ending.failed ? { failed: true, error: new Exit(1) } : ending;
  }

  /** A failure of the run's own is reported beside the cause, or in place of a closed pipe. */
  private cutShort(ending: Ending, cause: unknown): Ending {
    const isOwn =
      ending.failed &&
      !(ending.error instanceof CliError && ending.error.exitCode === 0) &&
      !isAbortOf(ending.error, cause);
    if (isOwn && cause instanceof OutputClosed) return ending;
    if (isOwn) this.session.closers.alsoFailed.push(ending.error);
    return { failed: true, error: cause };
  }

  /** Node has nothing left to wait for, so the run can end only if it is waiting for a signal. */
  private idle(): void {
    if (!this.giveUp) return;
    if (this.session.isSignalUsed && this.settings.handleSignals) {
      const alive = setInterval(() => undefined, 60_000);
      this.undo.push(() => clearInterval(alive));
    } else {
      this.interrupt(new CliError(this.settings.messages.neverSettled), 0);
    }
  }

  /**
   * Stops watching.
   * After an interruption, makes sure that the process ends once its output is out.
   */
  async finish(): Promise<void> {
    await flushed(this.stdout);
    if (this.cause) await flushed(this.session.stderr.stream as Partial<Writable>);
    this.isOver = true;
    for (const undo of this.undo) undo();
    const endsProcess = this.cause && !(this.isOutputLost && this.session.io.stdout);
    if (endsProcess) setTimeout(() => process.exit(), 0).unref();
  }

  private on(event: string, listener: (...args: never[]) => void): void {
    process.on(event, listener as () => void);
    this.undo.push(() => process.off(event, listener as () => void));
  }

  /** Not before it is needed: with a listener, Ctrl-C no longer stops code that never yields. */
  private listenForSignals(): void {
    if (this.isInterested || this.isOver) return;
    this.isInterested = true;
    for (const [name, exitCode] of this.settings.handleSignals ? Object.entries(SIGNALS) : []) {
      this.on(name, () => {
        if (this.isSignalled) process.exit(exitCode);
        this.isSignalled = true;
        this.interrupt(new Abort('', { exitCode }), this.settings.shutdownTimeout);
      });
    }
  }

  private outputFailed(error: Error): void {
    if (this.isOutputLost) return;
    this.isOutputLost = true;
    const cause = isClosed(error)
      ? new OutputClosed()
      : new CliError(this.settings.messages.writeFailed(messageOf(error)), { cause: error });
    this.interrupt(cause, this.isInterested ? this.settings.shutdownTimeout : 0);
    if (this.isOver && !isClosed(error)) {
      this.session.complain(cause.message, this.session.ctx);
      process.exitCode = 1;
    }
  }

  private interrupt(error: unknown, patience: number): void {
    if (this.cause) return;
    this.cause = { error };
    this.session.abort(error);
    if (this.giveUp) this.timer = setTimeout(this.giveUp, patience);
  }
}

/** Whether an error is only the echo of an abort: the reason itself, or Node's wrapper for it. */
function isAbortOf(error: unknown, reason: unknown): boolean {
  return (
    error === reason ||
    (error instanceof Abort && reason instanceof Abort) ||
    (error as { cause?: unknown } | null | undefined)?.cause === reason ||
    codeOf(error) === 'EPIPE'
  );
}
