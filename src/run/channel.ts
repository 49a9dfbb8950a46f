import type { Env, Io, Output } from '../model/io.js';
import { stripStyles } from '../text/escape.js';

/** Whether a stream gets colour. `CI` is no reason for it: logs are read as files too. */
function wantsColor(stream: Output, env: Env): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return !['0', 'false'].includes(env.FORCE_COLOR.toLowerCase());
  return stream.isTTY === true && env.TERM !== 'dumb';
}

/** stdout or stderr, with what the run has decided about it. */
export class Channel {
  /** Called around each write by `main`, which has to notice a reader that has gone. */
  guard: ((write: () => void) => void) | undefined;

  /** Takes a progress bar off the screen, so that other output does not run into it. */
  clearOverlay: (() => void) | undefined;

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

  /** The width of the terminal, if it is known. */
  get columns(): number | undefined {
    return this.io.width ?? (this.stream.columns || undefined);
  }

  /** Writes text, without its styles if colour is off. */
  write(text: string): void {
    const write = (): void => {
      this.stream.write(text.includes('\x1b') && !this.color ? stripStyles(text) : text);
    };
    this.clearOverlay?.();
    if (this.guard) this.guard(write);
    else write();
  }
}
