import type {
  FormatterSettings,
  HelpPage,
  HelpRow,
  HelpSection,
  Style,
} from '../model/help-page.js';
import { cellWidth, isNarrow, loadWideTools, measured } from '../text/width.js';
import { clip, wrap } from '../text/wrap.js';
import type { HelpFormatter } from './formatter.js';
import type { LayoutSettings } from './layout-settings.js';
import { oneLine, textLines } from './text-lines.js';

/** With less room than this beside the command, the rest of the usage starts on a new line. */
const LEAST_USAGE_ROOM = 20;
/** Indentation stops growing where it would leave less room than this. */
const LEAST_ROOM = 10;

const plain: Style = (text) => text;
const styled = (style: Style | undefined, text: string): string =>
  text && style ? style(text) : text;

/** One page being laid out. Each part goes through the formatter, where a subclass may change it. */
export class Sheet {
  readonly #formatter: HelpFormatter;
  readonly #page: HelpPage;
  readonly #lines: string[] = [];
  /** What every line starts with: the indentation, and the lines of a group tree. */
  #margin = '';
  /** Where the terms of the current section end, counted from the left edge. */
  #termsEnd: number | undefined;

  private constructor(formatter: HelpFormatter, page: HelpPage) {
    this.#formatter = formatter;
    this.#page = page;
  }

  /** `begin` is told of each sheet before anything is written on it. */
  static async render(
    formatter: HelpFormatter,
    page: HelpPage,
    begin: (sheet: Sheet) => void,
  ): Promise<string> {
    if (!isNarrow(JSON.stringify(page))) await loadWideTools();
    return measured(() => {
      const sheet = new Sheet(formatter, page);
      begin(sheet);
      sheet.#writePage(page);
      return sheet.#lines.map((line) => `${line}\n`).join('');
    });
  }

  private get settings(): LayoutSettings {
    return this.#formatter.settings;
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
  indented(write: () => void, by: number | string = this.settings.indentIncrement): void {
    const outer = this.#margin;
    const more = typeof by === 'string' ? by : ' '.repeat(by);
    if (this.availableWidth - cellWidth(more) >= LEAST_ROOM) this.#margin += more;
    write();
    this.#margin = outer;
  }

  writeUsage(usage: string): void {
    const { theme, headings, wrapUsage } = this.settings;
    const width = wrapUsage === true ? this.availableWidth : wrapUsage || Infinity;
    const { command: path } = this.#page;
    const line = oneLine(usage);
    const command =
      path !== undefined && line.startsWith(path) ? path : (line.split(' ', 1)[0] ?? '');
    const rest = line.slice(command.length).trim();
    const heading = `${headings.usage}:`;
    const start = `${styled(theme.heading, heading)} ${styled(theme.invokedCommand, command)}`;
    const column = cellWidth(start) + 1;
    const isBeside = width - column >= LEAST_USAGE_ROOM;
    const indent = isBeside ? column : Math.min(cellWidth(heading) + 5, Math.max(0, width - 9));
    const lines = rest ? wrap(rest, width - indent) : [];
    if (isBeside) this.writeLine(`${start} ${lines.shift() ?? ''}`);
    else for (const part of wrap(start, width)) this.writeLine(part);
    for (const part of lines) this.writeLine(' '.repeat(indent) + part);
  }

  writeHeading(heading: string): void {
    for (const line of wrap(`${oneLine(heading)}:`, this.availableWidth))
      this.writeLine(styled(this.settings.theme.heading, line));
  }

  /** Writes paragraphs, wrapped. */
  writeText(text: string, style: Style = plain): void {
    for (const line of textLines(text, this.availableWidth)) this.writeLine(styled(style, line));
  }

  writeSection(section: HelpSection): void {
    const { heading, constraint, help, rows, sections = [], spacer } = section;
    const { theme } = this.settings;
    this.#formatter.writeHeading(heading);
    const note = constraint ? `[${oneLine(constraint)}]` : '';
    const isNoteBeside = cellWidth(`${this.#lines.at(-1) ?? ''} ${note}`) <= this.settings.width;
    if (note && isNoteBeside)
      this.#lines.push(`${this.#lines.pop() ?? ''} ${styled(theme.constraint, note)}`);
    this.indented(
      () => {
        const start = this.#lines.length;
        if (note && !isNoteBeside) {
          this.#formatter.writeText(note, theme.constraint);
          this.writeLine();
        }
        if (help) this.#formatter.writeText(help, theme.sectionHelp);
        if (section.column === false) this.#termsEnd = undefined;
        if (section.stacked) this.#writeStacked(rows);
        else if (rows.length > 0) this.#formatter.writeRows(rows);
        sections.forEach((inner, index) => {
          if (index > 0 || (this.#lines.length > start && (help || rows.length > 0)))
            this.writeLine();
          this.#formatter.writeSection(inner);
        });
      },
      this.#indentOf(spacer, this.#margin.trim() !== ''),
    );
  }

  /** Writes terms with their text beside them, or under them where there is no room. */
  writeRows(rows: readonly HelpRow[]): void {
    const { col1MaxWidth, col2MinWidth, colSpacing } = this.settings;
    const room = this.availableWidth;
    const limit = Math.min(col1MaxWidth, room);
    const shared = this.#termsEnd === undefined ? 0 : this.#termsEnd - cellWidth(this.#margin);
    const col1 = Math.min(shared > 0 ? shared : this.#widest(rows, limit), limit);
    const col2 = room - col1 - colSpacing;
    if (col2 < Math.max(col2MinWidth, 2)) this.#writeStacked(rows);
    else this.#writeTable(rows, col1, col2);
  }

  #writePage({ usage, aliases = [], description, sections, epilog }: HelpPage): void {
    const { theme, headings } = this.settings;
    const gap = (): void => {
      if (this.#lines.length > 0) this.writeLine();
    };
    if (usage) this.#formatter.writeUsage(usage);
    if (aliases.length > 0) {
      const names = aliases.map((alias) => styled(theme.alias ?? theme.col1, oneLine(alias)));
      for (const line of wrap(
        `${styled(theme.heading, `${headings.aliases}:`)} ${names.join(', ')}`,
        this.availableWidth,
      ))
        this.writeLine(line);
    }
    if (description?.trim()) {
      gap();
      this.indented(() => {
        this.#formatter.writeText(description, theme.commandHelp);
      });
    }
    const ends = new Map<HelpSection['column'], number>();
    for (const section of sections)
      ends.set(
        section.column,
        Math.max(ends.get(section.column) ?? 0, this.#endOfTerms(section, 0, false)),
      );
    for (const section of sections) {
      gap();
      this.#termsEnd = ends.get(section.column);
      this.#formatter.writeSection(section);
    }
    this.#termsEnd = undefined;
    if (epilog?.trim()) {
      gap();
      this.#formatter.writeText(epilog, theme.epilog);
    }
  }

  /** Inside a group tree, a spacer is indentation enough. */
  #indentOf(spacer: string | undefined, inTree: boolean): string {
    const indent = ' '.repeat(this.settings.indentIncrement);
    return spacer === undefined ? indent : `${inTree ? '' : indent}${spacer} `;
  }

  #endOfTerms(
    { rows, sections = [], spacer }: HelpSection,
    outer: number,
    inTree: boolean,
  ): number {
    const margin = outer + cellWidth(this.#indentOf(spacer, inTree));
    const own = this.#widest(rows, this.settings.col1MaxWidth);
    return Math.max(
      own && margin + own,
      ...sections.map((inner) => this.#endOfTerms(inner, margin, inTree || spacer !== undefined)),
    );
  }

  /** The widest term within the limit. With `wrapTerms`, a longer one fills the limit. */
  #widest(rows: readonly HelpRow[], limit: number): number {
    return rows.reduce((widest, [term]) => {
      const width = cellWidth(oneLine(term));
      return width <= limit ? Math.max(widest, width) : this.settings.wrapTerms ? limit : widest;
    }, 0);
  }

  #writeTable(given: readonly HelpRow[], col1: number, col2: number): void {
    const { colSpacing, indentIncrement, rowSep, theme, wrapTerms } = this.settings;
    const column = Math.max(indentIncrement, col1 + colSpacing);
    const room = this.availableWidth;
    const rows = given.map(([term, text, isClipped]): HelpRow => [
      oneLine(term),
      isClipped ? clip(oneLine(text), room - column) : text,
    ]);
    const separator =
      typeof rowSep === 'function'
        ? rowSep(room, { rows, colWidths: [col1, col2], colSpacing })
        : rowSep;
    rows.forEach(([term, text], index) => {
      if (index > 0 && separator !== undefined) this.writeLine(separator);
      const isLong = cellWidth(term) > col1;
      const terms = isLong ? wrap(term, wrapTerms ? col1 : room) : [term];
      const texts = [
        ...(isLong && !wrapTerms && text.trim() ? terms.map(() => '') : []),
        ...textLines(text, room - column),
      ];
      for (let line = 0; line < Math.max(terms.length, texts.length); line++) {
        const left = terms[line] ?? '';
        this.writeLine(
          styled(theme.col1, left) +
            ' '.repeat(Math.max(0, column - cellWidth(left))) +
            styled(theme.col2, texts[line] ?? ''),
        );
      }
    });
  }

  #writeStacked(rows: readonly HelpRow[]): void {
    const { theme, indentIncrement } = this.settings;
    rows.forEach(([term, text, isClipped], index) => {
      if (index > 0) this.writeLine();
      for (const line of wrap(oneLine(term), this.availableWidth))
        this.writeLine(styled(theme.col1, line));
      this.indented(
        () => {
          if (text)
            this.#formatter.writeText(
              isClipped ? clip(oneLine(text), this.availableWidth) : text,
              theme.col2,
            );
        },
        Math.max(3, indentIncrement),
      );
    });
  }
}
