// What builders and commands carry for the compiler, and how a method adds to it.
import type { Anything, Arm } from './arms.js';
import type { Tagged } from './facts.js';
import type { Nameless } from './nameless.js';
import type { AllowsMissing, Narrow, Optional, RuleEntry } from './narrow.js';

/**
 * `V` is the values; `F` their facts; `R` the bound rules;
 * `M` the members that it gives a group.
 */
export interface Gathered<V = unknown, F = unknown, R = unknown, M = unknown> {
  /** For the compiler only. */
  readonly '~types': {
    readonly values: V;
    readonly facts: F;
    readonly rules: R;
    readonly members: M;
  };
}

/** No values, or no config. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-generated-empty-object-type -- it vanishes from an intersection
export type None = Nameless<{}>;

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

/** The values that a command's handler receives and its `parse` returns. */
export type ValuesOf<C> = C extends Gathered<infer V, infer F, infer R> ? Narrow<V, F, R> : None;

type NamesIn<Self> = Self extends Gathered<infer V, infer F> ? (keyof V | keyof F) & string : never;

/** The names that a rule may use. Where none is known, as in a free function, any will do. */
export type Names<Self, More = never> = [NamesIn<Self>] extends [never]
  ? string
  : NamesIn<Self> | NamesIn<More>;

export type NeedsOf<R> = Extract<KnownRules<R>[number], RuleEntry>[1];

/** Nothing if every name is known; else a type that makes the compiler say which is not. */
export type HasNames<Needs, Known> = [Needs] extends [never]
  ? unknown
  : [Exclude<Needs, Known>] extends [never]
    ? unknown
    : { 'a rule names a parameter that is not declared': Exclude<Needs, Known> };

/** Checks the names in a builder's rules when it is added to a command. */
export type Usable<Self, B> = Self extends { readonly '~command': true }
  ? B extends Gathered<unknown, unknown, infer R>
    ? HasNames<NeedsOf<R>, Names<Self, B>>
    : unknown
  : unknown;

type Only<T, Keys> = { [K in keyof T as K extends Keys ? K : never]: T[K] };

/** The global options of a group, as its subcommands get them. */
export type GlobalValues<V, F, R> = Only<
  AllowsMissing<R> extends true ? Optional<V> : V,
  Tagged<F, keyof F, 'global'>
>;
export type GlobalFacts<F> = Only<F, Tagged<F, keyof F, 'global'>>;

/** Arms that speak only of `Keys`. A subcommand may use the other keys for itself. */
type Within<Own, Keys> = {
  [I in keyof Own]: Own[I] extends Arm
    ? [Extract<Own[I][0], Keys>, Extract<Own[I][1], Keys>]
    : never;
};

type RulesOn<R, Keys> = R extends readonly [infer First extends RuleEntry, ...infer Rest]
  ? [Extract<First[0][number][number], Keys>] extends [never]
    ? RulesOn<Rest, Keys>
    : [[Within<First[0], Keys>, never], ...RulesOn<Rest, Keys>]
  : [];

/** A group's rules hold for its subcommands too, so those on global options narrow there. */
export type GlobalRules<F, R> =
  AllowsMissing<R> extends true ? [] : RulesOn<R, Tagged<F, keyof F, 'global'>>;
