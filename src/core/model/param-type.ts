import type { Context } from './context.js';
import { defaultMessages, type Phrase } from './messages.js';
import type { ParamState, SourceInput } from './run-state.js';

export type Awaitable<T> = T | PromiseLike<T>;

/** A word that completion offers. */
export interface Candidate {
  readonly value: string;
  readonly help?: string;
}

/** Gives the completions for a value. Those that do not start with `prefix` are left out. */
export type Completer = (
  prefix: string,
  ctx: Context,
) => Awaitable<readonly (string | Candidate)[]>;

export interface Choice {
  readonly text: string;
  readonly value: unknown;
}

export interface Bounds {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly minOpen?: boolean | undefined;
  readonly maxOpen?: boolean | undefined;
  readonly step?: number | undefined;
  readonly clamp?: boolean | undefined;
}

/** Both ends are included. */
export interface Limits {
  readonly min?: string | undefined;
  readonly max?: string | undefined;
}

/** What a conversion knows besides the text. */
export interface Reading {
  readonly ctx: Context;
  /** The directory of the config file that held the text. */
  readonly base?: string | undefined;
  /** The parameter that is being read, unless the program itself calls `parse`. */
  readonly state?: ParamState | undefined;
  /** Where its text comes from. A default has none. */
  readonly input?: SourceInput | undefined;
  /** The `normalizeToken` setting. */
  readonly normalize?: ((token: string) => string) | undefined;
}

/** Everything that the library asks of a type. Only `name` and `read` are needed. */
export interface TypeSpec<T = unknown> {
  /** What help calls it. A custom type may go by any name, so nothing else may depend on this. */
  readonly name: string;
  /** Set by the built-in types whose values other code has to understand. */
  readonly kind?:
    | 'text'
    | 'boolean'
    | 'integer'
    | 'float'
    | 'size'
    | 'date'
    | 'duration'
    | 'keyValue'
    | undefined;
  readonly metavar?: string | undefined;
  read(text: string, reading: Reading): Awaitable<T>;

  /** How many words make one value, for `readWords`. A tuple with a rest has `'+'`. */
  readonly nargs?: number | '+' | undefined;
  /** Reads a value that comes as several words, or as a list in a config file. */
  readonly readWords?: ((words: readonly string[], reading: Reading) => Awaitable<T>) | undefined;
  /** The types of a tuple's words. */
  readonly members?: readonly TypeSpec[] | undefined;
  /** The type of any further words of a tuple. */
  readonly rest?: TypeSpec | undefined;
  /** The type of a list's items. */
  readonly item?: TypeSpec | undefined;
  /** Makes the parameter a list, and turns that list into the value: an array schema. */
  readonly collect?: ((items: unknown[]) => unknown) | undefined;
  /** Checks a value that did not come as text, such as a default. */
  readonly adopt?: ((value: unknown, reading: Reading) => Awaitable<T>) | undefined;
  /**
   * Reads, in the place of one word, input that no text can stand for: a function, a `RegExp` or
   * another object from a config file that is code, or a list or table that holds one.
   */
  readonly readObject?: ((value: unknown, reading: Reading) => Awaitable<T>) | undefined;
  /** The type says that there need be no value: an optional schema. */
  readonly optional?: boolean | undefined;
  /** A schema's default. Without `compute` it is only for help to show: a larger schema applies it. */
  readonly fallback?: { readonly value?: unknown; readonly compute?: () => unknown } | undefined;
  /** That default is from a schema's `catch` or `preprocess`. Constraints ignore it. */
  readonly fillsIn?: boolean | undefined;

  /** Reads only its text, at once and with no side effect, so a default can be checked up front. */
  readonly pure?: boolean | undefined;
  /** Looks at the context or the disk, so the result depends on when it runs. */
  readonly needsContext?: boolean | undefined;
  /** May give something other than the value that the text names. */
  readonly opaque?: boolean | undefined;

  readonly choices?: readonly Choice[] | undefined;
  readonly caseSensitive?: boolean | undefined;
  /** The words that a union takes besides its numbers or other text. */
  readonly literals?: readonly string[] | undefined;
  readonly bounds?: Bounds | undefined;
  /** The `min` and `max` of a size, date, duration or bigint, as text that the type reads. */
  readonly limits?: Limits | undefined;
  readonly path?: 'file' | 'directory' | 'any' | undefined;
  /** Settings that decide which text is accepted, for saved descriptions. */
  readonly traits?: Readonly<Record<string, string | number | boolean>> | undefined;
  /** Text that the type accepts. */
  readonly example?: string | undefined;
  readonly note?: Phrase | undefined;
  readonly description?: string | undefined;
  /** A variadic option ends at the first word for which this is false. */
  readonly accepts?: ((text: string) => boolean) | undefined;
  /**
   * Whether a word is written as a number or size, in range or not. A variadic option ends at the
   * first that is not, where an argument can take it.
   */
  readonly resembles?: ((word: string) => boolean) | undefined;
  /** Whether a word that starts with a dash is a value, as a negative number is: `-2kb`. */
  readonly takesDashed?: ((word: string) => boolean) | undefined;
  /** Whether reading this word gives stdin to a file. */
  readonly readsStdin?: ((word: string) => boolean) | undefined;
  /** For a union, the types that it tries in turn. */
  readonly either?: readonly TypeSpec[] | undefined;
  /** Its text is JSON, so a table or list from elsewhere is handed to `read` as JSON text. */
  readonly takesJson?: boolean | undefined;
  /**
   * The JSON Schema of what one value takes, if it comes from a schema that offers one. For a type
   * that collects, `isOfList` asks for that of the whole list.
   */
  readonly jsonSchema?:
    ((isOfList?: boolean) => Readonly<Record<string, unknown>> | undefined) | undefined;
  /** It is a schema that refuses every input, which is a mistake of its author's. */
  readonly acceptsNothing?: boolean | undefined;
  readonly complete?: Completer | undefined;
  readonly splitEnv?: ((text: string) => readonly string[]) | undefined;
}

/**
 * Turns text into a `T`. Make one with `types.custom`.
 * `Text` is the string literals that the compiler accepts as a `default`.
 */
export interface ParamType<T = unknown, Text extends string = string> {
  readonly name: string;
  /** Reads `text` as the command line would, to build one type on another. */
  parse(text: string, ctx: Context): Awaitable<T>;
  /** For the compiler only. */
  readonly '~text'?: Text;
  /** @internal */
  readonly spec: TypeSpec<T>;
}

/** Why a built-in type refused some text. The reason never quotes it: it may be a secret. */
export class InvalidText extends Error {
  readonly phrase: Phrase;
  /** The text, and the choices that it may be a misspelling of. */
  readonly among: { readonly text: string; readonly choices: readonly string[] } | undefined;

  constructor(phrase: Phrase, among?: InvalidText['among']) {
    super(phrase(defaultMessages));
    this.phrase = phrase;
    this.among = among;
  }

  /** Like `instanceof`, but also for a type made by another copy of the library. */
  static is(error: unknown): error is InvalidText {
    return typeof (error as Partial<InvalidText> | null | undefined)?.phrase === 'function';
  }
}
