// The value of one parameter, worked out from its config. Where the config leaves room for doubt,
// the type is wider than the run, never narrower. A union is wrapped in `Config extends unknown`
// so that tooltips show its members and not its name.
import type { ParamType } from '../../core/model/param-type.js';
import type { ChoiceValue } from '../../core/types/choice.js';
import type { StandardSchema } from '../../core/types/standard-schema.js';
import type { TypeOutput } from '../../core/types/type-like.js';
import type { None } from './gathered.js';
import type { HasSides, IsFamily, KeyOf } from './keys.js';
import type { IsUnit } from './literals.js';
import type { Nameless } from './nameless.js';

export type Get<Config, Key extends string> = Config extends unknown
  ? Key extends keyof Config
    ? Config[Key]
    : undefined
  : never;

export type AnyFunction = (...args: never[]) => unknown;

/** What a default comes to: itself, or what it returns. */
export type Produced<Default> = Default extends (...args: never[]) => infer Result
  ? Awaited<Result>
  : Default;

/**
 * With no `type`, the default decides.
 * Where it may be undefined or empty, so may the run read text.
 */
type Inferred<Default> = Default extends boolean
  ? boolean
  : Default extends number
    ? number
    : Default extends bigint
      ? bigint
      : Default extends readonly [infer First, ...unknown[]]
        ? Inferred<First>
        : Default extends readonly (infer Item)[]
          ? Inferred<Item> | string
          : string;

type ItemFor<Type, Default> = Type extends undefined ? Inferred<Default> : TypeOutput<Type>;

/** A default that is the off side's value says nothing of the type. */
type Sample<Default, Off> = [Off] extends [undefined]
  ? Default
  : [Default & Off] extends [never]
    ? Default
    : (IsUnit<Default | Off> extends true ? never : Default) | undefined;

/** The value of one word, or of one tuple. */
export type Item<Config> = ItemFor<
  Get<Config, 'type'>,
  Sample<Get<Config, 'default'>, Get<Config, 'offValue'>>
>;

type SchemaInput<Type> =
  Type extends StandardSchema<infer Input> ? (unknown extends Input ? string : Input) : string;

/** A schema whose shape the run can read: zod's, or one that offers Standard JSON Schema. */
type Readable =
  { readonly _zod: unknown } | { readonly '~standard': { readonly jsonSchema: unknown } };

/** The array, tuple or set that such a schema takes, if it takes nothing else. */
type InputList<Config> =
  Get<Config, 'type'> extends Readable
    ? NonNullable<SchemaInput<Get<Config, 'type'>>> extends
        readonly unknown[] | ReadonlySet<unknown>
      ? NonNullable<SchemaInput<Get<Config, 'type'>>>
      : never
    : never;

/** An array schema is given the whole list, so its output is the whole value. */
export type Collects<Config> = [InputList<Config>] extends [never]
  ? false
  : '0' extends keyof InputList<Config>
    ? false
    : true;

type SetsNargs<Config> =
  Get<Config, 'type'> extends { readonly nargs: number }
    ? true
    : [InputList<Config>] extends [never]
      ? false
      : true;

type ListedBy<Nargs, T> = Nargs extends undefined ? T : T[];
type RepeatedBy<Multiple, T> = Multiple extends true ? T[] : T;
type Bare<Value> = Value extends string | undefined ? never : Value;

type Once<Config> = Config extends unknown
  ? | (SetsNargs<Config> extends true ? Item<Config> : ListedBy<Get<Config, 'nargs'>, Item<Config>>)
    | Bare<Get<Config, 'optionalValue'>>
  : never;

/** The value when there is one. */
export type Given<Config> =
  Collects<Config> extends true ? Item<Config> : RepeatedBy<Get<Config, 'multiple'>, Once<Config>>;

export type IsTrue<Config, Key extends string> = [Get<Config, Key>] extends [true] ? true : false;
export type Lacks<Config, Key extends string> = [Get<Config, Key>] extends [undefined]
  ? true
  : false;

type HasDefault<Config> = undefined extends Produced<Get<Config, 'default'>> ? false : true;

/** The schema answers for no input, so its output already says whether that may be `undefined`. */
export type SchemaAnswers<Config> =
  undefined extends SchemaInput<Get<Config, 'type'>> ? Lacks<Config, 'nargs'> : false;

type TypeAnswers<Config> = [Extract<Get<Config, 'default'>, AnyFunction>] extends [never]
  ? true extends SchemaAnswers<Config>
    ? true
    : [Collects<Config>, Lacks<Config, 'nargs'>] extends [true, true]
      ? true
      : false
  : false;

export type Unconverted<Config> =
  true extends Get<Config, 'strictDefault'>
    ? Exclude<Produced<Get<Config, 'default'>>, undefined>
    : never;

/** `undefined`, unless one of `Guarantees` is true. */
type Absence<Guarantees> = true extends Guarantees ? never : undefined;

type AlwaysThere<Config> = IsTrue<Config, 'required'> | HasDefault<Config> | TypeAnswers<Config>;

type OptionValue<Config> = Config extends unknown
  ? | Given<Config>
    | Unconverted<Config>
    | Absence<
        AlwaysThere<Config> | (Collects<Config> extends true ? false : IsTrue<Config, 'multiple'>)
      >
  : never;

type IsRequiredArgument<Config> = 'default' extends keyof Config
  ? false
  : false extends Get<Config, 'required'>
    ? false
    : undefined extends SchemaInput<Get<Config, 'type'>>
      ? false
      : true;

type ArgumentValue<Config> = Config extends unknown
  ? | Given<Config>
    | Unconverted<Config>
    | Absence<
        | AlwaysThere<Config>
        | IsRequiredArgument<Config>
        | ([Get<Config, 'nargs'>] extends ['*' | '+'] ? Lacks<Config, 'default'> : false)
      >
  : never;

/** A function default stands in for `false` or `0`, even when it gives nothing. */
type EmptyUnlessComputed<Config> =
  undefined extends Produced<Extract<Get<Config, 'default'>, AnyFunction>> ? undefined : never;

type FlagValue<Config> = Config extends unknown
  ? | boolean
    | EmptyUnlessComputed<Config>
    | (true extends Get<Config, 'tristate'>
        ? Absence<IsTrue<Config, 'required'> | HasDefault<Config>>
        : never)
  : never;

type CalledBack<Callback, Value> = Callback extends (...args: never[]) => infer Result
  ? Awaited<Result> | (undefined extends Value ? undefined : never)
  : Value;

/** A parameter's entry in `values`. With a key that is not a literal, any name may be missing. */
export type Entry<Key extends string, Config, Value> = [Get<Config, 'exposeValue'>] extends [false]
  ? None
  : string extends Key
    ? Record<string, unknown>
    : Single<
        Key,
        | CalledBack<Get<Config, 'callback'>, Value>
        | (false extends Get<Config, 'exposeValue'> ? undefined : never)
      >;

/**
 * The compiler goes over every earlier entry at each link of a chain. Written in place, an entry
 * would take its whole config along.
 */
type Single<Key extends string, Value> = Nameless<{ [K in Key]: Value }>;

export type FlagValues<Decl extends string, Config> = Entry<
  KeyOf<Decl, Config>,
  Config,
  FlagValue<Config>
>;

/** What `option` makes. With two sides it is a flag, unless the off side has a value. */
export type FormOf<Decl extends string, Config> =
  HasSides<Decl> extends true
    ? Lacks<Config, 'offValue'> extends true
      ? 'flag'
      : 'sided'
    : IsFamily<Decl> extends true
      ? 'family'
      : 'plain';

/** The members of a family's default, and `undefined` if it may have none. */
type Members<Default> = Default extends AnyFunction | undefined
  ? undefined
  : Default[keyof Default] | (None extends Default ? undefined : never);

/** The config of one member of a family. */
export type MemberOf<Config> = Omit<Config, 'default'> & {
  readonly default: Members<Get<Config, 'default'>>;
};

/** The value of an option of this form, when it has one. */
export type Present<Form, Config> = Form extends 'flag'
  ? boolean
  : Form extends 'family'
    ? Record<string, Given<MemberOf<Config>>> | Unconverted<Config>
    : Given<Config> | Unconverted<Config> | Exclude<Get<Config, 'offValue'>, undefined>;

type ValueOf<Form, Config> = Form extends 'flag'
  ? FlagValue<Config>
  : Form extends 'plain'
    ? OptionValue<Config>
    : Form extends 'family'
      ? Present<Form, Config> | EmptyUnlessComputed<Config>
      : Present<Form, Config> | OptionValue<Config>;

/** What `option(decl, config)` adds to `values`. */
export type OptionValues<Decl extends string, Config = None> =
  // Behind `infer`, two of these match in a generic function if their configs do, `readonly` aside.
  Config extends infer Own ? Entry<KeyOf<Decl, Own>, Own, ValueOf<FormOf<Decl, Own>, Own>> : never;

export type ArgumentValues<Key extends string, Config> = Entry<Key, Config, ArgumentValue<Config>>;

export type CounterValues<Key extends string, Config> = Entry<
  Key,
  Config,
  number | EmptyUnlessComputed<Config>
>;

export type SwitchValue<Switches> = Switches[keyof Switches] extends { readonly value: infer Value }
  ? Value
  : never;

export type SwitchValues<Key extends string, Switches, Config> = Entry<
  Key,
  Config,
  | SwitchValue<Switches>
  | Exclude<Produced<Get<Config, 'default'>>, undefined>
  | Absence<IsTrue<Config, 'required'> | HasDefault<Config>>
>;

type TakesFirst<Config> = Lacks<Config, 'default'> &
  Lacks<Config, 'required'> &
  Lacks<Config, 'nargs'>;

/** A `choice`'s config as that of the `option` which it stands for. */
export type AsOption<Choices, Config> = {
  readonly type: ParamType<ChoiceValue<Choices>, never>;
} & ([TakesFirst<Config>, Get<Config, 'multiple'>] extends [true, false | undefined]
  ? [TakesFirst<Config>] extends [never]
    ? Config
    : Omit<Config, 'default'> & { readonly default: ChoiceValue<Choices> }
  : Config);
