import { isPositional, isVariadic } from '../model/param.js';
import { sameValue } from '../model/rule.js';
import { delimited } from '../text/case.js';
import { quote } from '../text/escape.js';
import { valueText } from '../text/value.js';
import type { ParamDescription } from '../description/format.js';
import { compareArity } from './arity.js';
import type { Comparison } from './comparison.js';
import {
  argumentsOf,
  capacity,
  counterpart,
  follow,
  last,
  paramsAt,
  wordsOf,
  type Chain,
} from './path.js';
import { accepts } from './texts.js';
import { compareTypes } from './types.js';
import { refusesUnknown, using } from './using.js';

type Param = ParamDescription;

/** The parameter that a spelling stands for at the end of a chain. */
function ownerOf(chain: Chain, spelling: string): Param | undefined {
  return paramsAt(chain).find(({ spellings }) => spellings.some(({ text }) => text === spelling));
}

function compareSpellings(comparison: Comparison, before: Param, after: Param): void {
  for (const { text, value } of before.spellings) {
    const owner = ownerOf(comparison.after, text);
    const now = owner?.spellings.find((each) => each.text === text);
    if (!owner) {
      if (before.answers && comparison.isInherited(`${text} is no longer accepted`)) continue;
      const example = using(comparison, before, { spelling: text }, value);
      comparison.reportShown(
        'removed-spelling',
        `${text} is no longer accepted`,
        example,
        refusesUnknown(comparison, text),
      );
    } else if (owner !== after || (before.kind === after.kind && !sameValue(value, now?.value))) {
      comparison.report(
        'changed-meaning',
        `${text} now ${owner === after ? `gives ${valueText(now?.value)}` : `stands for ${owner.label}`}`,
      );
    }
  }
}

function compareDefault(comparison: Comparison, before: Param, after: Param): void {
  const isEmpty = ({ default: own }: Param): boolean =>
    !own || own.value === false || own.value === 0 || sameValue(own.value, []);
  const word = ({ default: own }: Param): string => {
    if (!own) return 'none';
    return own.value === undefined ? 'computed or secret' : quote(valueText(own.value));
  };
  const texts = ({ default: own }: Param): string[] => [own?.value].flat().map(valueText);
  const isSame =
    (isEmpty(before) && isEmpty(after)) ||
    (before.default &&
      after.default &&
      (before.secret || after.secret || sameValue(texts(before), texts(after)))) ||
    // That is reported as the loss of a choice.
    (before.type.choices &&
      after.type.choices &&
      before.default &&
      after.nargs !== 0 &&
      !accepts(after.type, texts(before).join()) &&
      !before.multiple);
  // Where it was required, nobody relied on a default. Where it now is, that is the change.
  if (!isSame && !(before.required && !before.guard) && !(after.required && !after.guard)) {
    comparison.report(
      'changed-default',
      `the default of ${before.label} was ${word(before)} and is now ${word(after)}`,
    );
  }
  if (
    before.optionalValue &&
    after.optionalValue &&
    !sameValue(before.optionalValue.value, after.optionalValue.value)
  ) {
    comparison.report(
      'changed-default',
      `a bare ${before.label} now gives ${quote(valueText(after.optionalValue.value))}`,
    );
  }
}

function compareScope(comparison: Comparison, before: Param, after: Param): void {
  const lacksIt = (chain: Chain): boolean => {
    const later = follow(comparison.after.slice(0, 1), wordsOf(chain));
    return (
      chain.length > comparison.before.length &&
      later !== undefined &&
      !counterpart(before, chain, later) &&
      !last(later).ignoreUnknown &&
      last(chain).allowInterspersed
    );
  };
  if (before.global && !after.global) {
    const example = comparison.example(
      (witness) => witness.given(before),
      new Map([[before, { atEnd: true }]]),
      {},
      lacksIt,
    );
    comparison.reportShown(
      'stricter-parsing',
      `${before.label} is no longer accepted after a subcommand`,
      example,
    );
  }
}

function compareConfigKey(comparison: Comparison, before: Param, after: Param): void {
  if (before.key === after.key || before.answers || before.loadsConfig) return;
  // A long spelling works as a key too.
  if (after.label === `--${delimited(before.key, '-')}`) return;
  if (paramsAt(comparison.before).some(({ loadsConfig }) => loadsConfig)) {
    comparison.report(
      'changed-meaning',
      `in config files, the key ${before.key} is now ${after.key}`,
    );
  }
}

const DASHES = ['never', 'numeric', 'always'];

function compareDashes(comparison: Comparison, before: Param, after: Param): void {
  const [was, is] = [before.allowLeadingDash, after.allowLeadingDash];
  if (before.nargs === 0 || DASHES.indexOf(is) >= DASHES.indexOf(was)) return;
  const text = [...(was === 'always' ? ['-~'] : []), ...(is === 'never' ? ['-1'] : [])].find(
    (each) => accepts(before.type, each),
  );
  const example =
    before.nargs === 1 && !before.optionalValue && text !== undefined
      ? using(comparison, before, { words: [text], attach: false }, text)
      : undefined;
  comparison.reportShown(
    'stricter-parsing',
    `${before.label} accepts fewer values that start with a dash`,
    example,
    !last(comparison.after).ignoreUnknown,
  );
}

function reportRemoved(comparison: Comparison, param: Param): void {
  if (param.answers && comparison.isInherited(`${param.label} was removed`)) return;
  const [oldRoom, room] = [
    capacity(last(comparison.before))[1],
    capacity(last(comparison.after))[1],
  ];
  // Its words may now go to another argument, which is no loss.
  if (
    param.kind === 'argument' &&
    room >= oldRoom &&
    argumentsOf(last(comparison.after)).some(isVariadic)
  ) {
    return;
  }
  const count = isPositional(param) && isVariadic(param) && room < Infinity ? room + 1 : undefined;
  const gone = param.spellings.filter(({ text }) => !ownerOf(comparison.after, text));
  const side = gone.find(({ text }) => text === param.label) ?? gone[0];
  const isRefused = isPositional(param)
    ? room < oldRoom || (count !== undefined && count > room)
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

/** A new parameter may take words that went to another. */
function compareNewcomers(comparison: Comparison): void {
  const { before, after } = comparison;
  for (const param of last(after).params) {
    if (
      param.kind === 'passThrough' &&
      !counterpart(param, after, before) &&
      capacity(last(before))[1] > 0
    ) {
      comparison.report('changed-meaning', `the words after -- now go to ${param.label}`);
    }
    for (const { text } of param.spellings) {
      const earlier = ownerOf(before, text);
      const isShadowed =
        earlier &&
        !last(before).params.includes(earlier) &&
        ownerOf(after.slice(0, -1), text)?.global;
      if (isShadowed) {
        comparison.report(
          'changed-meaning',
          `${text} no longer stands for the global ${earlier.label}`,
        );
      }
    }
  }
}

/** What became of each parameter that a command had. */
export function compareParams(comparison: Comparison): void {
  compareNewcomers(comparison);
  for (const before of last(comparison.before).params) {
    const after = counterpart(before, comparison.before, comparison.after);
    if (!after) {
      reportRemoved(comparison, before);
      continue;
    }
    compareSpellings(comparison, before, after);
    if (compareArity(comparison, before, after)) comparison.reshaped.add(after);
    else if (before.nargs !== 0 && after.nargs !== 0) compareTypes(comparison, before, after);
    for (const file of (before.reads ?? []).filter((each) => !after.reads?.includes(each))) {
      comparison.report('changed-meaning', `${quote(file)} is no longer looked for`);
    }
    if (before.prompt && before.required && after.required && !after.prompt) {
      comparison.report('new-requirement', `${before.label} is no longer asked for`);
    }
    for (const name of before.envvars.filter((each) => !after.envvars.includes(each))) {
      comparison.report('removed-variable', `${before.label} is no longer read from ${name}`);
    }
    compareDefault(comparison, before, after);
    compareScope(comparison, before, after);
    compareConfigKey(comparison, before, after);
    compareDashes(comparison, before, after);
  }
}
