// Values that are given as JSON text.
import { InvalidText, type TypeSpec } from '../model/param-type.js';
import { messageOf } from '../support/thrown.js';
import { integerDigits, readFloat } from './decimal.js';
import type { SchemaInput } from './schema-input.js';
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

/** Refuses valid JSON that holds a number which would be rounded, or that is nested too deep. */
function checkLimits(json: string): void {
  let [depth, isInString] = [0, false];
  for (const [token] of json.matchAll(/\\.|["[\]{}]|\d[\d.e+-]*/gi)) {
    if (token === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (token === ']' || token === '}') depth--;
    else if (token !== '[' && token !== '{') readFloat(token);
    else if (++depth > DEEPEST) throw new InvalidText((m) => m.jsonTooDeep(DEEPEST));
  }
}

export function readJson(text: string): unknown {
  const value = parseJson(text);
  checkLimits(text);
  return value;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Gives a schema the dates, bigints and sets that JSON can write only as text, numbers and lists. */
export function revive(value: unknown, takes: SchemaInput | undefined): unknown {
  if (!takes) return value;
  const { type, at } = takes;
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

/** Reads JSON text as input for a schema that takes this. */
export function jsonReader(takes: SchemaInput | undefined): TypeSpec {
  return {
    name: 'text',
    metavar: 'JSON',
    takesJson: true,
    splitEnv: piecesOf,
    read: (text) => revive(readJson(text), takes),
  };
}
