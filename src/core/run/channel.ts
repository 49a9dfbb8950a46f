import type { Env, Io, Output, Writable } from '../model/io.js';
import type { Channel } from '../model/session.js';
import { stripStyles } from '../text/escape.js';

const isOn = (value: string): boolean => !/^(0|false)$/i.test(value);

/** Whether a stream gets colour. `CI` is no reason for it: logs are read as files too. */
function wantsColor(stream: Output, env: Env): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return isOn(env.FORCE_COLOR);
  if (env.NODE_DISABLE_COLORS) return false;
  if (env.CLICOLOR_FORCE && isOn(env.CLICOLOR_FORCE)) return true;
  return stream.isTTY === true && env.TERM !== 'dumb' && env.CLICOLOR !== '0';
}

export class StreamChannel implements Channel {
  chosenColor: boolean | undefined;
  guard: ((write: () => void) => boolean) | undefined;
  isMidLine = false;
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
    return this.io.color ?? this.chosenColor ?? wantsColor(this.stream, this.io.env ?? process.env);
  }

  get width(): number | undefined {
    return this.io.width;
  }

  get columns(): number | undefined {
    return this.io.width ?? (this.stream.columns || undefined);
  }

  write(text: string): void {
    if (text) this.isMidLine = !text.endsWith('\n');
    this.guarded(() =>
      this.stream.write(text.includes('\x1b') && !this.color ? stripStyles(text) : text),
    );
  }

  writeBytes(bytes: Uint8Array, done: (error?: Error) => void): void {
    const { stream } = this;
    if (bytes.length > 0) this.isMidLine = bytes.at(-1) !== 10;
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
    if (this.guard) return this.guard(write);
    write();
    return true;
  }
}
