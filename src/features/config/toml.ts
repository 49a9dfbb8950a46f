import { parse, TomlError } from 'smol-toml';
import { Literal, type Data } from '../../core/shape/data.js';
import { numberIn } from '../../core/shape/literals.js';
import { DEEPEST } from '../../core/types/json.js';
import { deeper, endOfString, tooDeep, Unreadable, valueCounter } from './limits.js';

const OPTIONS = { integersAsBigInt: true, maxDepth: DEEPEST + 1 };

/**
 * The document with quotes around each bare value, so that parsing it gives their text. The parser
 * turns 30 February into a day in March, `1.10` into 1.1 and `0o755` into 493. This pass also counts
 * the values.
 */
function withValuesQuoted(text: string): string {
  const count = valueCounter();
  // Comments, opening quotes, punctuation and bare words. A date and its time may be apart.
  const tokens = /#[^\n]*|"""|'''|["'[\]{}=,\n]|(?:\d{4}-\d\d-\d\d (?=\d))?[\w.+:-]+/g;
  const open: ('list' | 'table')[] = [];
  const pieces: string[] = [];
  let [copiedTo, previous] = [0, ''];
  for (let match; (match = tokens.exec(text));) {
    const [token] = match;
    const isValue = previous === '=' || open.at(-1) === 'list';
    if (token === '[' || token === '{') {
      open.push(token === '[' && isValue ? 'list' : 'table');
      if (open.length > DEEPEST) throw tooDeep();
      count(1);
    } else if (token === ']' || token === '}') {
      open.pop();
    } else if (/^["']/.test(token)) {
      tokens.lastIndex = endOfString(text, tokens.lastIndex, token, count);
      // The content of a long string may end in quotes of its own.
      while (token.length === 3 && text[tokens.lastIndex] === token[0]) tokens.lastIndex++;
      if (isValue) count(1);
    } else if (isValue && /^[\w+-]/.test(token)) {
      pieces.push(text.slice(copiedTo, match.index), token);
      copiedTo = tokens.lastIndex;
      count(1);
    } else if (!token.startsWith('#')) {
      // Each dot of a key makes a table.
      const tables = token.split('.', DEEPEST + 1).length - 1;
      if (tables >= DEEPEST) throw tooDeep();
      count(tables);
    }
    previous = token;
  }
  return [...pieces, text.slice(copiedTo)].join('"');
}

function dataOf(value: unknown, written: unknown, depth: number): Data {
  if (typeof written === 'string') {
    if (typeof value === 'boolean') return new Literal(written, value);
    if (typeof value === 'bigint') return new Literal(written, numberIn(written), String(value));
    if (typeof value !== 'number') return written;
    return new Literal(written, value, Number.isFinite(value) ? written : String(value));
  }
  const inside = deeper(depth);
  const inner = (item: unknown, key: string | number): Data =>
    dataOf(item, (written as Record<string | number, unknown>)[key], inside);
  if (Array.isArray(value)) return value.map(inner);
  return { entries: Object.entries(value as object).map(([key, item]) => [key, inner(item, key)]) };
}

export function read(text: string): Data {
  const quoted = withValuesQuoted(text);
  try {
    return dataOf(parse(text, OPTIONS), parse(quoted, OPTIONS), 0);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message is an excerpt of the file.
    const [detail = ''] = error.message.replace(/^Invalid TOML document: /, '').split('\n', 1);
    throw detail.includes('nested')
      ? tooDeep()
      : new Unreadable((m) => m.badSyntax('TOML'), error.line, detail);
  }
}
