import type { Switches } from '../compile/kinds.js';
import type {
  ActionConfig,
  ActionFlagConfig,
  ArgumentConfig,
  ChoiceConfig,
  ConfirmationConfig,
  FlagConfig,
  OptionConfig,
  PassThroughConfig,
  SwitchConfig,
} from '../compile/param-config.js';
import type { Context } from '../model/context.js';
import type { ParamType } from '../model/param-type.js';
import type { Choices, ChoiceValue } from '../param-types/choice.js';
import type { TypeLike } from '../param-types/type-like.js';
import type { Builder } from './builder.js';
import type { Command, Group } from './command.js';
import type { Constraint } from './constraint.js';
import type { ArmsOver, Narrowing } from './inference/arms.js';
import type { CallbackHints, Checked } from './inference/config-check.js';
import type {
  ArgumentTags,
  Facts,
  FlagTags,
  LooseTags,
  OptionTags,
  SwitchTags,
} from './inference/facts.js';
import type {
  Gathered,
  HasNames,
  KnownMembers,
  KnownRules,
  Names,
  None,
  Usable,
  ValuesOf,
} from './inference/gathered.js';
import type { Grouped, GroupNeeds, GroupShape, Literal } from './inference/groups.js';
import type { HasSides, KeyOf, Named } from './inference/keys.js';
import type {
  ArgumentValues,
  AsOption,
  CounterValues,
  FlagValues,
  OptionValues,
  SwitchValue,
  SwitchValues,
} from './inference/values.js';
import type { Handler } from './inference/wrapping.js';

/** `Self` with more in it. A free function has no `Self`, and starts a builder. */
type Extended<Self, V, F, R extends readonly unknown[], M extends readonly unknown[]> =
  Self extends Gathered<infer V0, infer F0, infer R0, infer M0>
    ? Self extends { readonly '~command': true }
      ? Self extends { readonly '~group': true }
        ? Group<V0 & V, F0 & F, [...KnownRules<R0>, ...R]>
        : Command<V0 & V, F0 & F, [...KnownRules<R0>, ...R]>
      : Builder<V0 & V, F0 & F, [...KnownRules<R0>, ...R], [...KnownMembers<M0, V0>, ...M]>
    : Builder<V, F, R, M>;

type WithParam<Self, Key extends string, V, Tags> = Extended<
  Self,
  V,
  Facts<Key, Tags>,
  [],
  [string extends Key ? '' : Key]
>;

type WithBuilder<Self, B> =
  B extends Gathered<infer V, infer F, infer R, infer M>
    ? Extended<Self, V, F, KnownRules<R>, KnownMembers<M, V>>
    : never;

type Nargs = number | '+' | '*' | undefined;

/** The third argument of `optionGroup`. */
export interface OptionGroupConfig {
  readonly help?: string | undefined;
  readonly constraint?: Constraint | undefined;
  /** Hides the group and all that is in it. */
  readonly hidden?: boolean | undefined;
  /** The tip shown when the group lacks something. */
  readonly missingHint?: string | undefined;
}

/** The methods that builders and commands share. Each is also a free function. */
export interface Chain {
  /**
   * An option that takes a value: `option('-o, --out <FILE>')`.
   * For one that takes none, use `flag`.
   */
  option<
    Self,
    const Decl extends string,
    const Config extends OptionConfig = None,
    Type extends TypeLike | undefined = undefined,
    const Default = undefined,
    const Multiple extends boolean | undefined = undefined,
    const N extends Nargs = undefined,
    Strict extends boolean | undefined = undefined,
    const Bare = undefined,
  >(
    this: Self,
    decl: Decl,
    config?: Config &
      CallbackHints<Type, Default, Multiple, N, Strict, Bare, HasSides<Decl>> &
      Checked<Config, OptionConfig>,
  ): WithParam<Self, KeyOf<Decl, Config>, OptionValues<Decl, Config>, OptionTags<Decl, Config>>;

  /** A boolean option: `flag('-f, --force')`, or with two sides `flag('--cache/--no-cache')`. */
  flag<Self, const Decl extends string, const Config extends FlagConfig<boolean> = None>(
    this: Self,
    decl: Decl,
    config?: Config & FlagConfig<boolean> & Checked<Config, FlagConfig, { is: boolean }>,
  ): WithParam<Self, KeyOf<Decl, Config>, FlagValues<Decl, Config>, FlagTags<Config>>;

  /** Counts how many times it is typed: `-vvv` gives 3. */
  counter<Self, const Decl extends string, const Config extends SwitchConfig<number> = None>(
    this: Self,
    decl: Decl,
    config?: Config & SwitchConfig<number> & Checked<Config, SwitchConfig, { is: number }>,
  ): WithParam<
    Self,
    KeyOf<Decl, Config>,
    CounterValues<KeyOf<Decl, Config>, Config>,
    LooseTags<Config>
  >;

  /**
   * An option that takes one of `values`.
   * The first is the default, unless the config says otherwise.
   */
  choice<
    Self,
    const Decl extends string,
    const Values extends Choices,
    const Config extends ChoiceConfig = None,
    const Multiple extends boolean | undefined = undefined,
    const N extends Nargs = undefined,
    const Bare = undefined,
  >(
    this: Self,
    decl: Decl,
    values: Values,
    config?: Config &
      Omit<
        CallbackHints<
          ParamType<ChoiceValue<NoInfer<Values>>>,
          undefined,
          Multiple,
          N,
          undefined,
          Bare
        >,
        'type' | 'strictDefault' | 'default'
      > &
      Checked<Config, ChoiceConfig, { type: ParamType<ChoiceValue<NoInfer<Values>>, never> }>,
  ): WithParam<
    Self,
    KeyOf<Decl, Config>,
    OptionValues<Decl, AsOption<Values, Config>>,
    OptionTags<Decl, AsOption<Values, Config>>
  >;

  /**
   * A positional argument.
   * It is required unless it has a `default`, `required: false` or `nargs: '*'`.
   */
  argument<
    Self,
    const Name extends string,
    const Config extends ArgumentConfig = None,
    Type extends TypeLike | undefined = undefined,
    const Default = undefined,
    const N extends Nargs = undefined,
    Strict extends boolean | undefined = undefined,
  >(
    this: Self,
    name: Name,
    config?: Config &
      CallbackHints<Type, Default, undefined, N, Strict> &
      Checked<Config, ArgumentConfig>,
  ): WithParam<
    Self,
    Named<Name, Config>,
    ArgumentValues<Named<Name, Config>, Config>,
    ArgumentTags<Config>
  >;

  /** All the words after the first `--`, untouched. */
  passThrough<
    Self,
    const Name extends string,
    const Config extends PassThroughConfig<string[]> = None,
  >(
    this: Self,
    name: Name,
    config?: Config &
      PassThroughConfig<string[]> &
      Checked<Config, PassThroughConfig, { is: readonly string[] }>,
  ): WithParam<
    Self,
    Named<Name, Config>,
    ArgumentValues<Named<Name, Config>, Config & { nargs: '*' }>,
    LooseTags<Config>
  >;

  /** Several flags that set one value: that of the last one typed. */
  featureSwitch<
    Self,
    const Name extends string,
    const S extends Switches,
    const Config extends SwitchConfig<SwitchValue<S>> = None,
  >(
    this: Self,
    name: Name,
    switches: S,
    config?: Config &
      SwitchConfig<NoInfer<SwitchValue<S>>> &
      Checked<Config, SwitchConfig, { is: unknown }>,
  ): WithParam<
    Self,
    Named<Name, Config>,
    SwitchValues<Named<Name, Config>, S, Config>,
    SwitchTags<SwitchValue<S>, Config>
  >;

  /** A flag that calls `run` when it is typed, and adds nothing to `values`. */
  actionFlag<Self, const Decl extends string, const Config extends ActionFlagConfig = None>(
    this: Self,
    decl: Decl,
    run: Handler<
      NoInfer<
        'first' extends Config['when' & keyof Config] ? Partial<ValuesOf<Self>> : ValuesOf<Self>
      >
    >,
    config?: Config & Checked<Config, ActionFlagConfig>,
  ): WithParam<Self, KeyOf<Decl, Config>, None, 'loose'>;

  /** `--version`, which prints the program's name and `version`. */
  versionOption<Self>(
    this: Self,
    version: string,
    config?: Omit<ActionConfig, 'name'>,
  ): Extended<Self, None, unknown, [], ['']>;

  /** `--password`: when it is not given, a hidden prompt, asked twice. */
  passwordOption<
    Self,
    const Decl extends string = '--password',
    const Config extends OptionConfig = None,
    Type extends TypeLike | undefined = undefined,
  >(
    this: Self,
    decl?: Decl,
    config?: Config &
      CallbackHints<Type, undefined, undefined, undefined> &
      Checked<Config, OptionConfig>,
  ): WithParam<Self, KeyOf<Decl, Config>, OptionValues<Decl, Config>, OptionTags<Decl, Config>>;

  /** `--yes`: when it is not given, asks, and aborts on no. */
  confirmationOption<
    Self,
    const Decl extends string = '--yes',
    const Config extends ConfirmationConfig = None,
  >(
    this: Self,
    decl?: Decl,
    config?: Config & Checked<Config, ConfirmationConfig>,
  ): WithParam<Self, KeyOf<Decl, Config>, None, 'loose'>;

  /** `--completion bash|zsh|fish`, which prints that shell's completion script. */
  completionOption<Self>(this: Self): Extended<Self, None, unknown, [], ['']>;

  /** Puts parameters under a heading in help, and may bind a rule to them. Groups nest. */
  optionGroup<
    Self,
    const Builders extends readonly Gathered[],
    Config extends OptionGroupConfig = None,
  >(
    this: Self,
    title: string,
    builders: Builders & Usable<Self, NoInfer<Grouped<Builders, never, never, true>>>,
    config?: Config &
      Checked<Config, OptionGroupConfig> &
      Usable<Self, NoInfer<Grouped<Builders, 'other', GroupNeeds<Config>, true>>>,
  ): WithBuilder<Self, Grouped<Builders, GroupShape<Config>, GroupNeeds<Config>, true>>;

  /** Binds a rule to parameters by their keys. */
  constraint<Self, S extends Narrowing, Needs extends string, const Keys extends readonly string[]>(
    this: Self,
    rule: Constraint<S, Needs> & NoInfer<HasNames<Literal<Needs>, Names<Self>>>,
    keys: [Literal<Keys[number]>] extends [Names<Self>] ? Keys : readonly NoInfer<Names<Self>>[],
  ): Extended<
    Self,
    None,
    unknown,
    [[ArmsOver<S, Keys>, Literal<Needs> | Literal<Keys[number]>]],
    []
  >;

  /**
   * Middleware. `next()` runs the handlers of this command and all below it, and gives their result.
   * What the middleware returns is the result.
   */
  around<Self>(
    this: Self,
    middleware: (
      values: NoInfer<ValuesOf<Self>>,
      ctx: Context,
      next: () => Promise<unknown>,
    ) => unknown,
  ): Extended<Self, None, unknown, [], []>;

  /** Appends the parameters and rules of a builder. */
  use<Self, B extends Gathered>(
    this: Self,
    builder: B & NoInfer<Usable<Self, B>>,
  ): WithBuilder<Self, B>;
}
