import { AsyncLocalStorage } from 'node:async_hooks';
import type { Writable } from 'node:stream';
import type { Context } from '../model/context.js';
import { DefinitionError } from '../model/errors.js';

/** One value for the whole process, which may have loaded both the ESM and the CommonJS build. */
export function shared<T>(name: string, make: () => T): T {
  const all = globalThis as { [key: symbol]: T | undefined };
  return (all[Symbol.for(`clovehitch.${name}`)] ??= make());
}

const storage = shared('context', () => new AsyncLocalStorage<Context | undefined>());

/** Where `console` writes, and `echo` while no command is running. Empty for the process's streams. */
export const redirection: AsyncLocalStorage<{ io: { stdout?: Writable; stderr?: Writable } }> =
  shared('redirection', () => new AsyncLocalStorage());

/** Runs `work` with `ctx` as the current context, or with none. */
export function within<T>(ctx: Context | undefined, work: () => T): T {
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
