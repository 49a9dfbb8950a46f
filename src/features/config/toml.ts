import { parse, TomlError } from 'smol-toml';
import { deeper, DEEPEST, Literal, tooDeep, Unreadable, type Data } from './data.js';
import { BYTES_PER_ESCAPE, checkRoom } from './heap.js';
import { numberIn } from './literals.js';
import { skipString } from './quoted.js';

const OPTIONS = { integersAsBigInt: true, maxDepth: DEEPEST + 1 };
/** What a value or a table costs, over both readings and the option that takes it. */
const BYTES_PER_VALUE = 600;

interface Token {
  readonly text: string;
  readonly at: number;
  readonly escapes: number;
}

/** Punctuation, line ends, bare words and the opening quote of each string, without comments. */
function* tokensOf(text: string): Generator<Token> {
  // A date and its time may have a space between them.
  const pattern = /#[^\n]*|"""|'''|["'[\]{}=,\n]|(?:\d{4}-\d\d-\d\d (?=\d))?[\w.+:-]+/g;
  for (let match; (match = pattern.exec(text));) {
    const [token] = match;
    let escapes = 0;
    if (/^["']/.test(token)) {
      ({ end: pattern.lastIndex, escapes } = skipString(text, pattern.lastIndex, token));
      // The content of a long string may end in quotes of its own.
      while (token.length === 3 && text[pattern.lastIndex] === token[0]) pattern.lastIndex++;
    }
    if (!token.startsWith('#')) yield { text: token, at: match.index, escapes };
  }
}

function* costsOf(text: string): Generator<number> {
  for (const { text: token, escapes } of tokensOf(text)) {
    // Each dot of a key makes a table.
    const isNumber = /^[+-]?\d+\.\d+$/.test(token);
    const values = isNumber ? 0 : token.length - token.replace(/[[{=,.]/g, '').length;
    yield values * BYTES_PER_VALUE + 2 * escapes * BYTES_PER_ESCAPE;
  }
}

/**
 * A valid document with quotes around each bare value, so that parsing it gives their text.
 * The parser turns 30 February into a day in March, `1.10` into 1.1 and `0o755` into 493.
 */
function withValuesQuoted(text: string): string {
  const open: ('list' | 'table' | 'header')[] = [];
  const pieces: string[] = [];
  let [copiedTo, previous] = [0, ''];
  for (const { text: token, at } of tokensOf(text)) {
    const isValue = previous === '=' || open.at(-1) === 'list';
    if (token === '[') open.push(isValue ? 'list' : 'header');
    else if (token === '{') open.push('table');
    else if (token === ']' || token === '}') open.pop();
    else if (isValue && /^[\w+-]/.test(token)) {
      pieces.push(text.slice(copiedTo, at), token);
      copiedTo = at + token.length;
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
  checkRoom(text, costsOf);
  try {
    return dataOf(parse(text, OPTIONS), parse(withValuesQuoted(text), OPTIONS), 0);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message is an excerpt of the file.
    const [detail = ''] = error.message.replace(/^Invalid TOML document: /, '').split('\n', 1);
    throw detail.includes('nested')
      ? tooDeep()
      : new Unreadable((m) => m.badSyntax('TOML'), error.line, detail);
  }
}
