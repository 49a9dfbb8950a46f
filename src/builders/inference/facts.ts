// What narrowing may assume of a parameter. A key with no facts is never narrowed.
import type { HasSides } from './keys.js';
import type { Collects, Get, Item, Lacks, SchemaAnswers } from './values.js';

/**
 * - `exact`: the value is `undefined` exactly when the parameter is not set.
 * - `flag`: the value is `true` exactly when it is set.
 * - `loose`: the value does not tell, as with a default, a callback or a list.
 * - `required` and `global`: as in its config.
 */
export type Tag = 'exact' | 'flag' | 'loose' | 'required' | 'global';

type Marks<Config> =
  | (true extends Get<Config, 'required'> ? 'required' : never)
  | ([Get<Config, 'global'>] extends [true] ? 'global' : never);

/** `Kind` if none of `Doubts` is true. */
type Unless<Doubts, Kind> = true extends Doubts ? 'loose' : Kind;
type Has<Config, Key extends string> = Lacks<Config, Key> extends true ? false : true;

/** A parameter with this value may have been given, and still not be set. */
type MayNotCount<Value> = undefined extends Value ? true : [] extends Value ? true : false;

type MayBeEmpty<Config> =
  | ('*' extends Get<Config, 'nargs'> ? true : false)
  | (true extends Get<Config, 'multiple'> ? true : false)
  | MayNotCount<Item<Config>>
  | Collects<Config>
  | SchemaAnswers<Config>;

/** The template makes a fresh union, which has no name for a user's declarations to cite. */
export type Facts<Key extends string, Tags> = string extends Key
  ? unknown
  : { [K in Key]: Tags & string };

export type LooseTags<Config> = 'loose' | Marks<Config>;

export type SwitchTags<Value, Config> =
  | Unless<Has<Config, 'default'> | Has<Config, 'callback'> | MayNotCount<Value>, 'exact'>
  | Marks<Config>;

export type FlagTags<Config> =
  | Unless<
      | Has<Config, 'callback'>
      | ([Get<Config, 'default'>] extends [false | undefined] ? false : true),
      'flag'
    >
  | Marks<Config>;

type ValueTags<Config> =
  | Unless<Has<Config, 'default'> | Has<Config, 'callback'> | MayBeEmpty<Config>, 'exact'>
  | Marks<Config>;

export type OptionTags<Decl extends string, Config> =
  HasSides<Decl> extends true ? FlagTags<Config> : ValueTags<Config>;

export type ArgumentTags<Config> =
  '+' extends Get<Config, 'nargs'>
    ? 'loose' | 'required'
    : | ValueTags<Config>
      | ([Get<Config, 'required'>] extends [false]
          ? never
          : 'default' extends keyof Config
            ? never
            : 'required');

export type TagsOf<F, Key> = Key extends keyof F ? F[Key] : never;

/** Those of `Keys` that have one of `Tags`. */
export type Tagged<F, Keys, Tags extends Tag> = Keys extends unknown
  ? [Extract<TagsOf<F, Keys>, Tags>] extends [never]
    ? never
    : Keys
  : never;
