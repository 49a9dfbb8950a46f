// Structured input, from a config file in any format or from a tool call.
import { isPlainObject } from '../types/objects.js';

/** `undefined` is a null, which sets nothing. */
export type Data = string | Literal | Opaque | undefined | readonly Data[] | Table;

/** Entries, not an object: a key may come twice, and may be called `__proto__`. */
export interface Table {
  readonly entries: readonly (readonly [key: string, value: Data])[];
}

/** A scalar that is not a string. It keeps its text, since `1.10` may be meant for a string option. */
export class Literal {
  constructor(
    readonly written: string,
    readonly value: unknown,
    /** Its text for a type that is known to want neither a number nor a string. */
    readonly usual: string = written,
  ) {}
}

/** A value from code that is no plain data, such as a function, a `RegExp` or a `Date`. */
export class Opaque {
  constructor(readonly value: unknown) {}

  /** The text that a date or a URL stands for. */
  get text(): string | undefined {
    const json: unknown = (this.value as Partial<Date>).toJSON?.();
    return typeof json === 'string' ? json : undefined;
  }
}

export function isList(data: Data): data is readonly Data[] {
  return Array.isArray(data);
}

export function isTable(data: Data): data is Table {
  return typeof data === 'object' && 'entries' in data && !isList(data);
}

export function isScalar(data: Data): data is string | Literal {
  return typeof data === 'string' || data instanceof Literal;
}

/** Every {@link Opaque} in some data, at any depth. */
export function opaquesIn(data: Data): Opaque[] {
  if (isList(data)) return data.flatMap(opaquesIn);
  if (isTable(data)) return data.entries.flatMap(([, value]) => opaquesIn(value));
  return data instanceof Opaque ? [data] : [];
}

/** Data as plain objects, arrays and scalars. */
export function plainValue(data: Data): unknown {
  if (typeof data !== 'object') return data ?? null;
  if (isList(data)) return data.map(plainValue);
  if (!isTable(data)) return data.value;
  return Object.fromEntries(data.entries.map(([key, value]) => [key, plainValue(value)]));
}

/**
 * A JavaScript value as data. A list or object that holds itself is opaque.
 * `enter` hears the depth of each list and object, and may throw to set a limit.
 */
export function dataOf(whole: unknown, enter?: (depth: number) => void): Data {
  const around = new Set<object>();
  const convert = (value: unknown): Data => {
    if (value === undefined || value === null) return undefined;
    if (typeof value === 'string') return value;
    if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') {
      return new Literal(String(value), value);
    }
    const isPlain = typeof value === 'object' && (Array.isArray(value) || isPlainObject(value));
    if (!isPlain || around.has(value)) return new Opaque(value);
    enter?.(around.size);
    around.add(value);
    const data: Data = Array.isArray(value)
      ? Array.from(value, convert)
      : {
          entries: Object.entries(value)
            .filter(([, each]) => each !== undefined)
            .map(([key, each]) => [key, convert(each)]),
        };
    around.delete(value);
    return data;
  };
  return convert(whole);
}
