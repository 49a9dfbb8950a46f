// Many runs may overlap in one process. They share one listener, or Node would warn of a leak.

/** The runs that follow each `io.signal`. */
const followers = new WeakMap<AbortSignal, Set<AbortController>>();

function abortFollowers(this: AbortSignal): void {
  for (const controller of followers.get(this) ?? []) controller.abort(this.reason);
}

/** Aborts `controller` when `signal` aborts. Returns the function that ends that. */
export function follow(signal: AbortSignal, controller: AbortController): () => void {
  if (signal.aborted) controller.abort(signal.reason);
  const all = followers.get(signal) ?? new Set();
  followers.set(signal, all.add(controller));
  signal.addEventListener('abort', abortFollowers);
  return () => {
    all.delete(controller);
    if (all.size === 0) signal.removeEventListener('abort', abortFollowers);
  };
}

const cleanUps = new Set<() => void>();

function cleanAllUp(): void {
  for (const cleanUp of cleanUps) cleanUp();
}

/** Calls `cleanUp` if the process exits. Returns the function that cancels that. */
export function onProcessExit(cleanUp: () => void): () => void {
  if (cleanUps.size === 0) process.on('exit', cleanAllUp);
  cleanUps.add(cleanUp);
  return () => {
    if (cleanUps.delete(cleanUp) && cleanUps.size === 0) process.off('exit', cleanAllUp);
  };
}
