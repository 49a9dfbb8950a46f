// A rule narrows `values` to a union. Each arm of it is a pair: the keys known to be set, and the
// keys known not to be. Arms stay in this form until a handler's type is needed.
import type { AreKnown } from './literals.js';
import type { Nameless } from './nameless.js';

export type Arm = readonly [on: string, off: string];
export type Arms = readonly Arm[];
/** One arm that knows nothing. */
export type Anything = Nameless<[[never, never]]>;

/** What a rule without a condition tells the compiler. `other` is nothing. */
export type Narrowing = 'one' | 'atMostOne' | 'any' | 'all' | 'allOrNone' | 'other';

/**
 * A key, or an inner group: its keys, its arms when it is set, and its members if it has no title.
 */
export type Member =
  string | readonly [keys: string, arms: Arms, members: readonly unknown[] | undefined];

export type KeysIn<M> = M extends readonly [infer Keys extends string, ...unknown[]]
  ? Keys
  : M & string;

type ArmsWhenSet<M> = M extends readonly [string, infer Own extends Arms, unknown]
  ? Own
  : [[M & string, never]];

/** Each arm, also knowing these keys. */
export type Knowing<Own, On extends string, Off extends string> = {
  [I in keyof Own]: Own[I] extends Arm ? [Own[I][0] | On, Own[I][1] | Off] : never;
} extends infer Result extends Arms
  ? Result
  : Anything;

type EachAlone<Members, All extends string, Done extends Arms = []> = Members extends readonly [
  infer M,
  ...infer Rest,
]
  ? EachAlone<Rest, All, [...Done, ...Knowing<ArmsWhenSet<M>, never, Exclude<All, KeysIn<M>>>]>
  : Done;

/** One arm for each member that may be the first one set. */
type EachFirst<
  Members,
  Before extends string = never,
  Done extends Arms = [],
> = Members extends readonly [infer M, ...infer Rest]
  ? EachFirst<Rest, Before | KeysIn<M>, [...Done, ...Knowing<ArmsWhenSet<M>, never, Before>]>
  : Done;

/** Redundant, but the compiler narrows on a key only if some arm has it as `undefined`. */
type FirstAlone<Members extends readonly unknown[]> = EachAlone<
  [Members[0]],
  KeysIn<Members[number]>
>;

type SurelyOn<M> = M extends unknown
  ? ArmsWhenSet<M> extends readonly [infer Only extends Arm]
    ? Only[0]
    : never
  : never;

type AllOn<Members extends readonly unknown[]> = [SurelyOn<Members[number]>, never];
export type AllOff<Members extends readonly unknown[]> = Nameless<[never, KeysIn<Members[number]>]>;

export type ArmsOf<S, Members extends readonly unknown[]> = Members extends readonly []
  ? Anything
  : [S] extends ['one']
    ? EachAlone<Members, KeysIn<Members[number]>>
    : [S] extends ['atMostOne']
      ? [...EachAlone<Members, KeysIn<Members[number]>>, AllOff<Members>]
      : [S] extends ['any']
        ? [...FirstAlone<Members>, ...EachFirst<Members>]
        : [S] extends ['all']
          ? [AllOn<Members>]
          : [S] extends ['allOrNone']
            ? [AllOn<Members>, AllOff<Members>]
            : Anything;

/** What a rule comes to once one of its members is known to be set. */
export type OnceSet<S> = [S] extends ['atMostOne'] ? 'one' : [S] extends ['allOrNone'] ? 'all' : S;

/** The arms of a rule over names, if the compiler knows exactly which they are. */
export type ArmsOver<S, Names extends readonly string[]> =
  AreKnown<Names> extends true ? ArmsOf<S, Names> : Anything;
