// commander is slow to load, so `scan.ts` waits for a word that needs splitting.
import { Command, Option } from 'commander';
import type { CommandSpec, Spelled } from '../model/command.js';
import { letterHit, type OptionWord } from './option-word.js';

/** commander copies the rest of a word for each letter, so a long one is fed to it in pieces. */
const PIECE = 64;

type Reader = (letters: string) => Spelled[];
const readers = new WeakMap<CommandSpec, Reader>();

function makeReader({ spellings }: CommandSpec): Reader {
  const parser = new Command();
  let found: Spelled[] = [];
  [...spellings].forEach(([text, spelled], index) => {
    if (!/^-[^-|]$/.test(text)) return;
    // A private name keeps commander's own habits, such as `--no-` and `constructor`, out of it.
    const option = new Option(
      `${text}, --letter${index}${spelled.param.nargs === 0 ? '' : ' [value]'}`,
    );
    parser.addOption(option).on(`option:${option.name()}`, () => found.push(spelled));
  });
  return (letters) => {
    found = [];
    parser.parseOptions([`-${letters}`]);
    return found;
  };
}

/**
 * The options in the letters of a word such as `-vvxfFILE`, one for each letter from the start.
 * The list ends after an option that takes a value, or before a letter that is no option.
 */
function readCluster(spec: CommandSpec, letters: string): Spelled[] {
  let read = readers.get(spec);
  if (!read) readers.set(spec, (read = makeReader(spec)));
  const options: Spelled[] = [];
  for (;;) {
    // commander would read what follows a dash as a long option, as in `-v-out=x`.
    const [piece = ''] = letters.slice(options.length, options.length + PIECE).split('-', 1);
    const found = piece ? read(piece) : [];
    options.push(...found);
    if (found.length < PIECE || found.at(-1)?.param.nargs !== 0) return options;
  }
}

/** Reads a word of several letters, from the one at `start`. */
export function readLetters(spec: CommandSpec, word: string, index: number, start = 1): OptionWord {
  const { normalizeToken, ambiguousShortCombos } = spec.settings;
  const normal = (letter: string): string =>
    (normalizeToken?.(letter) ?? letter).charAt(0) || letter;
  const letters = normalizeToken ? word.slice(start).replace(/./gs, normal) : word.slice(start);
  const found = readCluster(spec, letters);

  const end = start + found.length;
  const takesRest = found.length > 0 && (found.at(-1)?.param.nargs !== 0 || word[end] === '=');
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
