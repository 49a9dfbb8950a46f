// Whether the config files that were read still are, and their keys still reach the same parameters.
import { plainKey } from '../../../core/compile/key-names.js';
import { dottedKey, KeyTable, namesOf, tableNamesOf, type Keyed } from '../../config/keys.js';
import type { ParamDescription } from '../description/format.js';
import { sameValue } from '../../../core/model/rule.js';
import { quote } from '../../../core/text/escape.js';
import type { Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { firstSwap } from './order.js';
import {
  chainsFrom,
  isConfigured,
  last,
  paramsAt,
  successorOf,
  UNNAMED,
  wordsOf,
  type Chain,
} from './path.js';

type Param = ParamDescription;

/** Compares two versions of a `configOption`. */
export function compareSearch(comparison: Comparison, before: Param, after: Param): void {
  const [earlier, later] = [before.reads ?? [], after.reads ?? []];
  for (const file of earlier.filter((each) => !later.includes(each))) {
    comparison.report('changed-meaning', `${quote(file)} is no longer looked for`);
  }
  const [first, second] = firstSwap(earlier, later)?.map(quote) ?? [];
  if (first) comparison.report('changed-meaning', `${second} now beats ${first}`);
  if (!after.loadsConfig) {
    comparison.report('changed-meaning', `${before.label} no longer reads a config file`);
    return;
  }
  if (!last(comparison.after).params.includes(after)) {
    comparison.report('changed-meaning', 'config files now start at the table of a group above');
  }
  const [was, is] = [before.configFiles, after.configFiles];
  if (was?.searchUp && !is?.searchUp) {
    comparison.report('changed-meaning', 'config files are no longer looked for in parent folders');
  }
  if (was?.key !== is?.key) {
    const part = is?.key === undefined ? 'as a whole' : `from its key ${quote(is.key)}`;
    comparison.report('changed-meaning', `a file that ${before.label} names is now read ${part}`);
  }
  const [merged, merges] = [was?.merge ?? true, is?.merge ?? true];
  if (merged !== merges && (earlier.length !== 1 || was?.searchUp)) {
    const which = merges ? 'every config file' : 'only the first config file';
    comparison.report('changed-meaning', `${which} that is found is now read`);
  }
  if (was?.extends && !is?.extends) {
    comparison.report('stricter-parsing', 'config files can no longer extend others');
  }
  if (was?.allowCode && !is?.allowCode) {
    comparison.report('stricter-parsing', 'config files can no longer be code');
  }
  if (was?.unknownKeys !== 'error' && is?.unknownKeys === 'error') {
    comparison.report('stricter-parsing', 'an unknown key in a config file is now an error');
  }
}

type Keyable = Param & Keyed;

const keyed = (param: Param): Keyable => ({
  ...param,
  forms: param.spellings,
});

/** Gives the key of the parameter that a name stands for in a command's table. */
function readerAt(chain: Chain): (name: string) => string | undefined {
  const table = new KeyTable(
    paramsAt(chain)
      .filter(({ configurable }) => configurable !== false)
      .map(keyed),
  );
  return (name) => (table.option(name) ?? table.family(name))?.param.key;
}

export function compareConfigKeys(comparison: Comparison, before: Param, after: Param): void {
  if (!isConfigured(comparison.before, before)) return;
  if (after.configurable === false && before.configurable) {
    comparison.report('changed-meaning', `config files no longer set ${before.label}`);
  } else if (
    plainKey(before.key) !== plainKey(after.key) &&
    after.label !== `--${plainKey(before.key)}`
  ) {
    const message = `in config files, the key ${before.key} is now ${after.key}`;
    comparison.report('changed-meaning', message);
  }
}

/** A new parameter, or a new subcommand, may have a better claim to a key. */
function compareClaims(comparison: Comparison): void {
  const { before, after } = comparison;
  const [was, is] = [readerAt(before), readerAt(after)];
  const tables = (chain: Chain): string[] =>
    last(chain).commands.flatMap(({ name }) => tableNamesOf(name));
  const report = (change: string): void => {
    const message = `in config files, ${change}`;
    if (!comparison.isInherited(message)) comparison.report('changed-meaning', message);
  };
  for (const param of paramsAt(before)) {
    const later = counterpart(param, before, after);
    const names = new Set(namesOf(keyed(param)).map(({ name }) => dottedKey(name)));
    for (const name of later ? [...names].filter((each) => was(each) === param.key) : []) {
      const reader = paramsAt(after).find(({ key }) => key === is(name)) ?? later;
      const [stem = '', ...inner] = name.split('.');
      const isTable = inner.length > 0 || param.family === true || param.type.takesJson === true;
      if (reader && reader !== later) report(`${name} now gives ${reader.label}`);
      else if (isTable && tables(after).includes(stem) && !tables(before).includes(stem)) {
        report(`the table [${stem}] is now a command's`);
      }
    }
  }
}

/** The table of a command, which goes by its name and by none of its aliases. */
const tableOf = (chain: Chain): string[] =>
  wordsOf(chain)
    .filter((word) => word !== UNNAMED)
    .map((word) => plainKey(word));

export function compareConfigTable(comparison: Comparison): void {
  const { before, after } = comparison;
  if (!paramsAt(before).some(({ loadsConfig }) => loadsConfig)) return;
  compareClaims(comparison);
  const isInTable = before
    .slice(0, -1)
    .some(({ params }) => params.some((each) => each.loadsConfig));
  const parent = successorOf(before.slice(0, -1), after);
  // A group that was renamed has been reported, for all that is below it.
  const isParentSame = !parent || sameValue(tableOf(parent), tableOf(before.slice(0, -1)));
  const hasKeys = (chain: Chain): boolean =>
    paramsAt(chain).some((param) => isConfigured(chain, param));
  const [was, is] = [tableOf(before).join('.'), tableOf(after).join('.')];
  if (isInTable && isParentSame && was !== is && chainsFrom(before).some(hasKeys)) {
    comparison.report('changed-meaning', `in config files, the table [${was}] is now [${is}]`);
  }
}
