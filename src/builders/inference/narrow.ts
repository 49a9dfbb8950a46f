// From what a chain has gathered to the union that describes its values.
import type { Arms } from './arms.js';
import type { Case, Cases } from './conditions.js';
import type { Tagged } from './facts.js';
import type { IsUnit } from './literals.js';
import type { Nameless } from './nameless.js';

/** A bound rule: its arms, the names that it needs the command to have, and the cases of an `If`. */
export type RuleEntry = readonly [arms: Arms, needs: string, cases?: Cases];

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

type Cross<A, B> = A extends Case ? (B extends Case ? [A[0] | B[0], A[1] | B[1]] : never) : never;

/** Every way to take one arm from each rule, for as many rules as the budget allows. */
type AllArms<Rules, Union = [never, never], Size extends unknown[] = [0]> = Rules extends readonly [
  readonly [infer Own extends Cases, ...unknown[]],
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

type Compared<Claims> = Claims extends readonly [infer Key, unknown] ? Key : never;
type Unlike<Claims, K, T> = Claims extends readonly [K, infer Value] ? Exclude<T, Value> : never;

/** Those members of `T` that agree with what is claimed of the value of key `K`. */
type ByValue<T, K, On, Off> = T extends unknown
  ? [K, T] extends Off
    ? never
    : [Unlike<On, K, T>] extends [never]
      ? T
      : never
  : never;

/** Those of `Keys` that are left with no value. */
type Emptied<V, Keys, On, Off, Flags> = Keys extends keyof V
  ? [ByValue<BySetting<V[Keys], Keys, On, Off, Flags>, Keys, On, Off>] extends [never]
    ? Keys
    : never
  : never;

/** One arm of the union, or nothing if no line can reach it. */
type Narrowed<V, On, Off, Flags, NeverOff, Valued = Compared<On | Off>> = [
  Extract<Off, On | NeverOff> | Emptied<V, Valued, On, Off, Flags>,
] extends [never]
  ? {
      [K in keyof V]: K extends Valued
        ? ByValue<BySetting<V[K], K, On, Off, Flags>, K, On, Off>
        : BySetting<V[K], K, On, Off, Flags>;
    }
  : never;

type EachArm<V, A, Telling, Flags, NeverOff> = A extends Case
  ? Narrowed<V, Extract<A[0], Telling>, Extract<A[1], Telling>, Flags, NeverOff>
  : never;

/** Looking a key up in `V` or `F` is slow, so it is done once here and not for each arm. */
type UnionOf<V, F, A, Keys = Extract<Extract<A, Case>[number], string>> = EachArm<
  V,
  A,
  Tagged<F, Keys, 'exact' | 'flag'> | readonly unknown[],
  Tagged<F, Keys, 'flag'>,
  NeverUndefined<V, Exclude<Keys, Tagged<F, Keys, 'flag'>>>
>;

export type Flat<V> = V extends unknown ? { [K in keyof V]: V[K] } : never;
export type Optional<V> = V extends unknown ? { [K in keyof V]: V[K] | undefined } : never;

export type AllowsMissing<R> = R extends readonly [AllowMissing, ...unknown[]] ? true : false;

/** The values, narrowed by the rules that have no condition. */
export type Narrow<V, F, R> =
  AllowsMissing<R> extends true
    ? Optional<V>
    : R extends readonly [unknown, ...unknown[]]
      ? UnionOf<V, F, AllArms<R>>
      : Flat<V>;

/** The claims that show in the values. One about a value must pick out one member of its type. */
type Visible<V, F, Claims> = Claims extends readonly [infer Key, infer Value]
  ? Key extends Tagged<F, Key, 'exact' | 'flag' | 'loose'> & keyof V
    ? IsUnit<Extract<V[Key], Value>> extends true
      ? [Key, Extract<V[Key], Value>]
      : never
    : never
  : Tagged<F, Claims, 'exact' | 'flag'> & keyof V;

type VisibleCases<V, F, Own> = {
  [I in keyof Own]: Own[I] extends Case
    ? [Visible<V, F, Own[I][0]>, Visible<V, F, Own[I][1]>]
    : never;
};

/**
 * The rules, then the cases of each `If` as if it were one more, so that those take only the budget
 * that is left. An `If` with a case that claims nothing allows any values, and is left out.
 */
type WithConditions<V, F, Rules, Done> = Rules extends readonly [infer First, ...infer Rest]
  ? First extends readonly [unknown, unknown, infer Own]
    ? VisibleCases<V, F, Own> extends infer Shown extends Cases
      ? [Extract<Shown[number], [never, never]>] extends [never]
        ? WithConditions<V, F, Rest, [...Extract<Done, readonly unknown[]>, [Shown, never]]>
        : WithConditions<V, F, Rest, Done>
      : never
    : WithConditions<V, F, Rest, Done>
  : Done;

/** What a handler receives: the values, narrowed by `If` too. */
export type Received<V, F, R> = Narrow<V, F, WithConditions<V, F, R, R>>;
