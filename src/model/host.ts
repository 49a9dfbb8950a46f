import type { Context } from './context.js';
import type { Readable } from './io.js';

/** What types and built-in options need from a run, beyond the public context. */
export interface Host {
  readonly stdin: Readable;
  /** The text of secrets, to be kept out of reports. */
  readonly secrets: Set<string>;
  /** Writes to stdout, as `echo` does. */
  print(text: string): void;
  /** Writes to stdout, and calls `done` when it is ready for more. */
  writeBytes(bytes: Uint8Array, done: (error?: Error) => void): void;
  home(): Promise<string | undefined>;
  /** Closes something after every `onClose` callback, which may still be using it. */
  closeLast(close: (failed: boolean) => Promise<void>): void;
  /** Cleans up if the process exits with no time to close. Returns a function that cancels this. */
  atExit(cleanUp: () => void): () => void;
}

export function hostOf(ctx: Context): Host {
  return (ctx as Context & { readonly session: Host }).session;
}
