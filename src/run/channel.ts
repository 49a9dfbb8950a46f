import type { Env, Io, Output, Writable } from '../model/io.js';
import { stripStyles } from '../text/escape.js';

/** Whether a stream gets colour. `CI` is no reason for it: logs are read as files too. */
function wantsColor(stream: Output, env: Env): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return !['0', 'false'].includes(env.FORCE_COLOR.toLowerCase());
  return stream.isTTY === true && env.TERM !== 'dumb';
}

/** stdout or stderr, with what the run has decided about it. */
export class Channel {
  /** Called around each write by `main`, to notice a reader that has gone. False: dropped. */
  guard: ((write: () => void) => boolean) | undefined;

  /** Takes a progress bar off the screen, so that other output does not run into it. */
  clearOverlay: (() => void) | undefined;

  private decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(
    private readonly name: 'stdout' | 'stderr',
    private readonly io: Io,
  ) {}

  /** Read on demand: Node sets up the process's streams when they are first touched. */
  get stream(): Output {
    return this.io[this.name] ?? process[this.name];
  }

  get color(): boolean {
    return this.io.color ?? wantsColor(this.stream, this.io.env ?? process.env);
  }

  get width(): number | undefined {
    return this.io.width;
  }

  /** The width of the terminal, if it is known. */
  get columns(): number | undefined {
    return this.io.width ?? (this.stream.columns || undefined);
  }

  /** Writes text, without its styles if colour is off. */
  write(text: string): void {
    this.guarded(() =>
      this.stream.write(text.includes('\x1b') && !this.color ? stripStyles(text) : text),
    );
  }

  /** Writes bytes as they are, and calls `done` when the stream is ready for more. */
  writeBytes(bytes: Uint8Array, done: (error?: Error) => void): void {
    const { stream } = this;
    const isNodeStream = 'writableLength' in stream;
    try {
      const isWritten = this.guarded(() =>
        // A failure of the stream itself is reported by whoever watches it.
        isNodeStream
          ? (stream as Writable).write(bytes, () => done())
          : stream.write((this.decoder ??= new TextDecoder()).decode(bytes, { stream: true })),
      );
      if (!isWritten || !isNodeStream) queueMicrotask(done);
    } catch (error) {
      done(error as Error);
    }
  }

  private guarded(write: () => unknown): boolean {
    this.clearOverlay?.();
    if (this.guard) return this.guard(write);
    write();
    return true;
  }
}
