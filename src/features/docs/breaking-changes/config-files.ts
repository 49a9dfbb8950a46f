// Whether the config files that were read still are, and their keys still reach the same parameters.
import { plainKey } from '../../../core/compile/key-names.js';
import { quote } from '../../../core/text/escape.js';
import { dottedKey, KeyTable, namesOf, tableNamesOf, type Keyed } from '../../config/keys.js';
import { firstSwap, type Comparison } from './comparison.js';
import { counterpart, counterpartCommand } from './counterpart.js';
import { isConfigured, readsConfig, subtreeOf, UNNAMED, wordsOf } from './tree.js';
import type { Command, Param } from './tree.js';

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
  if (after.owner !== comparison.after) {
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

export function compareConfigKeys(comparison: Comparison, before: Param, after: Param): void {
  if (!isConfigured(before)) return;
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

const keyed = (param: Param): Param & Keyed => ({ ...param, forms: param.spellings });

/** Gives the key of the parameter that a name stands for in a command's table. */
function readerAt({ visible }: Command): (name: string) => string | undefined {
  const table = new KeyTable(visible.filter((each) => each.configurable !== false).map(keyed));
  return (name) => (table.option(name) ?? table.family(name))?.param.key;
}

const hasTable = ({ commands }: Command, table: string): boolean =>
  commands.some(({ name }) => tableNamesOf(name).includes(table));

/** The keys of a command's table that the library itself reads. */
const reservedKeys = ({ params }: Command): string[] => [
  ...(params.some(({ configFiles }) => configFiles?.extends) ? ['extends'] : []),
  ...(params.some(({ builtIn }) => builtIn === 'profile') ? ['profiles'] : []),
];

/** A new parameter, subcommand or reserved key may have a better claim to an option's key. */
function compareClaims(comparison: Comparison): void {
  const { before, after } = comparison;
  const [was, is] = [readerAt(before), readerAt(after)];
  const reserved = reservedKeys(after).filter((key) => !reservedKeys(before).includes(key));
  const report = (change: string): void =>
    comparison.reportOnce('changed-meaning', `in config files, ${change}`);
  for (const param of before.visible) {
    const later = counterpart(param, after);
    const names = namesOf(keyed(param)).map(({ name }) => dottedKey(name));
    for (const name of later ? names.filter((each) => was(each) === param.key) : []) {
      const key = is(name);
      const reader = after.visible.find((each) => each.key === key);
      const [stem = '', ...inner] = name.split('.');
      const isTable = inner.length > 0 || param.family === true || param.type.takesJson === true;
      if (reader && reader !== later) report(`${name} now gives ${reader.label}`);
      else if (reserved.includes(stem)) report(`${stem} no longer gives ${param.label}`);
      else if (isTable && hasTable(after, stem) && !hasTable(before, stem)) {
        report(`the table [${stem}] is now a command's`);
      }
    }
  }
}

/** The table of a command, which goes by its name and by none of its aliases. */
const tableOf = (command: Command): string =>
  wordsOf(command)
    .filter((word) => word !== UNNAMED)
    .map((word) => plainKey(word))
    .join('.');

export function compareConfigTable(comparison: Comparison): void {
  const { before, after } = comparison;
  if (!readsConfig(before)) return;
  compareClaims(comparison);
  const [was, is] = [tableOf(before), tableOf(after)];
  if (was === is || !before.parent?.path.some(readsConfig)) return;
  // A group that was renamed has been reported, for all that is below it.
  const laterParent = counterpartCommand(before.parent, after) ?? before.parent;
  const hasKeys = subtreeOf(before).some(({ visible }) => visible.some(isConfigured));
  if (hasKeys && tableOf(laterParent) === tableOf(before.parent)) {
    comparison.report('changed-meaning', `in config files, the table [${was}] is now [${is}]`);
  }
}
