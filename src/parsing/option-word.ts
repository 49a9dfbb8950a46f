import { normalizeSpelling, type CommandSpec, type Spelled } from '../model/command.js';
import type { LeadingDash } from '../model/param.js';
import type { Span } from '../model/problem.js';
import { isNumeric } from '../types/decimal.js';
import type * as Cluster from './cluster.js';
import type { Word } from './line.js';

/** An option found in a word. */
export interface Hit extends Spelled {
  readonly typed: string;
  readonly at: Span;
  readonly attached: Word | undefined;
}

/** What a word turned out to hold. */
export interface OptionWord {
  readonly hits: readonly Hit[];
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

export function lookUp(spec: CommandSpec, word: string): Spelled | undefined {
  return spec.spellings.get(normalizeSpelling(spec.settings, nameIn(word)));
}

/** Whether a separate word counts as a value, rather than as an option. */
export function isValue(spec: CommandSpec, word: string, dash: LeadingDash): boolean {
  if (dash === 'always') return true;
  if (lookUp(spec, word)) return false;
  if (!word.startsWith('-') || word === '-' || nameIn(word).includes(' ')) return true;
  return dash === 'numeric' && isNumeric(word);
}

/** The value that follows an option within its word. After a single letter, a lone `=` is the value. */
function attachedTo(word: string, index: number, end: number, isLetter: boolean): Word | undefined {
  if (end === word.length) return undefined;
  const start = word[end] === '=' && !(isLetter && end + 1 === word.length) ? end + 1 : end;
  return { text: word.slice(start), at: { index, start, end: word.length } };
}

/** Reads a word that is one spelling, with or without `=value`. */
export function readWhole(spec: CommandSpec, word: string, index: number): OptionWord | undefined {
  const spelled = lookUp(spec, word);
  if (!spelled) return word.startsWith('--') ? { hits: [], unknownFrom: 0 } : undefined;
  const typed = nameIn(word);
  const attached = attachedTo(word, index, typed.length, typed.length === 2);
  return { hits: [{ ...spelled, typed, attached, at: { index, start: 0, end: typed.length } }] };
}

let cluster: typeof Cluster | undefined;

/** Reads a word of several letters. commander takes longer to load than all the rest, so it waits until now. */
export async function readLetters(
  spec: CommandSpec,
  word: string,
  index: number,
): Promise<OptionWord> {
  const { readCluster } = (cluster ??= await import('./cluster.js'));
  const { normalizeToken, ambiguousShortCombos } = spec.settings;
  const normal = (letter: string): string =>
    (normalizeToken?.(letter) ?? letter).charAt(0) || letter;
  const letters = normalizeToken ? word.slice(1).replace(/./gs, normal) : word.slice(1);
  const found = readCluster(spec, letters);

  const end = found.length + 1;
  const takesRest = found.length > 0 && (found.at(-1)?.param.nargs !== 0 || word[end] === '=');
  const hits = found.map((spelled, place) => ({
    ...spelled,
    typed: `-${word.charAt(place + 1)}`,
    at: { index, start: place === 0 ? 0 : place + 1, end: place + 2 },
    attached: takesRest && place + 2 === end ? attachedTo(word, index, end, true) : undefined,
  }));
  if (ambiguousShortCombos !== 'ignore' && found.length > 0) {
    for (const text of spec.combos) {
      const place = letters.indexOf(text.slice(1));
      if (place >= 0 && place < found.length) return { hits: [], ambiguousWith: text };
    }
  }
  return takesRest || end === word.length
    ? { hits }
    : { hits, unknownFrom: found.length > 0 ? end : 0 };
}
