// A result as JSON, in which no value silently becomes `{}`.
import { types } from 'node:util';

/** What JSON is to show for a value that it has no form for. Any other is given back. */
function jsonForm(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (types.isMap(value)) {
    // As names of properties, all objects would be one and the same.
    const hasObjectKey = [...value.keys()].some((key) => typeof key === 'object' && key !== null);
    return hasObjectKey ? [...value] : Object.fromEntries(value as Map<string, unknown>);
  }
  if (types.isRegExp(value)) return String(value);
  if (types.isNativeError(value) || value instanceof Error) {
    return { name: value.name, message: value.message };
  }
  if (types.isPromise(value) || Symbol.asyncIterator in value) {
    throw new TypeError(
      'a result holds a promise or a stream, which JSON cannot show; await it, or return it alone',
    );
  }
  // A set, an iterator, or another collection that keeps its items out of sight.
  if (!(Symbol.iterator in value)) return value;
  const isOpaque = ArrayBuffer.isView(value) || 'next' in value || Object.keys(value).length === 0;
  return isOpaque ? [...(value as Iterable<unknown>)] : value;
}

/** JSON that cannot act on a terminal: the controls that JSON allows in a string are escaped too. */
export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, (_, each) => jsonForm(each), indent) as string | undefined;
  return (json ?? 'null').replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * A copy that gives the JSON which a value would give now, and can be read more than once.
 * A generator may change an object after it has yielded it.
 */
export function snapshot(value: unknown, above: readonly unknown[] = []): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (above.includes(value)) throw new TypeError('a result holds itself, which JSON cannot show');
  const path = [...above, value];
  const copy = (each: unknown): unknown => snapshot(each, path);
  if (types.isDate(value)) return new Date(value);
  if (value instanceof URL) return new URL(value);
  if (types.isSet(value)) return new Set([...value].map(copy));
  if (types.isMap(value)) return new Map([...value].map(([key, each]) => [key, copy(each)]));
  const { toJSON } = value as { toJSON?: () => unknown };
  const form = jsonForm(typeof toJSON === 'function' ? toJSON.call(value) : value);
  if (Array.isArray(form)) return form.map(copy);
  if (typeof form !== 'object' || form === null) return form;
  return Object.fromEntries(Object.entries(form).map(([key, each]) => [key, copy(each)]));
}
