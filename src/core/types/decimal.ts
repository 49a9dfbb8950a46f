import type { Phrase } from '../model/messages.js';
import { InvalidText } from '../model/param-type.js';

/** Digits, with single underscores between them. */
export const DIGITS = String.raw`\d+(?:_\d+)*`;
const INTEGER = new RegExp(`^[+-]?${DIGITS}$`);
const FLOAT = new RegExp(
  String.raw`^[+-]?(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?\d+)?$`,
  'i',
);

/** Whether a word that starts with a dash is a number, and so not an option. */
export function isNumeric(word: string): boolean {
  return FLOAT.test(word);
}

/** The digits of a number, or a refusal that names what is wrong with them. */
function digitsOf(text: string, pattern: RegExp, example: string, expected: Phrase): string {
  const word = text.trim();
  if (pattern.test(word)) return word.replaceAll('_', '');
  if (word === '') throw new InvalidText((m) => m.blankNumber(example));
  if (/^[+-]?[\d.,]+$/.test(word) && word.includes(',')) {
    throw new InvalidText((m) => m.commaInNumber(example));
  }
  if (/^[+-]?0[xob][\da-f]/i.test(word)) throw new InvalidText((m) => m.notDecimal(example));
  throw new InvalidText(
    /^[+-]?(nan|inf|infinity)$/i.test(word) ? (m) => m.notFinite(example) : expected,
  );
}

export function integerDigits(text: string): string {
  return digitsOf(text, INTEGER, '42', (m) => m.expectedInteger);
}

/** Refuses a whole number that a `number` cannot hold exactly. */
export function safeInteger(value: number): number {
  if (!Number.isSafeInteger(value)) {
    throw new InvalidText((m) => m.tooLarge(String(Number.MAX_SAFE_INTEGER)));
  }
  // Adding zero turns -0 into 0.
  return value + 0;
}

export function readInteger(text: string): number {
  // Most are written as JavaScript writes them, which spares compiling the pattern.
  const plain = Number(text);
  if (Number.isSafeInteger(plain) && String(plain) === text) return plain;
  return safeInteger(Number(integerDigits(text)));
}

export function readCount(text: string): number {
  const count = readInteger(text);
  if (count < 0) throw new InvalidText((m) => m.outOfRange([m.lowerBound(0, false)]));
  return count;
}

/** Whether a number is neither the integer that was written, nor prints as it. */
function hasLostDigits(digits: string, value: number): boolean {
  if (Number.isSafeInteger(value) || !INTEGER.test(digits)) return false;
  const written = BigInt(digits);
  return written !== BigInt(value) && String(written) !== String(value);
}

export function readFloat(text: string): number {
  const digits = digitsOf(text, FLOAT, '2.5', (m) => m.expectedNumber);
  const value = Number(digits);
  if (!Number.isFinite(value)) throw new InvalidText((m) => m.tooLarge(String(Number.MAX_VALUE)));
  return hasLostDigits(digits, value) ? safeInteger(value) : value;
}
