// Declares a JSON format once, as both its check and its type. A schema library would do the same,
// but users' declarations would then need that library installed.
import { CliError } from '../../../core/model/errors.js';
import { escapeControls } from '../../../core/text/escape.js';
import { withoutUndefined } from '../../../core/support/without-undefined.js';
import { isRecord } from '../../../core/types/json.js';

/** Gives the data at `path` as a `T`, without any keys that it does not know, or throws. */
export type Field<T> = (data: unknown, path: string) => T;

export type TypeOf<F> = F extends Field<infer T> ? T : never;

type Fields = Readonly<Record<string, Field<unknown>>>;

export type ObjectOf<All extends Fields> = {
  readonly [K in keyof All as undefined extends TypeOf<All[K]> ? never : K]: TypeOf<All[K]>;
} & {
  readonly [K in keyof All as undefined extends TypeOf<All[K]> ? K : never]?: TypeOf<All[K]>;
};

class Damaged extends CliError {
  constructor(
    readonly path: string,
    expected: string,
  ) {
    super(escapeControls(`this description is damaged at ${path.slice(1)}: expected ${expected}`));
  }
}

export function where<T>(expected: string, fits: (data: unknown) => boolean): Field<T> {
  return (data, path) => {
    if (!fits(data)) throw new Damaged(path, expected);
    return data as T;
  };
}

export const string: Field<string> = where('a string', (data) => typeof data === 'string');
export const number: Field<number> = where('a number', Number.isFinite);
export const boolean: Field<boolean> = where('a boolean', (data) => typeof data === 'boolean');
export const anyObject: Field<Readonly<Record<string, unknown>>> = where('an object', isRecord);
const anyArray: Field<readonly unknown[]> = where('an array', Array.isArray);

export function oneOf<const T extends readonly unknown[]>(...values: T): Field<T[number]> {
  const expected = values.map((value) => JSON.stringify(value)).join(' or ');
  return where(expected, (data) => values.includes(data));
}

export function optional<T>(field: Field<T>): Field<T | undefined> {
  return (data, path) => (data === undefined ? undefined : field(data, path));
}

export function array<T>(item: Field<T>): Field<readonly T[]> {
  return (data, path) => anyArray(data, path).map((each, at) => item(each, `${path}.${at}`));
}

export function record<T>(value: Field<T>): Field<Readonly<Record<string, T>>> {
  return (data, path) => {
    const entries = Object.entries(anyObject(data, path));
    return Object.fromEntries(entries.map(([key, each]) => [key, value(each, `${path}.${key}`)]));
  };
}

export function object<All extends Fields>(fields: All): Field<ObjectOf<All>> {
  return (data, path) => {
    const given = anyObject(data, path);
    const read = Object.entries(fields).map(([key, field]) => [
      key,
      field(given[key], `${path}.${key}`),
    ]);
    return withoutUndefined(Object.fromEntries(read) as object) as ObjectOf<All>;
  };
}

/** The first field that fits. If none does, the error is of the one that read furthest. */
export function either<All extends Field<unknown>[]>(...fields: All): Field<TypeOf<All[number]>> {
  return (data, path) => {
    const errors: Damaged[] = [];
    for (const field of fields) {
      try {
        return field(data, path) as TypeOf<All[number]>;
      } catch (error) {
        if (!(error instanceof Damaged)) throw error;
        errors.push(error);
      }
    }
    const depth = ({ path }: Damaged): number => path.split('.').length;
    throw errors.reduce((furthest, each) => (depth(each) > depth(furthest) ? each : furthest));
  };
}

/** A field that is declared later, for a format that holds itself. */
export function lazy<T>(get: () => Field<T>): Field<T> {
  return (data, path) => get()(data, path);
}
