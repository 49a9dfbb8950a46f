import type { Messages } from '../../core/model/messages.js';
import { cellWidth, takeCells } from '../../core/text/width.js';

/** Where a task stands. */
export interface Standing {
  readonly label: string;
  readonly done: number;
  readonly total: number | undefined;
  readonly seconds: number;
  readonly isOver: boolean;
}

const WIDEST_BAR = 30;
const NARROWEST_BAR = 5;

function clock(seconds: number): string {
  const whole = Math.ceil(seconds);
  const two = (n: number): string => String(Math.floor(n)).padStart(2, '0');
  if (whole < 60) return `${whole}s`;
  return whole < 3600
    ? `${Math.floor(whole / 60)}m${two(whole % 60)}s`
    : `${Math.floor(whole / 3600)}h${two((whole % 3600) / 60)}m`;
}

function shareOf(done: number, total: number): number {
  return total === 0 ? 1 : Math.min(1, Math.max(0, done / total));
}

/** `Copying  ██████░░░░  60%  6/10  2.0/s  2s left`, in at most `width` cells. */
export function progressLine(
  { label, done, total, seconds, isOver }: Standing,
  width: number,
  m: Messages,
): string {
  const share = total === undefined ? undefined : shareOf(done, total);
  const rate = seconds > 0 && done > 0 ? done / seconds : undefined;
  const figures = [
    share !== undefined && `${String(Math.floor(share * 100)).padStart(3)}%`,
    total === undefined ? String(done) : `${done}/${total}`,
    rate !== undefined && m.perSecond(rate.toFixed(rate < 100 ? 1 : 0)),
    rate !== undefined &&
      total !== undefined &&
      !isOver &&
      m.timeLeft(clock(Math.max(0, total - done) / rate)),
  ]
    .filter(Boolean)
    .join('  ');
  // The bar's width must not follow that of the figures, or it would jitter.
  const room = Math.min(WIDEST_BAR, width - cellWidth(label) - 2 * String(total).length - 32);
  const filled = Math.floor((share ?? 0) * room);
  const bar =
    share !== undefined && room >= NARROWEST_BAR && '█'.repeat(filled) + '░'.repeat(room - filled);
  return takeCells([label, bar, figures].filter(Boolean).join('  '), width);
}
