import { DefinitionError } from '../model/errors.js';
import type {
  FormatterSettings,
  HelpPage,
  HelpRow,
  HelpSection,
  Style,
} from '../model/help-page.js';
import { layoutSettings, type LayoutSettings } from './layout-settings.js';
import { withHelp } from './on-demand.js';
import type { Sheet } from './sheet.js';

const terminalColumns = (): number | undefined =>
  (globalThis as { process?: { stdout?: { columns?: number } } }).process?.stdout?.columns;

/** Lays out a {@link HelpPage}. Subclass it, and override a `write…` method, to change one part. */
export class HelpFormatter {
  readonly settings: LayoutSettings;
  #current: Sheet | undefined;

  constructor(settings: FormatterSettings = {}) {
    this.settings = layoutSettings(settings, terminalColumns);
  }

  /** The page as text, ending in a line break. */
  async render(page: HelpPage): Promise<string> {
    return withHelp((help) => help.Sheet.render(this, page, (sheet) => (this.#current = sheet)));
  }

  get #sheet(): Sheet {
    if (!this.#current) throw new DefinitionError('a HelpFormatter writes only during render');
    return this.#current;
  }

  /** The cells left on a line after the indentation. */
  get availableWidth(): number {
    return this.#sheet.availableWidth;
  }

  /** Writes one line as it is, after the indentation. */
  writeLine(line = ''): void {
    this.#sheet.writeLine(line);
  }

  /** Indents all that `write` writes. */
  indented(write: () => void): void {
    this.#sheet.indented(write);
  }

  /** Writes the usage line, which comes without its heading. */
  writeUsage(usage: string): void {
    this.#sheet.writeUsage(usage);
  }

  /** Writes a section's heading. Its rule, if it has one, is added afterwards. */
  writeHeading(heading: string): void {
    this.#sheet.writeHeading(heading);
  }

  /** Writes a heading and all that is under it. */
  writeSection(section: HelpSection): void {
    this.#sheet.writeSection(section);
  }

  /** Writes terms with their text beside them, or under them where there is no room. */
  writeRows(rows: readonly HelpRow[]): void {
    this.#sheet.writeRows(rows);
  }

  /** Writes paragraphs, wrapped. */
  writeText(text: string, style?: Style): void {
    this.#sheet.writeText(text, style);
  }
}
