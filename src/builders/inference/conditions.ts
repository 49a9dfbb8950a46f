// What an `If` tells the compiler. Predicates and rules carry a small tree that describes them, and
// binding the rule turns that tree into cases. In the tree, `unknown` is a part that tells nothing.
//
//   test:   ['all' | 'any', keys], ['equal', key, value] or ['not', test]
//   branch: a `Narrowing`, 'none' for `acceptNone`, or ['if', test, branch, branch]
import type { AllOff, Anything, ArmsOf } from './arms.js';
import type { AreKnown, IsUnion, IsUnit } from './literals.js';

/** That a key is set, or that it has a value. */
export type Claim = string | readonly [key: string, value: unknown];

/** Like an `Arm`, but it may also speak of values: the claims that hold, and those that do not. */
export type Case = readonly [on: Claim, off: Claim];
export type Cases = readonly Case[];

export type SetTest<Kind, Keys extends readonly string[]> =
  AreKnown<Keys> extends true ? [Kind, [...Keys]] : unknown;

export type EqualTest<Key, Value> = [IsUnit<Key>, IsUnit<Value>] extends [true, true]
  ? ['equal', Key, Value]
  : unknown;

export type NotTest<Test> = unknown extends Test ? unknown : ['not', Test];

/** A tree that may be one of several tells nothing. */
export type Sure<Tree> = true extends IsUnion<Tree> ? unknown : Tree;

/** The test of a key, a list of keys or a predicate. */
export type TestOf<Condition> = [Condition] extends [string]
  ? SetTest<'all', [Condition]>
  : [Condition] extends [readonly string[]]
    ? SetTest<'all', Condition>
    : [Condition] extends [{ readonly '~test'?: readonly [infer Test] }]
      ? Sure<Test>
      : unknown;

/** What a rule is as a branch: its own tree if it has one, else what it tells without a condition. */
type BranchOf<Rule> = [Rule] extends [{ readonly '~rule': readonly [infer S, unknown, infer Tree] }]
  ? Sure<unknown extends Tree ? ([S] extends ['other'] ? unknown : S) : Tree>
  : unknown;

export type IfTree<Condition, Then, Otherwise> = unknown extends
  TestOf<Condition> | (BranchOf<Then> & BranchOf<Otherwise>)
  ? unknown
  : ['if', TestOf<Condition>, BranchOf<Then>, BranchOf<Otherwise>];

type With<Own, More extends Case> = {
  [I in keyof Own]: Own[I] extends Case ? [Own[I][0] | More[0], Own[I][1] | More[1]] : never;
};

type Either<A, B> = [A, B] extends [infer First extends Cases, infer Second extends Cases]
  ? [...First, ...Second]
  : never;

type Both<A, B, Done = []> = A extends readonly [infer First extends Case, ...infer Rest]
  ? Both<Rest, B, Either<Done, With<B, First>>>
  : Done;

type Says<What, Holds> = Holds extends true ? [What, never] : [never, What];

/** The ways in which a test comes out as `Holds`. */
type Outcome<Test, Holds> = Test extends readonly ['not', infer Inner]
  ? Outcome<Inner, Holds extends true ? false : true>
  : Test extends readonly ['equal', infer Key, infer Value]
    ? [Says<[Key, Value], Holds>]
    : Test extends readonly [infer Kind, infer Keys extends readonly string[]]
      ? [Kind, Holds] extends ['all', true] | ['any', false]
        ? [Says<Keys[number], Holds>]
        : { [I in keyof Keys]: Says<Keys[I], Holds> }
      : Anything;

type Allowed<Branch, Members extends readonly unknown[]> = Branch extends readonly [
  'if',
  infer Test,
  infer Then,
  infer Otherwise,
]
  ? Either<
      Both<Outcome<Test, true>, Allowed<Then, Members>>,
      Both<Outcome<Test, false>, Allowed<Otherwise, Members>>
    >
  : Branch extends 'none'
    ? [AllOff<Members>]
    : ArmsOf<Branch, Members>;

/** The end of a `RuleEntry`: the cases of an `If` over these members, and nothing for other rules. */
export type CasesOf<Tree, Members extends readonly unknown[]> = [Sure<Tree>] extends [
  readonly ['if', ...unknown[]],
]
  ? [Allowed<Tree, Members>]
  : [];

/** The same for a rule over names. `S` comes first, as it is known even where `Rule` is generic. */
export type CasesOver<S, Rule, Names extends readonly string[]> = [S] extends ['other']
  ? AreKnown<Names> extends true
    ? CasesOf<BranchOf<Rule>, Names>
    : []
  : [];
