// What a parameter gets when it is not typed: environment variables, defaults and prompts.
import { sameValue } from '../../../core/model/rule.js';
import { quote } from '../../../core/text/escape.js';
import { valueText } from '../../../core/text/value.js';
import { firstSwap, type Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { accepts } from './rebuilt-types.js';
import { chainGroupOf, isConfigured, subtreeOf, variablesOf, type Param } from './tree.js';

/** The switch that a variable stands for. Undefined for one that holds the value itself. */
const switchOf = ({ spellings }: Param, name: string): unknown =>
  spellings.find(({ envvars }) => envvars?.includes(name))?.value;

export function compareVariables(comparison: Comparison, before: Param, after: Param): void {
  const { label } = before;
  const [earlier, later] = [variablesOf(before), variablesOf(after)];
  for (const name of earlier) {
    if (!later.includes(name)) {
      comparison.report('removed-variable', `${label} is no longer read from ${name}`);
    } else if (!sameValue(switchOf(before, name), switchOf(after, name))) {
      comparison.report('changed-meaning', `${name} now gives ${label} another value`);
    }
  }
  const [first, second] = firstSwap(earlier, later) ?? [];
  if (first) comparison.report('changed-meaning', `for ${label}, ${second} now beats ${first}`);
  if (earlier.length > 0 && before.strictEnv === false && after.strictEnv) {
    comparison.report('stricter-parsing', `a bad variable for ${label} is now an error`);
  }
}

/** A parameter may start to read a variable, unless scripts already set that for another one. */
export function compareSharedVariables(comparison: Comparison): void {
  const { before, after } = comparison;
  for (const param of after.params) {
    const earlier = counterpart(param, before);
    const had = earlier ? variablesOf(earlier) : [];
    const added = variablesOf(param).filter((name) => !had.includes(name));
    if (added.length === 0) continue;
    const sameLine = [...before.path, ...subtreeOf(chainGroupOf(before) ?? before)];
    // A parameter that moved here from a subcommand brings its variable with it.
    const readers = sameLine
      .flatMap(({ params }) => params)
      .filter((each) => earlier !== undefined || each.label !== param.label);
    const name = added.find((each) => readers.some((other) => variablesOf(other).includes(each)));
    if (name) comparison.report('changed-meaning', `${name} now also gives ${param.label}`);
  }
}

function hasSameDefault(before: Param, after: Param): boolean {
  const isEmpty = ({ default: own, family }: Param): boolean =>
    !own || [false, 0, [], ...(family ? ['{}'] : [])].some((empty) => sameValue(own.value, empty));
  const texts = ({ default: own }: Param): string[] => [own?.value].flat().map(valueText);
  if (isEmpty(before) && isEmpty(after)) return true;
  if (!before.default) return false;
  if (after.default && (before.secret || after.secret || sameValue(texts(before), texts(after)))) {
    return true;
  }
  // A default that is no longer a choice is reported as the loss of that choice.
  const { choices } = before.type;
  const text = texts(before).join();
  return (
    choices?.includes(text) === true &&
    after.type.choices !== undefined &&
    after.nargs !== 0 &&
    !accepts(after.type, text)
  );
}

export function compareDefaults(comparison: Comparison, before: Param, after: Param): void {
  const { label } = before;
  const inWords = (own: Param['default']): string => {
    if (!own) return 'none';
    return own.value === undefined ? 'computed or secret' : quote(valueText(own.value));
  };
  // Where it was required, nobody relied on a default. Where it now is, that is the change.
  const wasOrIsRequired = [before, after].some(({ required, guard }) => required && !guard);
  if (!wasOrIsRequired && !hasSameDefault(before, after)) {
    const message = `the default of ${label} was ${inWords(before.default)} and is now ${inWords(after.default)}`;
    comparison.report('changed-default', message);
  }
  const differ = (was: Param['default'], is: Param['default']): boolean =>
    Boolean(was && is) && !before.secret && !after.secret && !sameValue(was?.value, is?.value);
  if (differ(before.optionalValue, after.optionalValue)) {
    comparison.report(
      'changed-default',
      `a bare ${label} now gives ${inWords(after.optionalValue)}`,
    );
  }
  const off = before.kind === 'flag' && after.offValue ? { value: 'false' } : before.offValue;
  if (differ(off, after.offValue)) {
    comparison.report(
      'changed-meaning',
      `turning ${label} off now gives ${inWords(after.offValue)}`,
    );
  }
  const sources = [before.envvars.length > 0, isConfigured(before), before.mapped];
  if (Boolean(before.accumulate) !== Boolean(after.accumulate) && sources.some(Boolean)) {
    const now = after.accumulate ? 'now' : 'no longer';
    comparison.report('changed-meaning', `${label} ${now} joins the lists of all its sources`);
  }
}

/** Answers are piped in the order of the questions, so each question must keep its place. */
export function comparePrompts(comparison: Comparison): void {
  const { before, after } = comparison;
  const asked = before.params.filter(({ prompt }) => prompt);
  for (const param of asked) {
    const later = counterpart(param, after);
    const { label } = param;
    if (!later) continue;
    if (!later.prompt) {
      const code = param.required && later.required ? 'new-requirement' : 'changed-meaning';
      comparison.report(code, `${label} is no longer asked for`);
    } else if (later.confirmationPrompt !== param.confirmationPrompt) {
      const times = later.confirmationPrompt ? 'twice' : 'only once';
      comparison.report('changed-meaning', `${label} is now asked for ${times}`);
    } else if (later.mapped && !param.mapped) {
      comparison.report('changed-meaning', `${label} now comes from defaultMap, with no question`);
    } else if (later.required && !param.required) {
      comparison.report('new-requirement', `${label} now needs an answer`);
    }
  }
  const inTurn = (params: readonly Param[]): Param[] =>
    params.toSorted((a, b) => Number(b.eager ?? false) - Number(a.eager ?? false));
  const [first, second] =
    firstSwap(
      inTurn(asked).flatMap((param) => counterpart(param, after) ?? []),
      after.path.flatMap(({ params }) => inTurn(params)),
    ) ?? [];
  if (first?.prompt && second?.prompt) {
    comparison.report('changed-meaning', `${second.label} is now asked for before ${first.label}`);
  }
}
