import type { ParamDescription } from '../description/format.js';
import { isPositional, isVariadic } from '../../../core/model/param.js';
import { compareAction } from './actions.js';
import { compareGreed } from './greedier-options.js';
import { compareArity } from './arity.js';
import type { Comparison } from './comparison.js';
import { compareConfigKeys, compareSearch } from './config-files.js';
import { counterpart } from './counterpart.js';
import { compareMapping } from './displacement.js';
import { isCluster, takesForOption } from './unclaimed-words.js';
import { capacity, isGreedy } from './operands.js';
import {
  fallbackOf,
  last,
  ownerOf,
  paramsAt,
  scopeOf,
  successorOf,
  UNNAMED,
  type Chain,
} from './path.js';
import { compareResult } from './results.js';
import { compareDefaults, compareVariables } from './sources.js';
import { compareSpellings } from './spellings.js';
import { accepts } from './texts.js';
import { compareTypes } from './types.js';
import { refusesUnknown, using } from './using.js';

type Param = ParamDescription;

function compareScope(comparison: Comparison, before: Param, after: Param): void {
  const laterOf = (chain: Chain): Chain | undefined =>
    chain.length > comparison.before.length ? successorOf(chain, comparison.after) : undefined;
  if (before.global && !after.global && scopeOf(comparison.before, before).some(laterOf)) {
    const refuses = (chain: Chain): boolean => {
      const later = laterOf(chain);
      return (
        later !== undefined &&
        last(chain).allowInterspersed &&
        last(chain).name !== UNNAMED &&
        before.spellings.every(
          ({ text }) => !ownerOf(later, text) && refusesUnknown({ after: later }, text),
        )
      );
    };
    const example = comparison.example(
      (witness) => witness.given(before),
      new Map([[before, { atEnd: true }]]),
      {},
      refuses,
    );
    const message = `${before.label} is no longer accepted after a subcommand`;
    comparison.report('stricter-parsing', message, example === 'none' ? undefined : example);
  }
  const owner = comparison.after.findIndex(({ params }) => params.includes(after));
  if (comparison.after.slice(owner, -1).some((group) => group.chain)) {
    comparison.report(
      'changed-meaning',
      `${before.label} is now shared by the commands of a chain`,
    );
  }
}

const DASHES = ['never', 'numeric', 'always'];

/** Whether a parameter that accepts more dashed words would take one that a line had a use for. */
function takesDashedWords(chain: Chain, param: Param, dash: Param['allowLeadingDash']): boolean {
  const words = dash === 'always' ? ['-1', '-11', '--other'] : ['-1', '-11'];
  return scopeOf(chain, param).some((each) => {
    const hasLetters = paramsAt(each).some(({ spellings }) =>
      spellings.some(({ text }) => /^-[^-]$/.test(text)),
    );
    const isOpen = last(each).ignoreUnknown || fallbackOf(last(each)) !== undefined;
    if (param.kind === 'argument') return isOpen || isCluster(each, '-11');
    // Under `always` it also takes a cluster, which is no one option's spelling.
    const isUsed =
      (dash === 'always' && hasLetters) || words.some((word) => takesForOption(each, word));
    return isGreedy(param) && (isOpen || isUsed);
  });
}

function compareDashes(comparison: Comparison, before: Param, after: Param): void {
  const [was, is] = [before.allowLeadingDash, after.allowLeadingDash];
  if (before.nargs === 0 || is === was) return;
  if (DASHES.indexOf(is) > DASHES.indexOf(was)) {
    if (takesDashedWords(comparison.before, before, is)) {
      comparison.report(
        'changed-meaning',
        `${before.label} now takes more words that start with a dash`,
      );
    }
    return;
  }
  const text = [...(was === 'always' ? ['-~'] : []), ...(is === 'never' ? ['-1'] : [])].find(
    (each) => accepts(before.type, each),
  );
  const example =
    before.nargs === 1 &&
    !before.optionalValue &&
    text !== undefined &&
    !ownerOf(comparison.before, text)
      ? using(comparison, before, { words: [text], attach: false }, text)
      : undefined;
  comparison.reportShown(
    'stricter-parsing',
    `${before.label} accepts fewer values that start with a dash`,
    example,
    !last(comparison.after).ignoreUnknown && !fallbackOf(last(comparison.after)),
  );
}

function reportRemoved(comparison: Comparison, param: Param): void {
  if (param.answers && comparison.isInherited(`${param.label} was removed`)) return;
  const [oldRoom, room] = [
    capacity(last(comparison.before))[1],
    capacity(last(comparison.after))[1],
  ];
  // Its words now go to another argument, and that has been reported.
  if (param.kind === 'argument' && room >= oldRoom && comparison.hasMovedWords) return;
  if (param.returns) compareResult(comparison, param, undefined);
  const count = isPositional(param) && isVariadic(param) && room < Infinity ? room + 1 : undefined;
  const gone = param.spellings.filter(({ text }) => !ownerOf(comparison.after, text));
  const side = gone.find(({ text }) => text === param.label) ?? gone[0];
  const isPassedUp =
    param.kind === 'passThrough' &&
    comparison.after.some(({ params }) => params.some(({ kind }) => kind === param.kind));
  const isRefused = isPositional(param)
    ? !isPassedUp && (room < oldRoom || (count !== undefined && count > room))
    : side !== undefined && refusesUnknown(comparison, side.text);
  const example = using(
    comparison,
    param,
    { count, spelling: side?.text },
    side?.value,
    param.kind === 'argument',
  );
  comparison.reportShown('removed-parameter', `${param.label} was removed`, example, isRefused);
}

function compareValues(comparison: Comparison, before: Param, after: Param): void {
  if (compareArity(comparison, before, after)) comparison.reshaped.add(after);
  else {
    if (before.nargs !== 0 && after.nargs !== 0) compareTypes(comparison, before, after);
    compareGreed(comparison, before, after);
  }
  compareDefaults(comparison, before, after);
}

/** What became of each parameter that a command had. */
export function compareParams(comparison: Comparison): void {
  const predecessors = new Map<Param, Param>();
  for (const before of last(comparison.before).params) {
    const after = counterpart(before, comparison.before, comparison.after);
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
    compareValues(comparison, before, after);
    if (before.loadsConfig) compareSearch(comparison, before, after);
    compareVariables(comparison, before, after);
    compareMapping(comparison, before, after);
    compareScope(comparison, before, after);
    compareConfigKeys(comparison, before, after);
    compareDashes(comparison, before, after);
    compareAction(comparison, before, after);
  }
}
