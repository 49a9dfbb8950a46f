// Which parameter of one version became which of the other.
import type { CommandDescription, ParamDescription } from '../description/format.js';
import { isPositional } from '../../../core/model/param.js';
import { argumentsOf, findMove } from './operands.js';
import { last, paramsAt, type Chain } from './path.js';

type Param = ParamDescription;

/** By its key, if every word goes to the same key in both versions, and otherwise by its place. */
function argumentLike(
  param: Param,
  own: CommandDescription,
  other: CommandDescription,
): Param | undefined {
  const [mine, theirs] = [argumentsOf(own), argumentsOf(other)];
  const byPlace = theirs[mine.indexOf(param)];
  if (byPlace?.key === param.key) return byPlace;
  const [fewer, more] = mine.length < theirs.length ? [mine, theirs] : [theirs, mine];
  const isByKey =
    fewer.every(({ key }) => more.some((each) => each.key === key)) &&
    !findMove([own, other], (was, is) => was.key === is.key);
  return isByKey ? theirs.find(({ key }) => key === param.key) : byPlace;
}

/** The same parameter in the other version. An option is known by a spelling, or else by its key. */
export function counterpart(param: Param, own: Chain, other: Chain): Param | undefined {
  if (param.kind === 'argument') return argumentLike(param, last(own), last(other));
  if (param.kind === 'passThrough') {
    return last(other).params.find(({ kind }) => kind === 'passThrough');
  }
  const options = paramsAt(other).filter((each) => !isPositional(each));
  const shares = (a: Param, b: Param): boolean =>
    a.spellings.some(({ text }) => b.spellings.some((spelling) => spelling.text === text));
  const spelled = options.filter((each) => shares(each, param));
  const isTaken = (each: Param): boolean =>
    paramsAt(own).some((rival) => rival !== param && rival.key === each.key && shares(rival, each));
  return (
    spelled.find(({ key }) => key === param.key) ??
    spelled.find((each) => !isTaken(each)) ??
    options.find(({ key }) => key === param.key)
  );
}
