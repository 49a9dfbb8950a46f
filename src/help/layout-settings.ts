import { checkConfig } from '../support/check-config.js';
import { DefinitionError } from '../model/errors.js';
import { STANDARD_WIDTH, type FormatterSettings } from '../model/help-page.js';
import { defaultMessages } from '../model/messages.js';

const SIZES = [
  'width',
  'maxWidth',
  'indentIncrement',
  'col1MaxWidth',
  'col2MinWidth',
  'colSpacing',
] as const;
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

export function layoutSettings(
  given: FormatterSettings,
  columns: () => number | undefined,
): LayoutSettings {
  const shape = {
    wrapTerms: 'boolean',
    wrapUsage: 'boolean or number',
    rowSep: 'string or function',
    theme: 'object',
    headings: 'object',
  };
  checkConfig('the formatter', given, {
    ...Object.fromEntries(SIZES.map((key) => [key, 'number'])),
    ...shape,
  });
  checkConfig(
    'the theme',
    given.theme ?? {},
    Object.fromEntries(STYLES.map((key) => [key, 'function'])),
  );
  for (const key of SIZES) {
    const least = key === 'indentIncrement' || key === 'col2MinWidth' ? 0 : 1;
    const size = given[key] ?? least;
    if (size < least || !(Number.isInteger(size) || (size === Infinity && /Width$/.test(key)))) {
      throw new DefinitionError(
        `the formatter: '${key}' must be a whole number, at least ${least}`,
      );
    }
  }
  if (typeof given.rowSep === 'string' && given.rowSep.endsWith('\n')) {
    throw new DefinitionError(
      "the formatter: rowSep must not end in a line break; '' gives a blank line",
    );
  }
  return {
    width: given.width ?? widthFor(columns(), given.maxWidth),
    maxWidth: given.maxWidth ?? STANDARD_WIDTH,
    indentIncrement: given.indentIncrement ?? 2,
    col1MaxWidth: given.col1MaxWidth ?? 30,
    col2MinWidth: given.col2MinWidth ?? 35,
    colSpacing: given.colSpacing ?? 2,
    wrapTerms: given.wrapTerms ?? false,
    wrapUsage: given.wrapUsage ?? true,
    rowSep: given.rowSep,
    theme: given.theme ?? {},
    headings: given.headings ?? {
      usage: defaultMessages.usageHeading,
      aliases: defaultMessages.aliasesHeading,
    },
  };
}
