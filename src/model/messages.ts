type List = readonly string[];

const joined = (word: string, items: List): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
const and = (items: List): string => joined('and', items);
const or = (items: List): string => joined('or', items);
const are = (items: List): string => `${and(items)} ${items.length === 1 ? 'is' : 'are'}`;
const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const english = {
  // Help
  usageHeading: 'Usage',
  aliasesHeading: 'Aliases',
  argumentsHeading: 'Positional arguments',
  optionsHeading: 'Options',
  otherOptionsHeading: 'Other options',
  globalOptionsHeading: 'Global options',
  constraintsHeading: 'Constraints',
  commandsHeading: 'Commands',
  otherCommandsHeading: 'Other commands',
  examplesHeading: 'Examples',
  nameHeading: 'Name',
  synopsisHeading: 'Synopsis',
  descriptionHeading: 'Description',
  environmentHeading: 'Environment',
  notesHeading: 'Notes',

  optionsPlaceholder: '[OPTIONS]',
  commandPlaceholder: 'COMMAND',
  argsPlaceholder: '[ARGS]...',
  noCommandTerm: '(none)',
  typeName: (name: string) => name,
  helpHelp: 'Show this message and exit.',
  versionHelp: 'Show the version and exit.',
  completionHelp: 'Print a shell completion script and exit.',
  confirmationHelp: 'Confirm without being asked.',
  configHelp: 'Read settings from this file.',
  envvarNote: (names: List) => `env var: ${names.join(', ')}`,
  defaultNote: (value: string) => `default: ${value}`,
  dynamicDefault: '(dynamic)',
  requiredNote: 'required',
  deprecatedNote: (advice?: string) => (advice ? `deprecated: ${advice}` : 'deprecated'),
  defaultCommandNote: 'default',
  stepNote: (step: number) => `in steps of ${step}`,
  mustExistNote: 'must exist',
  exampleNote: (example: string) => `e.g. ${example}`,
  aliasOf: (name: string) => `Alias of: ${name}`,
  versionLine: (version: string) => `Version: ${version}`,
  bugsLine: (where: string) => `Report bugs to: ${where}`,
  homepageLine: (url: string) => `Home page: ${url}`,

  // Rules and conditions in help
  atLeast: (min: number) => `at least ${min} required`,
  atMost: (max: number) => `at most ${max} accepted`,
  exactly: (count: number) => `exactly ${count} required`,
  between: (min: number, max: number) => `at least ${min} required, at most ${max} accepted`,
  allRequired: 'all required',
  allForbidden: 'all forbidden',
  allOrNone: 'provide all or none',
  mutuallyExclusive: 'mutually exclusive',
  allOf: (parts: List) => parts.join(' and '),
  anyOf: (parts: List) => parts.join(' or '),
  conditional: (rule: string, condition: string, otherwise?: string) =>
    `${rule} if ${condition}${otherwise ? `, otherwise ${otherwise}` : ''}`,
  isSet: (name: string) => `${name} is set`,
  isNotSet: (name: string) => `${name} is not set`,
  allSet: (names: List) => `${and(names)} are ${names.length === 2 ? 'both' : 'all'} set`,
  notAllSet: (names: List) => `${and(names)} are not ${names.length === 2 ? 'both' : 'all'} set`,
  anySet: (names: List) =>
    names.length === 2 ? `either ${or(names)} is set` : `any of ${and(names)} is set`,
  noneSet: (names: List) =>
    names.length === 2 ? `neither ${joined('nor', names)} is set` : `none of ${and(names)} is set`,
  equals: (name: string, value: string) => `${name}="${value}"`,
  differs: (name: string, value: string) => `${name}!="${value}"`,
  negated: (description: string) => `not (${description})`,

  // The frame of an error report
  errorLabel: 'error',
  warningLabel: 'warning',
  tipLabel: 'tip',
  moreProblems: (count: number) => `and ${plural(count, 'more problem')}`,
  tryHelp: (command: string) => `Try '${command}' for help.`,
  aborted: 'Aborted.',
  endOfInput: (question: string) => `input ended with no answer to '${question}'`,
  neverSettled: 'the program stopped before it had finished: it was waiting for nothing',
  writeFailed: (reason: string) => `could not write the output: ${reason}`,

  // Syntax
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
  separateLetters: 'write each option as a word of its own',
  belongsBefore: (option: string, command: string) => `put ${option} before '${command}'`,
  addOrSet: (text: string, name: string) => `add ${text}, or set ${name}`,

  // Values
  badValue: (name: string, reason: string, value?: string) =>
    `invalid value ${value === undefined ? '' : `${value} `}for ${name}: ${reason}`,
  fromOrigin: (name: string, origin: string) => `${name} (from ${origin})`,
  keyInFile: (key: string, file: string) => `${key} in ${file}`,
  theDefault: 'its default',
  ignoredVariable: (problem: string) => `${problem}; ignoring it`,
  inItem: (position: number, reason: string) => `item ${position}: ${reason}`,
  wrongCount: (expected: number, got: number) =>
    `expected ${plural(expected, 'value')}, got ${got}`,
  expectedOneValue: 'expected one value, not a list or a table',
  expectedPlainList: 'expected a value, or a list of plain values',
  expectedList: 'expected a list',
  expectedText: 'expected text',
  expectedInteger: 'expected a whole number, such as 42',
  expectedNumber: 'expected a number, such as 2.5',
  blankNumber: (example: string) => `it is blank; write a number, such as ${example}`,
  commaInNumber: (example: string) =>
    `a comma in a number is ambiguous; write it without one, such as ${example}`,
  notDecimal: (example: string) => `only decimal numbers are read, such as ${example}`,
  notFinite: (example: string) => `expected a finite number, such as ${example}`,
  tooLarge: (limit: string) => `too large to hold exactly; the limit is ${limit}`,
  lowerBound: (min: number, open: boolean) => `${open ? 'more than' : 'at least'} ${min}`,
  upperBound: (max: number, open: boolean) => `${open ? 'less than' : 'at most'} ${max}`,
  outOfRange: (bounds: List) => `must be ${and(bounds)}`,
  offStep: (first: number, last: number, step: number) =>
    `must be from ${first} to ${last}${step === 1 ? '' : `, in steps of ${step}`}`,
  expectedBoolean: 'expected true or false (or yes/no, on/off, 1/0)',
  expectedChoice: (choices: List) => `expected ${or(choices)}`,
  expectedUuid: 'expected a UUID, such as 123e4567-e89b-12d3-a456-426614174000',
  expectedUrl: 'expected a URL with its scheme, such as https://example.org',
  expectedBytes: 'expected a size, such as 512, 2KB or 1MiB',
  fractionalBytes: 'fractions are not accepted; use a smaller unit, such as 1500KB',
  negativeBytes: 'a size cannot be negative; write one such as 2KB',
  expectedDate: 'expected an ISO 8601 date, such as 2024-03-31 or 2024-03-31T14:30:00Z',
  impossibleDate: 'the calendar has no such date or time; a good one is 2024-03-31',
  expectedDuration: 'expected a duration with a unit (ms, s, m, h, d or w), such as 90s or 1h30m',
  expectedKeyValue: 'expected KEY=VALUE, such as name=web',
  badPath: 'not a usable path',
  noSuchPath: 'no such file or directory',
  noSuchParent: 'its directory does not exist',
  isDirectory: 'it is a directory; expected a file',
  isFile: 'it is a file; expected a directory',
  notReadable: 'no permission to read it',
  notWritable: 'no permission to write to it',
  fileFailed: (path: string, reason: string) => `could not use ${path}: ${reason}`,

  // Broken rules and their repair
  usedTogether: (names: List) => `${and(names)} cannot be used together`,
  forbidden: (names: List) => `${and(names)} cannot be used`,
  tooMany: (max: number, given: List) => `at most ${max} of ${and(given)} can be used together`,
  needsAll: (missing: List) => `${are(missing)} required`,
  needsSome: (min: number, exact: boolean, names: List, given: List) =>
    `${exact ? '' : 'at least '}${min === 1 ? `one of ${or(names)} is` : `${min} of ${and(names)} are`} required` +
    (given.length > 0 ? `, but only ${are(given)} set` : ''),
  needsRest: (given: List, missing: List) => `${and(given)} must be used with ${and(missing)}`,
  needsAlternative: (names: List, rule: string, given: List) =>
    `${and(names)} must meet the rule "${rule}", but ${given.length > 0 ? are(given) : 'none is'} set`,
  because: (problem: string, reasons: List) => `${problem} because ${and(reasons)}`,
  hasValue: (name: string, value: string) => `${name} is ${value}`,
  lacksValue: (name: string, value: string) => `${name} is not ${value}`,
  add: (names: List) => `add ${and(names)}`,
  addOneOf: (names: List) => `add ${or(names)}`,
  remove: (names: List) => `remove ${and(names)}`,
  removeOneOf: (names: List) => `remove ${or(names)}`,
  removeEither: 'remove one of them',
  change: (name: string, text: string) => `replace ${name} with ${text}`,
  otherThan: (name: string, values: List) => `${name} (not ${values.join('/')})`,
  keepOne: 'keep only one of them',
  eitherStep: (steps: List) => steps.join(', or '),
  allSteps: (steps: List) => steps.join(', and '),

  // Prompts and the terminal
  passwordPrompt: 'Password',
  repeatPrompt: 'Repeat for confirmation',
  confirmationPrompt: 'Do you want to continue?',
  answersDiffer: 'the two answers differ',
  yesOrNo: (suggested?: boolean): string =>
    `${suggested ? 'Y' : 'y'}/${suggested === false ? 'N' : 'n'}`,
  /** Turns an answer in the program's language into one that `types.boolean` reads. */
  readAnswer: (answer: string) => answer,
  expectedYesOrNo: 'answer y or n',
  perSecond: (rate: string) => `${rate}/s`,
  timeLeft: (time: string) => `${time} left`,
  editorFailed: (editor: string, reason: string, draft?: string) =>
    `the editor ${editor} failed: ${reason}${draft ? `; the text is kept in ${draft}` : ''}`,
  exitedWith: (code: string) => `it ended with ${code}`,
  programNotFound: 'it was not found; set VISUAL or EDITOR to one that is installed',

  // Config files
  badConfig: (place: string, reason: string) => `cannot read ${place}: ${reason}`,
  unknownFormat: (extensions: List) => `its name must end in ${or(extensions)}`,
  badSyntax: (format: string) => `not valid ${format}`,
  noBreakSpace: (problem: string) => `${problem}; the line holds a no-break space, so retype it`,
  yamlTag: 'a value that starts with ! is a YAML tag; put it in quotes',
  badEncoding: 'it is not UTF-8 or UTF-16 text; save it as UTF-8',
  configTooLarge: (megabytes: number) => `it is larger than ${megabytes} MB`,
  configTooDeep: (levels: number) => `it is nested more than ${levels} levels deep`,
  configAliases: 'its aliases expand to too much data',
  severalDocuments: 'it holds more than one YAML document',
  expectedTable: 'expected a table of keys and values',
  duplicateKey: (first: string, second: string) =>
    first === second
      ? `${first} is set twice; keep one`
      : `${first} and ${second} are the same key; keep one`,
  unknownKey: (key: string, tip?: string) => `unknown key ${key}${tip ? `; ${tip}` : ''}`,
  moreUnknownKeys: (count: number, file: string) =>
    `and ${plural(count, 'more unknown key')} in ${file}`,
};

/**
 * Every built-in sentence and heading. The `messages` setting replaces any of them.
 * Later releases add keys, so declare a translation as `Partial<Messages>`.
 */
export type Messages = Readonly<typeof english>;

/** The built-in text, in English. */
export const defaultMessages: Messages = Object.freeze(english);

/** Text that is worded only once a command's messages are known. */
export type Phrase = (messages: Messages) => string;
