import type { CommandSpec, Route } from '../model/command.js';
import type { ParamSpec } from '../model/param.js';
import { excerpt, MASK, quote } from '../text/escape.js';
import { suggest } from '../text/suggest.js';
import type { Cursor } from './cursor.js';
import { wholeWord, type OpenSegment } from './open-line.js';
import { isValue, lookUp, nameIn, type OptionWord } from './option-word.js';
import { routeAt } from './routing.js';

/** A report shows only so many problems, and a suggestion costs a pass over every name. */
const MOST_SUGGESTED = 20;
const MOST_LISTED = 12;

/** The group above that knows an option which this command does not. */
function groupKnowing(segment: OpenSegment, word: string): OpenSegment | undefined {
  const { parent } = segment;
  return parent && (lookUp(parent.spec, word) ? segment : groupKnowing(parent, word));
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
function guessAt(cursor: Cursor, word: string): { meant?: ParamSpec | undefined; tip?: string } {
  const m = cursor.spec.settings.messages;
  const below = groupKnowing(cursor.segment, word);
  if (below?.parent) {
    const tip = m.belongsBefore(excerpt(nameIn(word)), below.spec.definition.name);
    return { meant: lookUp(below.parent.spec, word)?.param, tip };
  }
  const near = nearSpellings(cursor, nameIn(word));
  if (near[0] === undefined) return {};
  return { meant: lookUp(cursor.spec, near[0])?.param, tip: m.didYouMean(near) };
}

/** Keeps the words after an unknown option, which may be its value, from being problems too. */
function passOverValue(cursor: Cursor, meant: ParamSpec | undefined): void {
  const { spec, line, argv } = cursor;
  const isAtValue = (): boolean => isValue(spec, argv[cursor.index] ?? '--', 'numeric');
  if (!isAtValue()) return;
  line.unclaimed.push(wholeWord(argv, cursor.index).at);
  if (!meant) cursor.suspect = cursor.index;
  if (!meant || meant.optionalValue || routeAt(cursor)) return;
  const end = cursor.index + (typeof meant.nargs === 'number' ? meant.nargs : 1);
  while (cursor.index < end && isAtValue()) line.unclaimed.push(wholeWord(argv, cursor.index++).at);
}

/** The long spelling of a secret that a word starts with, as `--tokenhunter2` does. */
function secretSpellingIn({ spellings }: CommandSpec, word: string): string | undefined {
  return [...spellings.values()].find(
    ({ param, form: { text } }) => param.secret && text.startsWith('--') && word.startsWith(text),
  )?.form.text;
}

/** Reports the word before the cursor. Returns whether the options at its start still count. */
export function reportUnknownOption(cursor: Cursor, { unknownFrom = 0 }: OptionWord): boolean {
  const { spec, line, argv } = cursor;
  const index = cursor.index - 1;
  const word = argv[index] ?? '';
  const { meant, tip } = guessAt(cursor, word);

  // `-verbose` is one misspelt word; in `-vQx`, only the letter is wrong.
  const isWhole = word.startsWith('--') || meant !== undefined;
  const place = Math.max(unknownFrom, 1);
  const [letter = '-'] = word.slice(place, place + 2);
  const beforeSecret = meant ? undefined : secretSpellingIn(spec, word);
  const typed = beforeSecret ?? (isWhole ? nameIn(word) : `-${letter}`);
  const [start, end] = isWhole ? [0, typed.length] : [unknownFrom, place + letter.length];
  const shown = typed === '--' && !spec.hasSecret ? nameIn(word) : typed;
  cursor.report({
    code: 'unknown-option',
    message: spec.settings.messages.unknownOption(excerpt(shown) + (beforeSecret ? MASK : '')),
    params: [],
    tip,
    at: [{ index, start, end }],
  });
  if (meant) cursor.diagnostics.excused.add(meant);
  if (end >= word.length) passOverValue(cursor, meant);
  else line.unclaimed.push({ index, start: word[end] === '=' ? end + 1 : end, end: word.length });
  return !isWhole;
}

export function reportAmbiguousOption(cursor: Cursor, spelling: string): void {
  const { spec, line, argv } = cursor;
  const m = spec.settings.messages;
  const { text, at } = wholeWord(argv, cursor.index - 1);
  const message = m.ambiguousOption(spec.hasSecret ? MASK : excerpt(nameIn(text)), spelling);
  cursor.report({
    code: 'ambiguous-option',
    message,
    params: [],
    tip: m.separateLetters,
    at: [at],
  });
  line.unclaimed.push(at);
  cursor.suspect = cursor.index;
  for (const param of spec.byKey.values()) {
    if (param.spellings.some((each) => /^-[^-]/.test(each) && text.includes(each.slice(1)))) {
      cursor.diagnostics.excused.add(param);
    }
  }
}

function visibleRoutes({ routes }: CommandSpec): [name: string, Route][] {
  return [...(routes?.byName ?? [])].filter(
    ([, { command }]) => !command?.definition.config.hidden,
  );
}

/** The names and aliases that some text may be a misspelling of. */
export function nearCommands(spec: CommandSpec, text: string): string[] {
  return suggest(
    text,
    visibleRoutes(spec).map(([name]) => name),
  );
}

/** Reports the word at the cursor, and gives up on the rest of the line but for `--help`. */
export function reportUnknownCommand(cursor: Cursor, { spec }: OpenSegment): void {
  const { line, argv, index } = cursor;
  const m = spec.settings.messages;
  const { text, at } = wholeWord(argv, index);
  const names = [...new Set(visibleRoutes(spec).map(([, { name }]) => name))];
  // Where the word begins longer names, it is the word after it that is wrong.
  const begun = names.filter((name) => name.startsWith(`${text} `));
  const next = argv[index + 1] ?? '-';
  const both = next.startsWith('-') ? text : `${text} ${next}`;
  const longer =
    both === text
      ? []
      : suggest(
          both,
          names.filter((name) => name.includes(' ')),
        );
  const near = longer.length > 0 || begun.length > 0 ? longer : nearCommands(spec, text);
  const offered = begun.length > 0 ? begun : names;
  const list =
    offered.length > 0 && offered.length <= MOST_LISTED ? m.chooseFrom(offered) : undefined;
  const typed = begun.length > 0 ? both : text;
  cursor.report({
    code: 'unknown-command',
    message: m.unknownCommand(quote(spec.hasSecret ? MASK : typed)),
    params: [],
    tip: near.length > 0 ? m.didYouMean(near) : list,
    at: [at],
  });
  line.unclaimed.push(at);
  line.lostAt ??= index;
  // These could have come later on the line.
  for (const param of spec.byKey.values()) {
    if (param.global || (!spec.definition.isGroup && param.kind !== 'passThrough')) {
      cursor.diagnostics.excused.add(param);
    }
  }
}
