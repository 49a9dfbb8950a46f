// What a handler gets for a `types.file` parameter.
import { CliError } from '../../core/model/errors.js';
import type { Readable, Writable } from '../../core/model/io.js';
import type { Reading } from '../../core/model/param-type.js';
import { messageOf } from '../../core/support/thrown.js';
import { excerpt } from '../../core/text/escape.js';

interface Handle {
  /** The path as it was given, or `-`. */
  readonly name: string;
  /** The absolute path, or `-`. */
  readonly path: string;
  /**
   * Closes it before the run ends. An `atomic` file takes its place now, and is put back if the run
   * then fails. An output that was never written to is emptied if the run succeeds.
   */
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

/** @internal The arguments of `types.file`. */
export interface FileOptions {
  readonly mode: 'r' | 'w' | 'a';
  readonly atomic: boolean;
  readonly lazy: boolean | undefined;
  readonly mkdir: boolean;
}

/** @internal A file that a value names, as it was found when that value was checked. */
export interface NamedFile {
  readonly name: string;
  readonly path: string;
  /** The same for every name of one regular file. A pipe or a device has none. */
  readonly id: string | undefined;
  /** Set if it is one of the process's open files, as `-` and `/dev/fd/3` are. */
  readonly descriptor: number | undefined;
  readonly reading: Reading;
}

/** @internal */
export function failure({ name, reading }: NamedFile, cause: unknown): Error {
  if (cause instanceof CliError) return cause;
  const { fileFailed } = reading.ctx.settings.messages;
  return new CliError(fileFailed(excerpt(name), messageOf(cause)), { cause });
}
