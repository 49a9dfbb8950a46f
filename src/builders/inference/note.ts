// How a type carries a fact for the compiler without that fact deciding what is assignable to it.
import type { Nameless } from './nameless.js';

/** A note that says nothing. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` is assignable both ways
export type Blank = any;

/**
 * Carries `T`. Any note is assignable to any other, through the half that returns `any`, so a
 * variable that starts as one `If` can be given another. But `any` is no subtype of `T`, so
 * `x ? a : b` and `[a, b]` keep both notes in a union, and do not pass for one of them.
 *
 * It is an intersection because the compiler would compare overloads pair by pair, and in a tuple
 * because an intersection would keep this alias's name.
 */
export type Note<T> = Nameless<[(() => Blank) & (() => T)]>;

/** What a note carries: `unknown` for a blank one. Inference reads the last signature. */
export type Noted<N> = N extends [() => infer T] ? T : unknown;
