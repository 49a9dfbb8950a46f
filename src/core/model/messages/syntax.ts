import { or, plural, type List } from './grammar.js';

/** What is wrong with the words of a line. */
export const syntaxMessages = {
  __proto__: null,
  unknownOption: (typed: string) => `unknown option ${typed}`,
  ambiguousOption: (typed: string, spelling: string) =>
    `${typed} is ambiguous: it holds ${spelling}, which is an option of its own`,
  unknownCommand: (typed: string) => `unknown command ${typed}`,
  missingCommand: 'a command is required',
  nothingTyped: 'no arguments were given',
  missingValue: (name: string, count: number) =>
    `${name} needs ${count === 1 ? 'a value' : plural(count, 'value')}`,
  unexpectedValue: (typed: string) => `${typed} takes no value`,
  extraArguments: (words: List) =>
    `unexpected argument${words.length === 1 ? '' : 's'} ${words.join(' ')}`,
  missingOption: (name: string) => `missing option ${name}`,
  missingArgument: (name: string) => `missing argument ${name}`,
  deprecatedWarning: (name: string, advice?: string) =>
    `${name} is deprecated${advice ? `: ${advice}` : ''}`,
  didYouMean: (names: List) => `did you mean ${or(names)}?`,
  chooseFrom: (names: List) => `choose from ${names.join(', ')}`,
  writeAs: (text: string) => `write ${text}`,
  attachValue: (text: string) => `if the next word is its value, write ${text}`,
  removeOrQuote: 'remove what is extra, or put quotes around a value that holds spaces',
  removeValue: 'leave out the value',
  separateLetters: 'write each option as a word of its own',
  separateOptions: 'write each option and value as a word of its own, without the quotes',
  removeDoubleDash: 'remove the --, since nothing after it is read as an option',
  belongsBefore: (option: string, command: string) => `put ${option} before '${command}'`,
  belongsAfter: (word: string, command: string) => `put ${word} after '${command}'`,
  belongsFirst: (word: string, command?: string) =>
    `put ${word} ${command === undefined ? 'first' : `right after '${command}'`}`,
  usePlainDashes: (spelling: string) => `write ${spelling}, with plain dashes`,
  useDoubleDash: 'if it is an argument, put it after --',
  helpCommandHelp: 'Show the help of a command.',
  addOrSet: (text: string, name: string) => `add ${text}, or set ${name}`,
};
