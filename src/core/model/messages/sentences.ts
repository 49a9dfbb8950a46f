import type { Range } from '../help-page.js';
import { and, or, type List } from './grammar.js';

const when = (condition?: string): string => (condition ? ` when ${condition}` : '');
/** Not a literal, for which V8 would load its Unicode tables at every start. */
const OPEN_END = '[\\p{L}\\p{N})\\]\'"`%]$';
const endSentence = (text: string): string => text.replace(new RegExp(OPEN_END, 'u'), '$&.');
const sentence = (note: string): string =>
  endSentence(note.replace(/^./, (first) => first.toUpperCase()));

/** What `helpStyle: 'sentences'` says on a parameter's row. A `condition` is `--format is pdf`. */
export const sentenceMessages = {
  __proto__: null,
  /** Ends an author's help, so that more can follow it. */
  endSentence,
  /** Makes a sentence of a note such as `must exist`. */
  sentence,
  rangeSentence: ({ min, max, minOpen, maxOpen }: Range) => {
    const lower = min === undefined ? [] : [`${minOpen ? 'above' : 'at least'} ${min}`];
    const upper = max === undefined ? [] : [`${maxOpen ? 'below' : 'at most'} ${max}`];
    const ends = [...lower, ...upper];
    return sentence(ends.length > 1 && !minOpen && !maxOpen ? `${min} to ${max}` : and(ends));
  },
  repeatableSentence: 'Repeatable.',
  defaultSentence: (value: string) =>
    `Default: ${/^\s|[\s.,;:]$/.test(value) ? `"${value}"` : value}.`,
  isDefaultSentence: 'The default.',
  envvarSentence: (names: List) => `Env: ${names.join(', ')}.`,
  requiredSentence: (condition?: string) => `Required${when(condition)}.`,
  requiredUnlessSentence: (condition: string) => `Required unless ${condition}.`,
  requiredWithSentence: (names: List) => `Required with ${or(names)}.`,
  onlyWhenSentence: (condition: string) => `Only when ${condition}.`,
  onlyWithSentence: (names: List) => `Only with ${or(names)}.`,
  notWhenSentence: (condition?: string) => `Not${when(condition) || ' accepted'}.`,
  notWithSentence: (names: List, condition?: string) => `Not with ${or(names)}${when(condition)}.`,
  needsSentence: (names: List, condition?: string) => `Needs ${and(names)}${when(condition)}.`,
  /** Stands for the parameter whose row it is. */
  thisTerm: 'this',
  onlyOneSentence: (names: List, condition?: string) =>
    `Give ${or(names)}, ${names.length > 2 ? 'but only one' : 'not both'}${condition ? ',' : ''}${when(condition)}.`,
  /** `min` is 0, or `max` undefined, where there is no such bound. */
  countSentence: (min: number, max: number | undefined, names: List, condition?: string) => {
    const number = (count: number): string => (count === 1 ? 'one' : String(count));
    const oneBound = max === undefined ? `at least ${number(min)}` : `at most ${max}`;
    const bothBounds = min === max ? `exactly ${number(min)}` : `${min} to ${max}`;
    return `Give ${min && max ? bothBounds : oneBound} of ${((max ?? min) > 1 ? and : or)(names)}${when(condition)}.`;
  },
};
