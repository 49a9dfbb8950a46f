// Which command or parameter of one version is which of the other.
import { fewestWords, isPositional, isVariadic } from '../../../core/model/param.js';
import { follow, minOperands, rootOf, takesExtra, wordsOf } from './tree.js';
import type { Command, Param } from './tree.js';

/**
 * What a command's words reach in the version that `other` belongs to, even if groups were made or
 * dissolved. An `alias` takes the place of its name.
 */
export function counterpartCommand(
  { parent, name }: Command,
  other: Command,
  alias = name,
): Command | undefined {
  if (!parent) return rootOf(other);
  const [group, words] = [counterpartCommand(parent, other), alias.split(' ')];
  return (group && follow(group, words)) ?? follow(rootOf(other), [...wordsOf(parent), ...words]);
}

/** The same parameter at a command of the other version: by a spelling, or else by its key. */
export function counterpart(param: Param, other: Command): Param | undefined {
  if (param.kind === 'argument') return counterpartArgument(param, other);
  if (param.kind === 'passThrough') return other.params.find(({ kind }) => kind === param.kind);
  const options = other.visible.filter((each) => !isPositional(each));
  const shares = (a: Param, b: Param): boolean =>
    a.spellings.some(({ text }) => b.spellings.some((spelling) => spelling.text === text));
  const spelled = options.filter((each) => shares(each, param));
  const isTaken = (each: Param): boolean =>
    param.owner.visible.some((own) => own !== param && own.key === each.key && shares(own, each));
  return (
    spelled.find(({ key }) => key === param.key) ??
    spelled.find((each) => !isTaken(each)) ??
    options.find(({ key }) => key === param.key)
  );
}

/** By its key, if every word goes to the same key in both versions, and otherwise by its place. */
function counterpartArgument(param: Param, other: Command): Param | undefined {
  const [mine, theirs] = [param.owner.arguments, other.arguments];
  const byPlace = theirs[mine.indexOf(param)];
  if (byPlace?.key === param.key) return byPlace;
  const [fewer, more] = mine.length < theirs.length ? [mine, theirs] : [theirs, mine];
  const isByKey =
    fewer.every(({ key }) => more.some((each) => each.key === key)) &&
    !findMovedWord(param.owner, other, (was, is) => was.key === is.key);
  return isByKey ? theirs.find(({ key }) => key === param.key) : byPlace;
}

/** The argument that each word goes to. A word for `ctx.args` has none. */
type Placing = readonly (Param | undefined)[];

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

/**
 * Where `assignOperands` would put so many words, or undefined if they are refused.
 * An argument that `isSupplied` by another source needs no word.
 */
export function placingOf(
  command: Command,
  count: number,
  isSupplied: (param: Param) => boolean = () => false,
): Placing | undefined {
  const params = command.arguments;
  const isSound = (placing: Placing): boolean =>
    (takesExtra(command) || !placing.includes(undefined)) &&
    params.every((param) => {
      const words = placing.filter((each) => each === param).length;
      const isNeeded = param.required && !param.prompt && !isSupplied(param);
      return words === 0 ? !isNeeded : words >= fewestWords(param);
    });
  // Optional arguments make way for required ones: one word for `[SRC] DEST` is DEST.
  let spare = count - minOperands(command);
  const fewer = params.filter(
    (param) => param.required || isVariadic(param) || (spare -= fewestWords(param)) >= 0,
  );
  return [fill(params, count), fill(fewer, count)].find(isSound);
}

/** The first word, of a line that both versions accept, that goes to arguments which differ. */
export function findMovedWord(
  before: Command,
  after: Command,
  isSame: (was: Param, is: Param) => boolean,
  isSupplied?: (param: Param) => boolean,
): { readonly was: Param | undefined; readonly is: Param | undefined } | undefined {
  // Past this many, one more word only goes where the one before it went.
  const most = [...before.arguments, ...after.arguments].reduce((n, p) => n + fewestWords(p), 2);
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
