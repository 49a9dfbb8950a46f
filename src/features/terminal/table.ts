import { types } from 'node:util';
import { DefinitionError } from '../../core/model/errors.js';
import { currentSession } from '../../core/run/session.js';
import { checkConfig } from '../../core/support/check-config.js';
import { delimited } from '../../core/text/case.js';
import { escapeControls } from '../../core/text/escape.js';
import { style } from '../../core/text/style.js';
import { valueText } from '../../core/text/value.js';
import { cellWidth, takeCells } from '../../core/text/width.js';

/** A key of the rows, alone or with how to show it. */
type TableColumn<Row> = {
  [Key in keyof Row & string]-?:
    | Key
    | {
        readonly key: Key;
        /** By default the key in capitals: `openCount` is `OPEN COUNT`. */
        readonly heading?: string | undefined;
        /** Gives a cell's text, which may be styled. */
        readonly format?: ((value: Row[Key], row: Row) => string) | undefined;
      };
}[keyof Row & string];

type AnyRow = Readonly<Record<string, unknown>>;

interface Cell {
  readonly text: string;
  readonly width: number;
}

interface Column {
  /** The heading, then a cell for each row. */
  readonly cells: readonly Cell[];
  readonly isNumeric: boolean;
  readonly width: number;
  /** The least that it may be cut to. A number that is cut would be another number. */
  readonly minWidth: number;
}

const GAP = '  ';
const NARROWEST = 3;
/** Splits text so that the pieces at odd indexes are colour codes. */
// eslint-disable-next-line no-control-regex -- they start with the escape character
const COLOR_CODE = /(\x1b\[[\d;]*m)/;
const RESET = '\x1b[0m';

/** A row that lacks a key such as `constructor` has an empty cell there. A class's getters count. */
const valueIn = (row: AnyRow, key: string): unknown =>
  key in Object.prototype && !Object.hasOwn(row, key) ? undefined : row[key];

/** As JSON, an error and a map would both be `{}`. */
function textOf(value: unknown): string {
  if (types.isNativeError(value)) return value.message;
  return valueText(types.isMap(value) ? Object.fromEntries(value) : (value ?? ''));
}

/** Colours stay, and end with the cell. Every other control character is made visible. */
function cellOf(value: unknown): Cell {
  const pieces = textOf(value).split(COLOR_CODE);
  const text = pieces.map((piece, at) => (at % 2 ? piece : escapeControls(piece))).join('');
  return { text: pieces.length > 1 ? text + RESET : text, width: cellWidth(text) };
}

function cut({ text }: Cell, width: number): Cell {
  const pieces = text.split(COLOR_CODE);
  let kept = '';
  let used = 0;
  for (const [at, piece] of pieces.entries()) {
    const taken = at % 2 ? piece : takeCells(piece, width - 1 - used);
    kept += taken;
    used += cellWidth(taken);
    if (taken !== piece) break;
  }
  return { text: `${kept}…${pieces.length > 1 ? RESET : ''}`, width: used + 1 };
}

const widest = (cells: readonly Cell[]): number =>
  cells.reduce((most, { width }) => Math.max(most, width), 0);

function columnOf(rows: readonly AnyRow[], column: TableColumn<AnyRow>): Column {
  const config = typeof column === 'string' ? { key: column } : column;
  checkConfig('table', config, { key: 'string', heading: 'string', format: 'function' }, ['key']);
  const { key, heading = delimited(key, ' ').trim().toUpperCase(), format } = config;
  const values = rows.map((row) => valueIn(row, key));
  const cells = rows.map((row, at) => cellOf(format ? format(values[at], row) : values[at]));
  const given = values.filter((value) => value !== undefined && value !== null);
  const isNumeric =
    given.length > 0 && given.every((each) => typeof each === 'number' || typeof each === 'bigint');
  const all = [cellOf(heading), ...cells];
  const width = widest(all);
  const minWidth = Math.min(width, Math.max(NARROWEST, isNumeric ? widest(cells) : 0));
  return { cells: all, isNumeric, width, minWidth };
}

/** The columns' widths, with the widest ones cut until all fit in `room` or none can be. */
function fittedWidths(columns: readonly Column[], room: number): number[] {
  const sizes = columns.map(({ width, minWidth }) => ({
    width: Math.max(minWidth, Math.min(width, room)),
    minWidth,
  }));
  let excess = sizes.reduce((sum, { width }) => sum + width + GAP.length, -GAP.length) - room;
  while (excess-- > 0) {
    const spare = sizes.filter(({ width, minWidth }) => width > minWidth);
    if (spare.length === 0) break;
    spare.reduce((most, size) => (size.width >= most.width ? size : most)).width--;
  }
  return sizes.map(({ width }) => width);
}

/**
 * Lays rows out in columns under their headings, for `returns({ text })` or `echo`. `columns` picks
 * and orders the keys. Where stdout is a terminal, the widest columns are cut to fit it.
 */
export function table<Row extends object>(
  rows: Iterable<Row>,
  columns?: readonly TableColumn<NoInfer<Row>>[],
): string {
  const list = Symbol.iterator in Object(rows) ? ([...rows] as AnyRow[]) : undefined;
  if (!list?.every((row) => Object(row) === row)) {
    throw new DefinitionError('table: the rows must be a list of objects');
  }
  checkConfig('table', { columns }, { columns: 'array' });
  const chosen = (columns as readonly TableColumn<AnyRow>[] | undefined) ?? [
    ...new Set(list.flatMap(Object.keys)),
  ];
  const laid = chosen.map((column) => columnOf(list, column));
  const { stdout } = currentSession();
  const widths = fittedWidths(laid, (stdout.stream.isTTY && stdout.columns) || Infinity);
  const lineAt = (row: number): string =>
    laid
      .map(({ cells, isNumeric }, at) => {
        const [whole, room] = [cells[row] as Cell, widths[at] as number];
        const { text, width } = whole.width > room ? cut(whole, room) : whole;
        const padding = ' '.repeat(room - width);
        const padded = isNumeric ? padding + text : text + padding;
        return row === 0 && stdout.color ? style.dim(style.underline(padded)) : padded;
      })
      .join(GAP)
      .trimEnd();
  return Array.from({ length: laid.length && list.length + 1 }, (_, row) => lineAt(row)).join('\n');
}
