// Input that is no text: the functions and objects that a config file in JavaScript can hold.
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
