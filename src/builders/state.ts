import type { State } from '../core/model/context.js';

/**
 * Makes the key of a typed value that a group shares with its subcommands through `ctx.set` and
 * `ctx.get`.
 */
export function defineState<T>(name: string): State<T> {
  return { name };
}
