import { parse, TomlError } from 'smol-toml';
import { deeper, DEEPEST, tooDeep, Unreadable, type Data } from './data.js';

function dataOf(value: unknown, depth: number): Data {
  // Only a float is a `number` here. Its point is kept, so that `1.0` is not taken for an integer.
  if (typeof value === 'number') {
    return /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
  }
  if (typeof value !== 'object' || value === null) return String(value);
  if ('toISOString' in value && typeof value.toISOString === 'function') {
    return (value as Date).toISOString().replace('.000', '');
  }
  const inside = deeper(depth);
  if (Array.isArray(value)) return value.map((item) => dataOf(item, inside));
  return { entries: Object.entries(value).map(([key, item]) => [key, dataOf(item, inside)]) };
}

export function read(text: string): Data {
  try {
    return dataOf(parse(text, { integersAsBigInt: true, maxDepth: DEEPEST + 1 }), 0);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message is an excerpt of the file.
    const [detail = ''] = error.message.replace(/^Invalid TOML document: /, '').split('\n', 1);
    throw detail.includes('nested')
      ? tooDeep()
      : new Unreadable((m) => m.badSyntax('TOML'), error.line, detail);
  }
}
