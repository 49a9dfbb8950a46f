// The bars and spinners of one terminal, a line each, below all other output. The cursor is never
// hidden and no mode is changed, so however the process ends there is nothing to put back.
import { STANDARD_WIDTH } from '../../core/model/help-page.js';
import type { Output } from '../../core/model/io.js';
import type { Channel, Session } from '../../core/model/session.js';
import { onProcessExit } from '../../core/run/shared-listeners.js';
import { stripStyles } from '../../core/text/escape.js';
import { loansOf, type Loans } from '../../system/process/terminal.js';

/** One line of the area. */
export interface StatusLine {
  /**
   * A bar stays on the screen when it is over. A spinner does not, but leaves its label the first
   * time that a question or another program takes the screen.
   */
  readonly isBar: boolean;
  readonly label: string;
  /** Its text now, in at most `width` cells. */
  render(width: number): string;
}

export const FRAME_MS = 80;
/** How many changes in quick succession are each drawn, before the rate is held down. */
const BURST = 20;
const CLEAR_LINE = '\r\x1b[K';
const UP = '\x1b[A';

/** Calls `listener` before each write to a stream, whoever makes it. Returns a function that stops this. */
function watchWrites(stream: Output, listener: (text: string) => void): () => void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on its stream
  const { write } = stream;
  let isWatching = true;
  const watched = (...args: [string | Uint8Array]): unknown => {
    const [chunk] = args;
    if (isWatching && chunk.length > 0) {
      listener(typeof chunk === 'string' ? chunk : Buffer.from(chunk.subarray(-64)).toString());
    }
    return write.apply(stream, args as [string]);
  };
  stream.write = watched;
  return () => {
    isWatching = false;
    if (stream.write === watched) stream.write = write;
  };
}

const areas = new WeakMap<Output, StatusArea>();

/** It exists only while it has a line. Runs that share a stderr share its area. */
export class StatusArea {
  static of(session: Session): StatusArea {
    return areas.get(session.stderr.stream) ?? new StatusArea(session);
  }

  private readonly lines = new Set<StatusLine>();
  /** The spinners that have yet to leave their label. */
  private readonly unannounced = new Set<StatusLine>();
  private readonly screen: Channel;
  private readonly loans: Loans;
  private readonly write: (text: string) => void;
  private readonly cleanUps: (() => void)[];
  private shown: string[] = [];
  /** Text that is to stay above the lines, and has not been written yet. */
  private kept = '';
  /** Other output has begun a line and not ended it. */
  private isMidLine = false;
  /** The time up to which the allowance of draws has been spent. */
  private spentUntil = -Infinity;

  private constructor({ stdout, stderr }: Session) {
    const { stream } = stderr;
    const write = stream.write.bind(stream);
    this.screen = stderr;
    this.write = (text) => text && write(stderr.color ? text : stripStyles(text));
    this.loans = loansOf(stream);
    this.loans.onChange = () => this.makeWayForLoan();
    const timer = setInterval(() => this.draw(), FRAME_MS).unref();
    const terminals = [...new Set([stream, stdout.stream])].filter(({ isTTY }) => isTTY);
    this.cleanUps = [
      ...terminals.map((each) => watchWrites(each, (text) => this.makeWayFor(text))),
      // Or after `process.exit`, the shell's prompt would follow on the last line.
      onProcessExit(() => this.lines.forEach((line) => this.remove(line))),
      () => clearInterval(timer),
      () => (this.loans.onChange = undefined),
      () => areas.delete(stream),
    ];
    areas.set(stream, this);
  }

  add(line: StatusLine): void {
    this.lines.add(line);
    if (!line.isBar && this.loans.count === 0) this.unannounced.add(line);
    this.draw();
  }

  /**
   * Draws at once if it can afford to, since work that never yields would starve the timer.
   * A change that `isUrgent`, such as a new percent, is always drawn.
   */
  changed(isUrgent: boolean): void {
    const now = performance.now();
    const isAffordable = this.spentUntil <= now;
    if (isAffordable) {
      this.spentUntil = Math.max(this.spentUntil, now - BURST * FRAME_MS) + FRAME_MS;
    }
    if (isAffordable || isUrgent || this.shown.length === 0) this.draw();
  }

  remove(line: StatusLine): void {
    this.unannounced.delete(line);
    if (!this.lines.delete(line)) return;
    if (line.isBar) this.kept += `${line.render(this.width)}\n`;
    this.draw();
  }

  /** The last column stays free: some terminals wrap as soon as it is filled. */
  private get width(): number {
    return (this.screen.columns ?? STANDARD_WIDTH) - 1;
  }

  /** The text that takes the lines off the screen. */
  private erasure(): string {
    const text = this.shown.map(() => CLEAR_LINE).join(UP);
    this.shown = [];
    return text;
  }

  private makeWayFor(output: string): void {
    this.write(this.erasure());
    this.isMidLine = !stripStyles(output).endsWith('\n');
  }

  private makeWayForLoan(): void {
    this.write(this.erasure());
    for (const { label } of this.unannounced) {
      if (label && !this.isMidLine) this.write(`${label}\n`);
    }
    this.unannounced.clear();
    if (this.loans.count === 0) this.startFreshLine();
    this.draw();
  }

  /**
   * Another program may have left the cursor anywhere on a line. A full row of spaces wraps only if
   * that line holds text, which is how zsh keeps its prompt off it.
   */
  private startFreshLine(): void {
    this.write(' '.repeat(this.screen.stream.columns ?? 0) + CLEAR_LINE);
    this.isMidLine = false;
  }

  private draw(): void {
    if (this.loans.count > 0) return;
    if (this.lines.size === 0) {
      this.write((this.isMidLine && this.kept ? '\n' : this.erasure()) + this.kept);
      for (const cleanUp of this.cleanUps) cleanUp();
    } else if (!this.isMidLine) {
      // A line that has scrolled off the top could not be erased.
      const { rows } = this.screen.stream as { rows?: number };
      const texts = [...this.lines].slice(0, rows || undefined).map((it) => it.render(this.width));
      if (!this.kept && texts.join('\n') === this.shown.join('\n')) return;
      this.write(this.erasure() + this.kept + texts.join('\n'));
      [this.shown, this.kept] = [texts, ''];
    }
  }
}
