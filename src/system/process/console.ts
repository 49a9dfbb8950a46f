// Gives a run a `console` of its own, without disturbing the runs beside it.
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import type { Output } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import { currentContext, redirection } from '../../core/resolve/current-context.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

interface Patch {
  /** The console of each session that has been diverted, and of each `io` of a redirection. */
  readonly consoles: WeakMap<object, Methods>;
  users: number;
  restore: () => void;
}

/** On the global object, so that both builds share one patch and neither undoes the other's. */
function sharedPatch(): Patch {
  const shared = globalThis as { [key: symbol]: Patch | undefined };
  return (shared[Symbol.for('clovehitch.console')] ??= {
    consoles: new WeakMap(),
    users: 0,
    restore: () => undefined,
  });
}

/** Sends each call to the console of the run that made it, and any other to where it went before. */
function patch(names: readonly string[], { consoles }: Patch): () => void {
  const real = globalThis.console;
  // Under `node --frozen-intrinsics` its methods cannot be replaced, but a copy can take its place.
  const isCopied = Object.isFrozen(real);
  const target = (isCopied ? { ...real } : real) as unknown as Methods;
  if (isCopied) globalThis.console = target as unknown as Console;
  const undo = names.map((name) => {
    const original = target[name];
    if (!original) return undefined;
    const patched = (target[name] = (...args): unknown => {
      const session = currentContext({ silent: true })?.session;
      const io = redirection.getStore()?.io;
      const own = (session && consoles.get(session)) ?? (io && consoles.get(io));
      return (own?.[name] ?? original).apply(target, args);
    });
    // The program may have put a method of its own there meanwhile.
    return () => target[name] === patched && (target[name] = original);
  });
  return () => {
    for (const each of undo) each?.();
    if (isCopied) globalThis.console = real;
  };
}

/** Makes a console for `owner`. The global one stays patched until the function given is called. */
function open(owner: object, stdout: Writable, stderr: Writable): () => void {
  const shared = sharedPatch();
  const own = new Console({ stdout, stderr, colorMode: false }) as unknown as Methods;
  shared.consoles.set(owner, own);
  if (shared.users++ === 0) shared.restore = patch(Object.keys(own), shared);
  return () => {
    if (--shared.users === 0) shared.restore();
  };
}

function streamTo(output: () => Pick<Output, 'write'>): Writable {
  return new Writable({
    decodeStrings: false,
    write(text: string, _, done) {
      output().write(text);
      done();
    },
  });
}

/** Runs `work` with its use of `console`, and nobody else's, going to these streams. */
export async function withConsole<T>(
  stdout: Writable,
  stderr: Writable,
  work: () => Promise<T>,
): Promise<T> {
  const before = redirection.getStore()?.io ?? {};
  const store: { io: typeof before } = { io: { stdout, stderr } };
  const release = open(store.io, stdout, stderr);
  try {
    return await redirection.run(store, work);
  } finally {
    // A timer that the work has started keeps this store.
    store.io = before;
    release();
  }
}

/** Runs `work` with all that it logs going to stderr. */
export function loggingToStderr<T>(work: () => Promise<T>): Promise<T> {
  const outer = redirection.getStore()?.io.stderr;
  const stream = streamTo(() => outer ?? process.stderr);
  return withConsole(stream, stream, work);
}

/** Sends all that a run logs to its stderr. Returns the function that ends that. */
export function divertConsole(session: Session): () => void {
  const stream = streamTo(() => session.stderr);
  return open(session, stream, stream);
}
