// The types of the methods that each add one parameter.
import type { Switches } from '../core/compile/kinds.js';
import type {
  ActionFlagConfig,
  ArgumentConfig,
  ChoiceConfig,
  ConfirmationConfig,
  FlagConfig,
  OptionConfig,
  PassThroughConfig,
  SwitchConfig,
  VersionConfig,
} from '../core/compile/param-config.js';
import type { ParamType } from '../core/model/param-type.js';
import type { Choices, ChoiceValue } from '../core/types/choice.js';
import type { TypeLike } from '../core/types/type-like.js';
import type {
  ArgumentHints,
  ChoiceHints,
  Nargs,
  Offered,
  OptionHints,
} from './inference/callback-hints.js';
import type { ConfigOf, IfStrict, RuleFor } from './inference/config-check.js';
import type { Extended, WithParam } from './inference/extended.js';
import type {
  ArgumentTags,
  FlagTags,
  LooseTags,
  OptionTags,
  SwitchTags,
} from './inference/facts.js';
import type { None, ReceivedBy, ValuesOf } from './inference/gathered.js';
import type { KeyOf, Named } from './inference/keys.js';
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

export interface ParamMethods {
  /**
   * An option that takes a value: `option('-o, --out <FILE>')`.
   * For one that takes none, use `flag`.
   */
  option<
    Self,
    const Decl extends string,
    const Config = None,
    Type extends TypeLike | undefined = undefined,
    const Default = undefined,
    const Multiple extends boolean | undefined = undefined,
    const N extends Nargs = undefined,
    Strict extends boolean | undefined = undefined,
    const Bare = undefined,
    const Off = undefined,
  >(
    this: Self,
    decl: IfStrict<Decl>,
    config?: ConfigOf<
      Config,
      OptionConfig,
      Offered<OptionConfig> & OptionHints<Decl, Type, Default, Strict, N, Multiple, Bare, Off>,
      RuleFor<Decl>
    >,
  ): WithParam<Self, KeyOf<Decl, Config>, OptionValues<Decl, Config>, OptionTags<Decl, Config>>;

  /** A boolean option: `flag('-f, --force')`, or with two sides `flag('--cache/--no-cache')`. */
  flag<Self, const Decl extends string, const Config = None>(
    this: Self,
    decl: IfStrict<Decl>,
    config?: ConfigOf<Config, FlagConfig, FlagConfig<boolean>, { is: boolean }>,
  ): WithParam<Self, KeyOf<Decl, Config>, FlagValues<Decl, Config>, FlagTags<Config>>;

  /** Counts how many times it is typed: `-vvv` gives 3. */
  counter<Self, const Decl extends string, const Config = None>(
    this: Self,
    decl: IfStrict<Decl>,
    config?: ConfigOf<Config, SwitchConfig, SwitchConfig<number>, { is: number }>,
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
    const Config = None,
    const Multiple extends boolean | undefined = undefined,
    const N extends Nargs = undefined,
    const Bare = undefined,
    const Off = undefined,
  >(
    this: Self,
    decl: IfStrict<Decl>,
    values: Values,
    config?: ConfigOf<
      Config,
      ChoiceConfig,
      Offered<ChoiceConfig> &
        ChoiceHints<Decl, ParamType<ChoiceValue<NoInfer<Values>>>, N, Multiple, Bare, Off>,
      RuleFor<Decl> & { type: ParamType<ChoiceValue<NoInfer<Values>>, never> }
    >,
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
    const Config = None,
    Type extends TypeLike | undefined = undefined,
    const Default = undefined,
    const N extends Nargs = undefined,
    Strict extends boolean | undefined = undefined,
  >(
    this: Self,
    name: IfStrict<Name>,
    config?: ConfigOf<
      Config,
      ArgumentConfig,
      Offered<ArgumentConfig> & ArgumentHints<Type, Default, Strict, N>
    >,
  ): WithParam<
    Self,
    Named<Name, Config>,
    ArgumentValues<Named<Name, Config>, Config>,
    ArgumentTags<Config>
  >;

  /** All the words after the first `--`, untouched. */
  passThrough<Self, const Name extends string, const Config = None>(
    this: Self,
    name: IfStrict<Name>,
    config?: ConfigOf<
      Config,
      PassThroughConfig,
      PassThroughConfig<string[]>,
      { is: readonly string[] }
    >,
  ): WithParam<
    Self,
    Named<Name, Config>,
    ArgumentValues<Named<Name, Config>, Config & { nargs: '*' }>,
    LooseTags<Config>
  >;

  /** Several flags that set one value: that of the last one typed. */
  featureSwitch<Self, const Name extends string, const S extends Switches, const Config = None>(
    this: Self,
    name: IfStrict<Name>,
    switches: S,
    config?: ConfigOf<Config, SwitchConfig, SwitchConfig<NoInfer<SwitchValue<S>>>, { is: unknown }>,
  ): WithParam<
    Self,
    Named<Name, Config>,
    SwitchValues<Named<Name, Config>, S, Config>,
    SwitchTags<SwitchValue<S>, Config>
  >;

  /** A flag that calls `run` when it is typed, and adds nothing to `values`. */
  actionFlag<Self, const Decl extends string, const Config = None>(
    this: Self,
    decl: IfStrict<Decl>,
    run: Handler<
      NoInfer<
        'first' extends Config['when' & keyof Config] ? Partial<ValuesOf<Self>> : ReceivedBy<Self>
      >
    >,
    config?: ConfigOf<Config, ActionFlagConfig>,
  ): WithParam<Self, KeyOf<Decl, Config>, None, 'loose'>;

  /** `--version`, which prints the program's name and `version`. */
  versionOption<Self>(
    this: Self,
    version: string,
    config?: Omit<VersionConfig, 'name'>,
  ): Extended<Self, None, never, [], ['']>;

  /** `--password`: when it is not given, a hidden prompt, asked twice. */
  passwordOption<
    Self,
    const Decl extends string = '--password',
    const Config = None,
    Type extends TypeLike | undefined = undefined,
  >(
    this: Self,
    decl?: IfStrict<Decl>,
    config?: ConfigOf<
      Config,
      OptionConfig,
      Offered<OptionConfig> & ArgumentHints<Type, undefined, undefined, undefined>
    >,
  ): WithParam<Self, KeyOf<Decl, Config>, OptionValues<Decl, Config>, OptionTags<Decl, Config>>;

  /** `--yes`: when it is not given, asks, and aborts on no. */
  confirmationOption<Self, const Decl extends string = '--yes', const Config = None>(
    this: Self,
    decl?: IfStrict<Decl>,
    config?: ConfigOf<Config, ConfirmationConfig, ConfirmationConfig<NoInfer<ValuesOf<Self>>>>,
  ): WithParam<Self, KeyOf<Decl, Config>, None, 'loose'>;

  /** `--completion SHELL`, which prints that shell's completion script. */
  completionOption<Self>(this: Self): Extended<Self, None, never, [], ['']>;
}
