import { AsyncLocalStorage } from 'node:async_hooks';
import { Console } from 'node:console';
import type { Writable } from 'node:stream';

type Methods = Record<string, (...args: unknown[]) => unknown>;

interface Capture {
  readonly storage: AsyncLocalStorage<Methods>;
  users: number;
  restore: () => void;
}

// On the global object, so that both builds share one patch and neither undoes the other's.
const shared = globalThis as { [key: symbol]: Capture | undefined };
const capture = (shared[Symbol.for('clovehitch.console')] ??= {
  storage: new AsyncLocalStorage(),
  users: 0,
  restore: () => undefined,
});

/**
 * Sends each call to the console of the run that made it, and any other to where it went before.
 */
function patch(names: readonly string[]): () => void {
  const target = globalThis.console as unknown as Methods;
  const originals = names.flatMap((name) => (target[name] ? [[name, target[name]] as const] : []));
  for (const [name, original] of originals) {
    target[name] = (...args) =>
      (capture.storage.getStore()?.[name] ?? original).apply(target, args);
  }
  return () => {
    for (const [name, original] of originals) target[name] = original;
  };
}

/** Runs `work` with its use of `console`, and nobody else's, going to these streams. */
export async function withConsole<T>(
  stdout: Writable,
  stderr: Writable,
  work: () => Promise<T>,
): Promise<T> {
  const own = new Console({ stdout, stderr, colorMode: false }) as unknown as Methods;
  if (capture.users++ === 0) capture.restore = patch(Object.keys(own));
  try {
    return await capture.storage.run(own, work);
  } finally {
    if (--capture.users === 0) capture.restore();
  }
}
