// What a version does with a word that it has no name or spelling for. If the earlier one took such
// a word, to give it a meaning changes lines that worked. If the later one refuses it, a line that
// holds it is an example. The `takes` functions err towards yes, and the `refuses` ones towards no.
import { camelSpelling } from '../../../core/compile/implied-forms.js';
import { accepts } from './rebuilt-types.js';
import {
  follow,
  isGreedy,
  maxOperands,
  maxWords,
  minOperands,
  namesAfter,
  spelledAt,
  takesExtra,
  type Command,
  type Param,
} from './tree.js';

export function mayAccept({ type }: Param, word: string): boolean {
  return (type.members ?? [type]).some((each) => accepts(each, word) !== false);
}

function argumentTakes(command: Command, word: string, count: number): boolean {
  let room = 0;
  const open = command.arguments.filter((param) => (room += maxWords(param)) > count);
  return open.some((param) => mayAccept(param, word));
}

/** Whether a word could be an operand of a command that has had `count` operands already. */
export const takesOperand = (command: Command, word: string, count = 0): boolean =>
  takesExtra(command) || argumentTakes(command, word, count);

/** Whether an option could take a word that it can do without. */
export const optionTakes = ({ visible }: Command, word: string): boolean =>
  visible.some((param) => isGreedy(param) && mayAccept(param, word));

/** Whether a word that is none of a command's routes is taken where one of those could stand. */
export function takesInPlaceOfName(command: Command, word: string, count = 0): boolean {
  const { isGroup, verbs, defaultCommand, fallback } = command;
  const hasDefaultVerb = defaultCommand !== undefined && !fallback;
  // Until its verb is chosen, a command takes no argument, and a group no extra word.
  const isOperand =
    hasDefaultVerb || (!isGroup && verbs.length === 0)
      ? takesOperand(command, word, count)
      : isGroup && argumentTakes(command, word, count);
  return isOperand || optionTakes(command, word) || (!!fallback && takesFirst(fallback, word));
}

/** Whether a word could be the first after a command's name. */
export const takesFirst = (command: Command, word: string): boolean =>
  command.foreign ||
  namesAfter(command).some((name) => name.split(' ')[0] === word) ||
  takesInPlaceOfName(command, word);

/** Whether some word can follow an option's values, and be neither an option nor a route. */
export function takesLooseWords(command: Command): boolean {
  const { fallback } = command;
  if (maxOperands(command) > 0) return true;
  return !!fallback && (fallback.foreign || fallback.routes.size > 0 || takesLooseWords(fallback));
}

/** Whether a word such as `-ab` is read as letters: of this command, and then of its default one. */
export function isCluster(command: Command, word: string): boolean {
  if (!/^-[^-]{2,}/.test(word)) return false;
  for (const letter of word.slice(1)) {
    const { fallback = command } = command;
    const param = spelledAt(command, `-${letter}`) ?? spelledAt(fallback, `-${letter}`);
    if (!param) return false;
    if (param.nargs !== 0) return true;
  }
  return true;
}

/** Whether a word that spells no option of a command is taken all the same. */
export function takesInPlaceOfOption(command: Command, word: string): boolean {
  const isPlain = !word.startsWith('-');
  const isNumber = /^-\.?\d/.test(word);
  const takes = (param: Param): boolean => {
    const { allowLeadingDash: dash, nargs, kind, type } = param;
    if (nargs === 0 || kind === 'passThrough' || !mayAccept(param, word)) return false;
    // An option takes such a value if it needs one, whatever that value spells.
    if (dash === 'always' || (!isPlain && type.choices?.includes(word))) {
      return kind === 'argument' || isGreedy(param);
    }
    const takesSeparate = param.optionalValue?.takeNext !== false;
    return takesSeparate && (isPlain || (isNumber && dash === 'numeric'));
  };
  return (
    command.foreign ||
    command.ignoreUnknown ||
    ((isPlain || isNumber) && takesExtra(command)) ||
    command.visible.some(takes) ||
    isCluster(command, word) ||
    (!!command.fallback && takesInPlaceOfOption(command.fallback, word))
  );
}

/** Whether a command is sure to refuse a word as an option that it does not know. */
export function refusesOption(command: Command, text: string): boolean {
  const { ignoreUnknown, foreign, normalizes, fallback, camelCaseOptions } = command;
  if (ignoreUnknown || foreign || normalizes || fallback) return false;
  const readings = [text, camelCaseOptions ? camelSpelling(text) : text, text.slice(0, 2)];
  const mayBeOperand =
    !/^-\D/.test(text) ||
    command.arguments.some(({ allowLeadingDash }) => allowLeadingDash === 'always');
  return (
    !readings.some((each) => spelledAt(command, each)) &&
    !(mayBeOperand && maxOperands(command) > 0)
  );
}

/** Whether words that name no command below `root` are sure to be refused. */
export function refusesName(root: Command, words: readonly string[]): boolean {
  const word = words.at(-1) ?? '';
  const nearest =
    words.map((_, cut) => follow(root, words.slice(0, -cut - 1))).find(Boolean) ?? root;
  const { fallback, needsCommand, isGroup, foreign, verbs } = nearest;
  if (foreign || optionTakes(nearest, word) || verbs.includes(word)) return false;
  if (fallback) return !fallback.foreign && fallback.routes.size + maxOperands(fallback) === 0;
  if (needsCommand) return !isGroup || maxOperands(nearest) === minOperands(nearest);
  return maxOperands(nearest) === 0;
}
