import { AsyncLocalStorage } from 'node:async_hooks';
import type { Context } from '../model/context.js';
import { DefinitionError } from '../model/errors.js';
import type { Io } from '../model/io.js';

/** On the global object, so that the ESM and CommonJS builds see the same run. */
function sharedStorage<T>(name: string): AsyncLocalStorage<T> {
  const shared = globalThis as { [key: symbol]: AsyncLocalStorage<T> | undefined };
  return (shared[Symbol.for(`clovehitch.${name}`)] ??= new AsyncLocalStorage());
}

const storage = sharedStorage<Context>('context');

/** Where `console` writes, and `echo` while no command is running. Empty for the process's streams. */
export const redirection: AsyncLocalStorage<{ io: Pick<Io, 'stdout' | 'stderr'> }> =
  sharedStorage('redirection');

/** Runs `work` with `ctx` as the current context. */
export function within<T>(ctx: Context, work: () => T): T {
  return storage.run(ctx, work);
}

/**
 * The context of the running command, from anywhere and across `await`.
 * Throws outside a run, unless `silent`.
 */
export function currentContext(options?: { readonly silent?: false }): Context;
export function currentContext(options: { readonly silent: boolean }): Context | undefined;
export function currentContext({ silent = false }: { readonly silent?: boolean } = {}):
  Context | undefined {
  const ctx = storage.getStore();
  if (!ctx && !silent) {
    throw new DefinitionError('there is no current context: no command is running');
  }
  return ctx;
}
