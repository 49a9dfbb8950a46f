import { isPositional } from '../model/param.js';
import { excerpt, MASK, quote } from '../text/escape.js';
import { suggest } from '../text/suggest.js';
import type { Cursor } from './cursor.js';
import { wholeWord, type Segment } from './line.js';
import { isValue, lookUp, nameIn, type OptionWord } from './option-word.js';
import { routeAt } from './routing.js';

/** A report shows only so many problems, and a suggestion costs a pass over every name. */
const MOST_SUGGESTED = 20;
const MOST_LISTED = 12;

/** The group above that knows an option which this command does not. */
function groupKnowing(segment: Segment, word: string): Segment | undefined {
  const { parent } = segment;
  return parent && (lookUp(parent.spec, word) ? segment : groupKnowing(parent, word));
}

function nearSpellings({ spec, line }: Cursor, name: string): string[] {
  if (line.problems.length >= MOST_SUGGESTED) return [];
  const shown = [...spec.spellings.values()].filter(
    ({ param, form }) => !param.hidden && !form.hidden,
  );
  return suggest(
    name,
    shown.map(({ form }) => form.text),
  );
}

/** Reports the word before the cursor. Returns whether the options at its start still count. */
export function reportUnknownOption(cursor: Cursor, { unknownFrom = 0 }: OptionWord): boolean {
  const { spec, segment, line, argv } = cursor;
  const m = spec.settings.messages;
  const index = cursor.index - 1;
  const word = argv[index] ?? '';
  const name = nameIn(word);

  const below = groupKnowing(segment, word);
  const near = below ? [] : nearSpellings(cursor, name);
  const meant = below?.parent
    ? lookUp(below.parent.spec, word)
    : near[0] === undefined
      ? undefined
      : lookUp(spec, near[0]);
  // `-verbose` is one misspelt word; in `-vQx`, only the letter is wrong.
  const isWhole = word.startsWith('--') || meant !== undefined;
  const start = isWhole ? 0 : unknownFrom;
  const letter = String.fromCodePoint(word.codePointAt(Math.max(start, 1)) ?? 45);
  const end = isWhole ? name.length : Math.max(start, 1) + letter.length;
  const typed = isWhole ? name : `-${letter}`;
  cursor.report({
    code: 'unknown-option',
    message: m.unknownOption(excerpt(typed === '--' && !spec.hasSecret ? name : typed)),
    params: [],
    tip: below
      ? m.belongsBefore(excerpt(name), below.spec.definition.name)
      : near.length > 0
        ? m.didYouMean(near)
        : undefined,
    at: [{ index, start, end }],
  });
  if (meant) line.excused.add(meant.param);
  if (end < word.length)
    line.unclaimed.push({ index, start: word[end] === '=' ? end + 1 : end, end: word.length });

  const next = argv[cursor.index];
  if (end < word.length || next === undefined || !isValue(spec, next, 'numeric')) return !isWhole;
  line.unclaimed.push(wholeWord(argv, cursor.index).at);
  if (!meant) cursor.suspect = cursor.index;
  else if (meant.param.nargs !== 0 && !meant.param.optionalValue && !routeAt(cursor)) {
    const most = typeof meant.param.nargs === 'number' ? meant.param.nargs : 1;
    for (
      let taken = 0;
      taken < most && isValue(spec, argv[cursor.index] ?? '--', 'numeric');
      taken++
    ) {
      line.unclaimed.push(wholeWord(argv, cursor.index++).at);
    }
  }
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
    if (param.spellings.some((each) => /^-[^-]/.test(each) && text.includes(each.slice(1))))
      line.excused.add(param);
  }
}

/** Reports the word at the cursor, and gives up on the rest of the line but for `--help`. */
export function reportUnknownCommand(cursor: Cursor, group: Segment): void {
  const { line, argv, index } = cursor;
  const { routes, settings, hasSecret } = group.spec;
  const m = settings.messages;
  const { text, at } = wholeWord(argv, index);
  const visible = [...(routes?.byName ?? [])].filter(
    ([, route]) => !route.command?.definition.config.hidden,
  );
  const names = [...new Set(visible.map(([, route]) => route.name))];
  const twoWords = suggest(
    `${text} ${argv[index + 1] ?? ''}`,
    names.filter((name) => name.includes(' ')),
  );
  const near =
    twoWords.length > 0
      ? twoWords
      : suggest(
          text,
          visible.map(([name]) => name),
        );
  cursor.report({
    code: 'unknown-command',
    message: m.unknownCommand(quote(hasSecret ? MASK : text)),
    params: [],
    tip:
      near.length > 0
        ? m.didYouMean(near)
        : names.length > 0 && names.length <= MOST_LISTED
          ? m.chooseFrom(names)
          : undefined,
    at: [at],
  });
  line.unclaimed.push(at);
  line.lostAt ??= index;
  // These could have come later on the line.
  for (const param of group.spec.byKey.values()) {
    if (param.global || (!group.spec.definition.isGroup && !isPositional(param)))
      line.excused.add(param);
  }
  for (const param of group.spec.arguments)
    if (!group.spec.definition.isGroup) line.excused.add(param);
}
