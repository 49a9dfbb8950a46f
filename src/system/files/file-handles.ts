// What a handler gets for a `types.file` parameter.
import type { Context } from '../../core/model/context.js';
import { CliError } from '../../core/model/errors.js';
import type { Readable, Writable } from '../../core/model/io.js';
import { messageOf } from '../../core/support/thrown.js';
import { excerpt } from '../../core/text/escape.js';

interface Handle {
  /** The path as it was given, or `-`. */
  readonly name: string;
  /** The absolute path, or `-`. */
  readonly path: string;
  /** Closes it before the run ends. An `atomic` file takes its place now, however the run ends. */
  close(): Promise<void>;
}

/** The value of `types.file('r')`. */
export interface FileReader extends Handle {
  /**
   * The whole file, without a byte order mark. With no `encoding` it is UTF-8, or what its mark
   * says, and other bytes are an error. With one, such as `'latin1'`, they are replaced.
   */
  text(encoding?: string): Promise<string>;
  /** The file as a stream: the same one on every call. */
  stream(): Readable;
}

/** The value of `types.file('w')` and `types.file('a')`. */
export interface FileWriter extends Handle {
  /** Resolves when the data is written. A failure also fails the run, awaited or not. */
  write(data: string | Uint8Array): Promise<void>;
  /** The file as a stream: the same one on every call. */
  stream(): Writable;
}

/** @internal */
export interface Opening {
  readonly mode: 'r' | 'w' | 'a';
  readonly atomic: boolean;
  readonly lazy: boolean;
  readonly mkdir: boolean;
}

/** @internal */
export interface Place {
  readonly name: string;
  readonly path: string;
  readonly ctx: Context;
}

/** @internal */
export function failure({ name, ctx }: Place, cause: unknown): Error {
  if (cause instanceof CliError) return cause;
  return new CliError(ctx.settings.messages.fileFailed(excerpt(name), messageOf(cause)), { cause });
}
