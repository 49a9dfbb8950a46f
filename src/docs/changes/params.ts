import { delimited } from '../../text/case.js';
import { all } from '../../analysis/formula.js';
import { wordBounds } from '../../definition/terms.js';
import { isPositional } from '../../model/param.js';
import { sameValue } from '../../model/rule.js';
import { quote } from '../../text/escape.js';
import { valueText } from '../../text/value.js';
import type { ParamDescription, TypeDescription } from '../description.js';
import type { Comparison } from './comparison.js';
import {
  argumentsOf,
  arity,
  capacity,
  counterpart,
  follow,
  last,
  paramsAt,
  wordsOf,
  type Chain,
} from './path.js';
import { accepts, probes } from './texts.js';
import { sampleOf, type Use } from './write-line.js';

type Param = ParamDescription;

/** A line that uses a parameter in this way. `full` also fills every argument, leaving no room for a stray word. */
function using(
  comparison: Comparison,
  param: Param,
  use: Use = {},
  value?: unknown,
  full = false,
): readonly string[] | 'none' | undefined {
  // One that answers by itself needs nothing else on the line.
  if (param.answers && param.nargs === 0)
    return [...wordsOf(comparison.before), use.spelling ?? param.label];
  const filled = full ? argumentsOf(last(comparison.before)) : [];
  return comparison.example(
    (witness) => all([witness.given(param, value), ...filled.map((each) => witness.given(each))]),
    new Map([[param, use]]),
  );
}

/** Whether the later version would refuse an option that it does not know, rather than pass it on. */
export function refusesUnknown({ after }: Comparison, text: string): boolean {
  const command = last(after);
  const isCluster =
    /^-[^-]{2,}$/.test(text) &&
    paramsAt(after).some(({ spellings }) =>
      spellings.some((each) => each.text === text.slice(0, 2)),
    );
  const isOperand =
    !/^-\D/.test(text) ||
    argumentsOf(command).some(({ allowLeadingDash }) => allowLeadingDash === 'always');
  return (
    !command.ignoreUnknown &&
    !command.foreign &&
    !isCluster &&
    !(isOperand && capacity(command)[1] > 0) &&
    !command.commands.some(({ name }) => name === command.defaultCommand)
  );
}

function compareSpellings(comparison: Comparison, before: Param, after: Param): void {
  for (const { text, value } of before.spellings) {
    const owner = paramsAt(comparison.after).find(({ spellings }) =>
      spellings.some((each) => each.text === text),
    );
    const now = owner?.spellings.find((each) => each.text === text);
    if (!owner) {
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

function compareType(
  comparison: Comparison,
  param: Param,
  before: TypeDescription,
  after: TypeDescription,
  place?: number,
): void {
  const showing = (text: string): ReturnType<typeof using> => {
    const words = Array.from({ length: Math.max(1, arity(param)[0]) }, (_, index) =>
      index === (place ?? 0)
        ? text
        : sampleOf(param.type.members?.[index] ?? param.type, undefined),
    );
    return words.every((word) => word !== undefined)
      ? using(comparison, param, { words }, text)
      : undefined;
  };
  const refused = probes(before, after).filter(
    (text) => accepts(before, text) && accepts(after, text) === false,
  );
  const removed = after.choices
    ? (before.choices ?? []).filter((text) => refused.includes(text))
    : [];
  for (const text of removed)
    comparison.reportShown(
      'removed-choice',
      `${param.label} no longer accepts ${quote(text)}`,
      showing(text),
    );
  if (removed.length > 0) return;

  const [text] = refused.toSorted((a, b) => Number(a.startsWith('-')) - Number(b.startsWith('-')));
  const range =
    after.bounds && before.name === after.name
      ? `${wordBounds(after.bounds)}${(after.bounds.step ?? 1) > 1 ? `, in steps of ${String(after.bounds.step)}` : ''}`
      : undefined;
  if (text !== undefined) {
    const message = range
      ? `${param.label} is now limited to ${range}`
      : `${param.label} no longer accepts values such as ${quote(text)}`;
    comparison.reportShown(range ? 'narrower-range' : 'changed-type', message, showing(text));
  } else if (
    range &&
    after.bounds?.clamp &&
    probes(before, after).some(
      (each) => accepts(unclamped(before), each) && !accepts(unclamped(after), each),
    )
  ) {
    comparison.report('narrower-range', `${param.label} is now clamped to ${range}`);
  } else if (accepts(after, 'no type but text takes this') === undefined) {
    const demands = ['exists', 'readable', 'writable'].some(
      (trait) => after.traits?.[trait] && !before.traits?.[trait],
    );
    const isOther =
      (before.name !== after.name && after.name !== 'path') ||
      before.traits?.mode !== after.traits?.mode ||
      (after.custom && !before.custom);
    if (demands || isOther)
      comparison.report(
        'changed-type',
        `${param.label} is now checked in another way (${after.name}), and may refuse what it took`,
      );
  }
}

const unclamped = (type: TypeDescription): TypeDescription => ({
  ...type,
  bounds: { ...type.bounds, clamp: false },
});

function wordArity(param: Param): string {
  const [min, max] = arity(param);
  if (max === 0) return 'no value';
  return max === Infinity
    ? `${min} or more values`
    : `${min === max ? '' : 'up to '}${max} value${max === 1 ? '' : 's'}`;
}

/** Returns whether the number of words changed so that some use no longer fits. */
function compareArity(comparison: Comparison, before: Param, after: Param): boolean {
  const [[oldMin, oldMax], [min, max]] = [arity(before), arity(after)];
  const [oldRoom, room] = [capacity(last(comparison.before)), capacity(last(comparison.after))];
  const isArgument = before.kind === 'argument';
  const fewest = isArgument ? Math.max(1, oldMin) : oldMin;
  const message = `${before.label} took ${wordArity(before)} and now takes ${wordArity(after)}`;
  const mustAttach =
    after.optionalValue?.takeNext === false &&
    before.nargs === 1 &&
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
    const isSure = max === 0 || room[1] < operands + (isArgument ? 0 : 1);
    comparison.reportShown(
      'changed-arity',
      mustAttach ? `${before.label} now takes its value only after =` : message,
      example,
      isSure,
    );
  } else if (
    (before.multiple && !after.multiple) ||
    (before.kind === 'counter' && after.kind !== 'counter')
  ) {
    comparison.report('changed-arity', `${before.label} no longer adds up when it is repeated`);
    return false;
  } else {
    return false;
  }
  return true;
}

function compareDefault(comparison: Comparison, before: Param, after: Param): void {
  const isEmpty = ({ default: own }: Param): boolean =>
    !own || own.value === false || own.value === 0 || sameValue(own.value, []);
  const word = (param: Param): string =>
    !param.default
      ? 'none'
      : param.default.value === undefined
        ? 'computed or secret'
        : quote(valueText(param.default.value));
  const isSame =
    (isEmpty(before) && isEmpty(after)) ||
    (before.default &&
      after.default &&
      valueText(before.default.value) === valueText(after.default.value));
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
  const readsConfig = paramsAt(comparison.before).some(({ loadsConfig }) => loadsConfig);
  if (
    readsConfig &&
    before.key !== after.key &&
    !before.answers &&
    !before.loadsConfig &&
    after.label !== `--${delimited(before.key, '-')}`
  ) {
    comparison.report(
      'changed-meaning',
      `in config files, the key ${before.key} is now ${after.key}`,
    );
  }
  const DASHES = ['never', 'numeric', 'always'];
  if (
    before.nargs !== 0 &&
    DASHES.indexOf(after.allowLeadingDash) < DASHES.indexOf(before.allowLeadingDash)
  ) {
    const text =
      before.allowLeadingDash === 'always' && accepts(before.type, '-~')
        ? '-~'
        : after.allowLeadingDash === 'never'
          ? '-1'
          : '';
    const example =
      before.nargs === 1 && !before.optionalValue && text && accepts(before.type, text)
        ? using(comparison, before, { words: [text], attach: false }, text)
        : undefined;
    comparison.reportShown(
      'stricter-parsing',
      `${before.label} accepts fewer values that start with a dash`,
      example,
      !last(comparison.after).ignoreUnknown,
    );
  }
}

function reportRemoved(comparison: Comparison, param: Param): void {
  const [oldRoom, room] = [
    capacity(last(comparison.before))[1],
    capacity(last(comparison.after))[1],
  ];
  // Its words may now go to another argument, which is no loss.
  if (
    param.kind === 'argument' &&
    room >= oldRoom &&
    argumentsOf(last(comparison.after)).some(({ nargs }) => typeof nargs === 'string')
  )
    return;
  const count =
    isPositional(param) && typeof param.nargs === 'string' && room < Infinity
      ? room + 1
      : undefined;
  const spelling = param.spellings.find(
    ({ text }) =>
      !paramsAt(comparison.after).some(({ spellings }) =>
        spellings.some((each) => each.text === text),
      ),
  );
  const isRefused = isPositional(param)
    ? room < oldRoom || (count !== undefined && count > room)
    : spelling !== undefined && refusesUnknown(comparison, spelling.text);
  const side =
    param.spellings.find(
      ({ text }) =>
        text === param.label &&
        spelling &&
        !paramsAt(comparison.after).some((each) =>
          each.spellings.some((other) => other.text === text),
        ),
    ) ?? spelling;
  const example = using(
    comparison,
    param,
    { count, spelling: side?.text },
    side?.value,
    param.kind === 'argument',
  );
  comparison.reportShown('removed-parameter', `${param.label} was removed`, example, isRefused);
}

/** What became of each parameter that a command had. */
export function compareParams(comparison: Comparison): void {
  for (const before of last(comparison.before).params) {
    const after = counterpart(before, comparison.before, comparison.after);
    if (!after) {
      reportRemoved(comparison, before);
      continue;
    }
    compareSpellings(comparison, before, after);
    if (!compareArity(comparison, before, after) && before.nargs !== 0 && after.nargs !== 0) {
      const places = before.type.members ?? after.type.members;
      if (!places) compareType(comparison, before, before.type, after.type);
      places?.forEach((_, place) => {
        compareType(
          comparison,
          before,
          before.type.members?.[place] ?? before.type,
          after.type.members?.[place] ?? after.type,
          place,
        );
      });
    }
    for (const name of before.envvars.filter((each) => !after.envvars.includes(each))) {
      comparison.report('removed-variable', `${before.label} is no longer read from ${name}`);
    }
    compareDefault(comparison, before, after);
    compareScope(comparison, before, after);
  }
}
