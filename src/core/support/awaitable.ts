// Chaining work that may or may not be async. A promise costs far more than a call, and a line can
// have thousands of words, so these wait only where there is something to wait for.
import type { Awaitable } from '../model/param-type.js';

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

/** `items.map(convert)` in order, waiting only where a result is a promise. */
export function mapInTurn<A, B>(
  items: readonly A[],
  convert: (item: A, index: number) => Awaitable<B>,
): Awaitable<B[]> {
  const done: B[] = [];
  for (const item of items) {
    const result = convert(item, done.length);
    if (isThenable(result)) return finishInTurn(items, convert, done, result);
    done.push(result);
  }
  return done;
}

async function finishInTurn<A, B>(
  items: readonly A[],
  convert: (item: A, index: number) => Awaitable<B>,
  done: B[],
  first: PromiseLike<B>,
): Promise<B[]> {
  done.push(await first);
  while (done.length < items.length) done.push(await convert(items[done.length] as A, done.length));
  return done;
}

/** `next(await value)`, without the wait when there is nothing to wait for. */
export function andThen<A, B>(value: Awaitable<A>, next: (value: A) => Awaitable<B>): Awaitable<B> {
  return isThenable(value) ? value.then(next) : next(value);
}
