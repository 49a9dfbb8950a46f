import type { ParamDescription } from '../description/format.js';
import type { Comparison } from './comparison.js';
import { argumentsOf, arity, capacity } from './operands.js';
import { last } from './path.js';
import { using } from './using.js';

function wordArity(param: ParamDescription): string {
  const [min, max] = arity(param);
  if (max === 0) return 'no value';
  return max === Infinity
    ? `${min} or more values`
    : `${min === max ? '' : 'up to '}${max} value${max === 1 ? '' : 's'}`;
}

/** Returns whether the number of words changed so that some use no longer fits. */
export function compareArity(
  comparison: Comparison,
  before: ParamDescription,
  after: ParamDescription,
): boolean {
  const [[oldMin, oldMax], [min, max]] = [arity(before), arity(after)];
  const [oldRoom, room] = [capacity(last(comparison.before)), capacity(last(comparison.after))];
  const isArgument = before.kind === 'argument';
  const fewest = isArgument ? Math.max(1, oldMin) : oldMin;
  const message = `${before.label} took ${wordArity(before)} and now takes ${wordArity(after)}`;
  const mustAttach =
    after.optionalValue?.takeNext === false &&
    before.nargs !== 0 &&
    before.optionalValue?.takeNext !== false;
  const isLeaf = last(comparison.before).commands.length === 0;
  if (fewest < min) {
    const isSure = isArgument
      ? argumentsOf(last(comparison.after)).at(-1) === after || room[0] > oldRoom[0]
      : isLeaf && last(comparison.before).allowInterspersed;
    comparison.reportShown(
      'changed-arity',
      message,
      using(comparison, before, { count: fewest, atEnd: true }),
      isSure || (!isArgument && last(comparison.after).needsCommand),
    );
  } else if (oldMax > max || mustAttach) {
    const count = Math.max(fewest, Math.min(oldMax, max + 1));
    const example = using(
      comparison,
      before,
      { count, attach: max === 0, atEnd: true },
      undefined,
      max > 0,
    );
    const operands = argumentsOf(last(comparison.before)).reduce(
      (sum, each) => sum + (each === before ? count : Math.max(1, arity(each)[0])),
      0,
    );
    const refusesValue = !last(comparison.after).flagValues && !before.family;
    const isSure = max === 0 ? refusesValue : room[1] < operands + (isArgument ? 0 : 1);
    comparison.reportShown(
      'changed-arity',
      mustAttach ? `${before.label} now takes its value only after =` : message,
      example,
      isSure,
    );
  } else {
    return false;
  }
  return true;
}
