import type {
  FormatterSettings,
  HelpPage,
  HelpRow,
  HelpSection,
  Style,
} from '../model/help-page.js';
import { indentOf, paragraphsOf } from '../text/paragraphs.js';
import { cellWidth } from '../text/width.js';
import { clip, loadStyledWrap, wrap } from '../text/wrap.js';
import { columnEnds, marginOf, oneLine, styled, usageLines, widestTerm } from './layout.js';
import { layoutSettings, type LayoutSettings } from './layout-settings.js';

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
  #wrap = wrap;

  constructor(settings: FormatterSettings = {}) {
    this.settings = layoutSettings(settings);
  }

  /** The page as text, ending in a line break. */
  async render(page: HelpPage): Promise<string> {
    const hasStyles = JSON.stringify(page).includes('\\u001b');
    this.#wrap = hasStyles ? await loadStyledWrap() : wrap;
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
    this.#writeLines(this.#textLines(text, this.availableWidth), style);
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
    else this.#writeTable(rows, col1);
  }

  #writeUsage(usage: string, isFirst: boolean): void {
    this.#writeLines(usageLines(usage, this.#command, isFirst, this.availableWidth, this.settings));
  }

  /** Writes each text beside its term. The terms get `col1` cells. */
  #writeTable(given: readonly HelpRow[], col1: number): void {
    const { colSpacing, indentIncrement, rowSep, theme, wrapTerms } = this.settings;
    const width = this.availableWidth;
    const column = Math.max(indentIncrement, col1 + colSpacing);
    const rows = given.map(([term, text, isClipped]): HelpRow => [
      oneLine(term),
      isClipped ? clip(oneLine(text), width - column) : text,
    ]);
    const colWidths = [col1, width - col1 - colSpacing];
    const separator =
      typeof rowSep === 'function' ? rowSep(width, { rows, colWidths, colSpacing }) : rowSep;

    rows.forEach(([term, text], index) => {
      if (index > 0 && separator !== undefined) this.writeLine(separator);
      const isLong = cellWidth(term) > col1;
      const terms = isLong ? this.#wrap(term, wrapTerms ? col1 : width) : [term];
      const texts = this.#textLines(text, width - column);
      if (isLong && !wrapTerms) texts.unshift(...terms.map(() => ''));
      for (let line = 0; line < Math.max(terms.length, texts.length); line++) {
        const left = terms[line] ?? '';
        const gap = ' '.repeat(Math.max(0, column - cellWidth(left)));
        this.writeLine(styled(theme.col1, left) + gap + styled(theme.col2, texts[line] ?? ''));
      }
    });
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

  /** An author's text as lines no wider than `width`, with a blank one between paragraphs. */
  #textLines(text: string, width: number): string[] {
    return paragraphsOf(text).flatMap(({ lines, verbatim }, index) => {
      const margin = ' '.repeat(Math.min(indentOf(lines[0] ?? ''), Math.floor(width / 2)));
      const joined = lines.map((line) => line.trim().replaceAll('\t', ' ')).join(' ');
      const wrapped = verbatim
        ? lines
        : this.#wrap(joined, width - margin.length).map((line) => margin + line);
      return index === 0 ? wrapped : ['', ...wrapped];
    });
  }

  #writeWrapped(text: string, style?: Style): void {
    this.#writeLines(this.#wrap(text, this.availableWidth), style);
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
