// Diverts what a run sends to `console` and the process's streams, and not what the runs beside it do.
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import type { Output } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import { currentContext, redirection, shared, within } from '../../core/resolve/current-context.js';

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** The methods that one run gets in place of the process's own. */
type Diversion = Partial<Record<'console' | 'stdout' | 'stderr', Methods>>;

const patch = shared('diversions', () => ({
  /** By session, or by the `io` of a redirection. */
  diversions: new WeakMap<object, Diversion>(),
  users: 0,
  /** Each patched method, with the function that takes it out. */
  methods: new Map<unknown, () => void>(),
}));

function currentMethods(part: keyof Diversion): Methods | undefined {
  const owners = [currentContext({ silent: true })?.session, redirection.getStore()?.io];
  return owners.map((owner) => owner && patch.diversions.get(owner)?.[part]).find(Boolean);
}

/** Sends each call of a method to the diversion of the run that made it, if that has one. */
function intercept(part: keyof Diversion, name: string): void {
  const target = (part === 'console' ? console : process[part]) as unknown as Methods;
  const original = target[name];
  if (!original || patch.methods.has(original)) return;
  const patched = (...args: unknown[]): unknown =>
    (currentMethods(part)?.[name] ?? original).apply(target, args);
  // This fails under `node --frozen-intrinsics`, but that console writes through the streams.
  if (!Reflect.set(target, name, patched)) return;
  patch.methods.set(patched, () => {
    // The program may have put a method of its own there meanwhile.
    if (target[name] === patched) target[name] = original;
  });
}

/** A `write` and an `end` for one of the process's streams, which lead to `output` instead. */
export function leadingTo(output: Pick<Output, 'write'>, stream: NodeJS.WriteStream): Methods {
  const write = (...args: unknown[]): boolean => {
    output.write(...(args as [string]));
    // A writer that was told to wait would wait for a 'drain' of the wrong stream.
    return true;
  };
  // `pipeline` may end the stream that it writes to, and waits for it to finish.
  const end = (...args: unknown[]): unknown => {
    const done = args.find((each): each is () => void => typeof each === 'function');
    if (args[0] && args[0] !== done) write(...args.filter((each) => each !== done));
    if (done) stream.once('finish', done);
    process.nextTick(() => stream.emit('finish'));
    return stream;
  };
  return { write, end };
}

/**
 * Diverts the output of `owner`. With no `stderr`, `process.stderr` is left as it is, and the whole
 * console goes to `stdout`. The process stays patched until the function returned is called.
 */
function divert(owner: object, stdout: Writable, stderr?: Writable): () => void {
  const own = new Console({ stdout, stderr, colorMode: false }) as unknown as Methods;
  patch.diversions.set(owner, {
    console: own,
    stdout: leadingTo(stdout, process.stdout),
    ...(stderr && stderr !== process.stderr && { stderr: leadingTo(stderr, process.stderr) }),
  });
  for (const name of Object.keys(own)) intercept('console', name);
  for (const name of ['write', 'end']) {
    intercept('stdout', name);
    intercept('stderr', name);
  }
  patch.users++;
  return () => {
    if (--patch.users > 0) return;
    for (const undo of [...patch.methods.values()].reverse()) undo();
    patch.methods.clear();
  };
}

/** Runs `work` with all that it prints, and nothing that others do, going to these streams. */
export async function withConsole<T>(
  stdout: Writable,
  stderr: Writable,
  work: () => Promise<T>,
): Promise<T> {
  const before = redirection.getStore()?.io ?? {};
  const store: { io: typeof before } = { io: { stdout, stderr } };
  const release = divert(store.io, stdout, stderr);
  try {
    return await redirection.run(store, work);
  } finally {
    // A timer that the work has started keeps this store.
    store.io = before;
    release();
  }
}

/** Runs `work` with all that it prints going to stderr. */
export function loggingToStderr<T>(work: () => Promise<T>): Promise<T> {
  const stderr = redirection.getStore()?.io.stderr ?? process.stderr;
  return withConsole(stderr, stderr, work);
}

/** Sends all that a run prints to its stderr. Returns the function that ends that. */
export function divertToStderr(session: Session): () => void {
  const stream = new Writable({
    decodeStrings: false,
    write(chunk: string | Uint8Array, _, done) {
      // Outside the run, since `io.stderr` may itself be the process's stdout.
      within(undefined, () => {
        if (typeof chunk === 'string') session.stderr.write(chunk);
        else session.stderr.writeBytes(chunk, () => undefined);
      });
      done();
    },
  });
  return divert(session, stream);
}
