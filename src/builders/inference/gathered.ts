// What builders and commands carry for the compiler, and how a method adds to it.
import type { AnyCommand } from '../../core/model/command.js';
import type { Anything } from './arms.js';
import type { Case, Cases, CasesIn } from './conditions.js';
import type { KeysWith, Tag } from './facts.js';
import type { Nameless } from './nameless.js';
import type { AllowsMissing, Narrow, Optional, RuleEntry } from './narrow.js';
import type { Blank, Note } from './note.js';
import type { Received } from './received.js';

/**
 * `V` is the values; `F` their facts; `R` the bound rules; `M` the members that it gives a group.
 * One with more facts may stand for one with fewer.
 */
export interface Gathered<V = unknown, F = never, R = unknown, M = unknown> {
  /** For the compiler only. */
  readonly '~types': {
    readonly values: V;
    readonly facts: (facts: F) => void;
    readonly rules: R;
    readonly members: M;
  };
}

/** Any builder, under a name that an error can show. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias would lose the name
export interface AnyBuilder extends Gathered {}

/** No values, or no config. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-generated-empty-object-type -- it vanishes from an intersection
export type None = Nameless<{}>;

type Pair<Key = PropertyKey, Value = unknown> = readonly [Key, Value];
type PairsOf<V> = { [K in keyof V]: Pair<K, V[K]> }[keyof V];
type FromPairs<Pairs extends Pair> = Nameless<{ [P in Pairs as P[0]]: P[1] }>;

/**
 * An intersection of values as one object, which is how a hover should show them. It is rebuilt
 * from pairs, since mapping over `V` would nest one level deeper at each link of a chain.
 * Where that would lose something, such as an optional key, it stays as it is.
 */
export type Joined<V> =
  FromPairs<PairsOf<V>> extends infer One extends V ? ([V] extends [One] ? One : V) : V;

/** A builder whose type was written by hand says nothing of its rules. */
export type KnownRules<R> = R extends readonly unknown[]
  ? number extends R['length']
    ? []
    : R
  : [];

/** Nor of its members, so all its keys are taken as one group of which nothing is known. */
export type KnownMembers<M, V> = M extends readonly unknown[]
  ? number extends M['length']
    ? Opaque<V>
    : M
  : Opaque<V>;
type Opaque<V> = [[(keyof V & string) | '', Anything, undefined]];

/**
 * The values of a builder or command, as `parse` returns them. A handler's parameter is the same,
 * but is also narrowed by `If`.
 */
export type ValuesOf<C> = C extends Gathered<infer V, infer F, infer R> ? Narrow<V, F, R> : None;

/** The values that a handler of `Self` receives. */
export type ReceivedBy<Self> =
  Self extends Gathered<infer V, infer F, infer R> ? Received<V, F, R> : None;

type NamesIn<Self> =
  Self extends Gathered<infer V, infer F> ? (keyof V | KeysWith<F>) & string : never;

/** The names that a rule may use. Where none is known, as in a free function, any will do. */
export type Names<Self, More = never> = [NamesIn<Self>] extends [never]
  ? string
  : NamesIn<Self> | NamesIn<More>;

export type NeedsOf<R> = Extract<KnownRules<R>[number], RuleEntry>[1];

/** `Argument`, or in its place the error for the names in `Missing`. */
export type Declared<Argument, Missing> = [Missing] extends [never]
  ? Argument
  : `a rule names '${NoInfer<Missing> & string}', which is no parameter`;

/** The names in a builder's rules that are not declared, once it is added to a command. */
export type MissingIn<Self, B> = Self extends AnyCommand
  ? B extends Gathered<unknown, never, infer R>
    ? Exclude<NeedsOf<R>, Names<Self, B>>
    : never
  : never;

type Only<T, Keys> = { [K in keyof T as K extends Keys ? K : never]: T[K] };

type Globals<F> = KeysWith<F, 'global'>;

/** The global options of a group, as its subcommands get them. */
export type GlobalValues<V, F, R> = Only<
  AllowsMissing<R> extends true ? Optional<V> : V,
  Globals<F>
>;
export type GlobalFacts<F> = Extract<F, `${Tag}:${Globals<F>}`>;

type About<Keys> = Keys | readonly [Keys, unknown];

/** Arms that speak only of `Keys`. A subcommand may use the other keys for itself. */
type Within<Own, Keys> = {
  [I in keyof Own]: Own[I] extends Case
    ? [Extract<Own[I][0], About<Keys>>, Extract<Own[I][1], About<Keys>>]
    : never;
};

type ClaimsIn<Own> = Own extends Cases ? Own[number][number] : never;

type RulesOn<R, Keys> = R extends readonly [infer First extends RuleEntry, ...infer Rest]
  ? [Extract<ClaimsIn<First[0] | CasesIn<First>>, About<Keys>>] extends [never]
    ? RulesOn<Rest, Keys>
    : [
        CasesIn<First> extends []
          ? [Within<First[0], Keys>, never, Blank]
          : [First[0], never, Note<Within<CasesIn<First>, Keys>>],
        ...RulesOn<Rest, Keys>,
      ]
  : [];

/** A group's rules hold for its subcommands too, so those on global options narrow there. */
export type GlobalRules<F, R> = AllowsMissing<R> extends true ? [] : RulesOn<R, Globals<F>>;
