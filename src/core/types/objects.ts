// Values that are objects, such as the functions and RegExps of a config file in JavaScript.
import { InvalidText, type Reading, type TypeSpec } from '../model/param-type.js';

/** Whether a value is written `{…}`, in any realm, and is not the instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** What a message calls an object: `a function`, `a RegExp`, `an Error`. */
export function describeObject(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  if (isPlainObject(value)) return 'a table';
  const name = (Object(value) as object).constructor.name || 'object';
  return `${/^[aeio]/i.test(name) ? 'an' : 'a'} ${name}`;
}

export function refuseObject(value: unknown): never {
  throw new InvalidText((m) => m.unexpectedObject(describeObject(value)));
}

/** Reads an item of a list or tuple in which text and objects may stand side by side. */
export function readItem(type: TypeSpec, item: unknown, reading: Reading): unknown {
  const isObject = Object(item) === item;
  return isObject
    ? (type.readObject ?? refuseObject)(item, reading)
    : type.read(String(item), reading);
}

/** A deep copy of lists, plain objects, sets, maps and dates. Any other object stays as it is. */
export function copyData(value: unknown, copies = new Map<unknown, object>()): unknown {
  const copy = (inner: unknown): unknown => copies.get(inner) ?? copyData(inner, copies);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set([...value].map(copy));
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, copy(each)]));
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const own = (Array.isArray(value) ? [...(value as unknown[])] : { ...value }) as Record<
    string,
    unknown
  >;
  copies.set(value, own);
  for (const key of Object.keys(own)) own[key] = copy(own[key]);
  return own;
}
