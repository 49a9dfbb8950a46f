import { currentSession } from '../../core/run/session.js';
import { checkConfig } from '../../core/support/check-config.js';
import { escapeControls, stripStyles } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { currentMessages, isQuiet, log } from './log.js';
import { progressLine, spinnerLine, type TaskState } from './progress-line.js';
import { StatusArea, type StatusLine } from './status-area.js';

/** The options of `progress`. */
export interface ProgressOptions {
  readonly label?: string | undefined;
  /** How much there is to do. An array, a set or a map knows its own. */
  readonly total?: number | undefined;
}

/** A bar that is driven by hand. */
export interface Progress {
  /** Adds to what is done. Default 1. */
  advance(amount?: number): void;
  /** Leaves the bar as it stands, on a line of its own. The end of the run does this too. */
  finish(): void;
}

/** A bar or a spinner, and whoever follows it: the caller of a tool, the terminal, or nobody. */
class Task implements TaskState, StatusLine {
  label = '';
  done = 0;
  isOver = false;
  readonly session = currentSession();
  readonly area: StatusArea | undefined;
  private readonly messages = currentMessages();
  private readonly began = performance.now();

  constructor(
    readonly isBar: boolean,
    label: string,
    readonly total: number | undefined,
  ) {
    const { session } = this;
    this.setLabel(label);
    const canDraw = session.stderr.stream.isTTY && session.surroundings.env.TERM !== 'dumb';
    if (canDraw && !session.onProgress && !isQuiet(session)) {
      this.area = StatusArea.of(session);
      this.area.add(this);
      session.lifetime.closeLast(() => this.finish());
    }
    this.advance(0);
  }

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  render(width: number): string {
    return this.isBar ? progressLine(this, width, this.messages) : spinnerLine(this, width);
  }

  setLabel(text: unknown): void {
    this.label = escapeControls(mask(stripStyles(String(text)), this.session));
  }

  advance(amount = 1): void {
    if (this.isOver) return;
    const { label, total, done: before } = this;
    const done = (this.done += amount);
    const percent = (n: number): number => (total ? Math.floor(100 * Math.min(n / total, 1)) : 0);
    this.area?.changed(percent(done) !== percent(before));
    this.session.onProgress?.({ label, done, total });
  }

  finish(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.area?.remove(this);
  }
}

function start(options: ProgressOptions): Progress {
  checkConfig('progress', options, { label: 'string', total: 'number' });
  const task = new Task(true, options.label ?? '', options.total);
  return { advance: (amount) => task.advance(amount), finish: () => task.finish() };
}

function* over<T>(items: Iterable<T>, options: ProgressOptions): Generator<T> {
  const bar = start(options);
  try {
    for (const item of items) {
      yield item;
      bar.advance();
    }
  } finally {
    bar.finish();
  }
}

async function* overAsync<T>(items: AsyncIterable<T>, options: ProgressOptions): AsyncGenerator<T> {
  const bar = start(options);
  try {
    for await (const item of items) {
      yield item;
      bar.advance();
    }
  } finally {
    bar.finish();
  }
}

/**
 * Shows how far a task has got, with its rate and the time left, on stderr if that is a terminal.
 */
export function progress<T>(items: AsyncIterable<T>, options?: ProgressOptions): AsyncIterable<T>;
export function progress<T>(items: Iterable<T>, options?: ProgressOptions): Iterable<T>;
export function progress(options?: ProgressOptions): Progress;
export function progress<T>(
  first: AsyncIterable<T> | Iterable<T> | ProgressOptions = {},
  options: ProgressOptions = {},
): AsyncIterable<T> | Iterable<T> | Progress {
  const source = Object(first) as typeof first;
  if (Symbol.asyncIterator in source) return overAsync(source, options);
  if (!(Symbol.iterator in source)) return start(source);
  const { length, size } = source as { length?: number; size?: number };
  return over(source, { ...options, total: options.total ?? length ?? size });
}

/**
 * Shows a label and the time on stderr while `work` runs, and gives its result. `update` changes
 * the label. Where stderr is no terminal, the first label is written once.
 */
export async function spinner<T>(
  label: string,
  work: (update: (text: string) => void) => T | PromiseLike<T>,
): Promise<T> {
  checkConfig('spinner', { label, work }, { label: 'string', work: 'function' }, ['label', 'work']);
  const task = new Task(false, label, undefined);
  const { onProgress } = task.session;
  if (!task.area && !onProgress) log.info(task.label);
  // The caller of a tool hears each second that the work goes on, which also resets its timeout.
  const heartbeat = onProgress && setInterval(() => task.advance(), 1000).unref();
  try {
    return await work((text) => {
      task.setLabel(text);
      task.advance();
    });
  } finally {
    clearInterval(heartbeat);
    task.finish();
  }
}
