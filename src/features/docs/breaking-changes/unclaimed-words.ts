// What a version does with a word that it has no name or spelling for. Where it takes such a word,
// giving the word a meaning changes lines that work.
import type { CommandDescription, ParamDescription } from '../description/format.js';
import { argumentsOf, arity, capacity, isGreedy, takesExtra } from './operands.js';
import { fallbackOf, last, ownerOf, paramsAt, routesOf, sequelsOf, type Chain } from './path.js';
import { accepts } from './texts.js';

type Param = ParamDescription;

export function mayAccept({ type }: Param, word: string): boolean {
  return (type.members ?? [type]).some((each) => accepts(each, word) !== false);
}

/** Whether a word could be an operand of a command that has had `count` operands already. */
export function takesOperand(command: CommandDescription, word: string, count = 0): boolean {
  let most = 0;
  const open = argumentsOf(command).filter((param) => (most += arity(param)[1]) > count);
  return takesExtra(command) || open.some((param) => mayAccept(param, word));
}

/** Whether an option could take a word that it can do without. */
export function optionTakes(chain: Chain, word: string): boolean {
  return paramsAt(chain).some((param) => isGreedy(param) && mayAccept(param, word));
}

/** Whether a word that is none of a command's own names is taken where one of those could stand. */
export function takesForName(chain: Chain, word: string, count = 0): boolean {
  const command = last(chain);
  const { isGroup, verbs, defaultCommand } = command;
  const fallback = fallbackOf(command);
  const hasDefaultVerb = defaultCommand !== undefined && !fallback;
  // Until its verb is chosen, a command takes no argument, and a group no extra word.
  const isOpen = hasDefaultVerb || (!isGroup && verbs.length === 0);
  const isOperand = isOpen
    ? takesOperand(command, word, count)
    : isGroup && takesOperand({ ...command, allowExtraArgs: false }, word, count);
  return (
    isOperand ||
    optionTakes(chain, word) ||
    (fallback !== undefined && takesFirst([...chain, fallback], word))
  );
}

/** Whether a word could be the first after a command's name. */
export function takesFirst(chain: Chain, word: string): boolean {
  const names = [...routesOf(last(chain)), ...sequelsOf(chain)];
  return (
    last(chain).foreign ||
    names.some((name) => name.split(' ')[0] === word) ||
    takesForName(chain, word)
  );
}

/** Whether some word can follow an option's values, and be neither an option nor a name. */
export function takesLooseWords(chain: Chain): boolean {
  const fallback = fallbackOf(last(chain));
  if (capacity(last(chain))[1] > 0) return true;
  if (!fallback) return false;
  return fallback.foreign || routesOf(fallback).length > 0 || takesLooseWords([...chain, fallback]);
}

/** Whether a word such as `-ab` is read as letters: of this command, and then of its default one. */
export function isCluster(chain: Chain, word: string): boolean {
  if (!/^-[^-]{2,}/.test(word)) return false;
  const fallback = fallbackOf(last(chain));
  for (const letter of word.slice(1)) {
    const param =
      ownerOf(chain, `-${letter}`) ?? (fallback && ownerOf([...chain, fallback], `-${letter}`));
    if (!param) return false;
    if (param.nargs !== 0) return true;
  }
  return true;
}

/** Whether a word that spells no option of a command is taken all the same. */
export function takesForOption(chain: Chain, word: string): boolean {
  const command = last(chain);
  const isPlain = !word.startsWith('-');
  const isNumber = /^-\.?\d/.test(word);
  const takes = (param: Param): boolean => {
    const { allowLeadingDash: dash, nargs, kind } = param;
    if (nargs === 0 || kind === 'passThrough' || !mayAccept(param, word)) return false;
    // Under `always`, an option takes a word that it needs, whatever that word spells.
    if (dash === 'always') return kind === 'argument' || isGreedy(param);
    const takesSeparate = param.optionalValue?.takeNext !== false;
    return takesSeparate && (isPlain || (isNumber && dash === 'numeric'));
  };
  const fallback = fallbackOf(command);
  const below = fallback && [...chain, fallback];
  return (
    command.foreign ||
    command.ignoreUnknown ||
    ((isPlain || isNumber) && takesExtra(command)) ||
    paramsAt(chain).some(takes) ||
    isCluster(chain, word) ||
    (below !== undefined && takesForOption(below, word))
  );
}
