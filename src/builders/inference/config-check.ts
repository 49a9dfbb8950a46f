// The type of a builder's config: what an editor offers in it, and the errors for its mistakes.
import type { Context } from '../../core/model/context.js';
import type { Awaitable, ParamType } from '../../core/model/param-type.js';
import type { IsFamily } from './keys.js';
import type { Unless } from './unless.js';
import type {
  AnyFunction,
  Collects,
  Get,
  Given,
  IsTrue,
  Item,
  Lacks,
  MemberOf,
  Produced,
} from './values.js';

/** The text that a type reads as a default. A `string` that is not a literal may be any of it. */
type TextFor<Type, Default> =
  Type extends ParamType<unknown, infer Text>
    ? Text | ([Text] extends [never] ? never : string extends Default ? string : never)
    : string;

type Leaves<T> = T extends readonly (infer Inner)[] ? Leaves<Inner> : T;

/** A value as it may be written: a list may be read-only, and text may stand for any part. */
type Written<Value, Text> = Value extends readonly unknown[]
  ? { readonly [I in keyof Value]: Written<Value[I], Text> }
  : Value | Text;

type TextOf<Config> = TextFor<Get<Config, 'type'>, Leaves<Produced<Get<Config, 'default'>>>>;

type IsList<Config> = true extends Get<Config, 'multiple'> | Collects<Config>
  ? true
  : Lacks<Config, 'nargs'> extends true
    ? false
    : true;

/** What `default` may be, or may return, for an option or an argument. */
type DefaultFor<Config> =
  true extends Get<Config, 'strictDefault'>
    ? unknown
    : | Given<Config>
      | Exclude<Get<Config, 'offValue'>, undefined>
      | Written<Given<Config>, TextOf<Config>>
      | (IsList<Config> extends true
          ? never
          : Item<Config> extends readonly unknown[]
            ? TextOf<Config>
            : never);

/** A default of which nothing is known, as in a generic builder, is left to the run to check. */
type Fits<Config, Default> =
  unknown extends Produced<Get<Config, 'default'>>
    ? true
    : [Produced<Get<Config, 'default'>>] extends [Default | undefined]
      ? true
      : false;

/** What a declaration adds to the `Rule` below. */
export type RuleFor<Decl extends string> = IsFamily<Decl> extends true ? { family: true } : unknown;

/** What a default is held to: a fixed type, or what the rest of the config makes of it. */
type Expected<Config, Rule> = Rule extends { readonly is: infer Default }
  ? Default
  : Rule extends { readonly family: true }
    ? true extends Get<Config, 'strictDefault'>
      ? unknown
      : Readonly<Record<string, DefaultFor<MemberOf<Config> & Rule>>>
    : DefaultFor<Config & Rule>;

type IsUncalled<Type> = undefined extends Type
  ? false
  : [Type] extends [() => ParamType]
    ? true
    : false;

type HasUnusedDefault<Config> =
  undefined extends Get<Config, 'default'> ? false : IsTrue<Config, 'required'>;

/** The first thing that is wrong with a config. */
type Mistake<Config, Known, Rule> = Config extends string
  ? 'text'
  : IsUncalled<Get<Config, 'type'>> extends true
    ? 'uncalled type'
    : Config extends Known
      ? keyof Config extends keyof Known
        ? HasUnusedDefault<Config> extends true
          ? 'unused default'
          : Fits<Config, Expected<Config, Rule>> extends true
            ? 'none'
            : 'misfit'
        : 'unknown key'
      : 'invalid';

/** The compiler suggests the nearest key for a literal. This also refuses a config in a variable. */
interface NoKey<Key> {
  readonly 'is not a config key': Key;
}

type Replaced<Known, Key extends string, Value> = Omit<Known, Key> & {
  readonly [K in Key]?: Value;
};

/** What the error for a default shows: no more than the form, value or function, that was tried. */
type Wanted<Config, Rule, Default = Expected<Config, Rule>> = [
  keyof Rule & ('is' | 'type' | 'family'),
  Get<Config, 'type'>,
  IsList<Config>,
] extends [never, undefined, false]
  ? 'this default needs a `type`, or `multiple` if it is a list'
  : | Default
    | ([Extract<Get<Config, 'default'>, AnyFunction>] extends [never]
        ? never
        : (ctx: Context) => Awaitable<Default | undefined>);

/** For each mistake, a type that the config fails to match, in words that say why. */
interface Corrections<Config, Known, Rule> {
  none: never;
  text: 'the config is an object, such as { help: … }';
  invalid: Known;
  'unknown key': Known & NoKey<Exclude<keyof Config, keyof Known>>;
  'uncalled type': Replaced<Known, 'type', 'call the type, as in types.int()'>;
  'unused default': Replaced<Known, 'default', 'a required parameter cannot have a default'>;
  misfit: Replaced<Known, 'default', Wanted<Config, Rule> | undefined>;
}

/** The mistake in a config, or `'none'`. */
type Verdict<Config, Known, Rule> = Config extends unknown
  ? [keyof Config] extends [never]
    ? 'none'
    : Mistake<Config, Known, Rule>
  : never;

type IsSound<Config, Known, Rule> = Verdict<Config, Known, Rule> extends 'none' ? true : false;

type Correction<Config, Known, Rule> = Corrections<Config, Known, Rule>[Verdict<
  Config,
  Known,
  Rule
>];

/**
 * The parameter that takes a config: `Config & Hints` while it is sound, and else its correction
 * alone, so that the error names nothing else. `Hints` is also what an editor offers.
 * `Config` should have no constraint, which would replace a faulty config before it is judged.
 */
export type ConfigOf<Config, Known, Hints = Known, Rule = unknown> =
  (Config & Hints & Unless<IsSound<Config, Known, Rule>, never>) | Correction<Config, Known, Rule>;

/** For a config inside another argument: nothing if it is sound, else a type that it cannot match. */
export type Checked<Config, Known, Rule = unknown> = Unless<
  IsSound<Config, Known, Rule>,
  Correction<Config, Known, Rule>
>;

/**
 * `Name`, or else the error for a project without `strictNullChecks`, where `undefined` matches
 * every type and so nothing can be inferred. It is a first argument, to be the first error.
 */
export type IfStrict<Name> = undefined extends string
  ? 'clovehitch needs strict turned on in tsconfig.json'
  : Name;
