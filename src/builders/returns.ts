import type { Context } from '../core/model/context.js';
import type { StandardSchema } from '../core/types/standard-schema.js';
import { defineReturns } from '../features/results/define.js';
import { makeBuilder, type Builder } from './builder.js';
import type { Facts } from './inference/facts.js';
import type { None } from './inference/gathered.js';
import type { KeyOf } from './inference/keys.js';
import type { FlagValues } from './inference/values.js';
import { param } from './items.js';

/** The argument of `returns`. */
export interface ReturnsConfig<Input = unknown, Output = Input, Decl extends string = string> {
  /** A zod schema, or another Standard Schema, of the result, or of each item of a stream. */
  readonly schema?: StandardSchema<Input, Output> | undefined;
  /** What to print without the flag, given the schema's output. By default, indented JSON. */
  readonly text?: ((result: Output, ctx: Context) => unknown) | undefined;
  /** The spellings of the flag. Default `'--json'`. */
  readonly decl?: Decl | undefined;
}

/** What a handler may return: the data, now or later, or its items one by one. */
type Returned<Data> = unknown extends Data
  ? unknown
  : Data | AsyncIterable<Data> | Generator<Data> | PromiseLike<Data | AsyncIterable<Data>>;

/**
 * Says that the handler returns data, and adds a flag that prints it as JSON.
 * On a group, it covers the subcommands. The compiler holds a handler that comes after it to `schema`.
 */
export function returns<Output = unknown, Input = Output, const Decl extends string = '--json'>(
  config?: ReturnsConfig<Input, Output, Decl>,
): Builder<
  FlagValues<Decl, None>,
  Facts<KeyOf<Decl, None>, 'flag'> | [result: Returned<Input>],
  [],
  [string extends Decl ? '' : KeyOf<Decl, None>]
> {
  return makeBuilder(param(config, defineReturns));
}
