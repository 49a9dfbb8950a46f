// In the wrapping style, what the outer builders provide reaches the handler as a contextual type.
// It travels as a union of layers: an intersection would be wiped out by one not yet inferred.
import type { Context } from '../../core/model/context.js';
import type { CasesIn } from './conditions.js';
import type { ResultIn } from './facts.js';
import type { Joined, KnownRules } from './gathered.js';
import type { AllowMissing } from './narrow.js';
import type { Received } from './received.js';

/** Receives the values, typed from the definition, and the context. It may be async. */
export type Handler<Values, Result = unknown> = (values: Values, ctx: Context) => Result;

/** A handler with builders around it, ready for a command or another builder. */
export interface Wrapped<Outer = never, Inner = never> {
  /** For the compiler only. */
  readonly '~wrapped': { readonly outer: Outer; readonly inner: Inner };
}

export type Layer<V, F, R> = readonly [values: V, facts: (facts: F) => void, rules: R];

type Intersection<U> = (U extends unknown ? (each: U) => void : never) extends (
  each: infer All,
) => void
  ? All
  : never;

type OneOf<U> =
  Intersection<U extends unknown ? () => U : never> extends () => infer Last ? Last : never;

type CasesInEach<List> = { [I in keyof List]: CasesIn<List[I]> };

/** `Exclude`, but lists that differ only in their notes are told apart. */
type Others<Lists, List> = Lists extends List
  ? CasesInEach<Lists> extends CasesInEach<List>
    ? never
    : Lists
  : Lists;

type Concatenated<Lists, Done extends readonly unknown[] = []> = [Lists] extends [never]
  ? Done
  : OneOf<Lists> extends infer List extends readonly unknown[]
    ? Concatenated<
        Others<Lists, List>,
        List extends readonly [AllowMissing, ...unknown[]] ? [...List, ...Done] : [...Done, ...List]
      >
    : Done;

export type LayeredValues<Layers> =
  Intersection<Layers extends Layer<infer V, never, unknown> ? { values: V } : never> extends {
    values: infer All;
  }
    ? Joined<All>
    : unknown;
export type LayeredFacts<Layers> = Layers extends Layer<unknown, infer F, unknown> ? F : never;
export type LayeredRules<Layers> = Concatenated<
  Layers extends Layer<unknown, never, infer R> ? KnownRules<R> : never
>;

/**
 * What the handler inside these layers receives. The compiler compares two builders with `Layers`
 * as `any`; stopping there leaves them to be compared by their values alone.
 */
type Unwrapped<Layers> = 0 extends 1 & Layers
  ? never
  : Received<LayeredValues<Layers>, LayeredFacts<Layers>, LayeredRules<Layers>>;

/** While two builders or commands are compared, lets a handler be anything. Otherwise it is `never`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` is assignable both ways
export type WhenCompared<Layers> = 0 extends 1 & Layers ? any : never;

/** The handler inside these layers. Under `NoInfer`, the literals that it returns are kept. */
export type HandlerIn<Layers> =
  NoInfer<Handler<Unwrapped<Layers>, ResultIn<LayeredFacts<Layers>>>> | WhenCompared<Layers>;
