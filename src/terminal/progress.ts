import { STANDARD_WIDTH } from '../help/layout-settings.js';
import { defaultMessages } from '../model/messages.js';
import { currentContext } from '../resolve/current-context.js';
import { currentSession } from '../run/session.js';
import { checkConfig } from '../support/check-config.js';
import { escapeControls, stripStyles } from '../text/escape.js';
import { isNarrow, loadWideTools } from '../text/width.js';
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

const REDRAW_MS = 80;
const CLEAR_LINE = '\r\x1b[K';

/**
 * It never hides the cursor or changes a mode, so however the process ends there is nothing to put
 * back.
 */
function start(options: ProgressOptions): Progress {
  checkConfig('progress', options, { label: 'string', total: 'number' });
  const ctx = currentContext({ silent: true });
  const { stdout, stderr, surroundings, lifetime } = currentSession();
  if (!stderr.stream.isTTY || surroundings.env.TERM === 'dumb') {
    return { advance: () => undefined, finish: () => undefined };
  }

  const label = escapeControls(stripStyles(options.label ?? ''));
  if (!isNarrow(label)) loadWideTools().catch(() => undefined);
  const began = performance.now();
  let done = 0;
  let drawnAt: number | undefined;
  let isOver = false;
  const clear = (): void => {
    if (drawnAt !== undefined) stderr.stream.write(CLEAR_LINE);
    drawnAt = undefined;
  };
  const draw = (): void => {
    drawnAt = performance.now();
    const standing = {
      label,
      done,
      total: options.total,
      seconds: (drawnAt - began) / 1000,
      isOver,
    };
    stderr.stream.write(
      CLEAR_LINE +
        progressLine(
          standing,
          (stderr.columns ?? STANDARD_WIDTH) - 1,
          ctx?.settings.messages ?? defaultMessages,
        ),
    );
    stderr.clearOverlay = clear;
    if (stdout.stream.isTTY) stdout.clearOverlay = clear;
  };
  const finish = (): void => {
    if (isOver) return;
    isOver = true;
    draw();
    stderr.stream.write('\n');
    drawnAt = undefined;
  };
  lifetime.closeLast(finish);
  draw();
  return {
    finish,
    // Drawn from here and not from a timer, which a loop that never yields would starve.
    advance(amount = 1) {
      done += amount;
      if (!isOver && (drawnAt === undefined || performance.now() - drawnAt >= REDRAW_MS)) draw();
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
