// Compile errors for a config with a misspelt key, or a default that does not fit its type.
import type { Context } from '../../model/context.js';
import type { Awaitable, ParamType } from '../../model/param-type.js';
import type { Collects, Get, Given, Item, Lacks, Produced, Unconverted } from './values.js';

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
export type DefaultFor<Config> =
  true extends Get<Config, 'strictDefault'>
    ? unknown
    : | Given<Config>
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

type Faults<Config, Known, Default> = {
  readonly [K in Exclude<keyof Config, keyof Known>]: { 'is not a config key': K };
} & {
  readonly default?:
    Default | ((ctx: Context) => Awaitable<Default | undefined>) | Misfit<Default> | undefined;
};

/** No value has this type. It is here to be read in the compiler's error. */
interface Misfit<Default> {
  'does not fit; give a type, or a default that is': Default;
}

/** What a default is held to: a fixed type, or what the rest of the config makes of it. */
type Expected<Config, Rule> = Rule extends { readonly is: infer Default }
  ? Default
  : DefaultFor<Config & Rule>;

type Verdict<Config, Known, Rule> = Config extends unknown
  ? [Exclude<keyof Config, keyof Known>, Fits<Config, Expected<Config, Rule>>] extends [never, true]
    ? 'sound'
    : 'faulty'
  : never;

/**
 * Nothing for a sound config, and for a faulty one a type that it cannot match.
 * It is a lookup rather than a conditional type because the compiler judges a lookup by a type
 * parameter's constraint, which lets a user's own generic builder pass its config on.
 */
export type Checked<Config, Known, Rule = unknown> = {
  sound: unknown;
  faulty: Faults<Config, Known, Expected<Config, Rule>>;
}[Verdict<Config, Known, Rule>];

/**
 * Types a callback's parameter. The keys that it depends on are inferred one by one, because the
 * config as a whole cannot be inferred until the callback has been typed.
 */
export interface CallbackHints<
  Type,
  Default,
  Multiple,
  Nargs,
  Strict = undefined,
  Bare = undefined,
  IsFlag = false,
> {
  readonly type?: Type | ((text: string, ctx: Context) => unknown) | undefined;
  readonly default?: Default | ((ctx: Context) => unknown) | undefined;
  readonly multiple?: Multiple | undefined;
  readonly nargs?: Nargs | undefined;
  readonly strictDefault?: Strict | undefined;
  readonly optionalValue?: Bare | undefined;
  callback?(
    value: NoInfer<
      // Only a config that is a type parameter has every kind of `nargs`, and its callback is not
      // ours to type.
      [number | '+'] extends [Nargs]
        ? never
        : IsFlag extends true
          ? boolean
          : Present<{
              type: Type;
              default: Default;
              multiple: Multiple;
              nargs: Nargs;
              strictDefault: Strict;
              optionalValue: Bare;
            }>
    >,
    ctx: Context,
  ): unknown;
}

type Present<Config> = Exclude<Given<Config> | Unconverted<Config>, undefined>;
