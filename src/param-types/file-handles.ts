import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import type { Context } from '../model/context.js';
import { CliError } from '../model/errors.js';
import type { Readable, Writable } from '../model/io.js';
import { messageOf } from '../support/thrown.js';
import { excerpt } from '../text/escape.js';
import { openTarget, type Target } from './file-target.js';

interface Handle {
  /** The path as it was given, or `-`. */
  readonly name: string;
  /** The absolute path, or `-`. */
  readonly path: string;
  /** Closes it before the run ends. An `atomic` file takes its place now. */
  close(): Promise<void>;
}

/** The value of `types.file('r')`. */
export interface FileReader extends Handle {
  /** The whole file as UTF-8, without a byte order mark. */
  text(): Promise<string>;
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

interface Place {
  readonly name: string;
  readonly path: string;
  readonly ctx: Context;
}

function failure({ name, ctx }: Place, cause: unknown): Error {
  if (cause instanceof CliError) return cause;
  return new CliError(ctx.settings.messages.fileFailed(excerpt(name), messageOf(cause)), { cause });
}

/** @internal */
export function reader(place: Place): FileReader {
  const { name, path, ctx } = place;
  let opened: Readable | undefined;
  let whole: Promise<string> | undefined;
  const open = (): Readable =>
    path === '-' ? ctx.session.surroundings.stdin : createReadStream(path);
  const close = async (): Promise<void> => {
    if (opened && path !== '-') await finished(opened.destroy()).catch(() => undefined);
  };
  return {
    name,
    path,
    close,
    stream() {
      if (!opened) ctx.session.lifetime.closeLast(close);
      return (opened ??= open());
    },
    text: () =>
      (whole ??= buffer(open()).then(
        (bytes) => new TextDecoder().decode(bytes),
        (error: unknown) => Promise.reject(failure(place, error)),
      )),
  };
}

/** @internal */
export function writer(place: Place, mode: 'w' | 'a', atomic: boolean): FileWriter {
  const { name, path, ctx } = place;
  let target: Target | undefined;
  let closing: Promise<void> | undefined;

  const finish = async (failed: boolean): Promise<void> => {
    try {
      await target?.close(failed);
    } catch (error) {
      if (!failed) throw failure(place, error);
    }
  };
  const stream = (): Writable => {
    if (!target) {
      try {
        target = openTarget(path, mode, atomic, ctx.session);
      } catch (error) {
        throw failure(place, error);
      }
      ctx.session.lifetime.closeLast((failed) => (closing ??= finish(failed)));
    }
    return target.stream;
  };
  return {
    name,
    path,
    stream,
    close: async () => (target ? (closing ??= finish(false)) : undefined),
    write(data) {
      const out = stream();
      const written = new Promise<void>((resolve, reject) => {
        out.write(data, (error) => {
          if (error) reject(failure(place, error));
          else resolve();
        });
      });
      // Closing reports the failure too, so a write that nobody awaits leaves no stray rejection.
      written.catch(() => undefined);
      return written;
    },
  };
}
