// Which words of a line must not be shown.
import type { Line, Word } from '../model/line.js';
import type { Session } from '../model/session.js';
import { MASK } from '../text/escape.js';
import { mask } from '../text/mask.js';

const known = new WeakMap<Line, Map<number, number>>();

/** For each word that holds a secret, or may, where that starts. */
export function secretsIn(line: Line): Map<number, number> {
  const { segments, unclaimed } = line;
  const cached = known.get(line);
  if (cached) return cached;
  const spans = segments
    .flatMap(({ occurrences, shifted = [] }) => [...occurrences, ...shifted])
    .flatMap(({ param, words }) => (param.secret ? words.flatMap(({ at }) => at ?? []) : []))
    .concat(unclaimed);
  const starts = new Map<number, number>();
  for (const { index, start } of spans) {
    starts.set(index, Math.min(start, starts.get(index) ?? start));
  }
  known.set(line, starts);
  return starts;
}

/** A word that was given to some parameter, without any part of it that may be another's secret. */
export function maskWord({ text, at }: Word, session: Session): string {
  const line = session.resolution?.line;
  return text !== '' && line && at && secretsIn(line).has(at.index) ? MASK : mask(text, session);
}
