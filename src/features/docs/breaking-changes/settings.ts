// The settings that decide how forgiving the scanner is.
import { all, any, not } from '../../../core/constraints/analysis/formula.js';
import { isVariadic } from '../../../core/model/param.js';
import type { Comparison, Example } from './comparison.js';
import { hasOtherSource, maxOperands, namesAfter, takesExtra, type Param } from './tree.js';
import {
  isCluster,
  mayAccept,
  refusesOption,
  takesInPlaceOfOption,
  takesLooseWords,
} from './unclaimed-words.js';

/** A line that fills every argument of a plain command, and then has these words. */
function withExtra(comparison: Comparison, extra: string[]): Example {
  const { before, after } = comparison;
  if (before.isGroup || after.isGroup) return undefined;
  const lines = comparison.linesTo(before);
  return lines.write(lines.find(all(before.arguments.map((each) => lines.given(each)))), { extra });
}

function compareEmptyLine(comparison: Comparison): void {
  const { before, after } = comparison;
  if (!after.noArgsIsHelp || before.noArgsIsHelp || before.needsCommand) return;
  const lines = comparison.linesTo(before);
  const onlyTyped = before.params.filter((param) => !hasOtherSource(param));
  if (lines.find(not(any(onlyTyped.map((param) => lines.given(param))))) === 'none') return;
  const example = before.fallback
    ? undefined
    : lines.write(lines.find(lines.empty), { verb: null });
  comparison.report('new-requirement', 'it no longer runs with no arguments', example);
}

function compareUnknownWords(comparison: Comparison): void {
  const { before, after } = comparison;
  const room = maxOperands(after);
  if (before.ignoreUnknown && !after.ignoreUnknown) {
    const word = '--no-such-option';
    // A variadic argument got the ignored word, and its type may have refused that.
    const isRead =
      before.allowInterspersed &&
      after.allowInterspersed &&
      !before.arguments.some((each) => isVariadic(each) && !mayAccept(each, word));
    const example =
      isRead && refusesOption(after, word) ? withExtra(comparison, [word]) : undefined;
    comparison.report('stricter-parsing', 'unknown options are no longer ignored', example);
    // A variadic argument leaves no word over, and its own change is reported with it.
  } else if (takesExtra(before) && !before.arguments.some(isVariadic) && room < Infinity) {
    const example = withExtra(comparison, Array<string>(room + 1).fill('x'));
    comparison.report('stricter-parsing', 'extra arguments are no longer accepted', example);
  }
}

function compareInterspersing(comparison: Comparison): void {
  const { before, after } = comparison;
  const [oldRoom, room] = [maxOperands(before), maxOperands(after)];
  // A group reads options for as long as it waits for a subcommand.
  const hasOperands = oldRoom > 0 && (!before.isGroup || before.verbs.length > 0);
  if (before.allowInterspersed === after.allowInterspersed || !hasOperands) return;
  if (after.allowInterspersed) {
    comparison.report('stricter-parsing', 'words after the first argument are now read as options');
    return;
  }
  const hasHelp = before.params.some(({ label }) => label === '--help');
  const isRefused = hasHelp && before.arguments.length > 0 && room <= oldRoom && room < Infinity;
  const example = isRefused ? withExtra(comparison, ['--help']) : undefined;
  comparison.report('stricter-parsing', 'options are no longer read after an argument', example);
}

/** The settings that are reported for the first command that they affect, and not below it. */
function compareInherited(comparison: Comparison): void {
  const { before, after } = comparison;
  const stricter = (message: string): void => comparison.reportOnce('stricter-parsing', message);
  const changed = (message: string): void => comparison.reportOnce('changed-meaning', message);
  const takesUnknown = (): boolean => takesInPlaceOfOption(before, '--other');

  if (before.normalizes && !after.normalizes) {
    stricter('names and choices must now be typed exactly');
  } else if (after.normalizes && !before.normalizes) {
    const takesNames = takesLooseWords(before) && namesAfter(before).length > 0;
    if (takesNames || takesUnknown() || before.fallback) {
      changed('words that were values may now be taken for names or options');
    }
  }
  const takesFlagValue = ({ kind, action }: Param): boolean =>
    (kind === 'flag' || kind === 'counter') && !action;
  if (before.flagValues && !after.flagValues && before.visible.some(takesFlagValue)) {
    stricter('a flag or counter no longer takes a value after =');
  }
  // For a command's own options this setting adds spellings, which are compared as such.
  const isCamelGlobal = ({ owner, spellings }: Param): boolean =>
    owner !== before && spellings.some(({ text }) => /^--.*[A-Z]/.test(text));
  if (before.camelCaseOptions !== after.camelCaseOptions && before.visible.some(isCamelGlobal)) {
    if (before.camelCaseOptions) stricter('global options must now be typed in their own case');
    else if (takesUnknown()) changed('global options are now known in either case');
  }
  if (before.ambiguousShortCombos === 'ignore' && after.ambiguousShortCombos !== 'ignore') {
    const spellings = before.visible.flatMap((param) => param.spellings);
    const combo = spellings.find(({ text }) => isCluster(before, text));
    if (combo) stricter(`letters that hold ${combo.text} are now refused as ambiguous`);
  }
  const [oldCode, code] = [before.usageExitCode ?? 2, after.usageExitCode ?? 2];
  if (oldCode !== code) changed(`a usage error now exits with ${code}, not ${oldCode}`);
}

export function compareSettings(comparison: Comparison): void {
  compareInherited(comparison);
  compareEmptyLine(comparison);
  compareUnknownWords(comparison);
  compareInterspersing(comparison);
}
