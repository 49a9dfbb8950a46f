import { fewestWords, isVariadic, type ParamSpec } from '../model/param.js';
import type { Cursor } from './cursor.js';
import { ownerOf, wholeWord, type OpenOccurrence } from './open-line.js';
import { isValue, lookUp, type Hit } from './option-word.js';
import { routeAt } from './routing.js';

/** Whether the word at the cursor is a further value for an option that has `count` already. */
function takesWord(cursor: Cursor, param: ParamSpec, count: number): boolean {
  const word = cursor.argv[cursor.index];
  if (word === undefined || !isValue(cursor.spec, word, param.allowLeadingDash)) return false;
  if (count < fewestWords(param) && !param.optionalValue) return true;
  // The option can do without this word, so what else the word may be comes first.
  if (word === '--' || lookUp(cursor.spec, word) || routeAt(cursor)) return false;
  return param.type.accepts?.(word) ?? true;
}

/**
 * Records an option, with the words after it that it takes.
 * The cursor is already past its own word.
 */
export function takeOption(cursor: Cursor, hit: Hit): OpenOccurrence {
  const { param, form, typed, at, attached } = hit;
  const { line, segment, argv } = cursor;
  const occurrence: OpenOccurrence = {
    param,
    form,
    typed,
    at,
    words: attached && param.nargs !== 0 ? [attached] : [],
  };
  const { words } = occurrence;
  ownerOf(segment, param).occurrences.push(occurrence);

  if (param.nargs === 0) {
    occurrence.broken = attached !== undefined;
  } else if (!param.optionalValue || param.takeNext) {
    const most = typeof param.nargs === 'number' ? param.nargs : Infinity;
    while (words.length < most && takesWord(cursor, param, words.length)) {
      words.push(wholeWord(argv, cursor.index++));
    }
    if (words.length < most && cursor.index === argv.length) cursor.open = occurrence;
    if (isVariadic(param)) segment.variadics.push(occurrence);
    occurrence.broken = words.length < fewestWords(param) && !param.optionalValue;
  }
  if (param.action?.halts && !occurrence.broken) line.halt ??= { segment, param };
  return occurrence;
}
