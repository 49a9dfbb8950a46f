// From what a chain has gathered to the type that its handler sees.
import type { Arm } from './arms.js';
import type { Tagged } from './facts.js';
import type { Nameless } from './nameless.js';

/** A bound rule: its arms, and the names that it needs the command to have. */
export type RuleEntry = readonly [arms: readonly Arm[], needs: string];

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

type Cross<A, B> = A extends Arm ? (B extends Arm ? [A[0] | B[0], A[1] | B[1]] : never) : never;

type AllArms<Rules, Union = [never, never], Size extends unknown[] = [0]> = Rules extends readonly [
  infer First extends RuleEntry,
  ...infer Rest,
]
  ? Times<Size, First[0]> extends infer Next extends unknown[]
    ? AllArms<Rest, Cross<Union, First[0][number]>, Next>
    : AllArms<Rest, Union, Size>
  : Union;

type NeverUndefined<V, Keys> = Keys extends keyof V
  ? undefined extends V[Keys]
    ? never
    : Keys
  : never;

/** One arm of the union, or nothing if no line can reach it. */
type Narrowed<V, On, Off, Flags, NeverOff> = [Extract<Off, On | NeverOff>] extends [never]
  ? {
      [K in keyof V]: K extends On
        ? K extends Flags
          ? true
          : Exclude<V[K], undefined>
        : K extends Off
          ? K extends Flags
            ? Exclude<V[K], true>
            : undefined
          : V[K];
    }
  : never;

type EachArm<V, A, Telling, Flags, NeverOff> = A extends Arm
  ? Narrowed<V, Extract<A[0], Telling>, Extract<A[1], Telling>, Flags, NeverOff>
  : never;

/** Looking a key up in `V` or `F` is slow, so it is done once here and not for each arm. */
type UnionOf<V, F, A, Keys = Extract<A, Arm>[number]> = EachArm<
  V,
  A,
  Tagged<F, Keys, 'exact' | 'flag'>,
  Tagged<F, Keys, 'flag'>,
  NeverUndefined<V, Exclude<Keys, Tagged<F, Keys, 'flag'>>>
>;

export type Flat<V> = V extends unknown ? { [K in keyof V]: V[K] } : never;
export type Optional<V> = V extends unknown ? { [K in keyof V]: V[K] | undefined } : never;

export type AllowsMissing<R> = R extends readonly [AllowMissing, ...unknown[]] ? true : false;

/** What a handler receives. */
export type Narrow<V, F, R> =
  AllowsMissing<R> extends true
    ? Optional<V>
    : R extends readonly [unknown, ...unknown[]]
      ? UnionOf<V, F, AllArms<R>>
      : Flat<V>;
