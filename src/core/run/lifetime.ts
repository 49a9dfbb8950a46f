// The one place that decides how a run ended.
import { Abort, CliError, Exit, OutputClosed } from '../model/errors.js';
import type { Drafts, Lifetime, Outcome } from '../model/session.js';
import { codeOf } from '../support/thrown.js';
import { follow, onProcessExit } from './shared-listeners.js';

/** Whoever runs a command on behalf of the process: `main`. */
export interface Supervisor {
  flushed(): Promise<void>;
  /** Waits for output and stray errors to arrive, any of which may still fail the run. */
  catchUp(): Promise<void>;
  expectSignals(waits: boolean): void;
}

const isEarlyExit = (error: unknown): error is Exit =>
  error instanceof Exit && error.exitCode === 0;

/** Whether an error is only the echo of an interruption: its cause, or Node's wrapper for that. */
export function isEchoOf(error: unknown, cause: unknown): boolean {
  return (
    error === cause ||
    error instanceof OutputClosed ||
    (error instanceof CliError && error.exitCode === 0) ||
    (error instanceof Abort && cause instanceof Abort) ||
    (error as { cause?: unknown } | null | undefined)?.cause === cause ||
    codeOf(error) === 'EPIPE'
  );
}

function exitCodeSince(before: typeof process.exitCode): () => number {
  return () => (process.exitCode === before ? 0 : Number(process.exitCode ?? 0));
}

export class RunLifetime implements Lifetime {
  supervisor: Supervisor | undefined;
  drafts: Drafts | undefined;
  /** Reads the exit code that this run, and no other, has asked for through `process.exitCode`. */
  exitCodeSet = exitCodeSince(process.exitCode);
  /** What cut the run short from outside: a signal, a closed pipe, a stray error. */
  interruption: { readonly cause: unknown } | undefined;
  isClosing = false;
  private isOver = false;
  private readonly thrown: unknown[] = [];
  private readonly firsts = new Set<() => unknown>();
  private readonly callbacks: Parameters<Lifetime['onClose']>[0][] = [];
  private readonly resources: Parameters<Lifetime['closeLast']>[0][] = [];
  private controller: AbortController | undefined;
  /** Stops waiting for the handlers. */
  private giveUp: (() => void) | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly outer: AbortSignal | undefined,
    /** Hears of each error that comes when the outcome has been decided. */
    public onLateError: (error: unknown) => void,
  ) {}

  get signal(): AbortSignal {
    if (this.controller) return this.controller.signal;
    const controller = (this.controller = new AbortController());
    if (this.outer) this.closeLast(follow(this.outer, controller));
    return controller.signal;
  }

  expectSignals(waits = false): void {
    this.supervisor?.expectSignals(waits);
  }

  async flushed(): Promise<void> {
    await this.supervisor?.flushed();
  }

  closeFirst(close: () => unknown): () => void {
    this.firsts.add(close);
    return () => this.firsts.delete(close);
  }

  onClose(callback: (outcome: { readonly error: unknown }) => unknown): void {
    this.expectSignals();
    this.callbacks.push(callback);
  }

  closeLast(close: (failed: boolean) => unknown): void {
    this.resources.push(close);
  }

  atExit(cleanUp: () => void): () => void {
    this.expectSignals();
    return onProcessExit(cleanUp);
  }

  fail(error: unknown): void {
    if (this.thrown.includes(error)) return;
    this.thrown.push(error);
    if (this.isOver) this.onLateError(error);
  }

  interrupt(cause: unknown, timeout: number): void {
    if (this.interruption && this.isOver) return;
    if (!this.interruption) {
      this.interruption = { cause };
      (this.controller ??= new AbortController()).abort(cause);
      if (!this.isClosing) this.timer = setTimeout(() => this.giveUp?.(), timeout);
    }
    this.fail(cause);
  }

  /** What has gone wrong so far, starting with what ended the run. */
  get errors(): unknown[] {
    const own = this.thrown.filter((error) => !isEarlyExit(error));
    if (!this.interruption) return own;
    const { cause } = this.interruption;
    const others = own.filter((error) => !isEchoOf(error, cause));
    // A closed pipe has nothing to say, so another failure takes its place.
    return cause instanceof OutputClosed && others.length > 0 ? others : [cause, ...others];
  }

  async end(work: Promise<unknown>): Promise<Outcome> {
    let result: unknown;
    try {
      result = await new Promise((resolve, reject) => {
        this.giveUp = () => resolve(undefined);
        work.then(resolve, reject);
      });
    } catch (error) {
      this.fail(error);
    }
    this.isClosing = true;
    clearTimeout(this.timer);
    await this.supervisor?.catchUp();
    while (this.firsts.size + this.callbacks.length + this.resources.length > 0) await this.close();

    const exitCodeSet = this.exitCodeSet();
    const isCutShort = this.interruption !== undefined || this.outer?.aborted === true;
    const earlyExit = this.thrown.find(isEarlyExit);
    const unwritten = this.failure
      ? (this.drafts?.discard(isCutShort) ?? [])
      : this.commit(earlyExit !== undefined);
    const { errors } = this;
    this.isOver = true;
    return {
      result: errors.length > 0 ? undefined : result,
      errors,
      earlyExit,
      exitCodeSet,
      isCutShort,
      unwritten,
    };
  }

  /** Why the run is no success so far, whether or not anything was thrown. */
  private get failure(): { readonly error: unknown } | undefined {
    const { errors, outer } = this;
    const exitCode = this.exitCodeSet();
    if (errors.length > 0) return { error: errors[0] ?? new Exit(1) };
    if (exitCode !== 0) return { error: new Exit(exitCode) };
    return outer?.aborted ? { error: outer.reason } : undefined;
  }

  /** Gives the names of the files that could not be replaced. */
  private commit(isEarly: boolean): string[] {
    try {
      this.drafts?.commit(isEarly);
      return [];
    } catch (error) {
      this.fail(error);
      return this.drafts?.discard(false) ?? [];
    }
  }

  /** Closes the next thing, the newest first. If that throws, it fails the run. */
  private async close(): Promise<void> {
    try {
      if (this.firsts.size > 0) {
        const all = [...this.firsts];
        this.firsts.clear();
        await Promise.all(all.map((close) => close()));
        // Whatever waited for them may fail now, and `onClose` has to hear of that.
        await this.supervisor?.catchUp();
      } else if (this.callbacks.length > 0) {
        await this.callbacks.pop()?.({ error: this.failure?.error });
      } else await this.resources.pop()?.(this.errors.length > 0);
    } catch (error) {
      this.fail(error);
    }
    if (this.callbacks.length + this.resources.length === 0) await this.supervisor?.catchUp();
  }
}
