// Values that are given as JSON text.
import { InvalidText, type TypeSpec } from '../model/param-type.js';
import { messageOf } from '../support/thrown.js';
import { integerDigits } from './decimal.js';
import type { Shape } from './shape.js';
import { readDate } from './time.js';
import { splitWords } from './tuple.js';

/** How deep lists and tables may nest, in JSON text and in config files. */
export const DEEPEST = 100;

/** A parser's own message quotes the text, which may be a secret, so only the place is kept. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const [, position] = /JSON at position (\d+)( \(.*\))?$/.exec(messageOf(error)) ?? [];
    throw new InvalidText((m) => m.expectedJson(position ? Number(position) + 1 : undefined));
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Gives a schema the dates, bigints and sets that JSON can write only as text, numbers and lists. */
export function revive(value: unknown, shape: Shape | undefined): unknown {
  if (!shape) return value;
  const { type, at } = shape;
  if (Array.isArray(value)) {
    const items = value.map((item, index) => revive(item, at?.(index)));
    return type === 'set' ? new Set(items) : items;
  }
  if (isRecord(value)) {
    const entries = Object.entries(value).map(([key, each]) => [key, revive(each, at?.(key))]);
    return Object.fromEntries(entries);
  }
  if (type === 'date' && typeof value === 'string') return readDate(value);
  const isDigits = typeof value === 'string' || Number.isSafeInteger(value);
  return type === 'bigint' && isDigits ? BigInt(integerDigits(String(value))) : value;
}

/** A variable for a list is one piece of JSON, spaces and all, or else has a piece in each word. */
function piecesOf(text: string): string[] {
  try {
    parseJson(text);
    return [text];
  } catch {
    return splitWords(text);
  }
}

/** Reads JSON text as input for a schema of this shape. */
export function jsonInput(shape: Shape | undefined): TypeSpec {
  return {
    name: 'text',
    metavar: 'JSON',
    takesJson: true,
    splitEnv: piecesOf,
    read: (text) => revive(parseJson(text), shape),
  };
}
