// What became of each parameter that a command had.
import { isPositional, isVariadic } from '../../../core/model/param.js';
import { compareAction } from './actions.js';
import { passThroughOf } from './arguments.js';
import { compareArity, compareReading } from './arity.js';
import type { Comparison } from './comparison.js';
import { compareConfigKeys, compareSearch } from './config-files.js';
import { counterpart, counterpartCommand } from './counterpart.js';
import { accepts } from './rebuilt-types.js';
import { compareMapping } from './rules.js';
import { compareDefaults, compareVariables } from './sources.js';
import { compareSpellings } from './spellings.js';
import { isGreedy, maxOperands, scopeOf, spelledAt, UNNAMED } from './tree.js';
import type { Command, Param } from './tree.js';
import { compareTypes } from './types.js';
import { isCluster, refusesOption, takesInPlaceOfOption } from './unclaimed-words.js';

export function compareParams(comparison: Comparison): void {
  const predecessors = new Map<Param, Param>();
  for (const before of comparison.before.params) {
    const after = counterpart(before, comparison.after);
    if (!after) {
      reportRemoved(comparison, before);
      continue;
    }
    const twin = predecessors.get(after);
    if (twin) {
      comparison.report('changed-meaning', `${twin.label} and ${before.label} are now one option`);
    }
    predecessors.set(after, before);
    compareSpellings(comparison, before, after);
    if (compareArity(comparison, before, after)) comparison.reshaped.add(after);
    else {
      compareTypes(comparison, before, after);
      compareReading(comparison, before, after);
    }
    compareDefaults(comparison, before, after);
    if (before.loadsConfig) compareSearch(comparison, before, after);
    compareVariables(comparison, before, after);
    compareMapping(comparison, before, after);
    compareScope(comparison, before, after);
    compareConfigKeys(comparison, before, after);
    compareDashes(comparison, before, after);
    compareAction(comparison, before, after);
  }
}

function reportRemoved(comparison: Comparison, param: Param): void {
  const { before, after } = comparison;
  const message = `${param.label} was removed`;
  if (param.answers && comparison.hasReported(message)) return;
  const [oldRoom, room] = [maxOperands(before), maxOperands(after)];
  const isArgument = param.kind === 'argument';
  // Its words now go to another argument, and that has been reported.
  if (isArgument && room >= oldRoom && comparison.hasMovedWords) return;
  const count = isPositional(param) && isVariadic(param) && room < Infinity ? room + 1 : undefined;
  const gone = param.spellings.filter(({ text }) => !spelledAt(after, text));
  const { text: spelling, value } = gone.find(({ text }) => text === param.label) ?? gone[0] ?? {};
  // The words after `--` may go to a group above, or to a subcommand.
  const isPassedOn = before.isGroup || after.path.some(passThroughOf);
  const isRefused = isPositional(param)
    ? (isArgument || !isPassedOn) && (room < oldRoom || count !== undefined)
    : spelling !== undefined && refusesOption(after, spelling);
  const example = comparison.exampleOf({ param, count, spelling, value }, isArgument);
  comparison.reportIfUsed('removed-parameter', message, example, isRefused);
}

function compareScope(comparison: Comparison, param: Param, later: Param): void {
  const { before, after } = comparison;
  const keptBelow = (command: Command): Command | undefined =>
    command === before ? undefined : counterpartCommand(command, after);
  if (param.global && !later.global && scopeOf(param).some(keptBelow)) {
    const refusing = comparison.endings.filter((command) => {
      const now = command.allowInterspersed && command.name !== UNNAMED && keptBelow(command);
      return now && param.spellings.every(({ text }) => refusesOption(now, text));
    });
    const use = { param, atEnd: true };
    const example = comparison.example((lines) => lines.given(param), { use }, refusing);
    const message = `${param.label} is no longer accepted after a subcommand`;
    comparison.report('stricter-parsing', message, example);
  }
  if (after.path.slice(later.owner.path.length - 1, -1).some(({ chain }) => chain)) {
    comparison.report('changed-meaning', `${param.label} is now shared by the commands of a chain`);
  }
}

/** The values of `allowLeadingDash`, from the strictest. */
const DASHES = ['never', 'numeric', 'always'];

/** Whether a parameter that accepts more dashed words would take one that a line had a use for. */
function takesDashedWords(param: Param, takesAny: boolean): boolean {
  const words = takesAny ? ['-1', '-11', '--other'] : ['-1', '-11'];
  const hasLetter = ({ spellings }: Param): boolean =>
    spellings.some(({ text }) => /^-[^-]$/.test(text));
  return scopeOf(param).some((command) => {
    const isOpen = command.ignoreUnknown || command.fallback !== undefined;
    if (param.kind === 'argument') return isOpen || isCluster(command, '-11');
    // Under `always` it also takes a cluster, which is no one option's spelling.
    const isUsed =
      (takesAny && command.visible.some(hasLetter)) ||
      words.some((word) => takesInPlaceOfOption(command, word));
    return isGreedy(param) && (isOpen || isUsed);
  });
}

function compareDashes(comparison: Comparison, param: Param, later: Param): void {
  const { before, after } = comparison;
  const [was, is] = [param.allowLeadingDash, later.allowLeadingDash];
  if (param.nargs === 0) return;
  const growth = DASHES.indexOf(is) - DASHES.indexOf(was);
  if (growth > 0 && takesDashedWords(param, is === 'always')) {
    const message = `${param.label} now takes more words that start with a dash`;
    comparison.report('changed-meaning', message);
  }
  // A choice such as `-name` is a value only for as long as it is declared as one.
  const undeclared = later.type.choices || is === 'always' ? [] : (param.type.choices ?? []);
  const lostChoice = undeclared.find((text) => /^-\D/.test(text));
  if (growth >= 0 && lostChoice === undefined) return;
  const samples = [...(was === 'always' ? ['-~'] : []), ...(is === 'never' ? ['-1'] : [])];
  const text = lostChoice ?? samples.find((each) => accepts(param.type, each));
  const canShow = param.nargs === 1 && !param.optionalValue && text && !spelledAt(before, text);
  comparison.reportIfUsed(
    'stricter-parsing',
    `${param.label} accepts fewer values that start with a dash`,
    canShow
      ? comparison.exampleOf({ param, words: [text], value: text, attach: false })
      : undefined,
    !after.ignoreUnknown && !after.fallback,
  );
}
