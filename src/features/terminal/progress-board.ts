// The progress bars of one terminal, a line each, below all other output. It never hides the cursor
// or changes a mode, so however the process ends there is nothing to put back.
import { STANDARD_WIDTH } from '../../core/model/help-page.js';
import type { Output } from '../../core/model/io.js';
import type { Channel, Session } from '../../core/model/session.js';

/** Gives a bar's line, in at most `width` cells. */
export type Bar = (width: number) => string;

const REDRAW_MS = 80;
/** How many changes in quick succession are each drawn, before the rate is held down. */
const BURST = 20;
const CLEAR_LINE = '\r\x1b[K';
const UP = '\x1b[A';

export class ProgressBoard {
  private readonly bars = new Set<Bar>();
  private linesShown = 0;
  /** Other output has begun a line, or a question or another program has the terminal. */
  private isHeld = false;
  /** The time up to which the allowance of draws has been spent. */
  private spentUntil = -Infinity;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly screen: Channel) {}

  add(bar: Bar): void {
    this.bars.add(bar);
    this.draw();
  }

  /**
   * Draws at once if it can afford to, since work that never yields would starve a timer. Otherwise
   * the timer catches up. A change that `isStriking`, such as a new percent, is always drawn.
   */
  changed(isStriking: boolean): void {
    const now = performance.now();
    const isAffordable = this.spentUntil <= now;
    if (isAffordable) {
      this.spentUntil = Math.max(this.spentUntil, now - BURST * REDRAW_MS) + REDRAW_MS;
    }
    if (isAffordable || isStriking || this.linesShown === 0) this.draw();
    else this.drawSoon();
  }

  /** Leaves a bar as it stands, above those that go on. */
  finish(bar: Bar): void {
    this.bars.delete(bar);
    if (this.isHeld && this.bars.size > 0) return;
    this.screen.stream.write(`${this.isHeld ? '\n' : this.erased()}${bar(this.width)}\n`);
    this.isHeld = false;
    this.draw();
  }

  /** Makes way for other output. The bars come back once the cursor is at the start of a line. */
  readonly clear = (endsLine: boolean): void => {
    if (this.bars.size === 0) return;
    if (this.linesShown > 0) this.screen.stream.write(this.erased());
    this.isHeld = !endsLine;
    this.drawSoon();
  };

  /** The last column stays free: some terminals wrap as soon as it is filled. */
  private get width(): number {
    return (this.screen.columns ?? STANDARD_WIDTH) - 1;
  }

  /** The text that removes the bars. */
  private erased(): string {
    const above = Math.max(0, this.linesShown - 1);
    this.linesShown = 0;
    return CLEAR_LINE + (UP + CLEAR_LINE).repeat(above);
  }

  private drawSoon(): void {
    this.timer ??= setTimeout(() => this.draw(), REDRAW_MS).unref();
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.isHeld || this.bars.size === 0) return;
    // A line that has scrolled off the top could not be erased.
    const { rows } = this.screen.stream as { rows?: number };
    const lines = [...this.bars].slice(0, rows || undefined).map((bar) => bar(this.width));
    this.screen.stream.write(this.erased() + lines.join('\n'));
    this.linesShown = lines.length;
  }
}

const boards = new WeakMap<Output, ProgressBoard>();

/** The board of a run's stderr. Runs that share the stream share the board. */
export function boardOf({ stdout, stderr }: Session): ProgressBoard {
  const board = boards.get(stderr.stream) ?? new ProgressBoard(stderr);
  boards.set(stderr.stream, board);
  stderr.clearOverlay = board.clear;
  if (stdout.stream.isTTY) stdout.clearOverlay = board.clear;
  return board;
}
