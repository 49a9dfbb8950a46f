import { or, plural, type List } from './grammar.js';

/** Config files. */
export const configMessages = {
  __proto__: null,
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
  noFormatFits: (complaint: string) => `it is not a table in JSON, TOML or YAML; ${complaint}`,
  configTooManyValues: 'it has more values than this process has memory for',
  configIsCode: (advice: string) => `it is code, which this program does not run; ${advice}`,
  codeFromEnvFile: 'it is code, which a file of variables may not choose',
  noTypeScript: 'this runtime cannot import TypeScript',
  noDefaultExport: 'it has no default export',
  configThrew: (reason: string) => `running it failed: ${reason}`,
  foreignFile: (file: string) => `${file} is not read: it belongs to another user`,
  hashInVariable: (name: string) => `${name} is cut short at #; put its value in quotes`,
  keyShadowed: (key: string, used: string) => `${key} is not used: ${used} sets the same option`,
  readTooLate: (key: string, label: string) =>
    `${key} is not used: ${label} gets its value before that file is read`,
  keysClash: (used: string, unused: string, label: string) =>
    `${used} overrides ${unused}: ${label} has one value for all the commands on a line`,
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
  moreUnknownKeys: (count: number, file: string) =>
    `and ${plural(count, 'more unknown key')} in ${file}`,
};
