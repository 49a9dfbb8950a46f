// Reports options that a command does not have, or cannot tell apart.
import type { CommandSpec } from '../model/command.js';
import type { ParamSpec } from '../model/param.js';
import { excerpt, MASK, quote } from '../text/escape.js';
import { suggest } from '../text/suggest.js';
import { wholeWord, type Cursor, type OpenSegment } from './cursor.js';
import {
  isValue,
  lookUp,
  mayBeBare,
  nameIn,
  plainSpelling,
  takesWords,
  type OptionMatch,
} from './option-word.js';
import { putFirst } from './placing.js';
import { routeAt } from './routing.js';

/** A report shows only so many problems, and a suggestion costs a pass over every name. */
const MOST_SUGGESTED = 20;

/** The command on the line whose group knows an option which this command does not. */
function segmentBelowOwner(segment: OpenSegment, word: string): OpenSegment | undefined {
  const { parent } = segment;
  return parent && (lookUp(parent.spec, word) ? segment : segmentBelowOwner(parent, word));
}

function nearSpellings({ spec, diagnostics }: Cursor, name: string): string[] {
  if (diagnostics.problems.length >= MOST_SUGGESTED) return [];
  const shown = [...spec.spellings.values()].filter(
    ({ param, form }) => !param.hidden && !form.hidden,
  );
  return suggest(
    name,
    shown.map(({ form }) => form.text),
  );
}

/** What an unknown option was most likely meant to be, and the tip that says so. */
function guessOption(
  cursor: Cursor,
  word: string,
): { meant?: ParamSpec | undefined; tip?: string } {
  const m = cursor.messages;
  const plain = plainSpelling(cursor.spec, word);
  if (plain) {
    return { meant: lookUp(cursor.spec, plain)?.param, tip: m.usePlainDashes(excerpt(plain)) };
  }
  const below = segmentBelowOwner(cursor.segment, word);
  if (below?.parent) {
    const name = excerpt(nameIn(word));
    const tip = below.isImplicit
      ? putFirst(name, below.parent)
      : m.belongsBefore(name, below.spec.definition.name);
    return { meant: lookUp(below.parent.spec, word)?.param, tip };
  }
  const near = nearSpellings(cursor, nameIn(word));
  if (near[0] === undefined) return {};
  return { meant: lookUp(cursor.spec, near[0])?.param, tip: m.didYouMean(near) };
}

function isAtValue({ spec, argv, index }: Cursor): boolean {
  return isValue(spec, argv[index] ?? '--', 'numeric');
}

/** Notes that the word at the cursor may have been meant for an option that was not read. */
export function noteStrayValue(cursor: Cursor): void {
  if (isAtValue(cursor)) cursor.unclaim(cursor.index);
}

/** Keeps the words after an unknown option, which may be its value, from being problems too. */
function passOverValue(cursor: Cursor, meant: ParamSpec | undefined): void {
  if (!isAtValue(cursor)) return;
  cursor.unclaim(cursor.index);
  if (!meant) cursor.orphanAt = cursor.index;
  if (!meant || mayBeBare(meant) || routeAt(cursor)) return;
  const end = cursor.index + (typeof meant.nargs === 'number' ? meant.nargs : 1);
  while (cursor.index < end && isAtValue(cursor)) cursor.unclaim(cursor.index++);
}

/** The long spelling of a secret that a word starts with, as `--tokenhunter2` does. */
function secretSpellingIn({ spellings }: CommandSpec, word: string): string | undefined {
  return [...spellings.values()].find(
    ({ param, form: { text } }) => param.secret && text.startsWith('--') && word.startsWith(text),
  )?.form.text;
}

/** Whether a word follows a secret option whose value is empty, as in `--token= VALUE`. */
function followsEmptySecret({ spec, argv }: Cursor, index: number): boolean {
  const before = argv[index - 1] ?? '';
  return before === `${nameIn(before)}=` && lookUp(spec, before)?.param.secret === true;
}

/** Reports and passes the word at the cursor. Returns whether the options at its start count. */
export function reportUnknownOption(cursor: Cursor, unknownFrom = 0): boolean {
  const { spec, line, argv } = cursor;
  const index = cursor.index++;
  const word = argv[index] ?? '';
  const m = cursor.messages;
  if (followsEmptySecret(cursor, index)) {
    cursor.report('unknown-option', m.unknownOption(MASK), { at: [cursor.unclaim(index)] });
    return false;
  }
  const { meant, tip } = guessOption(cursor, word);

  // `-verbose` is one misspelt word; in `-vQx`, only the letter is wrong.
  const isWhole = word.startsWith('--') || meant !== undefined;
  const place = Math.max(unknownFrom, 1);
  const [letter = '-'] = word.slice(place, place + 2);
  const beforeSecret = meant ? undefined : secretSpellingIn(spec, word);
  const typed = beforeSecret ?? (isWhole ? nameIn(word) : `-${letter}`);
  const [start, end] = isWhole ? [0, typed.length] : [unknownFrom, place + letter.length];
  const shown = typed === '--' && !cursor.hides(index) ? nameIn(word) : typed;
  const message = m.unknownOption(excerpt(shown) + (beforeSecret ? MASK : ''));
  cursor.report('unknown-option', message, { tip, at: [{ index, start, end }] });
  cursor.excuse(meant);
  if (end >= word.length) passOverValue(cursor, meant);
  else line.unclaimed.push({ index, start: word[end] === '=' ? end + 1 : end, end: word.length });
  if (word.slice(end) === '=') noteStrayValue(cursor);
  return !isWhole;
}

/** Reports and passes the word at the cursor, a cluster that holds a longer `spelling`. */
export function reportAmbiguousOption(cursor: Cursor, spelling: string): void {
  const { spec, argv } = cursor;
  const m = cursor.messages;
  const at = cursor.unclaim(cursor.index++);
  const text = argv[at.index] ?? '';
  const shown = cursor.hides(at.index) ? MASK : excerpt(nameIn(text));
  const message = m.ambiguousOption(shown, spelling);
  cursor.report('ambiguous-option', message, { tip: m.separateLetters, at: [at] });
  cursor.orphanAt = cursor.index;
  for (const param of spec.byKey.values()) {
    if (param.spellings.some((each) => /^-[^-]/.test(each) && text.includes(each.slice(1)))) {
      cursor.excuse(param);
    }
  }
}

/** Reports and passes the word at the cursor, which holds these options with spaces between. */
export function reportUnsplitOptions(cursor: Cursor, matches: readonly OptionMatch[]): void {
  const m = cursor.messages;
  const { text, at } = wholeWord(cursor.argv, cursor.index++);
  // After the first option may come the value of a secret.
  const start = /^\s*\S+\s*/.exec(text)?.[0].length ?? 0;
  const hasValues = matches.some(takesWords);
  if (hasValues) cursor.line.unclaimed.push({ ...at, start });
  const shown = hasValues && cursor.hides(at.index) ? text.slice(0, start) + MASK : text;
  const message = m.unknownOption(quote(shown));
  cursor.report('unknown-option', message, { tip: m.separateOptions, at: [at] });
  for (const { param } of matches) cursor.excuse(param);
}
