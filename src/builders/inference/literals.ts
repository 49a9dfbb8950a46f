// Narrowing may rely on a key or a value only if the compiler knows exactly which it is.
import type { None } from './gathered.js';

export type IsUnion<T, Whole = T> = T extends unknown
  ? [Whole] extends [T]
    ? false
    : true
  : never;

type Primitive = string | number | bigint | boolean | null | undefined;

/** Whether a type has exactly one value. Only the record of a wider type can be empty. */
export type IsUnit<T> = [T] extends [Primitive]
  ? true extends IsUnion<T>
    ? false
    : None extends Record<`${T}`, true>
      ? false
      : true
  : false;

/** Whether this is one list, of a known length, of known names. */
export type AreKnown<Names extends readonly string[]> = number extends Names['length']
  ? false
  : true extends IsUnion<Names>
    ? false
    : false extends { [I in keyof Names]: IsUnit<Names[I]> }[number]
      ? false
      : true;

/** A name that is not a literal cannot be checked. */
export type Literal<Names> = string extends Names ? never : Names;
