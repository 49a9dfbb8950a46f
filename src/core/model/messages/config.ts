import { or, plural, type List } from './grammar.js';

/** Config files. */
export const configMessages = {
  __proto__: null,
  badConfig: (place: string, reason: string) => `cannot read ${place}: ${reason}`,
  unknownFormat: (extensions: List) => `its name must end in ${or(extensions)}`,
  badSyntax: (format: string) => `not valid ${format}`,
  noBreakSpace: (problem: string) => `${problem}; the line holds a no-break space, so retype it`,
  curlyQuotes: (problem: string) =>
    `${problem}; the line holds curly quotes, so type straight ones`,
  backslashInQuotes: (problem: string) =>
    `${problem}; a backslash in double quotes starts an escape, so write each one twice`,
  markdownFence: 'it holds a Markdown code fence; remove the lines that start with ```',
  yamlTag: 'a value that starts with ! is a YAML tag; put it in quotes',
  badEncoding: 'it is not UTF-8, nor UTF-16 with a byte order mark; save it as UTF-8',
  configTooLarge: (megabytes: number) => `it is larger than ${megabytes} MB`,
  configTooDeep: (levels: number) => `it is nested more than ${levels} levels deep`,
  configAliases: 'its aliases expand to too much data',
  severalDocuments: 'it holds more than one YAML document',
  expectedTable: 'expected a table of keys and values',
  duplicateKey: (first: string, second: string) =>
    first === second
      ? `${first} is set twice; keep one`
      : `${first} and ${second} are the same key; keep one`,
  noFormatFits: (complaint: string) => `it is not a table in JSON, TOML or YAML; ${complaint}`,
  configTooManyValues: (most: number) => `it holds more than ${most.toLocaleString('en')} values`,
  configIsCode: (advice: string) => `it is code, which this program does not run; ${advice}`,
  codeFromEnvFile: 'it is code, which a file of variables may not choose',
  noTypeScript: 'this runtime cannot import TypeScript',
  noDefaultExport: 'it has no default export',
  configThrew: (reason: string) => `running it failed: ${reason}`,
  foreignFile: (file: string) => `${file} is not read: it belongs to another user`,
  lacksKey: (key: string) => `it has no ${key} table`,
  extendedBy: (file: string, by: string) => `${file} via ${by}`,
  expectedExtends: 'expected a path or a package, or a list of them',
  extendsNothing: (key: string) => `${key} names no file or installed package`,
  extendsItself: (key: string) => `${key} goes round in a circle`,
  extendsTooFar: (key: string, most: number) => `${key} makes a chain of more than ${most} files`,
  profileHelp: 'Use this profile of the config files.',
  noSuchProfile: (names: List) =>
    `no config file has that profile${names.length > 0 ? `; expected ${or(names)}` : ''}`,
  hashInVariable: (name: string) =>
    `${name} would be cut short at #; put its value in single quotes`,
  quoteInVariable: (name: string) =>
    `${name} starts with a quote that is curly, or does not close at its end; put its value in straight single quotes`,
  unreadVariable: (origin: string, name: string) =>
    `${origin} cannot be read; write its line as ${name}=value`,
  dollarInVariable: (name: string) =>
    `${name} refers to a variable with $, which is not expanded; write the value out, or put it in single quotes`,
  readTooLate: (key: string, label: string) =>
    `${key} cannot be used: ${label} gets its value before that is read; remove it, and give ${label} on the command line`,
  keysClash: (keys: List, label: string) =>
    `${keys.join(' and ')} differ, but ${label} has one value for a whole command line; run the commands one at a time, or give ${label}`,
  keyReachesFurther: (key: string, command: string, label: string) =>
    `${key} would hold for ${command} too, since ${label} has one value for a whole command line; run the commands one at a time, or give ${label}`,
  profilesClash: 'these commands would use different profiles; run them one at a time',
  showConfigHelp: 'Show each setting and where it comes from.',
  configFilesHeading: 'Files',
  originLine: 'command line',
  originDefault: 'default',
  valueUnset: 'not set',
  valueInvalid: (origin: string) => `${origin}, invalid`,
  valueOverridden: (origin: string) => `${origin}, overridden`,
  valueDisplaced: (origin: string) => `${origin}, dropped for another option`,
  fileRead: 'read',
  fileAbsent: 'not found',
  fileLacksKey: 'no key for this program',
  fileSkipped: 'passed over',
  fileRefused: 'refused',
  unknownKey: (key: string, tip?: string) => `unknown key ${key}${tip ? `; ${tip}` : ''}`,
  keyBelongsIn: (table: string) => `it belongs in the table ${table}`,
  moreUnknownKeys: (count: number, file: string) =>
    `and ${plural(count, 'more unknown key')} in ${file}`,
};
