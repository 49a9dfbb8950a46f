// A parser's tree is hundreds of times the size of its text, and running out of heap ends the
// process with no chance to report it. So each format first estimates what its tree will cost.
import { getHeapStatistics } from 'node:v8';
import { Unreadable } from './data.js';

/** No tree of a text this short comes to more than a few megabytes. */
const SHORT = 5_000;
/** The heap's limit includes the young generation, in which a tree cannot stay. */
const MOST_YOUNG_BYTES = 192 * 2 ** 20;
const MOST_YOUNG_SHARE = 0.45;
/** A parser joins a string at each escape, and each join is an object. */
export const BYTES_PER_ESCAPE = 64;

/** Refuses a text whose tree will not fit. `costs` gives the bytes that each part of it takes. */
export function checkRoom(text: string, costs: (text: string) => Iterable<number>): void {
  if (text.length < SHORT) return;
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  let room = limit - Math.min(MOST_YOUNG_BYTES, limit * MOST_YOUNG_SHARE) - used;
  // A process that has filled most of its heap is still given a share for a file of ordinary size.
  room = Math.max(room, (limit - used) / 10);
  for (const cost of costs(text)) {
    if ((room -= cost) < 0) throw new Unreadable((m) => m.configTooManyValues);
  }
}
