// Gives an option the words after it that are its values.
import { fewestWords, isVariadic, type ParamSpec } from '../model/param.js';
import { ownerOf, wholeWord, type Cursor, type OpenOccurrence } from './cursor.js';
import { hasRoom } from './operands.js';
import {
  isValue,
  lookUp,
  mayBeBare,
  optionsOf,
  separateValues,
  takesWords,
  unsplitOptions,
  type OptionMatch,
} from './option-word.js';
import { defaultRoute, routeAt } from './routing.js';

/** Whether the word at the cursor is a further value for an option that has `count` already. */
function takesWord(cursor: Cursor, param: ParamSpec, count: number): boolean {
  const { spec, segment, argv, index } = cursor;
  const { type } = param;
  const word = argv[index];
  if (word === undefined || !isValue(spec, word, param.allowLeadingDash, type)) return false;
  if (count < fewestWords(param) && !mayBeBare(param)) return true;
  // The option can do without this word, so what else the word may be comes first.
  if (word === '--' || lookUp(spec, word) || unsplitOptions(spec, word).length > 0) return false;
  // A space makes text of most words, but not of an option with its value: `-m'two words'`.
  if (word.includes(' ') && optionsOf(spec, word).length > 0) return false;
  // A verb is handed back as an argument is. A subcommand's name always ends the option.
  const keepsVerb = isVariadic(param) && !spec.settings.allowBacktrack && !spec.definition.isGroup;
  const route = routeAt(cursor)?.route;
  if (route && !(route.verb && keepsVerb)) return false;
  if (type.accepts) return type.accepts(word);
  if (!isVariadic(param) || type.resembles?.(word) !== false) return true;
  const hasTaker = hasRoom(segment) || defaultRoute(cursor)?.command;
  if (hasTaker) cursor.leftOver = index;
  return !hasTaker;
}

/** Whether `flagValues` lets a spelling that takes no words have a value attached. */
function takesFlagValue({ spec }: Cursor, { param, form }: OptionMatch): boolean {
  const isOnSide = param.kind === 'counter' || (param.kind === 'flag' && form.value === true);
  return spec.settings.flagValues && isOnSide && !param.action;
}

/**
 * Records an option, with the words after it that it takes.
 * The cursor is already past its own word.
 */
export function takeOption(cursor: Cursor, match: OptionMatch): OpenOccurrence {
  const { param, form, typed, at, attached, member } = match;
  const { line, segment, argv } = cursor;
  const occurrence: OpenOccurrence = {
    param,
    form,
    typed,
    at,
    member,
    words: attached && (takesWords(match) || takesFlagValue(cursor, match)) ? [attached] : [],
  };
  const { words } = occurrence;
  const owner = ownerOf(segment, param);
  owner.occurrences.push(occurrence);

  if (!takesWords(match)) {
    occurrence.broken = attached !== undefined && words.length === 0;
  } else if (!mayBeBare(param) || param.takeNext) {
    const most = words.length + separateValues(match);
    while (words.length < most && takesWord(cursor, param, words.length)) {
      words.push(wholeWord(argv, cursor.index++));
    }
    if (words.length < most && cursor.index === argv.length) cursor.open = occurrence;
    if (isVariadic(param) && !attached) segment.variadics.push(occurrence);
    occurrence.broken = words.length < fewestWords(param) && !mayBeBare(param);
  }
  // In `--token= VALUE`, the secret is most likely the next word, whatever else takes that.
  if (param.secret && attached?.text === '') cursor.unclaim(at.index + 1);
  if (param.action?.halts && !occurrence.broken) {
    line.halt ??= { segment: param.global ? segment : owner, param };
  }
  return occurrence;
}
