import { Abort, CliError, codeOf, messageOf, OutputClosed } from '../model/errors.js';
import type { Writable } from '../model/io.js';
import { defaultSettings, type ResolvedSettings } from '../model/settings.js';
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
      if (this.isOutputLost) throw this.cause?.error;
      write();
      if (this.stdout.errored) this.outputFailed(this.stdout.errored);
    };
    session.stderr.guard = (write) => {
      // If stderr fails, there is nowhere left to say so.
      listen(session.stderr.stream as Partial<Writable>, () => undefined);
      write();
    };
    session.onInterest = () => {
      this.listenForSignals();
    };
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
    if (!this.cause) return ending;
    const hasFailed =
      ending.failed && !(ending.error instanceof CliError && ending.error.exitCode === 0);
    const failedAnyway =
      hasFailed &&
      this.cause.error instanceof OutputClosed &&
      !isAbortOf(ending.error, this.cause.error);
    return failedAnyway ? ending : { failed: true, error: this.cause.error };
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
    const isClosed = ['EPIPE', 'EOF', 'ECONNRESET'].includes(codeOf(error) ?? '');
    const cause = isClosed
      ? new OutputClosed()
      : new CliError(this.settings.messages.writeFailed(messageOf(error)), { cause: error });
    this.interrupt(cause, this.isInterested ? this.settings.shutdownTimeout : 0);
    if (this.isOver && !isClosed) {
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
    (error as { cause?: unknown } | null | undefined)?.cause === reason ||
    codeOf(error) === 'EPIPE'
  );
}
