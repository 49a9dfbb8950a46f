// Reading a handler's generator, or other async iterable, to its end.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { withDefinitionSite } from '../compile/defined-at.js';
import { DefinitionError } from '../model/errors.js';
import type { CommandRun } from '../model/run-state.js';
import type { Stream } from '../model/session.js';

/** How long a stream may run before the event loop gets a turn. */
const TURN_MS = 20;

/** What `next()` gives for a stream. Middleware that expects to change its items must not pass. */
export class SpentStream {
  readonly #level: CommandRun;

  constructor(level: CommandRun) {
    this.#level = level;
  }

  [Symbol.asyncIterator](): never {
    const { ctx, spec } = this.#level;
    const error = new DefinitionError(
      `around: the items of '${ctx.commandPath}' are written inside next(), so middleware cannot read them; to change or hide items, wrap the handler's generator instead`,
    );
    throw withDefinitionSite(error, spec.definition);
  }

  [Symbol.iterator](): never {
    return this[Symbol.asyncIterator]();
  }
}

/** Uses each item of a stream as it comes. A stream that is spent already is given back. */
export async function consume(
  stream: Stream,
  level: CommandRun,
  use: (item: unknown) => unknown,
): Promise<SpentStream> {
  if (stream instanceof SpentStream) return stream;
  const { signal } = level.ctx.session.lifetime;
  let lastTurn = Date.now();
  for await (const item of stream) {
    // A stream that waits for nothing would keep signals and cancellations from being heard.
    if (Date.now() - lastTurn > TURN_MS) {
      await nextTurn();
      lastTurn = Date.now();
    }
    // Stopping a stream half way must not pass for success.
    signal.throwIfAborted();
    await use(item);
  }
  return new SpentStream(level);
}
