// What narrowing may assume of a parameter. A key with no facts is never narrowed.
import type { Unless } from './unless.js';
import type { Collects, FormOf, Get, Item, Lacks, SchemaAnswers } from './values.js';

/**
 * - `exact`: the value is `undefined` exactly when the parameter is not set.
 * - `flag`: the value is `true` exactly when it is set.
 * - `loose`: the value does not tell, as with a default, a callback or a list.
 * - `defaultedFlag`: beside `loose`, for a flag that a condition takes to be set when it is `true`.
 * - `opaque`: not even `Equal` narrows it.
 * - `required` and `global`: as in its config.
 */
export type Tag = 'exact' | 'flag' | 'loose' | 'defaultedFlag' | 'opaque' | 'required' | 'global';

type Marks<Config> =
  | (true extends Get<Config, 'required'> ? 'required' : never)
  | ([Get<Config, 'global'>] extends [true] ? 'global' : never);

/** `Kind` if none of `Doubts` is true. A value that may or may not be exposed shows nothing. */
type KindOf<Config, Doubts, Kind> =
  boolean extends Get<Config, 'exposeValue'> ? 'opaque' : true extends Doubts ? 'loose' : Kind;
type Has<Config, Key extends string> = Lacks<Config, Key> extends true ? false : true;

/** A parameter with this value may have been given, and still not be set. */
type MayNotCount<Value> = undefined extends Value ? true : [] extends Value ? true : false;

/** A zod preprocess, which takes anything, hides that the schema behind it has a default. */
type FeedsDefault<Type> = Type extends {
  readonly _zod: {
    readonly def: {
      readonly out: { readonly _zod: { readonly def: { readonly type: 'default' | 'prefault' } } };
    };
  };
}
  ? true
  : false;

type MayBeEmpty<Config> =
  | ('*' extends Get<Config, 'nargs'> ? true : false)
  | (true extends Get<Config, 'multiple'> ? true : false)
  | MayNotCount<Item<Config>>
  | MayNotCount<Exclude<Get<Config, 'optionalValue'>, undefined>>
  | Collects<Config>
  | SchemaAnswers<Config>
  | FeedsDefault<Get<Config, 'type'>>;

/**
 * Facts are a union of strings such as `'exact:name'`, which takes one line of a hover.
 * With none, it is `never`.
 */
export type Facts<Key extends string, Tags> = string extends Key
  ? never
  : `${Tags & string}:${Key}`;

export type LooseTags<Config> = KindOf<Config, true, never> | Marks<Config>;

export type SwitchTags<Value, Config> =
  | KindOf<Config, Has<Config, 'default'> | Has<Config, 'callback'> | MayNotCount<Value>, 'exact'>
  | Marks<Config>;

export type FlagTags<Config> =
  | KindOf<
      Config,
      Has<Config, 'callback'>,
      [Get<Config, 'default'>] extends [false | undefined] ? 'flag' : 'loose' | 'defaultedFlag'
    >
  | Marks<Config>;

type ValueTags<Config> =
  | KindOf<Config, Has<Config, 'default'> | Has<Config, 'callback'> | MayBeEmpty<Config>, 'exact'>
  | Marks<Config>;

export type OptionTags<Decl extends string, Config> =
  FormOf<Decl, Config> extends 'flag'
    ? FlagTags<Config>
    : FormOf<Decl, Config> extends 'plain'
      ? ValueTags<Config>
      : 'opaque' | Marks<Config>;

export type ArgumentTags<Config> =
  '+' extends Get<Config, 'nargs'>
    ? 'loose' | 'required'
    : | ValueTags<Config>
      | ([Get<Config, 'required'>] extends [false]
          ? never
          : 'default' extends keyof Config
            ? never
            : 'required');

/** Those of `Keys` that have one of `Tags`. */
export type Tagged<F, Keys, Tags extends Tag> = Keys extends string
  ? [Extract<`${Tags}:${Keys}`, F>] extends [never]
    ? never
    : Keys
  : never;

/** The keys that have a fact, or one of `Tags`. */
export type KeysWith<F, Tags extends Tag = Tag> = F extends `${Tags}:${infer Key}` ? Key : never;

/** What the handler has to return. `returns` adds it to the facts as `[result: T]`. */
export type ResultIn<F> = Unless<
  [Extract<F, readonly [unknown]>] extends [never] ? true : false,
  Extract<F, readonly [unknown]>[0]
>;
