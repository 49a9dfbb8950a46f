// From what a chain has gathered to the union that describes its values.
import type { Arm, Arms } from './arms.js';
import type { Tagged } from './facts.js';
import type { Nameless } from './nameless.js';

/**
 * A bound rule: its arms, the names that it needs the command to have, and a `Note` of the cases of
 * an `If`. Other rules have a blank there, since tuples of different lengths are not assignable.
 */
export type RuleEntry = readonly [arms: Arms, needs: string, cases?: unknown];

/** Stands among a command's rules when it has `allowMissing`. */
export type AllowMissing = Nameless<[[], never]>;

/** The union may have this many arms. A rule that would take it further does not narrow. */
type Budget = '256';

/** `Size` times the length of `Own`, counted in tuple elements, or `undefined` past the budget. */
type Times<
  Size extends unknown[],
  Own,
  Product extends unknown[] = [],
> = Budget extends keyof Product
  ? undefined
  : Own extends readonly [unknown, ...infer Rest]
    ? Times<Size, Rest, [...Product, ...Size]>
    : Product;

type Pair = readonly [key: unknown, value: unknown];

/** An arm, with the values that its keys do not have. */
type Combined = readonly [on: string, off: string, not: Pair];

type Cross<A, B> = A extends Combined
  ? B extends Combined
    ? [A[0] | B[0], A[1] | B[1], A[2] | B[2]]
    : B extends Arm
      ? [A[0] | B[0], A[1] | B[1], A[2]]
      : never
  : never;

/** Every way to take one arm from each rule, for as many rules as the budget allows. */
type AllArms<
  Rules,
  Union = [never, never, never],
  Size extends unknown[] = [0],
> = Rules extends readonly [
  readonly [infer Own extends readonly unknown[], ...unknown[]],
  ...infer Rest,
]
  ? Times<Size, Own> extends infer Next extends unknown[]
    ? AllArms<Rest, Cross<Union, Own[number]>, Next>
    : AllArms<Rest, Union, Size>
  : Union;

type NeverUndefined<V, Keys> = Keys extends keyof V
  ? undefined extends V[Keys]
    ? never
    : Keys
  : never;

/** The type of key `K`, given whether it is set. */
type BySetting<T, K, On, Off, Flags> = K extends On
  ? K extends Flags
    ? true
    : Exclude<T, undefined>
  : K extends Off
    ? K extends Flags
      ? Exclude<T, true>
      : undefined
    : T;

/** Those members of `T` that key `K` is not said to lack. */
type ByValue<T, K, Not> = T extends unknown ? ([K, T] extends Not ? never : T) : never;

/** The keys that are left with no value. `Types` pairs each key with its type. */
type Emptied<Types, On, Off, Not, Flags> = Types extends readonly [infer K, infer T]
  ? [ByValue<BySetting<T, K, On, Off, Flags>, K, Not>] extends [never]
    ? K
    : never
  : never;

/** One arm of the union, or nothing if no line can reach it. */
type Narrowed<V, On, Off, Not, Flags, NeverOff, Types extends Pair> = [
  (Off & (On | NeverOff)) | Emptied<Types, On, Off, Not, Flags>,
] extends [never]
  ? {
      [K in keyof V]: K extends Types[0]
        ? ByValue<BySetting<V[K], K, On, Off, Flags>, K, Not>
        : BySetting<V[K], K, On, Off, Flags>;
    }
  : never;

type EachArm<V, A, Telling, Flags, NeverOff, Types extends Pair> = A extends Combined
  ? Narrowed<V, A[0] & Telling, A[1] & Telling, A[2], Flags, NeverOff, Types>
  : never;

type TypesOf<V, Keys> = Keys extends keyof V ? [Keys, V[Keys]] : never;

/** Looking a key up in `V` or `F` is slow, so it is done once here and not for each arm. */
type UnionOf<V, F, A extends Combined, Keys = A[0 | 1]> = EachArm<
  V,
  A,
  Tagged<F, Keys, 'exact' | 'flag'>,
  Tagged<F, Keys, 'flag'>,
  NeverUndefined<V, Exclude<Keys, Tagged<F, Keys, 'flag'>>>,
  TypesOf<V, A[2][0]>
>;

export type Flat<V> = V extends unknown ? { [K in keyof V]: V[K] } : never;
export type Optional<V> = V extends unknown ? { [K in keyof V]: V[K] | undefined } : never;

export type AllowsMissing<R> = R extends readonly [AllowMissing, ...unknown[]] ? true : false;

/** The values, narrowed by the rules that have no condition. */
export type Narrow<V, F, R> =
  AllowsMissing<R> extends true
    ? Optional<V>
    : R extends readonly [unknown, ...unknown[]]
      ? UnionOf<V, F, Extract<AllArms<R>, Combined>>
      : Flat<V>;
