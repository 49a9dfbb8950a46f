import { or, plural, type List } from './grammar.js';

/** Config files. */
export const configMessages = {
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
