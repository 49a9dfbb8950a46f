// A parameter that takes more than it did can change lines that it still accepts.
import { kindOf } from '../description/format.js';
import type { CommandDescription, ParamDescription } from '../description/format.js';
import { isPositional, isVariadic } from '../../../core/model/param.js';
import type { BreakingChange, Comparison } from './comparison.js';
import { mayAccept, takesLooseWords } from './unclaimed-words.js';
import { argumentsOf, arity, capacity, isGreedy } from './operands.js';
import {
  hasOtherSource,
  isConfigured,
  last,
  paramsAt,
  routesOf,
  scopeOf,
  sequelsOf,
  type Chain,
} from './path.js';

const addsUp = ({ multiple, kind }: ParamDescription): boolean => multiple || kind === 'counter';

/** How many separate words an option takes at most. */
const mostWords = (param: ParamDescription): number =>
  param.optionalValue?.takeNext === false ? 0 : arity(param)[1];

/** Whether the words that an option now takes too many all go back to required arguments. */
function handsBack(chain: Chain, before: ParamDescription, after: ParamDescription): boolean {
  const command = last(chain);
  const [fewest, most] = capacity(command);
  return (
    isVariadic(after) &&
    !isGreedy(before) &&
    fewest === most &&
    command.allowBacktrack !== false &&
    command.allowInterspersed &&
    routesOf(command).length + sequelsOf(chain).length === 0 &&
    !paramsAt(chain).some(isGreedy) &&
    !argumentsOf(command).some((param) => hasOtherSource(chain, param))
  );
}

/** How an option that accepts every use that it did now reads some line in another way. */
function newGreed(
  chain: Chain,
  before: ParamDescription,
  after: ParamDescription,
): string | undefined {
  const scope = scopeOf(chain, before);
  const endsAtWords = ({ type }: ParamDescription): boolean =>
    ['integer', 'float', 'size'].includes(kindOf(type) ?? '');
  const takesMore =
    mostWords(after) > mostWords(before) ||
    (isVariadic(before) && endsAtWords(before) && !endsAtWords(after));
  const keepsVerb = ({ verbs, allowBacktrack }: CommandDescription): boolean =>
    isVariadic(after) && verbs.length > 0 && allowBacktrack === false;
  const isHarmed = (each: Chain): boolean =>
    (takesLooseWords(each) && !handsBack(each, before, after)) || keepsVerb(last(each));
  if (takesMore && scope.some(isHarmed)) return 'now takes words that went to something else';
  // A word that an option can do without is first tried as an option, and as a command's name.
  const hasName = (each: Chain): boolean =>
    [...routesOf(last(each)), ...sequelsOf(each)].some((name) =>
      mayAccept(before, name.split(' ')[0] ?? name),
    );
  const needsFewer = arity(after)[0] < arity(before)[0];
  if (needsFewer && (before.allowLeadingDash === 'always' || scope.some(hasName))) {
    return "no longer takes a value that is also a command's name or an option";
  }
  const hasLetter = before.spellings.some(
    ({ text, value }) => /^-[^-]$/.test(text) && value !== false,
  );
  if (before.nargs === 0 && after.nargs !== 0 && hasLetter) {
    return 'now takes the letters after it for its value';
  }
  return undefined;
}

/** Reports how a parameter that still fits every use gives another value for some. */
export function compareGreed(
  comparison: Comparison,
  before: ParamDescription,
  after: ParamDescription,
): void {
  const chain = comparison.before;
  const isList = ({ nargs, isArrayPerOccurrence }: ParamDescription): boolean =>
    (nargs !== 0 && nargs !== 1) || isArrayPerOccurrence === true;
  const report = (code: BreakingChange['code'], change: string): void =>
    comparison.report(code, `${before.label} ${change}`);
  const greed = isPositional(before) ? undefined : newGreed(chain, before, after);
  if (greed) report('changed-arity', greed);
  else if (addsUp(before) !== addsUp(after)) {
    report('changed-arity', `${addsUp(after) ? 'now' : 'no longer'} adds up when it is repeated`);
  } else if (before.kind !== after.kind) {
    const isOther =
      before.kind !== 'flag' ||
      before.mapped ||
      hasOtherSource(chain, before) ||
      last(chain).flagValues;
    if (isOther) {
      report('changed-type', `was a ${before.kind} and is now of another kind (${after.kind})`);
    }
  } else if (isList(before) !== isList(after) && (before.envvars.length > 0 || before.prompt)) {
    report(
      'changed-arity',
      `${isList(after) ? 'now' : 'no longer'} splits a variable or an answer into words`,
    );
  } else if (isList(before) && !isList(after) && isConfigured(chain, before)) {
    report('changed-arity', 'no longer takes a list from a config file');
  } else if (
    before.multiple &&
    isVariadic(after) &&
    !isVariadic(before) &&
    hasOtherSource(chain, before)
  ) {
    report('changed-arity', 'now takes all the words of a variable or a list as one use');
  }
}
