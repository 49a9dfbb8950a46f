import type { AllowedKeys } from '../support/check-config.js';
import type { Context } from '../model/context.js';
import type { Completer } from '../model/param-type.js';
import type { LeadingDash } from '../model/param.js';
import type { OptionNameMode } from '../model/settings.js';
import type { TypeLike } from '../types/type-like.js';

/** Any value. `unknown` would swallow the function beside it, and leave `ctx` untyped. */
type Written = string | number | bigint | boolean | symbol | object | null | undefined;

/** What every parameter takes. */
export interface CommonConfig {
  /** Its key in `values`. */
  readonly name?: string | undefined;
  /** Its text in help. */
  readonly help?: string | undefined;
  /** Leave it out of help, completion and manuals. */
  readonly hidden?: boolean | undefined;
  /** `true` or advice: marked in help, and a warning when used. */
  readonly deprecated?: boolean | string | undefined;
  /** Variables to read it from. The first that is not empty counts. */
  readonly envvar?: string | readonly string[] | undefined;
  /** `false` skips a bad variable with a warning. */
  readonly strictEnv?: boolean | undefined;
  /** Whether help shows its variables, whatever the settings say. */
  readonly showEnvvar?: boolean | undefined;
}

/** What a parameter with a value takes. */
export interface ValueConfig<Value = never> extends CommonConfig {
  /** It must have a value, from whatever source. It cannot also have a `default`. */
  readonly required?: boolean | undefined;
  /** The tip shown when it is missing. */
  readonly missingHint?: string | undefined;
  /**
   * A value, or `(ctx) => value`, called only when needed.
   * A string is converted like typed text.
   */
  readonly default?: Written | ((ctx: Context) => unknown);
  /** Whether help shows the default, or the text to show for it. */
  readonly showDefault?: boolean | string | undefined;
  /** Ask for it when no other source has it: `true`, or the question. */
  readonly prompt?: boolean | string | undefined;
  /** Its value never appears in help, errors or manuals. */
  readonly secret?: boolean | undefined;
  /** Turns the value into another. May be async, and may throw `BadParameter`. */
  readonly callback?: ((value: Value, ctx: Context) => unknown) | undefined;
  /** Resolve it before the others. */
  readonly eager?: boolean | undefined;
  /** `false` keeps it out of `values`. */
  readonly exposeValue?: boolean | undefined;
}

/** What a parameter that is typed by name takes. */
export interface NamedConfig {
  /** On a group: also accepted after any subcommand, and in that subcommand's `values`. */
  readonly global?: boolean | undefined;
  /** Which long spellings a bare word in the declaration gains. */
  readonly optionNameMode?: OptionNameMode | undefined;
}

/** The second argument of `argument`. */
export interface ArgumentConfig<Value = never> extends ValueConfig<Value> {
  /** One of `types`, a function, or a schema. Without it, the default decides. */
  readonly type?: TypeLike | undefined;
  /** What stands for its value in help and errors. */
  readonly metavar?: string | undefined;
  /** Use the default as it is, unconverted. */
  readonly strictDefault?: boolean | undefined;
  /** How many words it takes. The value is then an array. */
  readonly nargs?: number | '+' | '*' | undefined;
  /** Which separate words that start with `-` count as its value. By default, as the setting says. */
  readonly allowLeadingDash?: LeadingDash | undefined;
  /** Do not echo the answer to its prompt. Implies `secret`. */
  readonly hideInput?: boolean | undefined;
  /** Ask a second time: `true`, or the question. */
  readonly confirmationPrompt?: boolean | string | undefined;
  /** Whether help and prompts list its choices. Default true. */
  readonly showChoices?: boolean | undefined;
  /** Gives the candidates for its value when the user presses Tab. */
  readonly complete?: Completer | undefined;
  /** For a `multiple` option or a variadic argument: join the lists of all sources, weakest first. */
  readonly accumulate?: boolean | undefined;
}

/** The second argument of `option`. `Value` is what its `callback` receives. */
export interface OptionConfig<Value = never> extends ArgumentConfig<Value>, NamedConfig {
  /** It may be repeated, and the value is an array. */
  readonly multiple?: boolean | undefined;
  /** The value when it is typed bare. Another value must then be attached: `--color=never`. */
  readonly optionalValue?: unknown;
  /** With `optionalValue`, also take the next word. */
  readonly takeNext?: boolean | undefined;
  /** What the off side gives, as it is. With it, the on side of `--timeout/--no-timeout` takes a value. */
  readonly offValue?: unknown;
  /** Gives the off side its own row in help. */
  readonly offHelp?: string | undefined;
}

/** The third argument of `choice`. */
export interface ChoiceConfig<Value = never> extends Omit<OptionConfig<Value>, 'type'> {
  /** `false` accepts a choice in any letter case. */
  readonly caseSensitive?: boolean | undefined;
}

/** The second argument of `flag`. */
export interface FlagConfig<Value = never> extends ValueConfig<Value>, NamedConfig {
  /** `undefined`, not `false`, when it is absent. */
  readonly tristate?: boolean | undefined;
  /** Gives the off side its own row in help. */
  readonly offHelp?: string | undefined;
}

/** The config of `counter` and `featureSwitch`. */
export interface SwitchConfig<Value = never> extends ValueConfig<Value>, NamedConfig {}

/** The second argument of `passThrough`. */
export interface PassThroughConfig<Value = never> extends Omit<ValueConfig<Value>, 'prompt'> {
  /** What stands for its value in help and errors. */
  readonly metavar?: string | undefined;
  /** Gives the candidates for its value when the user presses Tab. */
  readonly complete?: Completer | undefined;
}

/** What every option that adds nothing to `values` takes. */
export interface ActionConfig extends CommonConfig, NamedConfig {}

/** The second argument of `versionOption`. */
export interface VersionConfig extends ActionConfig {
  /** Its spellings. Default `'--version'`. */
  readonly decl?: string | undefined;
}

/** The third argument of `actionFlag`. */
export interface ActionFlagConfig extends ActionConfig {
  /**
   * `'before'` the handler (the default), `'after'` it, or `'first'`: in place of it, like
   * `--help`.
   */
  readonly when?: 'first' | 'before' | 'after' | undefined;
  /** Lower runs first. Default 1. */
  readonly order?: number | undefined;
}

/** The second argument of `confirmationOption`. */
export interface ConfirmationConfig<Values = never> extends ActionConfig {
  /** The question, or a function that words it from the command's other values. */
  readonly prompt?:
    string | ((values: Values, ctx: Context) => string | PromiseLike<string>) | undefined;
}

/** The compiler holds each table below to the keys of its interface. */
type Keys<Config> = Record<keyof Config, AllowedKeys[string]>;

/** @internal */
export const NAME_MODES = ['dash', 'underscore', 'both', 'both-dash', 'both-underscore', 'none'];

const COMMON: Keys<CommonConfig> = {
  name: 'string',
  help: 'string',
  hidden: 'boolean',
  deprecated: 'boolean or string',
  envvar: 'string or array',
  strictEnv: 'boolean',
  showEnvvar: 'boolean',
};
const NAMED: Keys<NamedConfig> = { global: 'boolean', optionNameMode: NAME_MODES };
const UNPROMPTED: Keys<Omit<ValueConfig, 'prompt'>> = {
  ...COMMON,
  required: 'boolean',
  missingHint: 'string',
  default: 'any',
  showDefault: 'boolean or string',
  secret: 'boolean',
  callback: 'function',
  eager: 'boolean',
  exposeValue: 'boolean',
};
const VALUE: Keys<ValueConfig> = { ...UNPROMPTED, prompt: 'boolean or string' };
const ARGUMENT: Keys<ArgumentConfig> = {
  ...VALUE,
  type: 'object or function',
  metavar: 'string',
  strictDefault: 'boolean',
  nargs: 'number or string',
  allowLeadingDash: ['numeric', 'always', 'never'],
  hideInput: 'boolean',
  confirmationPrompt: 'boolean or string',
  showChoices: 'boolean',
  complete: 'function',
  accumulate: 'boolean',
};
const ACTION: Keys<ActionConfig> = { ...COMMON, ...NAMED };

/** @internal */
export const CONFIG_KEYS = {
  argument: ARGUMENT,
  option: {
    ...ARGUMENT,
    ...NAMED,
    multiple: 'boolean',
    optionalValue: 'any',
    takeNext: 'boolean',
    offValue: 'any',
    offHelp: 'string',
  } satisfies Keys<OptionConfig>,
  flag: { ...VALUE, ...NAMED, tristate: 'boolean', offHelp: 'string' } satisfies Keys<FlagConfig>,
  switch: { ...VALUE, ...NAMED } satisfies Keys<SwitchConfig>,
  passThrough: {
    ...UNPROMPTED,
    metavar: 'string',
    complete: 'function',
  } satisfies Keys<PassThroughConfig>,
  action: ACTION,
  version: { ...ACTION, decl: 'string' } satisfies Keys<VersionConfig>,
  actionFlag: {
    ...ACTION,
    when: ['first', 'before', 'after'],
    order: 'number',
  } satisfies Keys<ActionFlagConfig>,
  confirmation: { ...ACTION, prompt: 'string or function' } satisfies Keys<ConfirmationConfig>,
};
