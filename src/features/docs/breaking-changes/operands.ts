// How many words a described command takes, and which argument gets each. It mirrors the scanner.
import type { CommandDescription, ParamDescription } from '../description/format.js';
import { fewestWords, isPositional, isVariadic } from '../../../core/model/param.js';

type Param = ParamDescription;

export const argumentsOf = ({ params }: CommandDescription): Param[] =>
  params.filter(({ kind }) => kind === 'argument');

/** How few and how many words one use of a parameter takes. */
export function arity({ nargs, optionalValue }: Param): [min: number, max: number] {
  return typeof nargs === 'string'
    ? [nargs === '+' ? 1 : 0, Infinity]
    : [optionalValue ? 0 : nargs, nargs];
}

/** Whether an option takes separate words that it could do without. */
export const isGreedy = (param: Param): boolean =>
  !isPositional(param) && (isVariadic(param) || param.optionalValue?.takeNext === true);

/** Whether words that no argument takes go to `ctx.args`. To a group they are unknown commands. */
export const takesExtra = (command: CommandDescription): boolean =>
  command.allowExtraArgs && (!command.isGroup || command.verbs.length > 0);

/** How few and how many words a command's arguments take in all. */
export function capacity(command: CommandDescription): [min: number, max: number] {
  return argumentsOf(command).reduce<[number, number]>(
    ([min, max], param) => [
      min + (param.required ? Math.max(1, arity(param)[0]) : 0),
      max + arity(param)[1],
    ],
    [0, takesExtra(command) ? Infinity : 0],
  );
}

/** The argument that each word goes to. A word for `ctx.args` has none. */
export type Placing = readonly (Param | undefined)[];

/** Fills arguments from the left, and those after a variadic one from the right. */
function fill(params: readonly Param[], count: number): Placing {
  const wordsFor = (some: readonly Param[]): Param[] =>
    some.flatMap((param) => Array<Param>(fewestWords(param)).fill(param));
  const variadic = params.findIndex(isVariadic);
  const left = wordsFor(variadic < 0 ? params : params.slice(0, variadic)).slice(0, count);
  const all = variadic < 0 ? [] : wordsFor(params.slice(variadic + 1));
  const right = all.slice(Math.max(0, all.length - (count - left.length)));
  const between = Array<Param | undefined>(count - left.length - right.length);
  return [...left, ...between.fill(params[variadic]), ...right];
}

/** Where so many words go, or undefined if they are refused. `isSupplied` needs no word. */
export function placingOf(
  command: CommandDescription,
  count: number,
  isSupplied: (param: Param) => boolean = () => false,
): Placing | undefined {
  const params = argumentsOf(command);
  const isSound = (placing: Placing): boolean =>
    (takesExtra(command) || !placing.includes(undefined)) &&
    params.every((param) => {
      const words = placing.filter((each) => each === param).length;
      const isNeeded = param.required && !param.prompt && !isSupplied(param);
      return words === 0 ? !isNeeded : words >= fewestWords(param);
    });
  // Optional arguments make way for required ones: one word for `[SRC] DEST` is DEST.
  let spare = count - capacity(command)[0];
  const fewer = params.filter(
    (param) => param.required || isVariadic(param) || (spare -= fewestWords(param)) >= 0,
  );
  return [fill(params, count), fill(fewer, count)].find(isSound);
}

/** The first word, of a line that both versions accept, that goes to arguments which differ. */
export function findMove(
  [before, after]: readonly [CommandDescription, CommandDescription],
  isSame: (was: Param, is: Param) => boolean,
  isSupplied?: (param: Param) => boolean,
): { readonly was: Param | undefined; readonly is: Param | undefined } | undefined {
  // Past this many, one more word only goes where the one before it went.
  const most = [before, after]
    .flatMap(argumentsOf)
    .reduce((sum, each) => sum + fewestWords(each), 2);
  for (let count = 1; count <= most; count++) {
    const earlier = placingOf(before, count, isSupplied);
    const later = placingOf(after, count, isSupplied);
    for (const [place, was] of (later && earlier)?.entries() ?? []) {
      const is = later?.[place];
      if (was && is ? !isSame(was, is) : was !== is) return { was, is };
    }
  }
  return undefined;
}
