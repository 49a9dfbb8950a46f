import type { Evidence } from '../constraints/check.js';
import { vocabularyOf } from '../constraints/vocabulary.js';
import type { Span } from '../model/problem.js';
import { nameAsGiven, usedIn } from './conversion.js';
import { slotOf, type Level, type Slot } from './state.js';
import { isSet } from './sources.js';

/** A level's values, as rules see them. */
export function evidenceOf(level: Level): Evidence {
  const slot = (key: string): Slot => slotOf(level, key);
  return {
    isSet: (key) => isSet(slot(key)),
    isFilled: (key) => isSet(slot(key)) || slot(key).filledByDefault,
    valueOf: (key) => slot(key).value,
    asGiven: (key) => nameAsGiven(slot(key), slot(key).sources[0]),
    param: (key) => slot(key).param,
    ...vocabularyOf(level.spec, level.ctx),
  };
}

/** Where these parameters were typed. */
export function spansOf(level: Level, keys: readonly string[]): Span[] {
  return keys.flatMap((key) => {
    const slot = slotOf(level, key);
    const occurrences = slot.sources[0] ? usedIn(slot, slot.sources[0]) : [];
    return occurrences.flatMap(({ at, words }) => at ?? words.flatMap((word) => word.at ?? []));
  });
}
