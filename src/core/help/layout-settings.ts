import { DefinitionError } from '../model/errors.js';
import { STANDARD_WIDTH, type FormatterSettings } from '../model/help-page.js';
import { defaultMessages } from '../model/messages.js';
import { checkConfig, type AllowedKeys } from '../support/check-config.js';

/** The sizes, with their defaults. That of `width` depends on the terminal. */
const SIZES = {
  width: STANDARD_WIDTH,
  maxWidth: STANDARD_WIDTH,
  indentIncrement: 2,
  col1MaxWidth: 30,
  col2MinWidth: 35,
  colSpacing: 2,
};
const STYLES = [
  'invokedCommand',
  'commandHelp',
  'heading',
  'constraint',
  'sectionHelp',
  'col1',
  'col2',
  'alias',
  'epilog',
];

/** Formatter settings with the defaults filled in. */
export type LayoutSettings = {
  readonly [K in Exclude<keyof FormatterSettings, 'rowSep'>]-?: Exclude<
    FormatterSettings[K],
    undefined
  >;
} & Pick<FormatterSettings, 'rowSep'>;

/** One column is left free, since some terminals wrap a line that reaches the edge. */
export function widthFor(columns: number | undefined, maxWidth: number = STANDARD_WIDTH): number {
  return Math.min(maxWidth, columns ? Math.max(1, columns - 1) : STANDARD_WIDTH);
}

const allOfType = (type: string, keys: readonly string[]): AllowedKeys =>
  Object.fromEntries(keys.map((key) => [key, type]));

/** Checks the settings that a formatter was given, and fills in the rest. */
export function layoutSettings(given: FormatterSettings): LayoutSettings {
  const sizes = { ...SIZES };
  const keys = Object.keys(SIZES) as (keyof typeof SIZES)[];
  checkConfig('the formatter', given, {
    ...allOfType('number', keys),
    wrapTerms: 'boolean',
    wrapUsage: 'boolean or number',
    rowSep: 'string or function',
    theme: 'object',
    headings: 'object',
  });
  const { usageHeading: usage, aliasesHeading: aliases } = defaultMessages;
  const { wrapTerms = false, wrapUsage = true, rowSep, theme = {} } = given;
  checkConfig('the theme', theme, allOfType('function', STYLES));
  for (const key of keys) {
    const least = key === 'indentIncrement' || key === 'col2MinWidth' ? 0 : 1;
    const size = (sizes[key] = given[key] ?? SIZES[key]);
    if (size < least || !(Number.isInteger(size) || (size === Infinity && /Width$/.test(key)))) {
      throw new DefinitionError(
        `the formatter: '${key}' must be a whole number, at least ${least}`,
      );
    }
  }
  if (typeof rowSep === 'string' && rowSep.endsWith('\n')) {
    throw new DefinitionError(
      "the formatter: rowSep must not end in a line break; '' gives a blank line",
    );
  }
  const { process } = globalThis as { process?: { stdout?: { columns?: number } } };
  const width = given.width ?? widthFor(process?.stdout?.columns, sizes.maxWidth);
  const headings = given.headings ?? { usage, aliases };
  return { ...sizes, width, wrapTerms, wrapUsage, rowSep, theme, headings };
}
