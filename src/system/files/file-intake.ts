// A handler may return while its listeners are still reading a file, and writing what they read.
// No writer can see that, as it can a pipe, so the run watches its readers before it closes files.
import type { Readable, Transform } from 'node:stream';
import type { Session } from '../../core/model/session.js';
import { failure, type Place } from './file-handles.js';
import type { Inflow } from './inflow.js';
import { openFilesOf } from './open-files.js';

/** A stream says nothing when its last listener goes, so it has to be looked at again and again. */
const LOOK_EVERY_MS = 5;
/** How long a reader that pauses during the wait has to resume, while the process stays busy. */
const LONGEST_PAUSE_MS = 10_000;

/** The events after which a stream may have nothing left that keeps the process alive. */
const STOPS = ['end', 'close', 'error', 'pause'];

/** The transforms that a stream is piped into. Node has no public way to ask. */
function transformsAfter(stream: Readable): Transform[] {
  const { _readableState: state } = stream as { _readableState?: { pipes?: object | null } };
  return [state?.pipes ?? []].flat().filter((each): each is Transform => '_transform' in each);
}

/** A reader's stream, or a transform that it leads to. */
class Stage {
  /** When it last gave data during the wait. */
  private lastData: number | undefined;
  private readonly next = new Map<Transform, Stage>();
  private unwatch: (() => void) | undefined;
  private error: Error | undefined;

  constructor(
    private readonly stream: Readable,
    private readonly place: Place,
  ) {
    // Its pipes are undone after its end, when a transform may still have much to give.
    stream.once('end', this.findNext);
  }

  private readonly findNext = (): void => {
    for (const each of transformsAfter(this.stream)) {
      if (!this.next.has(each)) this.next.set(each, new Stage(each, this.place));
    }
  };

  /**
   * Whether a listener here or further on has more to come. Throws if it has lost the rest.
   * `isFed`: the stream before this one is still giving. `isHeld`: an output may have paused it.
   */
  isBeingRead(isFed: boolean, isHeld: boolean): boolean {
    const { stream, place, lastData } = this;
    if (this.error) throw failure(place, this.error);
    this.watch();
    this.findNext();
    const isLive = isFed && stream.readable;
    const piped = transformsAfter(stream);
    const isPulled = stream.listenerCount('readable') > 0;
    const isMoving = isPulled ? stream.readableLength === 0 : stream.readableFlowing === true;
    const further = [...this.next].map(([transform, stage]) => {
      const feeds =
        isLive && piped.includes(transform) && (isMoving || transform.writableNeedDrain);
      return stage.isBeingRead(feeds || transform.writableEnded, isHeld);
    });
    if (further.includes(true)) return true;
    // Each pipe has a `data` listener, and so has `watch`.
    const hasListener = isPulled || stream.listenerCount('data') > piped.length + 1;
    if (!isLive || !hasListener) return false;
    if (isMoving || isHeld) return true;
    // One that has given nothing since the handlers returned was left paused.
    if (lastData === undefined) return false;
    if (performance.now() - lastData < LONGEST_PAUSE_MS) return true;
    throw failure(place, place.ctx.settings.messages.streamStalled);
  }

  private watch(): void {
    if (this.unwatch) return;
    const gave = (): void => void (this.lastData = performance.now());
    const failed = (error: Error): void => void (this.error = error);
    // Unlike `on`, this does not start the flow.
    this.stream.prependListener('data', gave).on('error', failed);
    for (const event of STOPS) this.stream.on(event, insistOnLook);
    this.unwatch = () => {
      this.stream.off('data', gave).off('error', failed);
      for (const event of STOPS) this.stream.off(event, insistOnLook);
    };
  }

  release(): void {
    this.unwatch?.();
    this.stream.off('end', this.findNext);
    for (const stage of this.next.values()) stage.release();
  }
}

/** What a run is reading, and the outputs that it may be meant for. */
class Intake {
  /** Every writer, with its inflow once it has been opened. */
  readonly outputs = new Map<Place, Inflow | undefined>();
  private readonly streams: { readonly stage: Stage; readonly isRegular: boolean }[] = [];
  private readonly reads = new Set<Promise<unknown>>();
  private isScheduled = false;

  constructor(private readonly session: Session) {}

  addStream(stream: Readable, place: Place, isRegular: boolean): void {
    this.streams.push({ stage: new Stage(stream, place), isRegular });
    this.schedule();
  }

  /** Adds the reading of a whole file. Its failure is left to whoever asked for it. */
  addRead(read: Promise<unknown>): void {
    const forget = (): void => {
      this.reads.delete(read);
      insistOnLook();
    };
    this.reads.add(read);
    read.then(forget, forget);
    this.schedule();
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    // The last to be added goes first, so the closing of the files has to be added before this.
    openFilesOf(this.session);
    this.session.lifetime.closeLast(async (hadFailed) => {
      try {
        if (!hadFailed) await this.wait();
      } finally {
        for (const { stage } of this.streams) stage.release();
      }
    });
  }

  private isWorthWaiting(): boolean {
    const { lifetime, io } = this.session;
    const inflows = [...this.outputs.values()];
    const hasOpen = inflows.some((inflow) => inflow?.isOpen);
    if (!hasOpen && !inflows.includes(undefined)) return false;
    if (lifetime.signal.aborted || io.signal?.aborted || lifetime.exitCodeSet() !== 0) return false;
    const isHeld = inflows.some((inflow) => inflow?.isBusy);
    // stdin or a pipe may never end, so an output that nothing has opened is no reason to wait.
    const busy = this.streams.filter(
      ({ stage, isRegular }) => (isRegular || hasOpen) && stage.isBeingRead(true, isHeld),
    );
    return busy.length + this.reads.size > 0;
  }

  private async wait(): Promise<void> {
    while (this.isWorthWaiting()) {
      const isIdle = await nextLook();
      // What a stream's end has set off gets its turn.
      await new Promise((resolve) => setImmediate(resolve));
      if (!isIdle) continue;
      // Nothing more will come. One last look finds an error.
      this.isWorthWaiting();
      return;
    }
  }
}

/** Runs that overlap share it, or Node would warn of too many listeners. */
let look: Promise<boolean> | undefined;
let timer: NodeJS.Timeout | undefined;

/**
 * Keeps the process alive until the next look. Otherwise Node would emit `beforeExit` in the middle
 * of a sound run, and its listeners, such as that of `node:test`, would take the run to be stuck.
 */
function insistOnLook(): void {
  timer?.ref();
}

/** Waits a moment, without keeping the process alive. True if Node has nothing left to do. */
function nextLook(): Promise<boolean> {
  return (look ??= new Promise((resolve) => {
    const wake = (isIdle: boolean): void => {
      clearTimeout(timer);
      look = timer = undefined;
      loop.off('beforeExit', idle);
      resolve(isIdle);
    };
    const idle = (): void => wake(true);
    timer = setTimeout(wake, LOOK_EVERY_MS, false).unref();
    // eslint-disable-next-line no-restricted-globals -- the event loop is the process's, under any `io`
    const loop = process.on('beforeExit', idle);
  }));
}

const ofSession = new WeakMap<Session, Intake>();

export function intakeOf(session: Session): Intake {
  const intake = ofSession.get(session) ?? new Intake(session);
  ofSession.set(session, intake);
  return intake;
}
