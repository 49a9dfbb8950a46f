// What a bar and a spinner look like.
import type { Messages } from '../../core/model/messages.js';
import { style } from '../../core/text/style.js';
import { cellWidth, takeCells } from '../../core/text/width.js';
import { FRAME_MS } from './status-area.js';

/** How far a task has got. */
export interface TaskState {
  readonly label: string;
  readonly done: number;
  readonly total: number | undefined;
  readonly seconds: number;
  readonly isOver: boolean;
}

/** False where there is none to show. */
type Figure = string | false;

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const WIDEST_BAR = 30;
const NARROWEST_BAR = 5;

function clock(seconds: number): string {
  const two = (n: number): string => String(Math.floor(n)).padStart(2, '0');
  if (seconds < 60) return `${seconds}s`;
  return seconds < 3600
    ? `${Math.floor(seconds / 60)}m${two(seconds % 60)}s`
    : `${Math.floor(seconds / 3600)}h${two((seconds % 3600) / 60)}m`;
}

/**
 * A label and the figures after it. The label is cut first, but keeps up to half of the line. Then
 * figures are dropped from the end, since one that is cut would be another number.
 */
function labelled(label: string, figures: readonly Figure[], width: number): string {
  const joined = (...parts: Figure[]): string => parts.filter(Boolean).join('  ');
  const room = Math.max(width - cellWidth(joined(...figures)) - 2, Math.floor(width / 2));
  const parts = [cellWidth(label) > room ? `${takeCells(label, room - 1)}…` : label, ...figures];
  while (cellWidth(joined(...parts)) > width && parts.length > 0) parts.pop();
  return joined(...parts);
}

function turning(
  label: string,
  figures: readonly Figure[],
  seconds: number,
  width: number,
): string {
  const frame = FRAMES.charAt(Math.floor((seconds * 1000) / FRAME_MS) % FRAMES.length);
  return `${style.cyan(frame)} ${labelled(label, figures, width - 2)}`;
}

/** `⠹ Deploying  3s`, in at most `width` cells. */
export function spinnerLine({ label, seconds }: TaskState, width: number): string {
  return turning(label, [clock(Math.floor(seconds))], seconds, width);
}

/** `Copying  ██████░░░░  60%  6/10  2.0/s  2s left`, or with no total `⠹ Copying  6  2.0/s`. */
export function progressLine(state: TaskState, width: number, m: Messages): string {
  const { label, done, total, seconds, isOver } = state;
  const rate = seconds > 0 && done > 0 ? done / seconds : 0;
  const speed = rate > 0 && m.perSecond(rate.toFixed(rate < 100 ? 1 : 0));
  if (total === undefined) {
    const figures = [String(done), speed];
    return isOver ? labelled(label, figures, width) : turning(label, figures, seconds, width);
  }
  const share = total === 0 ? 1 : Math.min(1, Math.max(0, done / total));
  // The bar's width must not follow that of the figures, or it would jitter.
  const room = Math.min(WIDEST_BAR, width - cellWidth(label) - 2 * String(total).length - 32);
  const filled = Math.floor(share * room);
  const parts = [
    room >= NARROWEST_BAR && '█'.repeat(filled) + '░'.repeat(room - filled),
    `${String(Math.floor(share * 100)).padStart(3)}%`,
    `${done}/${total}`,
    speed,
    rate > 0 && !isOver && m.timeLeft(clock(Math.ceil(Math.max(0, total - done) / rate))),
  ];
  return labelled(label, parts, width);
}
