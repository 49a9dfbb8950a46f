import type { AnyHandler, Item } from '../core/model/command.js';
import { DefinitionError } from '../core/model/errors.js';
import type { Chain } from './chain.js';
import type { Gathered } from './inference/gathered.js';
import type { HandlerIn, Layer, Wrapped } from './inference/wrapping.js';
import { chainPrototype } from './items.js';

/**
 * An immutable list of parameters and rules. Call it to wrap a handler, or chain more onto it.
 * `V` is what it adds to `values`. The other parameters are the compiler's notes, and may change.
 */
export interface Builder<V = Record<string, unknown>, F = never, R = unknown, M = unknown>
  extends Chain, Gathered<V, F, R, M> {
  <Outer = never, Inner = never>(
    handler: HandlerIn<Outer | Layer<V, F, R>> | Wrapped<Outer | Layer<V, F, R>, Inner>,
  ): Wrapped<Outer, Inner | readonly [V, (facts: F) => void, R]>;
}

/**
 * The type to write for a builder of global options, as `isolatedDeclarations` demands.
 * A group that uses one passes these values on to `group.command`.
 */
export type GlobalBuilder<Values> = Builder<Values, `global:${keyof Values & string}`>;

/** A handler and the items around it, outermost first. */
export interface Wrapping {
  readonly items: readonly Item[];
  readonly handler: AnyHandler;
}

/** Takes a plain or a wrapped handler apart. */
export function unwrapHandler(given: unknown): Wrapping {
  if (typeof given === 'function' && !('items' in given) && !('definition' in given)) {
    return { items: [], handler: given as AnyHandler };
  }
  if (typeof given === 'object' && given !== null && 'handler' in given) return given as Wrapping;
  throw new DefinitionError(
    'expected a handler: a function, or one wrapped in builders. To add a builder without one, call .use(builder)',
  );
}

const prototype = chainPrototype((self: Wrapping, items) => makeBuilder([...self.items, ...items]));

export function makeBuilder(items: readonly Item[]): Builder<never, unknown, never, never> {
  const wrap = (given: unknown): Wrapping => {
    const inner = unwrapHandler(given);
    return { items: [...items, ...inner.items], handler: inner.handler };
  };
  wrap.items = items;
  return Object.setPrototypeOf(wrap, prototype) as Builder<never, unknown, never, never>;
}
