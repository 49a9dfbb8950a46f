// Splits a word of several letters, such as `-vxfFILE`, into the options that it holds.
import type { CommandSpec, Spelled } from '../model/command.js';
import { letterHit, takesWords, type OptionWord } from './option-word.js';

/**
 * The option that each letter is, from the start. The list ends after an option that takes a value,
 * or before a letter that is no option.
 */
function optionsIn({ spellings }: CommandSpec, letters: string): Spelled[] {
  const options: Spelled[] = [];
  while (options.length < letters.length) {
    const spelled = spellings.get(`-${letters.charAt(options.length)}`);
    if (!spelled) break;
    options.push(spelled);
    if (takesWords(spelled)) break;
  }
  return options;
}

/** Reads a word of several letters, from the one at `start`. */
export function readLetters(spec: CommandSpec, word: string, index: number, start = 1): OptionWord {
  const { normalizeToken, ambiguousShortCombos } = spec.settings;
  const normal = (letter: string): string =>
    (normalizeToken?.(letter) ?? letter).charAt(0) || letter;
  const letters = normalizeToken ? word.slice(start).replace(/./gs, normal) : word.slice(start);
  const found = optionsIn(spec, letters);

  const end = start + found.length;
  const takesRest = found.length > 0 && (found.some(takesWords) || word[end] === '=');
  const hits = found.map((spelled, count) =>
    letterHit(spelled, word, index, start + count, takesRest && count === found.length - 1),
  );
  if (ambiguousShortCombos !== 'ignore' && found.length > 0) {
    for (const text of spec.combos) {
      const place = letters.indexOf(text.slice(1));
      if (place >= 0 && place < found.length) return { hits: [], ambiguousWith: text };
    }
  }
  return takesRest || end === word.length ? { hits } : { hits, unknownFrom: end > 1 ? end : 0 };
}
