// A handler may return while its listeners are still reading a file, and writing what they read.
// No writer can see that, as it can a pipe, so the run watches its readers before it closes files.
import type { Readable, Transform } from 'node:stream';
import { failure, type NamedFile } from './file-handles.js';
import type { RunFiles } from './run-files.js';

/** A stream says nothing when its last listener goes, so it has to be polled. */
const POLL_MS = 5;
/** How long a reader that pauses during the wait has to resume, while the process stays busy. */
const LONGEST_PAUSE_MS = 10_000;

/** The events after which a stream may have nothing left that keeps the process alive. */
const STOPS = ['end', 'close', 'error', 'pause'];

/** A reader's stream, or a transform that it has been piped into. */
class WatchedStream {
  /** Every transform that it has been piped into. One may have much to give after this has ended. */
  private readonly next = new Map<Transform, WatchedStream>();
  /** Those that it is piped into now. */
  private readonly piped = new Set<Transform>();
  private readonly undo: (() => unknown)[] = [];
  private isWatching = false;
  /** When it last gave data during the wait. */
  private lastData: number | undefined;
  private error: Error | undefined;

  constructor(
    private readonly stream: Readable,
    readonly file: NamedFile,
  ) {
    // A stream has no event for being piped somewhere, and no way to ask where.
    const pipe = stream.pipe.bind(stream);
    stream.pipe = (destination, options) => {
      if ('_transform' in destination) this.follow(destination as unknown as Transform);
      return pipe(destination, options);
    };
    this.undo.push(() => Reflect.deleteProperty(stream, 'pipe'));
  }

  private follow(transform: Transform): void {
    this.piped.add(transform);
    if (this.next.has(transform)) return;
    this.next.set(transform, new WatchedStream(transform, this.file));
    transform.on('unpipe', (source) => source === this.stream && this.piped.delete(transform));
  }

  /**
   * Whether a listener here or further on has more to come. Throws if it has lost the rest.
   * `isFed`: the stream before this one is still giving. `isHeld`: an output may have paused it.
   */
  isBeingRead(isFed: boolean, isHeld: boolean): boolean {
    const { stream, file, piped, lastData } = this;
    if (this.error) throw failure(file, this.error);
    this.watch();
    const isLive = isFed && stream.readable;
    const isPulled = stream.listenerCount('readable') > 0;
    const isMoving = isPulled ? stream.readableLength === 0 : stream.readableFlowing === true;
    const further = [...this.next].map(([transform, watched]) => {
      const feeds = isLive && piped.has(transform) && (isMoving || transform.writableNeedDrain);
      return watched.isBeingRead(feeds || transform.writableEnded, isHeld);
    });
    if (further.includes(true)) return true;
    // Each pipe has a `data` listener, and so has `watch`.
    const hasListener = isPulled || stream.listenerCount('data') > piped.size + 1;
    if (!isLive || !hasListener) return false;
    if (isMoving || isHeld) return true;
    // One that has given nothing since the handlers returned was left paused.
    if (lastData === undefined) return false;
    if (performance.now() - lastData < LONGEST_PAUSE_MS) return true;
    throw failure(file, file.reading.ctx.settings.messages.streamStalled);
  }

  private watch(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    const listen = (event: string, listener: (error: Error) => void): void => {
      // Unlike `on`, this does not start the flow.
      this.stream.prependListener(event, listener);
      this.undo.push(() => this.stream.off(event, listener));
    };
    listen('data', () => (this.lastData = performance.now()));
    listen('error', (error) => (this.error = error));
    for (const event of STOPS) listen(event, keepAliveUntilPoll);
  }

  release(): void {
    for (const undo of this.undo) undo();
    for (const watched of this.next.values()) watched.release();
  }
}

/** What a run is still reading. */
export class PendingReads {
  private readonly streams: WatchedStream[] = [];
  private readonly reads = new Set<Promise<unknown>>();

  constructor(private readonly files: RunFiles) {}

  addStream(stream: Readable, file: NamedFile): void {
    this.streams.push(new WatchedStream(stream, file));
  }

  /** Adds the reading of a whole file. Its failure is left to whoever asked for it. */
  addRead(read: Promise<unknown>): void {
    const forget = (): void => {
      this.reads.delete(read);
      keepAliveUntilPoll();
    };
    this.reads.add(read);
    read.then(forget, forget);
  }

  /** Waits until nothing more will be read that may be meant for an output. */
  async wait(): Promise<void> {
    while (this.isWorthWaiting()) {
      const isIdle = await nextPoll();
      // What a stream's end has set off gets its turn.
      await new Promise((resolve) => setImmediate(resolve));
      if (!isIdle) continue;
      // Nothing more will come. One last check finds an error.
      this.isWorthWaiting();
      return;
    }
  }

  release(): void {
    for (const watched of this.streams) watched.release();
  }

  private isWorthWaiting(): boolean {
    const { writers, isAborted, session } = this.files;
    const writable = writers.filter((writer) => writer.isWritable);
    if (writable.length === 0 || isAborted || session.lifetime.exitCodeSet() !== 0) return false;
    const hasOpen = writable.some((writer) => writer.isOpened);
    const isHeld = writable.some((writer) => writer.isBusy);
    // stdin or a pipe may never end, so an output that nothing has opened is no reason to wait.
    const busy = this.streams.filter(
      (watched) => (watched.file.id !== undefined || hasOpen) && watched.isBeingRead(true, isHeld),
    );
    return busy.length + this.reads.size > 0;
  }
}

/** Runs that overlap share one wait, or Node would warn of too many listeners. */
let poll: Promise<boolean> | undefined;
let timer: NodeJS.Timeout | undefined;

/**
 * Keeps the process alive until the next poll. Otherwise Node would emit `beforeExit` in the middle
 * of a sound run, and its listeners, such as that of `node:test`, would take the run to be stuck.
 */
function keepAliveUntilPoll(): void {
  timer?.ref();
}

/** Waits a moment, without keeping the process alive. True if Node has nothing left to do. */
function nextPoll(): Promise<boolean> {
  return (poll ??= new Promise((resolve) => {
    const wake = (isIdle: boolean): void => {
      clearTimeout(timer);
      poll = timer = undefined;
      process.off('beforeExit', idle);
      resolve(isIdle);
    };
    const idle = (): void => wake(true);
    timer = setTimeout(wake, POLL_MS, false).unref();
    process.on('beforeExit', idle);
  }));
}
