// What a handler receives: the values, narrowed by `If` as well as by the other rules.
import type { CasesIn } from './conditions.js';
import type { Tagged } from './facts.js';
import type { IsUnit } from './literals.js';
import type { Narrow } from './narrow.js';

/** The keys among these claims whose value shows whether they are set. */
type Telling<V, F, Claims> = Tagged<F, Extract<Claims, keyof V>, 'exact' | 'flag'>;

/** The one member of its key's type that `Equal` picks out, if the compiler may rely on it. */
type Picked<V, F, Key, Value> = [Value] extends ['~on']
  ? Key extends Tagged<F, Key, 'defaultedFlag'>
    ? true
    : never
  : Key extends Tagged<F, Key, 'exact' | 'flag' | 'loose'> & keyof V
    ? IsUnit<Extract<V[Key], Value>> extends true
      ? Extract<V[Key], Value>
      : never
    : never;

type Besides<Key, T, Value> = T extends unknown ? ([Value] extends [T] ? never : [Key, T]) : never;

/** The values that claims rule out: when they hold, all the others, and when not, their own. */
type RuledOut<V, F, Claims, Holds> = Claims extends readonly [
  infer Key extends keyof V,
  infer Value,
]
  ? [Picked<V, F, Key, Value>] extends [never]
    ? never
    : Holds extends true
      ? Besides<Key, V[Key], Picked<V, F, Key, Value>>
      : [Key, Picked<V, F, Key, Value>]
  : never;

/** Each case, as far as it shows in the values. */
type Visible<V, F, Own> = {
  [I in keyof Own]: Own[I] extends readonly [infer On, infer Off]
    ? [Telling<V, F, On>, Telling<V, F, Off>, RuledOut<V, F, On, true> | RuledOut<V, F, Off, false>]
    : never;
};

/** An `If` with a case that claims nothing allows any values, and is not worth its budget. */
type AsRule<Own> = Own extends readonly unknown[]
  ? [Extract<Own[number], [never, never, never]>] extends [never]
    ? [[Own]]
    : []
  : [];

/** The rules, and then each `If` as one more, so that those take only the budget that is left. */
type WithConditions<V, F, Rules, Done> = Rules extends readonly [infer First, ...infer Rest]
  ? [CasesIn<First>, Done] extends [
      infer Own extends readonly [unknown, ...unknown[]],
      readonly [...infer Before],
    ]
    ? WithConditions<V, F, Rest, [...Before, ...AsRule<Visible<V, F, Own>>]>
    : WithConditions<V, F, Rest, Done>
  : Done;

export type Received<V, F, R> = Narrow<V, F, WithConditions<V, F, R, R>>;
