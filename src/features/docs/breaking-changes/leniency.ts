// The settings that decide how forgiving the scanner is.
import { all, any, not } from '../../../core/constraints/analysis/formula.js';
import type { ParamDescription } from '../description/format.js';
import { isVariadic } from '../../../core/model/param.js';
import type { BreakingChange, Comparison } from './comparison.js';
import { isCluster, takesForOption, takesLooseWords } from './unclaimed-words.js';
import { argumentsOf, capacity, takesExtra } from './operands.js';
import { fallbackOf, hasOtherSource, last, paramsAt, routesOf, sequelsOf } from './path.js';
import { refusesUnknown } from './using.js';

/** A line that fills every argument, and then has these words. */
function overfull(comparison: Comparison, extra: string[]): string[] | undefined {
  const here = comparison.witness(comparison.before);
  const filled = all(argumentsOf(last(comparison.before)).map((param) => here.given(param)));
  return here.write(here.find(filled), undefined, { extra });
}

function compareBareLine(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  if (!after.noArgsIsHelp || before.noArgsIsHelp || before.needsCommand) return;
  const here = comparison.witness(comparison.before);
  const untyped = before.params.filter((param) => !hasOtherSource(comparison.before, param));
  if (here.find(not(any(untyped.map((param) => here.given(param))))) === 'none') return;
  const example = fallbackOf(before)
    ? undefined
    : here.write(here.find(here.bare), undefined, { verb: null });
  comparison.report('new-requirement', 'it no longer runs with no arguments', example);
}

function compareUnknownWords(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  const isLeaf = !before.isGroup && !after.isGroup;
  const room = capacity(after)[1];
  if (before.ignoreUnknown && !after.ignoreUnknown) {
    const isRefused =
      isLeaf &&
      before.allowInterspersed &&
      after.allowInterspersed &&
      refusesUnknown(comparison, '--no-such-option');
    const example = isRefused ? overfull(comparison, ['--no-such-option']) : undefined;
    comparison.report('stricter-parsing', 'unknown options are no longer ignored', example);
    // A variadic argument leaves no word over, and its own change is reported with it.
  } else if (takesExtra(before) && !argumentsOf(before).some(isVariadic) && room < Infinity) {
    const example = isLeaf ? overfull(comparison, Array<string>(room + 1).fill('x')) : undefined;
    comparison.report('stricter-parsing', 'extra arguments are no longer accepted', example);
  }
}

function compareInterspersing(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  const [oldRoom, room] = [capacity(before)[1], capacity(after)[1]];
  // A group reads options for as long as it waits for a subcommand.
  const hasOperands = oldRoom > 0 && (!before.isGroup || before.verbs.length > 0);
  if (before.allowInterspersed === after.allowInterspersed || !hasOperands) return;
  if (after.allowInterspersed) {
    comparison.report('stricter-parsing', 'words after the first argument are now read as options');
    return;
  }
  const isRefused =
    !before.isGroup &&
    argumentsOf(before).length > 0 &&
    room <= oldRoom &&
    room < Infinity &&
    before.params.some(({ label }) => label === '--help');
  const example = isRefused ? overfull(comparison, ['--help']) : undefined;
  comparison.report('stricter-parsing', 'options are no longer read after an argument', example);
}

/** What the settings that subcommands inherit have lost, each with the code of that loss. */
function* inheritedLosses({
  before: chain,
  after: later,
}: Comparison): Generator<[BreakingChange['code'], string]> {
  const [before, after] = [last(chain), last(later)];
  const params = paramsAt(chain);
  const spellings = params.flatMap((param) => param.spellings).map(({ text }) => text);
  if (before.normalizes && !after.normalizes) {
    yield ['stricter-parsing', 'names and choices must now be typed exactly'];
  }
  const hasNames = routesOf(before).length + sequelsOf(chain).length > 0;
  if (after.normalizes && !before.normalizes) {
    if (
      takesForOption(chain, '--other') ||
      fallbackOf(before) ||
      (hasNames && takesLooseWords(chain))
    ) {
      yield ['changed-meaning', 'words that were values may now be taken for names or options'];
    }
  }
  const takesFlagValue = ({ kind, action }: ParamDescription): boolean =>
    (kind === 'flag' || kind === 'counter') && !action;
  if (before.flagValues && !after.flagValues && params.some(takesFlagValue)) {
    yield ['stricter-parsing', 'a flag or counter no longer takes a value after ='];
  }
  // A command's own options lose spellings by this. The global ones from above have none to lose.
  const hasCamelGlobal = paramsAt([...chain.slice(0, -1), { ...before, params: [] }]).some(
    (param) => param.spellings.some(({ text }) => /^--.*[A-Z]/.test(text)),
  );
  if (hasCamelGlobal && before.camelCaseOptions !== after.camelCaseOptions) {
    if (before.camelCaseOptions) {
      yield ['stricter-parsing', 'global options must now be typed in their own case'];
    } else if (takesForOption(chain, '--other')) {
      yield ['changed-meaning', 'global options are now known in either case'];
    }
  }
  const [was, is] = [before.ambiguousShortCombos, after.ambiguousShortCombos];
  const combo = spellings.find((text) => isCluster(chain, text));
  if (was === 'ignore' && is !== 'ignore' && combo) {
    yield ['stricter-parsing', `letters that hold ${combo} are now refused as ambiguous`];
  }
  const [oldCode, code] = [before.usageExitCode ?? 2, after.usageExitCode ?? 2];
  if (oldCode !== code) {
    yield ['changed-meaning', `a usage error now exits with ${code}, not ${oldCode}`];
  }
}

export function compareLeniency(comparison: Comparison): void {
  for (const [code, message] of inheritedLosses(comparison)) {
    if (!comparison.isInherited(message)) comparison.report(code, message);
  }
  compareBareLine(comparison);
  compareUnknownWords(comparison);
  compareInterspersing(comparison);
}
