// Collects, as values are read, the texts that must never be printed.
import type { ParamSpec } from '../model/param.js';
import type { ParamState } from '../model/run-state.js';
import { parseJson } from '../types/json.js';
import { urlPasswordsIn } from '../text/escape.js';
import { valueText } from '../text/value.js';

/** What a value holds, one level down. Bytes are no values of their own. */
function valuesIn(item: unknown): unknown[] {
  if (item instanceof Map || item instanceof Set) return [...(item.values() as Iterable<unknown>)];
  return typeof item !== 'object' || ArrayBuffer.isView(item) ? [] : Object.values(item as object);
}

/** The passwords in a value. Text that was given for a URL may lack its scheme: `ann:pw@host`. */
function passwordsIn(value: unknown, { type }: ParamSpec): string[] {
  if (typeof value === 'object') {
    return value instanceof URL && value.password ? [value.password] : [];
  }
  if (typeof value !== 'string') return [];
  const lacksScheme = (type.item ?? type).name === 'url' && !value.includes('://');
  return urlPasswordsIn(lacksScheme ? `://${value}` : value);
}

/** A program may print a URL's password by itself, as it is or decoded. */
function notePasswords(value: unknown, param: ParamSpec, secrets: Set<string>): void {
  for (const password of passwordsIn(value, param)) {
    secrets.add(password);
    try {
      secrets.add(decodeURIComponent(password));
    } catch {
      // Its `%` starts no escape, so it has no other form.
    }
  }
}

/**
 * Remembers what `mask` has to hide of a value: for a secret parameter the value and all that is
 * inside it, and for any other the password of a URL.
 */
export function noteSecret({ param, level, secrets }: ParamState, value: unknown): void {
  const { session } = level.ctx;
  const items = [value].flat(2);
  if (!param.secret) {
    for (const item of items) notePasswords(item, param, session.secrets);
    return;
  }
  const wholes = new Set(items);
  // The loop also visits what it adds, and each thing once, so depth and cycles do no harm.
  const found = new Set(wholes);
  for (const item of found) {
    if (item === undefined || typeof item === 'boolean' || typeof item === 'function') continue;
    try {
      const inside = valuesIn(item);
      for (const each of inside) found.add(each);
      if (inside.length > 0 && !wholes.has(item)) continue;
      const text = valueText(item);
      secrets.push(text);
      session.secrets.add(text);
      notePasswords(item, param, session.secrets);
      // JSON text shows the values that a schema goes on to drop or change.
      if (text === item && /^\s*[[{]/.test(text)) found.add(parseJson(text));
    } catch {
      // It is null, only looks like JSON, or refuses to be read.
    }
  }
}
