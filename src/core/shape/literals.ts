// Numbers and booleans in data: what their format means by them, and the text that a type gets.
import type { TypeSpec } from '../model/param-type.js';
import { isList, isTable, Opaque, type Data, type Literal } from './data.js';

/** No option takes a longer number, and converting one would be slow. */
const MOST_DIGITS = 400;
const RADIX = /^0[xob]/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** The value of a number in any format's notation. An integer too large to be exact is a bigint. */
export function numberIn(written: string): number | bigint {
  const text = written.replaceAll('_', '');
  const value = Number(text.replace(/\.?inf$/i, 'Infinity'));
  const isInteger = RADIX.test(text) || /^[+-]?\d+$/.test(text);
  const isInexact = isInteger && !Number.isSafeInteger(value) && text.length <= MOST_DIGITS;
  return isInexact ? BigInt(text) : value;
}

/** A number in decimal digits, if it is exactly whole: `0xFF`, `8.0` or `1e3`. */
function wholeDigits(written: string): string | undefined {
  const text = written.replaceAll('_', '');
  if (text.length > MOST_DIGITS) return undefined;
  if (RADIX.test(text)) return BigInt(text).toString();
  const [, sign, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  const shift = Number(exponent) - fraction.length;
  if (sign === undefined || shift > MOST_DIGITS) return undefined;
  const digits = whole + fraction;
  if (shift >= 0) return sign + digits + '0'.repeat(shift);
  return /^0*$/.test(digits.slice(shift)) ? sign + (digits.slice(0, shift) || '0') : undefined;
}

/** Data as JSON text, with no digit lost. Undefined if it holds what JSON cannot. */
export function jsonText(data: Data): string | undefined {
  if (typeof data !== 'object') return JSON.stringify(data ?? null);
  if (isList(data)) {
    const items = data.map(jsonText);
    return items.includes(undefined) ? undefined : `[${items.join()}]`;
  }
  if (isTable(data)) {
    const values = data.entries.map(([, value]) => jsonText(value));
    const members = data.entries.map(([key], at) => `${JSON.stringify(key)}:${values[at] ?? ''}`);
    return values.includes(undefined) ? undefined : `{${members.join()}}`;
  }
  if (data instanceof Opaque) return data.text && JSON.stringify(data.text);
  const { written, value } = data;
  if (typeof value === 'object') return JSON.stringify(written);
  if (JSON_NUMBER.test(written)) return written;
  const isFinite = typeof value !== 'number' || Number.isFinite(value);
  return isFinite ? (value as number | bigint | boolean).toString() : undefined;
}

/** The text that a type gets for a number or a boolean. */
export function literalText(type: TypeSpec, { written, value, usual }: Literal): string {
  if (typeof value !== 'number' && typeof value !== 'bigint') return written;
  if (type.choices) {
    const texts = [written, wholeDigits(written), String(value)];
    return texts.find((each) => type.choices?.some(({ text }) => text === each)) ?? usual;
  }
  switch (type.kind) {
    case 'text':
      return written;
    case 'float':
      return RADIX.test(written) ? String(value) : usual;
    case 'integer':
    case 'size':
    case 'duration':
      return wholeDigits(written) ?? usual;
    default:
      return type.path ? written : usual;
  }
}
