// How many words a parameter takes. One that takes more than it did still accepts every line, but
// may read some in another way.
import { isPositional, isVariadic } from '../../../core/model/param.js';
import { kindOf } from '../description/format.js';
import type { Code, Comparison } from './comparison.js';
import {
  hasOtherSource,
  isConfigured,
  maxOperands,
  maxWords,
  minOperands,
  minWords,
  namesAfter,
  scopeOf,
  type Command,
  type Param,
} from './tree.js';
import { mayAccept, takesLooseWords } from './unclaimed-words.js';

function arityInWords(param: Param): string {
  const [min, max] = [minWords(param), maxWords(param)];
  if (max === 0) return 'no value';
  if (max === Infinity) return `${min} or more values`;
  return `${min === max ? '' : 'up to '}${max} value${max === 1 ? '' : 's'}`;
}

/** How many words after its own an option takes at most. */
const separateWords = (param: Param): number =>
  param.optionalValue?.takeNext === false ? 0 : maxWords(param);

/** Reports a use that now has too few or too many words, and returns whether there is one. */
export function compareArity(comparison: Comparison, param: Param, later: Param): boolean {
  const { before, after } = comparison;
  const isArgument = param.kind === 'argument';
  const fewest = Math.max(minWords(param), isArgument ? 1 : 0);
  const most = maxWords(later);
  const message = `${param.label} took ${arityInWords(param)} and now takes ${arityInWords(later)}`;
  if (fewest < minWords(later)) {
    // The line is refused only if no word follows that could make up the number.
    const isRefused = isArgument
      ? after.arguments.at(-1) === later || minOperands(after) > minOperands(before)
      : (before.commands.length === 0 && before.allowInterspersed) || after.needsCommand;
    const example = comparison.exampleOf({ param, count: fewest, atEnd: true });
    comparison.reportIfUsed('changed-arity', message, example, isRefused);
    return true;
  }
  const mustAttach = later.optionalValue?.takeNext === false && separateWords(param) > 0;
  if (maxWords(param) <= most && !mustAttach) return false;
  const count = Math.max(fewest, Math.min(maxWords(param), most + 1));
  // The line is refused only if no argument has room for the word that is left over.
  const operands = before.arguments.reduce(
    (sum, each) => sum + (each === param ? count : Math.max(1, minWords(each))),
    isArgument ? 0 : 1,
  );
  const hasRoom = (command: Command): boolean => maxOperands(command) >= operands;
  comparison.reportIfUsed(
    'changed-arity',
    mustAttach ? `${param.label} now takes its value only after =` : message,
    comparison.exampleOf({ param, count, attach: most === 0, atEnd: true }, most > 0),
    most === 0 ? !after.flagValues && !param.family : !scopeOf(later).some(hasRoom),
  );
  return true;
}

/** How an option that accepts every use that it did now takes other words of a line. */
function changeOfWords(before: Param, after: Param): string | undefined {
  // A variadic option of these types ends at the first word that is no number.
  const takesNumbers = ({ type }: Param): boolean =>
    ['integer', 'float', 'size'].includes(kindOf(type) ?? '');
  const takesMore =
    separateWords(after) > separateWords(before) ||
    (isVariadic(before) && takesNumbers(before) && !takesNumbers(after));
  const losesVerb = ({ verbs, allowBacktrack }: Command): boolean =>
    isVariadic(after) && verbs.length > 0 && allowBacktrack === false;
  if (takesMore && scopeOf(before).some((each) => takesLooseWords(each) || losesVerb(each))) {
    return 'now takes words that went to something else';
  }
  // A word that an option can do without is first tried as an option, and as a command's name.
  const tookName = (command: Command): boolean =>
    namesAfter(command).some((name) => mayAccept(before, name.split(' ')[0] ?? name));
  const needsFewer = minWords(after) < minWords(before);
  if (needsFewer && (before.allowLeadingDash === 'always' || scopeOf(before).some(tookName))) {
    return "no longer takes a value that is also a command's name or an option";
  }
  if (isVariadic(after) && !isVariadic(before) && maxWords(before) > 1) {
    return 'takes no more words after a value that is attached with =';
  }
  const isLetter = before.spellings.some(
    (each) => /^-[^-]$/.test(each.text) && each.value !== false,
  );
  return before.nargs === 0 && after.nargs !== 0 && isLetter
    ? 'now takes the letters after it for its value'
    : undefined;
}

/** Whether one use of an option gives a list of any length, to which the next use adds. */
export const isOpenList = (param: Param): boolean =>
  !isPositional(param) &&
  (isVariadic(param) ? !param.type.members : param.nargs === 1 && kindOf(param.type) === 'list');

const addsUp = (param: Param): boolean =>
  param.multiple || param.kind === 'counter' || isOpenList(param);

const takesSeveral = ({ nargs, isArrayPerOccurrence }: Param): boolean =>
  (nargs !== 0 && nargs !== 1) || isArrayPerOccurrence === true;

/** Reports how a parameter that still accepts every use gives another value for some. */
export function compareReading(comparison: Comparison, before: Param, after: Param): void {
  const report = (change: string, code: Code = 'changed-arity'): void =>
    comparison.report(code, `${before.label} ${change}`);
  const now = (holds: (param: Param) => boolean): string => (holds(after) ? 'now' : 'no longer');
  const change = isPositional(before) ? undefined : changeOfWords(before, after);
  const wasSplit = takesSeveral(before);
  if (change) report(change);
  else if (addsUp(before) !== addsUp(after)) report(`${now(addsUp)} adds up when it is repeated`);
  else if (before.kind !== after.kind) {
    // A flag that could only be typed bare means the same as an option with an optional value.
    const hadValue = before.mapped || hasOtherSource(before) || before.owner.flagValues;
    if (before.kind !== 'flag' || hadValue) {
      report(`was a ${before.kind} and is now of another kind (${after.kind})`, 'changed-type');
    }
  } else if (wasSplit !== takesSeveral(after) && (before.envvars.length > 0 || before.prompt)) {
    report(`${now(takesSeveral)} splits a variable or an answer into words`);
  } else if (wasSplit && !takesSeveral(after) && isConfigured(before)) {
    report('no longer takes a list from a config file');
  } else if (
    before.multiple &&
    isVariadic(after) &&
    !isVariadic(before) &&
    hasOtherSource(before)
  ) {
    report('now takes all the words of a variable or a list as one use');
  }
}
