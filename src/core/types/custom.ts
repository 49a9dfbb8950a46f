import { checkConfig } from '../support/check-config.js';
import type { Context } from '../model/context.js';
import {
  InvalidText,
  type Awaitable,
  type Completer,
  type ParamType,
  type Reading,
  type TypeSpec,
} from '../model/param-type.js';
import { paramType } from './param-type.js';
import { splitWords } from './tuple.js';
import { checkCount } from './written.js';

/** The argument of `types.custom`. `Input` is a list of words when there is `nargs`. */
export interface CustomType<T, Input = string> {
  /** In upper case, also the metavar. */
  readonly name: string;
  /** What it throws is the reason shown. */
  readonly parse: (text: Input, ctx: Context) => Awaitable<T>;
  /** What stands for the value in help. */
  readonly metavar?: string;
  /** Returning false ends a variadic option before that word. */
  readonly accepts?: (text: string) => boolean;
  /** Gives the completions for a value. */
  readonly complete?: Completer;
  /** How a variable holds several values: a separator, or a function that splits it. */
  readonly splitEnv?: string | ((text: string) => readonly string[]);
}

const KEYS = {
  name: 'string',
  parse: 'function',
  metavar: 'string',
  nargs: 'number',
  accepts: 'function',
  complete: 'function',
  splitEnv: 'string or function',
};

/** A function as a type. `parseInt` and its like refuse text by giving NaN, not by throwing. */
export function parserSpec<T>(parse: (text: string, ctx: Context) => Awaitable<T>): TypeSpec<T> {
  return {
    name: 'text',
    opaque: true,
    needsContext: parse.length > 1,
    read(text, { ctx }) {
      const value = parse(text, ctx);
      if (Number.isNaN(value)) throw new InvalidText((m) => m.expectedNumber);
      return value;
    },
  };
}

/** A type of your own. With `nargs`, `parse` gets that many words. */
export function custom<T>(
  config: CustomType<T> & {
    /** How many words make one value. `parse` then gets them as a list. */
    readonly nargs?: undefined;
  },
): ParamType<T>;
export function custom<T>(
  config: CustomType<T, string[]> & {
    /** How many words make one value. */
    readonly nargs: number;
  },
): ParamType<T> & { readonly nargs: number };
export function custom<T>(
  config: CustomType<T, never> & { readonly nargs?: number | undefined },
): ParamType<T> {
  checkConfig('types.custom', config, KEYS, ['name', 'parse']);
  const { name, metavar, nargs, accepts, complete, splitEnv } = config;
  const parse = config.parse as (input: string | string[], ctx: Context) => Awaitable<T>;
  const spec: TypeSpec<T> = {
    ...parserSpec(parse),
    name,
    metavar: metavar ?? name.toUpperCase(),
    accepts,
    complete,
    splitEnv:
      typeof splitEnv === 'string' ? (text) => text.split(splitEnv).filter(Boolean) : splitEnv,
  };
  if (nargs === undefined) return paramType(spec);
  const readWords = (words: readonly string[], { ctx }: Reading): Awaitable<T> => {
    checkCount(nargs, words.length);
    return parse([...words], ctx);
  };
  const read: TypeSpec<T>['read'] = (text, reading) => readWords(splitWords(text), reading);
  return Object.assign(paramType({ ...spec, nargs, readWords, read }), { nargs });
}
