// The type of `rule(...builders)` and of `optionGroup`.
import type { Builder } from '../builder.js';
import type { Anything, ArmsOf, KeysIn, Knowing, OnceSet } from './arms.js';
import type { CasesOf, TreeIn } from './conditions.js';
import type { Tagged } from './facts.js';
import type { Gathered, Joined, KnownMembers, KnownRules, NeedsOf, None } from './gathered.js';
import type { Literal } from './literals.js';
import type { Noted } from './note.js';
import type { Get } from './values.js';

/** The builders of a list, as one. */
type Merged<
  Builders,
  V = None,
  F = never,
  R extends readonly unknown[] = [],
  M extends readonly unknown[] = [],
> = Builders extends readonly [Gathered<infer V2, infer F2, infer R2, infer M2>, ...infer Rest]
  ? Merged<Rest, V & V2, F | F2, [...R, ...KnownRules<R2>], [...M, ...KnownMembers<M2, V2>]>
  : Builders extends readonly []
    ? [Joined<V>, F, R, M]
    : [V & Record<string, unknown>, F, R, [...M, ...KnownMembers<unknown, None>]];

/** Directly inside a titled group, a `rule(...)` gives its own members. */
type Opened<Members, Done extends readonly unknown[] = []> = Members extends readonly [
  infer M,
  ...infer Rest,
]
  ? M extends readonly [string, unknown, infer Inner extends readonly unknown[]]
    ? Opened<[...Inner, ...Rest], Done>
    : Opened<Rest, [...Done, M]>
  : Done;

/** Of the keys in inner groups, those that may be required, and so now wait for their group. */
type Waiting<F, Keys> =
  | Exclude<Keys, Tagged<F, Keys, 'exact' | 'flag' | 'loose' | 'opaque'>>
  | Tagged<F, Keys, 'required'>;

type Widened<V, Keys> = [Keys] extends [never]
  ? V
  : { [K in keyof V]: K extends Keys ? V[K] | undefined : V[K] };
type NotRequired<F, Keys> = Exclude<F, `required:${Keys & string}`>;

/**
 * What is known of a group that counts towards an outer rule. A default makes it count without
 * being set, and then neither its rule nor its required options apply.
 */
type WhenSet<F, Keys extends string, S, Members extends readonly unknown[]> = [
  Exclude<Keys, Tagged<F, Keys, 'exact' | 'flag'>>,
] extends [never]
  ? Knowing<ArmsOf<OnceSet<S>, Members>, Tagged<F, Tagged<F, Keys, 'required'>, 'exact'>, never>
  : Anything;

type AsMember<F, S, Members extends readonly unknown[], Titled> = [
  [
    KeysIn<Members[number]>,
    WhenSet<F, KeysIn<Members[number]>, S, Members>,
    Titled extends true ? undefined : Members,
  ],
];

type Bound<V, F, R, Members extends readonly unknown[], S, Needs, Titled, Tree> =
  Waiting<F, KeysIn<Exclude<Members[number], string>>> extends infer Keys
    ? Builder<
        Widened<V, Keys>,
        NotRequired<F, Keys>,
        [[ArmsOf<S, Members>, Needs | NeedsOf<R>, ...CasesOf<TreeIn<Noted<Tree>>, Members>]],
        AsMember<NotRequired<F, Keys>, S, Members, Titled>
      >
    : never;

/** `S` is the shape of the group's rule, or `never` if it has none. `Tree` is the note of an `If`. */
export type Grouped<Builders, S, Needs, Titled, Tree = unknown> = 0 extends 1 & Builders
  ? never
  : Merged<Builders> extends [infer V, infer F, infer R, infer M extends readonly unknown[]]
    ? [S] extends [never]
      ? Builder<V, F, R, AsMember<F, 'other', Opened<M>, true>>
      : Bound<V, F, R, Titled extends true ? Opened<M> : M, S, Literal<Needs>, Titled, Tree>
    : never;

type RuleIn<Config> = Extract<
  Get<Config, 'constraint'>,
  { readonly '~rule': readonly [unknown, unknown, unknown] }
>;

/** The shape of the rule in an `optionGroup`'s config. One that may be absent tells nothing. */
export type GroupShape<Config> = [RuleIn<Config>] extends [never]
  ? never
  : undefined extends Get<Config, 'constraint'>
    ? 'other'
    : RuleIn<Config>['~rule'][0];

export type GroupNeeds<Config> = RuleIn<Config>['~rule'][1];

export type GroupTree<Config> =
  undefined extends Get<Config, 'constraint'> ? unknown : RuleIn<Config>['~rule'][2];
