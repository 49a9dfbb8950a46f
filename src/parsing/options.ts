import { metavarOf } from '../definition/metavar.js';
import { fewestWords, isVariadic, type ParamSpec } from '../model/param.js';
import { excerpt, MASK, shellWord } from '../text/escape.js';
import type { Cursor } from './cursor.js';
import { ownerOf, wholeWord, type Occurrence } from './line.js';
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

function reportMissingValue(cursor: Cursor, { param, typed, at }: Hit, given: number): void {
  const m = cursor.spec.settings.messages;
  const next = cursor.argv[cursor.index];
  const known = next !== undefined && lookUp(cursor.spec, next);
  const shown = next === undefined || (param.secret && !known) ? MASK : shellWord(excerpt(next));
  const isAttachable = next !== undefined && given === 0;
  cursor.report({
    code: 'missing-value',
    message: m.missingValue(typed, fewestWords(param)),
    params: [param.key],
    tip: isAttachable
      ? m.attachValue(`${typed}=${shown}`)
      : m.writeAs(`${typed} ${metavarOf(param, cursor.spec.settings)}`),
    at: [at],
  });
  if (next === undefined || next === '--' || known) return;
  // The refused word was most likely meant as the value, so it is no problem of its own.
  cursor.line.unclaimed.push(wholeWord(cursor.argv, cursor.index++).at);
  if (/^-[^-]/.test(next)) {
    const inWord = (letter: string): ParamSpec | undefined =>
      lookUp(cursor.spec, `-${letter}`)?.param;
    for (const other of Array.from(next.slice(1, 20), inWord))
      if (other) cursor.line.excused.add(other);
  }
}

/** Records an option, with the words after it that it takes. The cursor is already past its own word. */
export function takeOption(cursor: Cursor, hit: Hit): void {
  const { param, form, typed, at, attached } = hit;
  const { line, segment, argv } = cursor;
  const occurrence: Occurrence = {
    param,
    form,
    typed,
    at,
    words: attached && param.nargs !== 0 ? [attached] : [],
  };
  const { words } = occurrence;
  ownerOf(segment, param).occurrences.push(occurrence);

  if (param.nargs === 0 && attached) {
    const m = cursor.spec.settings.messages;
    const other =
      param.kind === 'flag' ? param.forms.find(({ value }) => value !== form.value) : undefined;
    const tip = m.writeAs(other ? m.anyOf([typed, other.text]) : typed);
    cursor.report({
      code: 'unexpected-value',
      message: m.unexpectedValue(typed),
      params: [param.key],
      tip,
      at: [attached.at ?? at],
    });
    line.unclaimed.push(attached.at ?? at);
    occurrence.broken = true;
  } else if (!param.optionalValue || param.takeNext) {
    const most = typeof param.nargs === 'number' ? param.nargs : Infinity;
    while (words.length < most && takesWord(cursor, param, words.length))
      words.push(wholeWord(argv, cursor.index++));
    if (words.length < most && cursor.index === argv.length) cursor.open = occurrence;
    if (isVariadic(param)) segment.variadics.push(occurrence);
    if (words.length < fewestWords(param) && !param.optionalValue) {
      reportMissingValue(cursor, hit, words.length);
      occurrence.broken = true;
    }
  }
  if (param.action?.halts && !occurrence.broken) line.halt ??= { segment, param };
}
