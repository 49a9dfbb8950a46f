import { finished } from 'node:stream';
import { Abort } from '../../core/model/errors.js';
import type { Readable, Writable } from '../../core/model/io.js';
import { failure } from './file-handles.js';
import type { RunFiles } from './run-files.js';

/** The streams that are being piped into a file, which must end before it is closed. */
export class Inflow {
  private readonly sources = new Set<Readable>();
  private onUnpipe: (() => void) | undefined;
  private isAbandoned = false;

  constructor(
    private readonly sink: Writable,
    private readonly files: RunFiles,
    /** A source that broke off earlier is a failure too: the file would not be whole. */
    private readonly mustBeWhole: boolean,
  ) {
    sink.on('pipe', (source) => this.sources.add(source));
    sink.on('unpipe', (source) => {
      this.sources.delete(source);
      this.onUnpipe?.();
    });
  }

  /** Whether the file may be why a reader is paused: it is full, or a pipe into it is at work. */
  get isBusy(): boolean {
    const isPipedInto = [...this.sources].some((source) => source.readable);
    return this.sink.writable && (this.sink.writableNeedDrain || isPipedInto);
  }

  /** Waits for every source to end. Throws if one fails, or if the run is cut short. */
  async drain(): Promise<void> {
    // A source that is added meanwhile gets its turn too.
    for (const source of this.sources) {
      if (source.destroyed && !this.mustBeWhole) continue;
      while (this.sink.writable && this.sources.has(source)) await this.nextEvent(source);
      if (this.isAbandoned) throw new Abort();
    }
  }

  /** Lets go of the sources, so that none writes after the end. A wait for them fails. */
  abandon(): void {
    this.isAbandoned = true;
    for (const source of this.sources) (source as Partial<Readable>).unpipe?.(this.sink);
  }

  /** Settles when `source` ends, any source is unpiped, a reader fails or the run is aborted. */
  private nextEvent(source: Readable): Promise<void> {
    const { lifetime, io } = this.files.session;
    const undo: (() => unknown)[] = [];
    return new Promise<void>((resolve, reject) => {
      const ended = (error?: Error | null): void => {
        if (error) {
          reject(error);
          return;
        }
        this.sources.delete(source);
        resolve();
      };
      this.onUnpipe = resolve;
      undo.push(finished(source, { writable: false }, ended));
      // Node has nothing left to do, so a source that was never ended has given all that it will.
      const idle = (): void => void setImmediate(ended);
      process.on('beforeExit', idle);
      undo.push(() => process.off('beforeExit', idle));
      // `pipe` passes no error on, so a transform after a file that failed would never end.
      for (const { file, stream } of this.files.readers) {
        const failed = (error: unknown): void => reject(failure(file, error));
        if (stream.errored && this.mustBeWhole) failed(stream.errored);
        stream.on('error', failed);
        undo.push(() => stream.off('error', failed));
      }
      for (const signal of [lifetime.signal, io.signal]) {
        const aborted = (): void => reject(signal?.reason as Error);
        if (signal?.aborted) aborted();
        signal?.addEventListener('abort', aborted);
        undo.push(() => signal?.removeEventListener('abort', aborted));
      }
    }).finally(() => undo.forEach((each) => each()));
  }
}
