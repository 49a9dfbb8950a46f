import { Exit } from '../model/errors.js';

/** How a run ended. `error` may be any value, `undefined` included, so `failed` says which. */
export type Ending =
  | { readonly failed: false; readonly result: unknown }
  | { readonly failed: true; readonly error: unknown };

/** What has to be closed when a run ends. */
export class Closers {
  private readonly callbacks: ((outcome: { error: unknown }) => unknown)[] = [];
  private readonly last: ((failed: boolean) => unknown)[] = [];
  /** Errors from closing that came after the run had already failed. */
  readonly alsoFailed: unknown[] = [];

  get isEmpty(): boolean {
    return this.callbacks.length + this.last.length === 0;
  }

  add(callback: (outcome: { error: unknown }) => unknown): void {
    this.callbacks.push(callback);
  }

  addLast(close: (failed: boolean) => unknown): void {
    this.last.push(close);
  }

  /** Closes everything, last first. One that throws fails the run, and the rest still close. */
  async close(ending: Ending): Promise<Ending> {
    let now = ending;
    while (!this.isEmpty) {
      const error = now.failed ? now.error : undefined;
      const failed = now.failed && !(error instanceof Exit && error.exitCode === 0);
      const callback = this.callbacks.pop();
      try {
        await (callback
          ? callback({ error: failed ? error : undefined })
          : this.last.pop()?.(failed));
      } catch (thrown) {
        if (failed) this.alsoFailed.push(thrown);
        else now = { failed: true, error: thrown };
      }
    }
    return now;
  }
}
