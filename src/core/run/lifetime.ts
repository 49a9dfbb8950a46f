// The one place that decides how a run ended.
import { Abort, CliError, Exit, OutputClosed } from '../model/errors.js';
import type { Drafts, Lifetime, Outcome } from '../model/session.js';
import { codeOf } from '../support/thrown.js';
import { follow, onProcessExit } from './shared-listeners.js';

/** Whoever runs a command on behalf of the process: `main`. */
export interface Supervisor {
  /** Settles with the work, or without it once an interrupted run has been given up on. */
  race(work: Promise<unknown>): Promise<unknown>;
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
  private readonly thrown: unknown[] = [];
  private readonly callbacks: Parameters<Lifetime['onClose']>[0][] = [];
  private readonly resources: Parameters<Lifetime['closeLast']>[0][] = [];
  private controller: AbortController | undefined;

  constructor(private readonly outer: AbortSignal | undefined) {}

  get signal(): AbortSignal {
    if (this.controller) return this.controller.signal;
    const controller = (this.controller = new AbortController());
    if (this.outer) this.closeLast(follow(this.outer, controller));
    return controller.signal;
  }

  expectSignals(waits = false): void {
    this.supervisor?.expectSignals(waits);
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
    if (!this.thrown.includes(error)) this.thrown.push(error);
  }

  interrupt(cause: unknown): void {
    this.interruption ??= { cause };
    (this.controller ??= new AbortController()).abort(cause);
  }

  /** What has gone wrong so far, starting with what ended the run. */
  get errors(): unknown[] {
    const own = this.thrown.filter((error) => !isEarlyExit(error));
    if (!this.interruption) return own;
    const { cause } = this.interruption;
    const others = own.filter((error) => !isEchoOf(error, cause));
    // A closed pipe is no failure, so a real one takes its place.
    return cause instanceof OutputClosed && others.length > 0 ? others : [cause, ...others];
  }

  async end(work: Promise<unknown>): Promise<Outcome> {
    const { supervisor } = this;
    let result: unknown;
    try {
      result = await (supervisor ? supervisor.race(work) : work);
    } catch (error) {
      this.fail(error);
    }
    if (supervisor) await supervisor.catchUp();
    if (this.callbacks.length + this.resources.length > 0) {
      await this.close();
      await supervisor?.catchUp();
    }
    const exitCodeSet = this.exitCodeSet();
    const isCutShort = this.interruption !== undefined || this.outer?.aborted === true;
    const isSuccess = this.errors.length === 0 && exitCodeSet === 0 && !isCutShort;
    const unwritten = isSuccess ? this.commit() : (this.drafts?.discard(isCutShort) ?? []);
    const { errors } = this;
    return {
      result: errors.length > 0 ? undefined : result,
      errors,
      earlyExit: this.thrown.find(isEarlyExit),
      exitCodeSet,
      isCutShort,
      unwritten,
    };
  }

  /** Gives the names of the files that could not be replaced. */
  private commit(): string[] {
    try {
      this.drafts?.commit();
      return [];
    } catch (error) {
      this.fail(error);
      return this.drafts?.discard(false) ?? [];
    }
  }

  /** Closes everything, last first. One that throws fails the run, and the rest still close. */
  private async close(): Promise<void> {
    while (this.callbacks.length + this.resources.length > 0) {
      const { errors } = this;
      const callback = this.callbacks.pop();
      try {
        await (callback
          ? callback({ error: errors[0] })
          : this.resources.pop()?.(errors.length > 0));
      } catch (error) {
        this.fail(error);
      }
    }
  }
}
