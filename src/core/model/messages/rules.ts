import { and, are, or, type List } from './grammar.js';

/** Broken rules, and their repair. */
export const rulesMessages = {
  __proto__: null,
  noReason: 'it is not accepted',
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
  ofCommand: (text: string, command: string) => `${text} (for '${command}')`,
  setVariable: (name: string) => `set ${name}`,
  keepOne: 'keep only one of them',
  eitherStep: (steps: List) => steps.join(', or '),
  allSteps: (steps: List) => steps.join(', and '),
};
