import { parse, TomlError } from 'smol-toml';
import { deeper, DEEPEST, tooDeep, Unreadable, type Data } from './data.js';

const OPTIONS = { integersAsBigInt: true, maxDepth: DEEPEST + 1 };

const STRING_OR_COMMENT = String.raw`"""(?:\\[^]|[^\\])*?"{3,5}|'{3}[^]*?'{3,5}|"(?:\\.|[^\\"])*"|'[^']*'|#.*`;
const DATE = String.raw`\d{4}-\d\d-\d\d(?:[Tt ]\d[\d:.]*(?:[Zz]|[+-][\d:]+)?)?|\d\d:[\d:.]+`;
const FLOAT = String.raw`[+-]?\d[\d_]*(?:\.[\d_]+|(?=[eE]))(?:[eE][+-]?[\d_]+)?`;
/** A date or float where a value stands, as group 1; or something to pass over. */
const LOSSY = new RegExp(
  String.raw`${STRING_OR_COMMENT}|(${DATE}|${FLOAT})(?=[ \t]*(?:[,\]}#]|$))|[\w.+:-]+`,
  'gm',
);

/**
 * The document again, with its dates and floats as the text that they were written in.
 * The parser turns 30 February into a day in March, and `1.10` into 1.1.
 */
function asWritten(text: string): unknown {
  try {
    return parse(
      text.replace(LOSSY, (all, lossy?: string) => (lossy ? `"${lossy}"` : all)),
      OPTIONS,
    );
  } catch {
    return undefined;
  }
}

function dataOf(value: unknown, written: unknown, depth: number): Data {
  if (typeof written === 'string') return written;
  if (typeof value !== 'object' || value === null) return String(value);
  if (typeof (value as Partial<Date>).toISOString === 'function') {
    return (value as Date).toISOString();
  }
  const inside = deeper(depth);
  const inner = (item: unknown, key: string | number): Data =>
    dataOf(item, (written as Record<string | number, unknown> | undefined)?.[key], inside);
  if (Array.isArray(value)) return value.map(inner);
  return { entries: Object.entries(value).map(([key, item]) => [key, inner(item, key)]) };
}

export function read(text: string): Data {
  try {
    return dataOf(parse(text, OPTIONS), asWritten(text), 0);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message is an excerpt of the file.
    const [detail = ''] = error.message.replace(/^Invalid TOML document: /, '').split('\n', 1);
    throw detail.includes('nested')
      ? tooDeep()
      : new Unreadable((m) => m.badSyntax('TOML'), error.line, detail);
  }
}
