// `process.exitCode` is one value for the whole process. For runs that must leave the process
// alone, and may overlap, this finds out which of them set it, and puts it back.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import type { RunLifetime } from '../../core/run/lifetime.js';

interface Claim {
  code: number;
}

interface Watch {
  readonly storage: AsyncLocalStorage<Claim>;
  readonly claims: Set<Claim>;
  readonly hook: { enable(): unknown; disable(): unknown };
  /** The process's own exit code. */
  own: typeof process.exitCode;
}

/** Hands a change of `process.exitCode` to a run. With none, the change is the process's own. */
function attribute(watch: Watch, claim: Claim | undefined): void {
  if (process.exitCode === watch.own) return;
  if (claim) claim.code = Number(process.exitCode ?? 0);
  else watch.own = process.exitCode;
  process.exitCode = watch.own;
}

/** On the global object, so that both builds share it. */
function sharedWatch(): Watch {
  const shared = globalThis as { [key: symbol]: Watch | undefined };
  const key = Symbol.for('clovehitch.exitCode');
  let hook: Watch['hook'] | undefined;
  const after = (): void => {
    if (process.exitCode !== watch.own) attribute(watch, watch.storage.getStore());
  };
  const watch: Watch = (shared[key] ??= {
    storage: new AsyncLocalStorage(),
    claims: new Set(),
    own: undefined,
    // Made only once runs overlap: it slows every promise, and some runtimes warn of it.
    get hook() {
      return (hook ??= createHook({ after }));
    },
  });
  return watch;
}

/** Runs `work`, with the exit code that it sets going to `lifetime` and not to the process. */
export async function withOwnExitCode<T>(
  lifetime: RunLifetime,
  work: () => Promise<T>,
): Promise<T> {
  const watch = sharedWatch();
  const { claims, storage } = watch;
  const claim = { code: 0 };
  // While a run is alone, any change is taken to be its own.
  attribute(watch, claims.size === 1 ? [...claims][0] : storage.getStore());
  if (claims.add(claim).size === 2) watch.hook.enable();
  lifetime.exitCodeSet = () => {
    attribute(watch, claim);
    return claim.code;
  };
  try {
    return await storage.run(claim, work);
  } finally {
    attribute(watch, claim);
    claims.delete(claim);
    if (claims.size === 1) watch.hook.disable();
  }
}
