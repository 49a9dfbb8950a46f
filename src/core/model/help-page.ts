/** The width that is taken where a terminal's is unknown. */
export const STANDARD_WIDTH = 80;

/** Styles one line of text. */
export type Style = (text: string) => string;

/** The style of each part of a help page. A part that is left out stays plain. */
export interface Theme {
  readonly invokedCommand?: Style;
  readonly commandHelp?: Style;
  readonly heading?: Style;
  readonly constraint?: Style;
  readonly sectionHelp?: Style;
  readonly col1?: Style;
  readonly col2?: Style;
  readonly alias?: Style;
  readonly epilog?: Style;
}

/** A term and its text. With `clip`, the text is cut to one line rather than wrapped. */
export type HelpRow = readonly [term: string, text: string, clip?: boolean];

/** A heading and the rows under it. */
export interface HelpSection {
  readonly heading: string;
  readonly rows: readonly HelpRow[];
  readonly help?: string | undefined;
  /** A rule's wording, shown in brackets after the heading. */
  readonly constraint?: string | undefined;
  /** Sections with the same `column` line up their text; `false` lines up with none. */
  readonly column?: string | false | undefined;
  /** Put each text under its term, however wide the page is. */
  readonly stacked?: boolean | undefined;
  /** Sections nested in this one, after its rows. */
  readonly sections?: readonly HelpSection[] | undefined;
  /** Drawn down the left of everything under the heading. */
  readonly spacer?: string | undefined;
}

/** A help page before it is laid out. */
export interface HelpPage {
  /** The usage line, without its heading. */
  readonly usage?: string | undefined;
  /** Other ways to call the command, each on a line of its own under `usage`. */
  readonly otherUsages?: readonly string[] | undefined;
  /** The start of `usage` that names the command. By default, its first word. */
  readonly command?: string | undefined;
  readonly aliases?: readonly string[] | undefined;
  readonly description?: string | undefined;
  readonly sections: readonly HelpSection[];
  readonly epilog?: string | undefined;
}

/** The table that a {@link RowSep} is asked about. */
export interface RowTable {
  readonly rows: readonly HelpRow[];
  readonly colWidths: readonly number[];
  readonly colSpacing: number;
}

/** The line between rows: text, or a function that gives it, or gives nothing for none. */
export type RowSep = string | ((width: number, table: RowTable) => string | undefined);

/** How a `HelpFormatter` lays out a page. Widths are in terminal cells. */
export interface FormatterSettings {
  /** By default the terminal's width less one, at most `maxWidth`. */
  readonly width?: number | undefined;
  /** Default 80. */
  readonly maxWidth?: number | undefined;
  /** Default 2. */
  readonly indentIncrement?: number | undefined;
  /** A longer term has its text on the next line. Default 30. */
  readonly col1MaxWidth?: number | undefined;
  /** With less room than this, text goes under its term. Default 35. */
  readonly col2MinWidth?: number | undefined;
  /** Default 2. */
  readonly colSpacing?: number | undefined;
  /** Break a long term at the column. */
  readonly wrapTerms?: boolean | undefined;
  /** `false` keeps the usage on one line; a number wraps it at that width. */
  readonly wrapUsage?: boolean | number | undefined;
  readonly rowSep?: RowSep | undefined;
  readonly theme?: Theme | undefined;
  /** The two headings that the formatter adds itself. */
  readonly headings?: { readonly usage: string; readonly aliases: string } | undefined;
}

/** The ends of a range, as numbers or as one would type them. An open end is itself left out. */
export interface Range {
  readonly min?: number | string | undefined;
  readonly max?: number | string | undefined;
  readonly minOpen?: boolean | undefined;
  readonly maxOpen?: boolean | undefined;
}
