// Which words of a line must not be shown.
import type { Line, Word } from '../model/line.js';
import type { Span } from '../model/problem.js';
import type { Session } from '../model/session.js';
import { withoutSecrets } from '../text/mask.js';

const known = new WeakMap<Line, Map<number, number>>();

/** For each word that holds a secret, or may, where that starts. */
export function secretsIn(line: Line): Map<number, number> {
  const { segments, unclaimed, masksUnclaimed } = line;
  const cached = known.get(line);
  if (cached) return cached;
  const spans = segments
    .flatMap(({ occurrences, shifted = [] }) => [...occurrences, ...shifted])
    .flatMap(({ param, words }) => (param.secret ? words.flatMap(spansOfSecret) : []))
    .concat(masksUnclaimed ? unclaimed : []);
  const starts = new Map<number, number>();
  for (const { index, start } of spans) {
    starts.set(index, Math.min(start, starts.get(index) ?? start));
  }
  known.set(line, starts);
  return starts;
}

/** After `--token=` with nothing attached, the secret is most likely the next word. */
function spansOfSecret({ text, at }: Word): Span[] {
  if (!at) return [];
  return text === '' && at.start > 0 ? [at, { index: at.index + 1, start: 0, end: 0 }] : [at];
}

/** Where the part of a word that must be masked starts: its `place`, or 0 if it repeats a secret. */
export function secretStart(
  word: string,
  place: number | undefined,
  { secrets }: Session,
): number | undefined {
  const open = word.slice(0, place);
  return secrets.has(open) || withoutSecrets(open, secrets) !== open ? 0 : place;
}

/** Whether a word that was given to some parameter may be another's secret. */
export function mayBeSecret({ text, at }: Word, session: Session): boolean {
  const line = session.resolution?.line;
  const place = line && at && secretsIn(line).get(at.index);
  return text !== '' && secretStart(text, place, session) !== undefined;
}
