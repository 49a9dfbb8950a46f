// Whether the words of a line still go to the same arguments.
import type { ParamDescription } from '../description/format.js';
import { isVariadic } from '../../../core/model/param.js';
import type { Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { argumentsOf, capacity, findMove, isGreedy } from './operands.js';
import { hasOtherSource, last, paramsAt, sequelsOf } from './path.js';

const nameOf = (param: ParamDescription | undefined): string =>
  param?.label ?? 'the extra arguments';

function compareOrder(comparison: Comparison): void {
  const { before, after } = comparison;
  const commands = [last(before), last(after)] as const;
  const [earlier, later] = [argumentsOf(last(before)), argumentsOf(last(after))];
  // Two arguments that swap places each have a counterpart, and yet are not the same.
  const isSame = (was: ParamDescription, is: ParamDescription): boolean =>
    was.key === is.key ||
    (counterpart(was, before, after) === is &&
      !later.some(({ key }) => key === was.key) &&
      !earlier.some(({ key }) => key === is.key));
  const supplied = earlier.filter((param) => hasOtherSource(before, param));
  const isSupplied = (param: ParamDescription): boolean =>
    supplied.some((each) => each === param || counterpart(each, before, after) === param);
  const move = findMove(commands, isSame) ?? findMove(commands, isSame, isSupplied);
  if (!move) return;
  comparison.report(
    'changed-meaning',
    `a word that went to ${nameOf(move.was)} now goes to ${nameOf(move.is)}`,
  );
  comparison.hasMovedWords = true;
}

/** A variadic option hands its last words back to required arguments, and to a verb. */
function compareBacktracking(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  const option = paramsAt(comparison.before).find((each) => isGreedy(each) && isVariadic(each));
  if (!option) return;
  const [did, does] = [before.allowBacktrack !== false, after.allowBacktrack !== false];
  const [had, has] = [did ? capacity(before)[0] : 0, does ? capacity(after)[0] : 0];
  const couldDoWithout = argumentsOf(before).some(
    (param) => !param.required || hasOtherSource(comparison.before, param),
  );
  const hasVerbs = !before.isGroup && before.verbs.length > 0;
  if (has < had || (hasVerbs && did && !does)) {
    comparison.report('changed-meaning', `${option.label} now keeps words that it handed back`);
  } else if (!did && does && ((has > 0 && couldDoWithout) || hasVerbs)) {
    comparison.report('changed-meaning', `${option.label} now hands back words that it kept`);
  }
}

function comparePassThrough(comparison: Comparison): void {
  const { before, after } = comparison;
  const isPassThrough = ({ kind }: ParamDescription): boolean => kind === 'passThrough';
  const added = last(after).params.find(isPassThrough);
  if (!added || last(before).params.some(isPassThrough)) return;
  const wentElsewhere =
    capacity(last(before))[1] > 0 ||
    last(before).commands.length + last(before).verbs.length + sequelsOf(before).length > 0 ||
    before.some(({ params }) => params.some(isPassThrough));
  if (wentElsewhere) {
    comparison.report('changed-meaning', `the words after -- now go to ${added.label}`);
  }
}

export function compareArguments(comparison: Comparison): void {
  compareOrder(comparison);
  compareBacktracking(comparison);
  comparePassThrough(comparison);
}
