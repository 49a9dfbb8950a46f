import type {
  FormatterSettings,
  HelpPage,
  HelpRow,
  HelpSection,
  Style,
} from '../model/help-page.js';
import { cellWidth } from '../text/width.js';
import { clip, wrap } from '../text/wrap.js';
import { columnEnds, marginOf, widestTerm } from './columns.js';
import { layoutSettings, type LayoutSettings } from './layout-settings.js';
import { tableLines } from './table.js';
import { oneLine, styled, textLines } from './text-lines.js';
import { usageLines } from './usage-lines.js';

/** Indentation stops growing where it would leave less room than this. */
const LEAST_ROOM = 10;

/** Lays out a {@link HelpPage}. Subclass it, and override a `write…` method, to change one part. */
export class HelpFormatter {
  readonly settings: LayoutSettings;
  #lines: string[] = [];
  /** What every line starts with: the indentation, and the lines of a group tree. */
  #margin = '';
  /** The start of the usage line that names the command. */
  #command: string | undefined;
  /** Where the terms of the current section end, counted from the left edge. */
  #termsEnd: number | undefined;

  constructor(settings: FormatterSettings = {}) {
    this.settings = layoutSettings(settings);
  }

  /** The page as text, ending in a line break. */
  // eslint-disable-next-line @typescript-eslint/require-await -- a subclass may need to wait, and an error must reject
  async render(page: HelpPage): Promise<string> {
    const { usage, otherUsages = [], aliases = [], description, sections, epilog } = page;
    this.#lines = [];
    this.#margin = '';
    this.#command = page.command;
    const { theme, headings } = this.settings;
    const gap = (): void => {
      if (this.#lines.length > 0) this.writeLine();
    };
    if (usage) this.writeUsage(usage);
    for (const other of otherUsages) this.#writeUsage(other, false);
    if (aliases.length > 0) {
      const names = aliases.map((alias) => styled(theme.alias ?? theme.col1, oneLine(alias)));
      this.#writeWrapped(`${styled(theme.heading, `${headings.aliases}:`)} ${names.join(', ')}`);
    }
    if (description?.trim()) {
      gap();
      this.indented(() => this.writeText(description, theme.commandHelp));
    }
    const ends = columnEnds(sections, this.settings);
    for (const section of sections) {
      gap();
      this.#termsEnd = ends.get(section.column);
      this.writeSection(section);
    }
    this.#termsEnd = undefined;
    if (epilog?.trim()) {
      gap();
      this.writeText(epilog, theme.epilog);
    }
    return this.#lines.map((line) => `${line}\n`).join('');
  }

  /** The cells left on a line after the indentation. */
  get availableWidth(): number {
    return this.settings.width - cellWidth(this.#margin);
  }

  /** Writes one line as it is, after the indentation. */
  writeLine(line = ''): void {
    this.#lines.push((this.#margin + line).trimEnd());
  }

  /** Indents all that `write` writes. */
  indented(write: () => void): void {
    this.#withMargin(' '.repeat(this.settings.indentIncrement), write);
  }

  /** Writes the usage line, which comes without its heading. */
  writeUsage(usage: string): void {
    this.#writeUsage(usage, true);
  }

  /** Writes a section's heading. Its rule, if it has one, is added afterwards. */
  writeHeading(heading: string): void {
    this.#writeWrapped(`${oneLine(heading)}:`, this.settings.theme.heading);
  }

  /** Writes paragraphs, wrapped. */
  writeText(text: string, style?: Style): void {
    this.#writeLines(textLines(text, this.availableWidth), style);
  }

  /** Writes a heading and all that is under it. */
  writeSection(section: HelpSection): void {
    const { heading, constraint, help, rows, sections = [] } = section;
    const { theme, width } = this.settings;
    this.writeHeading(heading);
    const note = constraint ? `[${oneLine(constraint)}]` : '';
    const isNoteBelow = note && cellWidth(`${this.#lines.at(-1) ?? ''} ${note}`) > width;
    if (note && !isNoteBelow) {
      this.#lines.push(`${this.#lines.pop() ?? ''} ${styled(theme.constraint, note)}`);
    }
    this.#withMargin(marginOf(section, this.#margin.trim() !== '', this.settings), () => {
      const start = this.#lines.length;
      if (isNoteBelow) {
        this.writeText(note, theme.constraint);
        this.writeLine();
      }
      if (help) this.writeText(help, theme.sectionHelp);
      if (section.column === false) this.#termsEnd = undefined;
      if (section.stacked) this.#writeStacked(rows);
      else if (rows.length > 0) this.writeRows(rows);
      const hasBody = this.#lines.length > start && (Boolean(help) || rows.length > 0);
      sections.forEach((inner, index) => {
        if (index > 0 || hasBody) this.writeLine();
        this.writeSection(inner);
      });
    });
  }

  /** Writes terms with their text beside them, or under them where there is no room. */
  writeRows(rows: readonly HelpRow[]): void {
    const { col1MaxWidth, col2MinWidth, colSpacing, wrapTerms } = this.settings;
    const room = this.availableWidth;
    const limit = Math.min(col1MaxWidth, room);
    const shared = this.#termsEnd === undefined ? 0 : this.#termsEnd - cellWidth(this.#margin);
    const col1 = Math.min(Math.max(shared, widestTerm(rows, limit, wrapTerms)), limit);
    if (room - col1 - colSpacing < Math.max(col2MinWidth, 2)) this.#writeStacked(rows);
    else this.#writeLines(tableLines(rows, room, col1, this.settings));
  }

  #writeUsage(usage: string, isFirst: boolean): void {
    this.#writeLines(usageLines(usage, this.#command, isFirst, this.availableWidth, this.settings));
  }

  #writeStacked(rows: readonly HelpRow[]): void {
    const { theme, indentIncrement } = this.settings;
    rows.forEach(([term, text, isClipped], index) => {
      if (index > 0) this.writeLine();
      this.#writeWrapped(oneLine(term), theme.col1);
      if (!text) return;
      this.#withMargin(' '.repeat(Math.max(3, indentIncrement)), () => {
        this.writeText(isClipped ? clip(oneLine(text), this.availableWidth) : text, theme.col2);
      });
    });
  }

  #writeWrapped(text: string, style?: Style): void {
    this.#writeLines(wrap(text, this.availableWidth), style);
  }

  #writeLines(lines: readonly string[], style?: Style): void {
    for (const line of lines) this.writeLine(styled(style, line));
  }

  #withMargin(more: string, write: () => void): void {
    const outer = this.#margin;
    if (this.availableWidth - cellWidth(more) >= LEAST_ROOM) this.#margin += more;
    write();
    this.#margin = outer;
  }
}
