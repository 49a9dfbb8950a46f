import { defaultMessages } from '../../core/model/messages.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { currentSession } from '../../core/run/session.js';
import { checkConfig } from '../../core/support/check-config.js';
import { escapeControls, stripStyles } from '../../core/text/escape.js';
import { boardOf, type Bar } from './progress-board.js';
import { progressLine } from './progress-line.js';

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

const SILENT: Progress = { advance: () => undefined, finish: () => undefined };

function start(options: ProgressOptions): Progress {
  checkConfig('progress', options, { label: 'string', total: 'number' });
  const session = currentSession();
  const { stderr, surroundings, lifetime, onProgress } = session;
  if (!onProgress && (!stderr.stream.isTTY || surroundings.env.TERM === 'dumb')) return SILENT;

  const m = currentContext({ silent: true })?.settings.messages ?? defaultMessages;
  const { total } = options;
  const label = escapeControls(stripStyles(options.label ?? ''));
  const began = performance.now();
  let done = 0;
  let isOver = false;
  const bar: Bar = (width) =>
    progressLine(
      { label, done, total, seconds: (performance.now() - began) / 1000, isOver },
      width,
      m,
    );
  const board = onProgress ? undefined : boardOf(session);
  const notify = (): void => onProgress?.({ label, done, total });
  const percent = (): number => (total ? Math.floor((100 * Math.min(done, total)) / total) : 0);
  const finish = (): void => {
    if (isOver) return;
    isOver = true;
    board?.finish(bar);
  };
  lifetime.closeLast(finish);
  board?.add(bar);
  notify();
  return {
    finish,
    advance(amount = 1) {
      if (isOver) return;
      const before = percent();
      done += amount;
      board?.changed(percent() !== before);
      notify();
    },
  };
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
