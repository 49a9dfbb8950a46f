// Turns a line that the solver found into words.
import { gives, type InputCase } from '../../../core/constraints/analysis/encoding.js';
import { isPositional, isVariadic } from '../../../core/model/param.js';
import { nameIn } from '../../../core/parsing/option-word.js';
import { placingOf } from './counterpart.js';
import { accepts, sampleOf } from './rebuilt-types.js';
import {
  follow,
  isGreedy,
  maxOperands,
  minOperands,
  minWords,
  rootOf,
  spelledAt,
  UNNAMED,
  wordsOf,
  type Command,
  type Param,
} from './tree.js';

/** How a line is to use a parameter. What is left out is chosen so that both versions accept it. */
export interface Use {
  readonly param: Param;
  /** What the rules are to see as its value. */
  readonly value?: unknown;
  readonly spelling?: string | undefined;
  readonly words?: readonly string[] | undefined;
  /** How many words to give it. */
  readonly count?: number | undefined;
  /** Attach its value with `=`, or keep it as a separate word. */
  readonly attach?: boolean | undefined;
  /** Put it at the end of the line. */
  readonly atEnd?: boolean | undefined;
}

/** What a check may ask of a line, beyond the parameters that it gives. */
export interface Wording {
  readonly use?: Use;
  /** What to call a command, in place of its name. */
  readonly names?: ReadonlyMap<Command, string>;
  /** `null` leaves the verb out. */
  readonly verb?: string | null;
  /** Words to put after the last command's arguments. */
  readonly extra?: readonly string[];
}

/** A parameter that a line gives. */
export interface Given extends Use {
  /** Which of the cases that the rules tell apart the solver chose. */
  readonly way: InputCase;
  /** The values that the other cases stand for. */
  readonly others: readonly unknown[];
  readonly later: Param | undefined;
}

function valuesFor({ param, way, others, later, count }: Given): readonly string[] | undefined {
  const { type, nargs } = param;
  if (way.value !== undefined && nargs !== 0) {
    const named = [way.value].flat().map(String);
    return named.every((text) => accepts(type, text)) ? named : undefined;
  }
  const length = count ?? (nargs === 0 ? 0 : Math.max(1, minWords(param)));
  const texts = Array.from({ length }, (_, index) =>
    sampleOf(type.members?.[index] ?? type, later?.type.members?.[index] ?? later?.type, others),
  );
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

/** The longest spelling that gives the chosen case, and if possible one that both versions have. */
function spellingFor({ param, way, others, later }: Given): string | undefined {
  const fits = (value: unknown): boolean =>
    param.offValue
      ? (value !== false) === way.sets
      : value === undefined || gives(way, value, others);
  const texts = param.spellings
    .filter(({ value, implied }) => fits(value) && implied !== 'case')
    .map(({ text }) => text)
    .sort((a, b) => b.length - a.length);
  return texts.find((text) => later?.spellings.some((each) => each.text === text)) ?? texts[0];
}

function wordsFor(given: Given): readonly string[] | undefined {
  const { param, way } = given;
  const values = param.offValue && !way.sets ? [] : (given.words ?? valuesFor(given));
  if (!values || param.kind === 'argument') return values;
  if (param.kind === 'passThrough') return ['--', ...values];
  const declared = given.spelling ?? spellingFor(given);
  const spelling = param.family ? declared?.replace(/\*$/, 'key') : declared;
  if (spelling === undefined) return undefined;
  if (param.kind === 'counter') return Array<string>(Number(way.value ?? 1)).fill(spelling);
  if (param.multiple && param.nargs === 1 && Array.isArray(way.value)) {
    return values.map((value) => `${spelling}=${value}`);
  }
  const [first, ...rest] = values;
  const attach = given.attach ?? (param.optionalValue !== undefined || first?.startsWith('-'));
  if (first === undefined || !attach) return [spelling, ...values];
  // An attached value is the whole of a variadic option's use.
  return isVariadic(param) && rest.length > 0 ? undefined : [`${spelling}=${first}`, ...rest];
}

/** Whether a group leaves all these words to its default command. */
function reachesDefault(group: Command, words: readonly string[]): boolean {
  const isGroups = (word: string): boolean =>
    group.routes.has(word) || spelledAt(group, nameIn(word))?.global === false;
  return words.length === 0 || (minOperands(group) === maxOperands(group) && !words.some(isGroups));
}

/** The argv that runs `last` with these parameters. Undefined if it cannot be made up. */
export function writeLine(
  last: Command,
  given: readonly Given[],
  { names, verb = last.verbs[0], extra = [] }: Wording,
): string[] | undefined {
  // A sibling with a longer name may stand in the way.
  if (follow(rootOf(last), wordsOf(last)) !== last) return undefined;
  if (verb === null && last.noArgsIsHelp) return undefined;
  const argv: string[] = [];
  const tail: string[] = [];
  const passed: string[] = [];
  for (const command of last.path) {
    const isLast = command === last;
    const own = given.filter(({ param }) => param.owner === command);
    const [options, operands, trailing]: [string[], string[], string[]] = [[], [], []];
    const placeFor = ({ param, atEnd }: Given): string[] => {
      if (isPositional(param)) return param.kind === 'argument' ? operands : passed;
      if (!last.allowInterspersed) return options;
      if (atEnd && (isLast || param.global)) return tail;
      // An option that could take more words goes after the arguments, so as to take none of them.
      return isLast && isGreedy(param) ? trailing : options;
    };
    for (const each of own) {
      const words = wordsFor(each);
      if (!words) return undefined;
      placeFor(each).push(...words);
    }
    const isGiven = (param: Param | undefined): boolean => own.some((each) => each.param === param);
    if (!placingOf(command, operands.length)?.every(isGiven)) return undefined;
    // An argument that is left to `defaultMap` may still take another's word, or a command's name.
    const isSkipped = command.arguments.some((each) => each.mapped && !isGiven(each));
    if (isSkipped && (!isLast || operands.length > 0)) return undefined;

    const chosen = isLast && verb ? verb.split(' ') : [];
    const words = command.isGroup
      ? [...options, ...operands, ...chosen]
      : [...chosen, ...options, ...operands];
    const { parent } = command;
    const name = names?.get(command) ?? command.name;
    if (parent && name !== UNNAMED) argv.push(...name.split(' '));
    else if (parent && !reachesDefault(parent, [...words, ...trailing, ...tail])) return undefined;
    argv.push(...words, ...(isLast ? extra : []), ...trailing);
  }
  return [...argv, ...tail, ...passed];
}
