import type { Context } from './context.js';
import type { Awaitable, Completer, TypeSpec } from './param-type.js';
import type { ParamState, Resolution } from './run-state.js';
import type { Shape } from './shape.js';

/** Where a value came from. */
export type Source = 'argv' | 'env' | 'config' | 'prompt' | 'default';

/** An option or argument, as `ctx.params`, custom rules and `formatParam` see it. */
export interface Param {
  /** Its key in `values`. */
  readonly key: string;
  readonly kind: 'option' | 'flag' | 'counter' | 'switch' | 'argument' | 'passThrough';
  /** What messages call it: `--dry-run`, `FILE`. */
  readonly label: string;
  /** Every way to type it. Empty for an argument. */
  readonly spellings: readonly string[];
  readonly help: string | undefined;
  readonly required: boolean;
  readonly multiple: boolean;
  readonly hidden: boolean;
  readonly secret: boolean;
}

export type LeadingDash = 'numeric' | 'always' | 'never';

/** One spelling of an option. */
export interface Form {
  readonly text: string;
  /** What typing it means: a feature switch's value, or else `false` for an off side. */
  readonly value?: unknown;
  readonly help?: string | undefined;
  /** Accepted, but left out of help and completion. */
  readonly hidden?: boolean;
  /** It was not declared, but comes from `negatableFlags` or from `camelCaseOptions`. */
  readonly implied?: 'negation' | 'case' | undefined;
  /** Variables that, when true, act as this switch of a `featureSwitch`. */
  readonly envvars?: readonly string[] | undefined;
}

export interface Default {
  /** As the author wrote it, which is how help shows it. */
  readonly written?: unknown;
  /** What it comes to, as far as is known without a run. */
  readonly value?: unknown;
  readonly compute?: (ctx: Context) => unknown;
  /**
   * It is what a schema makes of no input.
   * If the schema refuses that, the parameter is missing.
   */
  readonly fromSchema?: boolean;
  /** It is the value already, and is not converted. */
  readonly strict: boolean;
  /** Nobody wrote it: it is the first value of a `choice`. */
  readonly isImplicit?: boolean;
}

/** What typing an option does, for options that do something rather than hold something. */
export interface Action {
  readonly when: 'first' | 'before' | 'after';
  readonly order: number;
  readonly run: (values: never, ctx: Context) => unknown;
  /** One of the library's own. Nothing else is converted for it, and no context is entered. */
  readonly skipsResolution?: boolean;
  /** For a `'first'` action: the values that it sees have been through their callbacks. */
  readonly callsBack?: boolean;
  /** For a `'first'` action: `run` gives the words of another line, which is run in place of this. */
  readonly restarts?: boolean;
  /** Ends the reading of the line: the words after it go to `ctx.args`. */
  readonly halts?: boolean;
}

/** A parameter, with every default filled in and every setting applied. */
export interface ParamSpec extends Param {
  readonly forms: readonly Form[];
  readonly type: TypeSpec;
  readonly shape: Shape;
  /** The words that one occurrence takes. */
  readonly nargs: number | '+' | '*';
  readonly metavar: string | undefined;
  readonly default: Default | undefined;

  /** No `type` was given, so `string` is all that the compiler was promised. */
  readonly untyped: boolean;
  /** An optional value may be the next word, and need not be attached. */
  readonly takeNext: boolean;
  /** The lists of all sources are joined, weakest first. */
  readonly accumulate: boolean;
  readonly allowLeadingDash: LeadingDash;
  readonly envvars: readonly string[];
  readonly strictEnv: boolean;
  /** Config files and `defaultMap` may set it. */
  readonly configurable: boolean;
  readonly prompt: string | undefined;
  readonly hideInput: boolean;
  readonly confirmationPrompt: string | undefined;
  readonly callback: ((value: never, ctx: Context) => unknown) | undefined;
  readonly eager: boolean;
  readonly exposeValue: boolean;
  readonly global: boolean;
  /** A subcommand may declare the key of this global option, and then has its own in its place. */
  readonly isOverridable?: boolean;
  readonly deprecated: boolean | string;
  readonly missingHint: string | undefined;
  /** It is in a group that may be left out whole, so `required` does not mean that it must be given. */
  readonly inOptionalGroup?: boolean;
  readonly offHelp: string | undefined;
  readonly showDefault: boolean | string | undefined;
  readonly showChoices: boolean;
  readonly showEnvvar: boolean;
  readonly complete: Completer | undefined;
  readonly action: Action | undefined;
  /**
   * Adds sources for the parameters of every command on the line.
   * Runs with or without a value of its own.
   */
  readonly load: ((state: ParamState, resolution: Resolution) => Awaitable<void>) | undefined;
  /** Set by `confirmationOption`. It has no default, and a `question` is asked last. */
  readonly confirmation?: {
    readonly question: ((values: never, ctx: Context) => Awaitable<string>) | undefined;
  };
  /** What features keep on it, by name. See {@link extension}. */
  readonly extensions?: Readonly<Record<string, unknown>>;
  /** For an option of the library's own: the name by which saved descriptions know it. */
  readonly builtIn?: string;
  /** Acts on a flag's value before anything is asked or printed, even on a line that is wrong. */
  readonly onEarlyValue?: (value: unknown, ctx: Context) => unknown;
}

/** Something of type `T` that a feature keeps on a parameter, and that the core never reads. */
export interface Extension<T> {
  of(param: ParamSpec): T | undefined;
  /** A copy of the parameter that holds `value`. */
  on(param: ParamSpec, value: T): ParamSpec;
}

/** An extension is known by its name, so that the ESM and CommonJS builds agree on it. */
export function extension<T>(name: string): Extension<T> {
  return {
    of: ({ extensions }) => extensions?.[name] as T | undefined,
    on: (param, value) => ({ ...param, extensions: { ...param.extensions, [name]: value } }),
  };
}

export function isPositional({ kind }: Pick<Param, 'kind'>): boolean {
  return kind === 'argument' || kind === 'passThrough';
}

/** Whether some spelling turns it off, as `--no-cache` does. */
export function hasOffSide({ forms }: Pick<ParamSpec, 'forms'>): boolean {
  return forms.some(({ value }) => value === false);
}

/** Whether a spelling takes no value, though it belongs to an option that does: `--no-timeout`. */
export function givesOffValue({ shape }: Pick<ParamSpec, 'shape'>, form?: Form): boolean {
  return shape.kind === 'either' && shape.when === 'off' && form?.value === false;
}

/** Of the spellings that mean the same as the first, the first long one that help shows. */
export function formOf(forms: readonly Form[]): Form | undefined {
  const shown = forms.filter(({ hidden, value }) => !hidden && value === forms[0]?.value);
  return shown.find(({ text }) => text.startsWith('--')) ?? shown[0];
}

/** The spelling with which an option takes a value. */
export function valueFormOf({
  forms,
  label,
}: Pick<ParamSpec, 'forms' | 'label'>): Form | undefined {
  return forms.find(({ text }) => text === label) ?? forms[0];
}

/** The spelling that turns off an option which takes a value: `--no-timeout`. */
export function offFormOf({ forms, nargs }: Pick<ParamSpec, 'forms' | 'nargs'>): Form | undefined {
  return nargs === 0 ? undefined : formOf(forms.filter(({ value }) => value === false));
}

/** What a `deprecated` says to do, if it says. */
export function adviceIn(deprecated: boolean | string): string | undefined {
  return typeof deprecated === 'string' ? deprecated : undefined;
}

export function isVariadic({ nargs }: Pick<ParamSpec, 'nargs'>): boolean {
  return typeof nargs === 'string';
}

/** The fewest words that one occurrence takes. */
export function fewestWords({ nargs }: Pick<ParamSpec, 'nargs'>): number {
  if (typeof nargs === 'number') return nargs;
  return nargs === '+' ? 1 : 0;
}

/** Whether a value counts for a rule: a flag must be true, a counter above 0, a list not empty. */
export function counts(
  param: Pick<Param, 'kind'> &
    ({ readonly shape: Shape } | { readonly isFamily?: boolean | undefined }),
  value: unknown,
): boolean {
  const { kind } = param;
  const isFamily = 'shape' in param ? param.shape.kind === 'record' : param.isFamily;
  if (isFamily) return Object.keys(value ?? {}).length > 0;
  if (kind === 'flag' || kind === 'counter') return Boolean(value);
  if (value instanceof Set) return value.size > 0;
  return Array.isArray(value) ? value.length > 0 : value !== undefined;
}
