// Writing to a pipe that may be full, while still hearing signals.
//
// Node runs signal listeners from the event loop, so none runs during a write that blocks.
// A write that never blocks lets a loop fill the memory. This one waits for as long as the reader
// keeps reading. When the reader stalls, it keeps the rest and lets the event loop turn.
import type { Writable } from '../../core/model/io.js';
import { codeOf } from '../../core/support/thrown.js';
import type { HasHandle } from './signals.js';

/** How long each turn of the event loop waits for a reader that takes nothing, in milliseconds. */
const STALL = 500;
/** The most bytes that are kept. Past this, a write waits however long it takes. */
const LIMIT = 32 * 2 ** 20;
/** Roughly what keeping one write costs, besides its bytes. */
const OVERHEAD = 200;

export interface Backlog {
  /** Resolves once everything has been written, or never will be. */
  flushed(): Promise<void> | undefined;
  /** Stops holding the program up, and gives the reader `ms` milliseconds more. */
  setDeadline(ms: number): void;
  /** Gives the streams their own methods back. */
  release(): void;
}

/**
 * Takes over the writes to stdout, and those to stderr if that is the same pipe.
 * `withoutSignalListeners` runs a wait that may never end, during which no signal listener could run.
 */
export function keepBacklog(
  fs: typeof import('node:fs'),
  onFailure: (error: Error) => void,
  withoutSignalListeners: (wait: () => void) => void,
): Backlog {
  const { stdout, stderr } = process;
  const [out, err] = [1, 2].map((fd) => fs.fstatSync(fd, { bigint: true }).ino);
  const streams: Writable[] = out && out === err ? [stdout, stderr] : [stdout];
  const handle = (stdout as HasHandle)._handle;
  const waiting: (() => void)[] = [];
  let chunks: Uint8Array[] = [];
  let size = 0;
  let failure: Error | undefined;
  /** Set while the reader is stalled: the next attempt. */
  let retry: NodeJS.Timeout | undefined;
  /** After a signal, the time at which what is unwritten is dropped. */
  let deadline = Infinity;

  /** Writes until all is written, or the reader has taken nothing for `timeout` milliseconds. */
  function write(timeout: number): void {
    // The mode is shared with every process that has the pipe, so it is changed only briefly.
    handle?.setBlocking?.(false);
    let next = 0;
    for (let chunk, waited = 0; !failure && (chunk = chunks[next]);) {
      try {
        const written = fs.writeSync(1, chunk);
        waited = 0;
        size -= written;
        if (written < chunk.length) chunks[next] = chunk.subarray(written);
        else [next, size] = [next + 1, size - OVERHEAD];
      } catch (error) {
        if (codeOf(error) !== 'EAGAIN') failure = error as Error;
        else if (waited >= timeout || Date.now() > deadline) break;
        const pause = Math.min(20, waited / 4 + 0.05);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
        waited += pause;
      }
    }
    handle?.setBlocking?.(true);
    chunks = failure || Date.now() > deadline ? [] : chunks.slice(next);
    if (chunks.length > 0) return;
    size = 0;
    if (failure) onFailure(failure);
    for (const resolve of waiting.splice(0)) resolve();
  }

  function attempt(): void {
    write(deadline === Infinity ? STALL : 0);
    retry = size > 0 ? setTimeout(attempt, 5) : undefined;
  }

  function drain(): void {
    if (size > 0) withoutSignalListeners(() => write(Infinity));
  }

  function atExit(): void {
    if (deadline === Infinity) drain();
  }

  for (const stream of streams) {
    const final = stream._final.bind(stream);
    Object.assign(stream, {
      _final(done: () => void) {
        drain();
        final(done);
      },
      _writev: undefined,
      _write(chunk: string, encoding: BufferEncoding, done: (error?: Error) => void) {
        const bytes = Buffer.from(chunk, encoding);
        chunks.push(bytes);
        size += bytes.length + OVERHEAD;
        if (!retry) attempt();
        if (size > LIMIT) drain();
        done(failure);
      },
    });
  }
  process.on('exit', atExit);

  return {
    flushed: () => (size > 0 ? new Promise((resolve) => waiting.push(resolve)) : undefined),
    setDeadline(ms) {
      deadline = Date.now() + ms;
    },
    release() {
      process.off('exit', atExit);
      for (const stream of streams as Partial<Writable>[]) {
        delete stream._write;
        delete stream._writev;
        delete stream._final;
      }
    },
  };
}
