// Whether the words of a line still go to the same arguments.
import { isVariadic } from '../../../core/model/param.js';
import type { Comparison } from './comparison.js';
import { counterpart, findMovedWord } from './counterpart.js';
import { hasOtherSource, isGreedy, maxOperands, minOperands, namesAfter } from './tree.js';
import type { Command, Param } from './tree.js';
import { takesLooseWords } from './unclaimed-words.js';

function compareOrder(comparison: Comparison): void {
  const { before, after } = comparison;
  // Two arguments that swap places each have a counterpart, and yet are not the same.
  const isSame = (was: Param, is: Param): boolean =>
    was.key === is.key ||
    (counterpart(was, after) === is &&
      !after.arguments.some(({ key }) => key === was.key) &&
      !before.arguments.some(({ key }) => key === is.key));
  const supplied = before.arguments
    .filter(hasOtherSource)
    .flatMap((param) => [param, counterpart(param, after)]);
  const move =
    findMovedWord(before, after, isSame) ??
    findMovedWord(before, after, isSame, (param) => supplied.includes(param));
  if (!move) return;
  const [was, is] = [move.was, move.is].map((param) => param?.label ?? 'the extra arguments');
  comparison.report('changed-meaning', `a word that went to ${was} now goes to ${is}`);
  comparison.hasMovedWords = true;
}

/** A group's arguments get the words before its default command does. */
function compareGroupRoom(comparison: Comparison): void {
  const { before, after } = comparison;
  const { fallback } = before;
  const argument = after.arguments.at(-1);
  if (!fallback || !argument || maxOperands(after) <= maxOperands(before)) return;
  const tookWords = fallback.foreign || fallback.routes.size > 0 || takesLooseWords(fallback);
  if (tookWords || argument.allowLeadingDash === 'always') {
    comparison.report(
      'changed-meaning',
      `${argument.label} now takes words that went to the default command`,
    );
  }
}

/** A variadic option hands its last words back to required arguments, and to a verb. */
function compareBacktracking(comparison: Comparison): void {
  const { before, after } = comparison;
  const option = before.visible.find((each) => isGreedy(each) && isVariadic(each));
  if (!option) return;
  const [did, does] = [before.allowBacktrack !== false, after.allowBacktrack !== false];
  const [had, has] = [did ? minOperands(before) : 0, does ? minOperands(after) : 0];
  const couldDoWithout = before.arguments.some((each) => !each.required || hasOtherSource(each));
  const hasVerbs = !before.isGroup && before.verbs.length > 0;
  if (has < had || (hasVerbs && did && !does)) {
    comparison.report('changed-meaning', `${option.label} now keeps words that it handed back`);
  } else if (!did && does && ((has > 0 && couldDoWithout) || hasVerbs)) {
    comparison.report('changed-meaning', `${option.label} now hands back words that it kept`);
  }
}

export const passThroughOf = ({ params }: Command): Param | undefined =>
  params.find(({ kind }) => kind === 'passThrough');

function comparePassThrough(comparison: Comparison): void {
  const { before, after } = comparison;
  const added = passThroughOf(after);
  if (!added || passThroughOf(before)) return;
  const takers = maxOperands(before) + before.commands.length + namesAfter(before).length;
  if (takers > 0 || before.path.some(passThroughOf)) {
    comparison.report('changed-meaning', `the words after -- now go to ${added.label}`);
  }
}

export function compareArguments(comparison: Comparison): void {
  compareOrder(comparison);
  compareGroupRoom(comparison);
  compareBacktracking(comparison);
  comparePassThrough(comparison);
}
