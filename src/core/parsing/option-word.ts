// Finds the options in one word: `--out=x`, `-vxf`, `--env.A`. Nothing here changes the scan.
import { camelSpelling } from '../compile/implied-forms.js';
import { normalizeSpelling, type CommandSpec, type Spelled } from '../model/command.js';
import type { Word } from '../model/line.js';
import type { TypeSpec } from '../model/param-type.js';
import {
  fewestWords,
  givesOffValue,
  isVariadic,
  type LeadingDash,
  type ParamSpec,
} from '../model/param.js';
import type { Span } from '../model/problem.js';
import { constantIn } from '../shape/shape-of.js';
import { isNumeric } from '../types/decimal.js';

/** An option found in a word. */
export interface OptionMatch extends Spelled {
  readonly typed: string;
  readonly at: Span;
  readonly attached: Word | undefined;
}

/** What a word turned out to hold. */
export interface OptionWord {
  readonly matches: readonly OptionMatch[];
  /** Where in the word the unknown part starts, if there is one. */
  readonly unknownFrom?: number;
  /** A spelling of several letters that the word could also be read as holding. */
  readonly ambiguousWith?: string;
}

/** The part of a word before any `=`. */
export function nameIn(word: string): string {
  const equals = word.indexOf('=', 1);
  return equals < 0 ? word : word.slice(0, equals);
}

function spelledAs({ spellings, settings }: CommandSpec, name: string): Spelled | undefined {
  const exact = spellings.get(normalizeSpelling(settings, name));
  if (exact || !settings.camelCaseOptions || !name.startsWith('--')) return exact;
  // A name may mix the two cases: `--pool-options.maxThreads`.
  return spellings.get(normalizeSpelling(settings, camelSpelling(name)));
}

/** The option that a word names: a declared spelling, or else a key of one such as `--env.*`. */
export function lookUp(spec: CommandSpec, word: string): Spelled | undefined {
  const name = nameIn(word);
  const spelled = spelledAs(spec, name);
  if (spelled && spelled.param.shape.kind !== 'record') return spelled;
  for (let depth = spec.familyDepth; depth > 0; depth--) {
    const stem = name.split('.', depth).join('.');
    const member = name.slice(stem.length + 1);
    const family = member === '' ? undefined : spelledAs(spec, `${stem}.*`);
    if (family?.param.shape.kind === 'record') return { ...family, member };
  }
  return undefined;
}

/** Whether a spelling is followed by words of its own, which a flag or `--no-timeout` is not. */
export function takesWords({ param, form }: Spelled): boolean {
  return param.nargs !== 0 && !givesOffValue(param, form);
}

/** Whether an option's value may be left out, as in `--color[=WHEN]`. */
export function mayBeBare({ shape }: ParamSpec): boolean {
  return constantIn(shape, 'bare') !== undefined;
}

/** The spelling that a word would be with plain dashes, if it was pasted with typographic ones. */
export function plainSpelling(spec: CommandSpec, word: string): string | undefined {
  const dashes = /[\u2010-\u2015\u2212\ufe58\ufe63\uff0d]/g;
  if (word.slice(0, 2).search(dashes) < 0) return undefined;
  const plain = nameIn(word).replace(dashes, '-');
  // One long dash often stands for two plain ones.
  return [plain, plain.replace(/^-+/, '--')].find((each) => lookUp(spec, each));
}

/** Whether a word with a leading dash is a number, or what a parameter's type reads as one: `-2kb`. */
export function isNegative(spec: CommandSpec, word: string, type: TypeSpec | undefined): boolean {
  if (isNumeric(word)) return true;
  const takes = (each: TypeSpec | undefined): boolean => each?.takesDashed?.(word) ?? false;
  return (type?.members ?? [type]).some(takes) && !lookUp(spec, word.slice(0, 2));
}

/** Whether a word is one of a type's declared choices, or a list that starts with one: `-name,age`. */
export function isChoice(word: string, type: TypeSpec | undefined): boolean {
  if (!type) return false;
  const { choices = [], literals = [], members = [], either = [], item, caseSensitive } = type;
  const fold = (text: string): string => (caseSensitive === false ? text.toLowerCase() : text);
  return (
    [...choices.map(({ text }) => text), ...literals].some((text) => fold(text) === fold(word)) ||
    [...members, ...either].some((inner) => isChoice(word, inner)) ||
    (item !== undefined && isChoice(word.replace(/[,;:|].*/s, ''), item))
  );
}

/** Whether a separate word counts as a value, rather than as an option. */
export function isValue(
  spec: CommandSpec,
  word: string,
  dash: LeadingDash,
  type?: TypeSpec,
): boolean {
  if (dash === 'always' || (word.startsWith('-') && isChoice(word, type))) return true;
  if (lookUp(spec, word)) return false;
  if (!word.startsWith('-') || word === '-' || nameIn(word).includes(' ')) return true;
  return dash === 'numeric' && isNegative(spec, word, type);
}

/**
 * The value that follows an option within its word.
 * After a single letter, a lone `=` is the value.
 */
function attachedTo(word: string, index: number, end: number, isLetter: boolean): Word | undefined {
  if (end === word.length) return undefined;
  const start = word[end] === '=' && !(isLetter && end + 1 === word.length) ? end + 1 : end;
  return { text: word.slice(start), at: { index, start, end: word.length } };
}

/** Reads a word that is one spelling, with or without `=value`. */
export function readWhole(spec: CommandSpec, word: string, index: number): OptionWord | undefined {
  const spelled = lookUp(spec, word);
  if (!spelled) return word.startsWith('--') ? { matches: [], unknownFrom: 0 } : undefined;
  const typed = nameIn(word);
  const attached = attachedTo(word, index, typed.length, typed.length === 2);
  return { matches: [{ typed, attached, at: { index, start: 0, end: typed.length }, ...spelled }] };
}

/** The option that one letter of a cluster is. With `takesRest`, what follows is attached to it. */
function letterMatch(
  spelled: Spelled,
  word: string,
  index: number,
  place: number,
  takesRest: boolean,
): OptionMatch {
  return {
    typed: `-${word.charAt(place)}`,
    at: { index, start: place === 1 ? 0 : place, end: place + 1 },
    attached: takesRest ? attachedTo(word, index, place + 1, true) : undefined,
    ...spelled,
  };
}

/** Reads a cluster such as `-vxfFILE`, from the letter at `start`. */
export function readLetters(spec: CommandSpec, word: string, index: number, start = 1): OptionWord {
  const { normalizeToken, ambiguousShortCombos } = spec.settings;
  const normal = (letter: string): string =>
    (normalizeToken?.(letter) ?? letter).charAt(0) || letter;
  const letters = normalizeToken ? word.slice(start).replace(/./gs, normal) : word.slice(start);
  const matches: OptionMatch[] = [];
  let end = start;
  while (end < word.length) {
    const spelled = spec.spellings.get(`-${letters.charAt(end - start)}`);
    if (!spelled) break;
    const takesRest = takesWords(spelled) || word[end + 1] === '=';
    matches.push(letterMatch(spelled, word, index, end, takesRest));
    end = takesRest ? word.length : end + 1;
  }
  for (const text of ambiguousShortCombos === 'ignore' ? [] : spec.combos) {
    const place = letters.indexOf(text.slice(1));
    if (place >= 0 && place < matches.length) return { matches: [], ambiguousWith: text };
  }
  return end === word.length ? { matches } : { matches, unknownFrom: end > 1 ? end : 0 };
}

/**
 * Takes the known letters out of a cluster, wherever they stand, and joins the others.
 * Help is left in, or `-Wshadow` would ask for it.
 */
export function extractKnownLetters(
  spec: CommandSpec,
  word: string,
  index: number,
  from: number,
): { matches: OptionMatch[]; rest: string } {
  const matches: OptionMatch[] = [];
  let rest = '-';
  let place = from;
  for (; place < word.length && word[place] !== '='; place++) {
    const spelled = lookUp(spec, `-${word.charAt(place)}`);
    if (!spelled || spelled.param === spec.helpFlag) {
      rest += word.charAt(place);
      continue;
    }
    const takesRest = takesWords(spelled);
    matches.push(letterMatch(spelled, word, index, place, takesRest));
    if (takesRest) return { matches, rest };
  }
  return { matches, rest: rest + word.slice(place) };
}

/** The options that a word consists of. Empty if any part of it is not one of this command's. */
export function optionsOf(spec: CommandSpec, word: string): readonly OptionMatch[] {
  const read =
    readWhole(spec, word, 0) ?? (word.startsWith('-') ? readLetters(spec, word, 0) : undefined);
  return read && read.unknownFrom === undefined ? read.matches : [];
}

/**
 * The options in a word that the shell was meant to split, such as `'--dry-run -v'` from a quoted
 * variable. Empty unless every piece is an option of this command or one above it, or its value.
 */
export function unsplitOptions(spec: CommandSpec, word: string): OptionMatch[] {
  if (!word.trimStart().startsWith('-') || !/\s/.test(word)) return [];
  const pieces = word.trim().split(/\s+/);
  const found: OptionMatch[] = [];
  /** How many more pieces may be values of the last option. */
  let room = 0;
  for (const piece of pieces) {
    let matches: readonly OptionMatch[] = [];
    for (let at: CommandSpec | undefined = spec; at && matches.length === 0; at = at.parent) {
      matches = optionsOf(at, piece);
    }
    const last = matches.at(-1);
    if (!last && room-- <= 0) return [];
    if (!last) continue;
    // The spaces in `--title='a -v'` and in `-d' '` belong to a value.
    if (found.length === 0 && (last.attached ?? (pieces.length === 1 && takesWords(last)))) {
      return [];
    }
    found.push(...matches);
    room = separateValues(last);
  }
  return found;
}

/** The most words after its own that an option takes as values. */
export function separateValues(match: OptionMatch): number {
  const { param, attached } = match;
  if (!takesWords(match) || (mayBeBare(param) && !param.takeNext)) return 0;
  // An attached value is the whole of a variadic option's use: `--skip=x a b` skips only `x`.
  if (isVariadic(param)) return attached ? 0 : Infinity;
  return fewestWords(param) - (attached ? 1 : 0);
}
