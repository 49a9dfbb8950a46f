// Writing to a pipe that may be full, while still hearing signals.
//
// Node runs signal listeners from the event loop, so a write that blocks makes the process deaf.
// A write that never blocks lets a loop fill the memory. This one waits for as long as the reader
// keeps reading. When the reader stalls, it keeps the rest and lets the event loop turn.
import type { Writable } from '../model/io.js';
import { codeOf } from '../support/thrown.js';
import type { HasHandle } from './signals.js';

/** How long each turn of the event loop waits for a reader that takes nothing, in milliseconds. */
const STALL = 500;
/** The most bytes that are kept. Past this, a write waits however long it takes. */
const LIMIT = 32 * 2 ** 20;
/** Roughly what keeping one write costs, besides its bytes. */
const OVERHEAD = 200;

type Pipe = Writable & HasHandle & { readonly fd: number };

export interface BacklogHooks {
  failed(error: Error): void;
  /** Runs a wait that may never end, during which no listener could run. */
  whileDeaf(wait: () => void): void;
}

export class Backlog {
  private chunks: Uint8Array[] = [];
  /** The index of the first chunk that is not yet written. */
  private next = 0;
  private size = 0;
  private error: Error | undefined;
  /** Set while the reader is stalled: the next attempt. */
  private retry: NodeJS.Timeout | undefined;
  /** After a signal, the time at which what is unwritten is dropped. */
  private deadline = Infinity;
  private readonly streams: Pipe[];
  private readonly waiting: (() => void)[] = [];
  private readonly atExit = (): void => {
    if (this.deadline === Infinity) this.drain();
  };

  /** Takes over the writes to stdout, and those to stderr if that is the same pipe. */
  constructor(
    private readonly fs: typeof import('node:fs'),
    private readonly hooks: BacklogHooks,
  ) {
    const { stdout, stderr } = process;
    const [out, err] = [1, 2].map((fd) => fs.fstatSync(fd, { bigint: true }).ino);
    this.streams = out && out === err ? [stdout, stderr] : [stdout];
    for (const stream of this.streams) {
      const final = stream._final.bind(stream);
      Object.assign(stream, {
        _final: (done: () => void) => {
          this.drain();
          final(done);
        },
        _writev: undefined,
        _write: (chunk: string, encoding: BufferEncoding, done: (error?: Error) => void) => {
          this.add(Buffer.from(chunk, encoding));
          done(this.error);
        },
      });
    }
    process.on('exit', this.atExit);
  }

  /** Resolves once everything has been written, or never will be. */
  flushed(): Promise<void> | undefined {
    return this.size > 0 ? new Promise((resolve) => this.waiting.push(resolve)) : undefined;
  }

  /** Stops holding the program up, and gives the reader `patience` milliseconds more. */
  hurry(patience: number): void {
    this.deadline = Date.now() + patience;
  }

  /** Gives the streams their own methods back. */
  release(): void {
    process.off('exit', this.atExit);
    for (const stream of this.streams as Partial<Pipe>[]) {
      delete stream._write;
      delete stream._writev;
      delete stream._final;
    }
  }

  private add(bytes: Uint8Array): void {
    this.chunks.push(bytes);
    this.size += bytes.length + OVERHEAD;
    if (!this.retry) this.resume();
    if (this.size > LIMIT) this.drain();
  }

  private drain(): void {
    if (this.size > 0) this.hooks.whileDeaf(() => this.write(Infinity));
  }

  private resume(): void {
    this.retry = undefined;
    this.write(this.deadline === Infinity ? STALL : 0);
    if (this.size > 0) this.retry = setTimeout(() => this.resume(), 5);
  }

  /** Writes until all is written, or the reader has taken nothing for `patience` milliseconds. */
  private write(patience: number): void {
    const handle = this.streams[0]?._handle;
    // The mode is shared with every process that has the pipe, so it is changed only briefly.
    handle?.setBlocking?.(false);
    let waited = 0;
    for (let chunk; !this.error && (chunk = this.chunks[this.next]);) {
      try {
        const written = this.fs.writeSync(1, chunk);
        waited = 0;
        this.size -= written;
        if (written < chunk.length) this.chunks[this.next] = chunk.subarray(written);
        else [this.next, this.size] = [this.next + 1, this.size - OVERHEAD];
      } catch (error) {
        if (codeOf(error) !== 'EAGAIN') this.error = error as Error;
        else if (waited >= patience || Date.now() > this.deadline) break;
        const pause = Math.min(20, waited / 4 + 0.05);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
        waited += pause;
      }
    }
    handle?.setBlocking?.(true);
    this.chunks = this.error || Date.now() > this.deadline ? [] : this.chunks.slice(this.next);
    this.next = 0;
    if (this.chunks.length > 0) return;
    this.size = 0;
    if (this.error) this.hooks.failed(this.error);
    for (const resolve of this.waiting.splice(0)) resolve();
  }
}
