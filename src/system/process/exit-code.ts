// `process.exitCode` is one value for the whole process. For runs that must leave the process
// alone, and may overlap, this finds out which of them set it, and puts it back.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { shared } from '../../core/resolve/current-context.js';
import type { RunLifetime } from '../../core/run/lifetime.js';

/** The exit code that one run has set. */
interface Claim {
  code: number;
}

const watch = shared('exitCode', () => ({
  storage: new AsyncLocalStorage<Claim>(),
  claims: new Set<Claim>(),
  /** The process's own exit code. */
  own: undefined as typeof process.exitCode,
  /** Looks after each callback. Only while runs overlap: it slows every promise. */
  hook: undefined as ReturnType<typeof createHook> | undefined,
}));

/** Hands a change of `process.exitCode` to a run. With none, the change is the process's own. */
function attribute(claim: Claim | undefined): void {
  if (process.exitCode === watch.own) return;
  if (claim) claim.code = Number(process.exitCode ?? 0);
  else watch.own = process.exitCode;
  process.exitCode = watch.own;
  // Bun ignores `undefined`.
  if (process.exitCode !== watch.own) process.exitCode = watch.own = 0;
}

/** Runs `work`, with the exit code that it sets going to `lifetime` and not to the process. */
export async function withOwnExitCode<T>(
  lifetime: RunLifetime,
  work: () => Promise<T>,
): Promise<T> {
  const { claims, storage } = watch;
  const claim = { code: 0 };
  // While a run is alone, any change is taken to be its own.
  attribute(claims.size === 1 ? [...claims][0] : storage.getStore());
  if (claims.add(claim).size === 2) {
    (watch.hook ??= createHook({ after: () => attribute(storage.getStore()) })).enable();
  }
  lifetime.exitCodeSet = () => {
    attribute(claim);
    return claim.code;
  };
  try {
    return await storage.run(claim, work);
  } finally {
    attribute(claim);
    claims.delete(claim);
    if (claims.size === 1) watch.hook?.disable();
  }
}
