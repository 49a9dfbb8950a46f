// Gives a run a `console` of its own, without disturbing the runs beside it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import type { Session } from '../../core/model/session.js';
import { currentContext } from '../../core/resolve/current-context.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

interface Capture {
  readonly storage: AsyncLocalStorage<Methods>;
  /** The sessions whose `console` has been sent to their stderr. */
  readonly diverted: WeakMap<Session, Methods>;
  users: number;
  restore: () => void;
}

/** On the global object, so that both builds share one patch and neither undoes the other's. */
function sharedCapture(): Capture {
  const shared = globalThis as { [key: symbol]: Capture | undefined };
  return (shared[Symbol.for('clovehitch.consoles')] ??= {
    storage: new AsyncLocalStorage(),
    diverted: new WeakMap(),
    users: 0,
    restore: () => undefined,
  });
}

/** Sends each call to the console of the run that made it, and any other to where it went before. */
function patch(names: readonly string[], { storage, diverted }: Capture): () => void {
  const real = globalThis.console;
  // Under `node --frozen-intrinsics` its methods cannot be replaced, but a copy can take its place.
  const isCopied = Object.isFrozen(real);
  const target = (isCopied ? { ...real } : real) as unknown as Methods;
  if (isCopied) globalThis.console = target as unknown as Console;
  const originals = names.flatMap((name) => (target[name] ? [[name, target[name]] as const] : []));
  for (const [name, original] of originals) {
    target[name] = (...args) => {
      const session = currentContext({ silent: true })?.session;
      const own = (session && diverted.get(session)) ?? storage.getStore();
      return (own?.[name] ?? original).apply(target, args);
    };
  }
  return () => {
    for (const [name, original] of originals) target[name] = original;
    if (isCopied) globalThis.console = real;
  };
}

/** Makes a console, and keeps the global one patched until `release` is called. */
function open(stdout: Writable, stderr: Writable): { own: Methods; release: () => void } {
  const capture = sharedCapture();
  const own = new Console({ stdout, stderr, colorMode: false }) as unknown as Methods;
  if (capture.users++ === 0) capture.restore = patch(Object.keys(own), capture);
  const release = (): void => {
    if (--capture.users === 0) capture.restore();
  };
  return { own, release };
}

/** Runs `work` with its use of `console`, and nobody else's, going to these streams. */
export async function withConsole<T>(
  stdout: Writable,
  stderr: Writable,
  work: () => Promise<T>,
): Promise<T> {
  const { own, release } = open(stdout, stderr);
  try {
    return await sharedCapture().storage.run(own, work);
  } finally {
    release();
  }
}

/** Sends all that a run logs to its stderr. Returns the function that ends that. */
export function divertConsole(session: Session): () => void {
  const stream = new Writable({
    decodeStrings: false,
    write(text: string, _, done) {
      session.stderr.write(text);
      done();
    },
  });
  const { own, release } = open(stream, stream);
  sharedCapture().diverted.set(session, own);
  return release;
}
