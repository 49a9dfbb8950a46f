// What an `If` tells the compiler. Predicates and rules carry a `Note` of their arguments as they
// were given, which a user's declarations can spell out even where those are generic. Binding the
// rule reads the notes into a tree, and turns that into cases. In the tree, `unknown` tells nothing.
//
//   test:   ['all' | 'any', keys], ['equal', key, value] or ['not', test]
//   branch: a `Narrowing`, 'none' for `acceptNone`, or ['if', test, branch, branch]
import type { AllOff, Anything, ArmsOf } from './arms.js';
import type { AreKnown, IsUnion, IsUnit } from './literals.js';
import type { Blank, Note, Noted } from './note.js';

/** That a key is set, or that it has a value. */
export type Claim = string | readonly [key: string, value: unknown];

/** Like an `Arm`, but it may also speak of values: the claims that hold, and those that do not. */
export type Case = readonly [on: Claim, off: Claim];
export type Cases = readonly Case[];

type SetTest<Kind, Keys extends readonly string[]> =
  AreKnown<Keys> extends true ? [Kind, [...Keys]] : unknown;

type EqualTest<Key, Value> = [IsUnit<Key>, IsUnit<Value>] extends [true, true]
  ? ['equal', Key, Value]
  : unknown;

type NotTest<Test> = unknown extends Test ? unknown : ['not', Test];

/** A tree that may be one of several tells nothing. */
type Sure<Tree> = true extends IsUnion<Tree> ? unknown : Tree;

/** The test that a predicate's note describes. */
type TestIn<Given> = Given extends ['not', infer Condition]
  ? NotTest<TestOf<Condition>>
  : Given extends ['equal', infer Key, infer Value]
    ? EqualTest<Key, Value>
    : Given extends [infer Kind, infer Keys extends readonly string[]]
      ? SetTest<Kind, Keys>
      : unknown;

/** The test of a key, a list of keys or a predicate. */
type TestOf<Condition> = [Condition] extends [string]
  ? SetTest<'all', [Condition]>
  : [Condition] extends [readonly string[]]
    ? SetTest<'all', Condition>
    : [Condition] extends [{ readonly '~test'?: readonly [infer Test] }]
      ? Sure<TestIn<Noted<Test>>>
      : unknown;

/** What a rule is as a branch: its own tree if it has one, else what it tells without a condition. */
type BranchOf<Rule> = [Rule] extends [{ readonly '~rule': readonly [infer S, unknown, infer Tree] }]
  ? Sure<unknown extends Noted<Tree> ? ([S] extends ['other'] ? unknown : S) : TreeIn<Noted<Tree>>>
  : unknown;

type IfTree<Condition, Then, Otherwise> = unknown extends
  TestOf<Condition> | (BranchOf<Then> & BranchOf<Otherwise>)
  ? unknown
  : ['if', TestOf<Condition>, BranchOf<Then>, BranchOf<Otherwise>];

/** The tree that a rule's note describes. */
export type TreeIn<Given> = Given extends ['if', infer Condition, infer Then, infer Otherwise]
  ? IfTree<Condition, Then, Otherwise>
  : Given;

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

/** A condition's claim that a key is set. `'~on'` stands for `true`, if it is a flag with a default. */
type IsSet<Key> = Key extends unknown ? Key | [Key, '~on'] : never;

/** The ways in which a test comes out as `Holds`. */
type Outcome<Test, Holds> = Test extends readonly ['not', infer Inner]
  ? Outcome<Inner, Holds extends true ? false : true>
  : Test extends readonly ['equal', infer Key, infer Value]
    ? [Says<[Key, Value], Holds>]
    : Test extends readonly [infer Kind, infer Keys extends readonly string[]]
      ? [Kind, Holds] extends ['all', true] | ['any', false]
        ? [Says<IsSet<Keys[number]>, Holds>]
        : { [I in keyof Keys]: Says<IsSet<Keys[I]>, Holds> }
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

/** The end of a `RuleEntry`: the cases of an `If` over these members, or a blank. */
export type CasesOf<Tree, Members extends readonly unknown[]> = [Sure<Tree>] extends [
  readonly ['if', ...unknown[]],
]
  ? [Note<Allowed<Tree, Members>>]
  : [Blank];

/** The same for a rule over names. `S` comes first, as it is known even where `Rule` is generic. */
export type CasesOver<S, Rule, Names extends readonly string[]> = [S] extends ['other']
  ? AreKnown<Names> extends true
    ? CasesOf<BranchOf<Rule>, Names>
    : [Blank]
  : [Blank];

/** The cases in a `RuleEntry`. A rule without a condition has none. */
export type CasesIn<Entry> = Entry extends readonly [unknown, unknown, infer Own]
  ? unknown extends Own
    ? []
    : Noted<Own>
  : [];
