// A line through both versions of a program: the commands on it, and which parameter became which.
import { isPositional } from '../model/param.js';
import type { CommandDescription, ParamDescription } from '../description/format.js';

/** The commands from the root down to one. */
export type Chain = readonly CommandDescription[];

export const last = (chain: Chain): CommandDescription => chain.at(-1) as CommandDescription;

export const wordsOf = (chain: Chain): string[] =>
  chain.slice(1).flatMap(({ name }) => name.split(' '));

export const namesOf = ({ name, aliases }: CommandDescription): string[] => [name, ...aliases];

/** The commands that these words reach, as the parser would read them: the longest name wins. */
export function follow(chain: Chain, words: readonly string[]): Chain | undefined {
  if (words.length === 0) return chain;
  for (let length = words.length; length > 0; length--) {
    const name = words.slice(0, length).join(' ');
    const next = last(chain).commands.find((command) => namesOf(command).includes(name));
    if (next) return follow([...chain, next], words.slice(length));
  }
  return undefined;
}

/** The parameters that can be given to the last command of a chain, nearest first. */
export function paramsAt(chain: Chain): ParamDescription[] {
  return [
    ...(chain.at(-1)?.params ?? []),
    ...chain
      .slice(0, -1)
      .reverse()
      .flatMap(({ params }) => params.filter((param) => param.global)),
  ];
}

export const argumentsOf = ({ params }: CommandDescription): ParamDescription[] =>
  params.filter(({ kind }) => kind === 'argument');

/**
 * The same parameter in the other version: an argument by its place, an option by a spelling or its
 * key.
 */
export function counterpart(
  param: ParamDescription,
  own: Chain,
  other: Chain,
): ParamDescription | undefined {
  if (param.kind === 'argument') {
    return argumentsOf(last(other))[argumentsOf(last(own)).indexOf(param)];
  }
  if (param.kind === 'passThrough') {
    return last(other).params.find(({ kind }) => kind === 'passThrough');
  }
  const options = paramsAt(other).filter((each) => !isPositional(each));
  const shares = (a: ParamDescription, b: ParamDescription): boolean =>
    a.spellings.some(({ text }) => b.spellings.some((spelling) => spelling.text === text));
  const spelled = options.filter((each) => shares(each, param));
  const isTaken = (each: ParamDescription): boolean =>
    paramsAt(own).some((rival) => rival !== param && rival.key === each.key && shares(rival, each));
  return (
    spelled.find(({ key }) => key === param.key) ??
    spelled.find((each) => !isTaken(each)) ??
    options.find(({ key }) => key === param.key)
  );
}

/** How few and how many words one use of a parameter takes. */
export function arity({ nargs, optionalValue }: ParamDescription): [min: number, max: number] {
  return typeof nargs === 'string'
    ? [nargs === '+' ? 1 : 0, Infinity]
    : [optionalValue ? 0 : nargs, nargs];
}

/** How few and how many words a command's arguments take in all. */
export function capacity(command: CommandDescription): [min: number, max: number] {
  return argumentsOf(command).reduce<[number, number]>(
    ([min, max], param) => [
      min + (param.required ? Math.max(1, arity(param)[0]) : 0),
      max + arity(param)[1],
    ],
    [0, command.allowExtraArgs ? Infinity : 0],
  );
}

/** Every way on from a chain to a command that can run, shortest first. */
export function endings(chain: Chain): Chain[] {
  const { needsCommand, defaultCommand, verbs, commands } = last(chain);
  const runs = verbs.length > 0 || (!needsCommand && defaultCommand === undefined);
  return [
    ...(runs ? [chain] : []),
    ...commands
      .filter(({ foreign }) => !foreign)
      .flatMap((command) => endings([...chain, command])),
  ];
}
