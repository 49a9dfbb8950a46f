// Runs the handlers of a checked command line, inside their middleware and between their action flags.
import { withDefinitionSite } from '../compile/defined-at.js';
import type { Middleware } from '../model/command.js';
import { DefinitionError, UsageError } from '../model/errors.js';
import type { Action } from '../model/param.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import type { ResultReader, Stream } from '../model/session.js';
import { within } from '../resolve/current-context.js';
import { isSet } from '../resolve/state.js';

/** Calls the program's own code, in the context of a level. */
async function callIn({ ctx }: CommandRun, work: () => unknown): Promise<unknown> {
  try {
    return await within(ctx, work);
  } catch (error) {
    if (error instanceof UsageError) error.ctx ??= ctx;
    throw error;
  }
}

function isGenerator(value: unknown): value is Generator | AsyncGenerator {
  // By tag, since a value from another realm fails `instanceof`.
  return Object.prototype.toString.call(value).endsWith('Generator]');
}

/** Whether a result has still to be read: a generator, or another async iterable. */
export function isStream(value: unknown): value is Stream {
  if (typeof value !== 'object' || value === null) return false;
  if (!(Symbol.asyncIterator in value)) return isGenerator(value);
  // What `() => input.pipe(process.stdout)` returns is a socket, but there is nothing to read.
  return value !== process.stdout && value !== process.stderr;
}

/** Runs a stream whose items nobody takes. */
export async function discardStream(stream: Stream, level: CommandRun): Promise<unknown> {
  // A Node stream that is piped, or listened to, has its reader.
  if ((stream as { readableFlowing?: unknown }).readableFlowing === true) return stream;
  return (await import('./streams.js')).consume(stream, level, () => undefined);
}

/** The action flags of one phase that were given, in the order in which they run. */
export function actionsIn(levels: readonly CommandRun[], when: Action['when']): ParamState[] {
  const given: ParamState[] = [];
  for (const level of levels) {
    for (const state of level.states.values()) {
      if (state.param.action?.when === when && state.level === level && isSet(state)) {
        given.push(state);
      }
    }
  }
  return given.sort((a, b) => (a.param.action?.order ?? 0) - (b.param.action?.order ?? 0));
}

export function runAction({ param: { action }, level }: ParamState): unknown {
  const run = (): unknown => action?.run(level.values as never, level.ctx);
  return action?.skipsResolution ? run() : callIn(level, run);
}

export async function runActions(states: readonly ParamState[]): Promise<void> {
  for (const state of states) await runAction(state);
}

/** Runs `work` inside one middleware. */
async function through(
  middleware: Middleware,
  level: CommandRun,
  work: () => Promise<unknown>,
): Promise<unknown> {
  let isSpent = false;
  let running: Promise<unknown> | undefined;
  const next = (): Promise<unknown> => {
    if (isSpent) {
      const error = new DefinitionError('around: next() can be called once, before it returns');
      throw withDefinitionSite(error, level.spec.definition);
    }
    isSpent = true;
    return (running = work().finally(() => (running = undefined)));
  };
  const result = await callIn(level, () => middleware(level.values as never, level.ctx, next));
  isSpent = true;
  // Files must not be closed under a handler that the middleware did not wait for.
  await running;
  return result;
}

class Handlers {
  /** A `'before'` action flag has taken the place of the handlers. */
  private isStopped = false;
  private readonly children = new Map<CommandRun | undefined, CommandRun[]>();

  constructor(
    private readonly levels: readonly CommandRun[],
    private readonly reader: ResultReader | undefined,
  ) {
    for (const level of levels) {
      if (!this.children.get(level.parent)?.push(level)) this.children.set(level.parent, [level]);
    }
  }

  /** Runs a level and all below it, and gives the result. */
  run(level: CommandRun): Promise<unknown> {
    const { middleware } = level.spec;
    if (middleware.length === 0 && level !== this.levels[0]) return this.handle(level);
    const from = async (index: number): Promise<unknown> => {
      const each = middleware[index];
      if (!each) return this.withAfterFlags(level);
      return this.read(await through(each, level, () => from(index + 1)), level);
    };
    return from(0);
  }

  /** Has a stream read here, so that its work is done inside the middleware around it. */
  private read(result: unknown, level: CommandRun): unknown {
    const { reader } = this;
    if (!reader || !isStream(result)) return result;
    const source = this.sourceOf(level);
    return callIn(source, () => reader.readStream(result, source));
  }

  /** The level whose result a level gives: the last one below it, or the first that is a chain. */
  private sourceOf(level: CommandRun): CommandRun {
    const [child] = this.children.get(level) ?? [];
    return child && level.segment.next !== '*' ? this.sourceOf(child) : level;
  }

  /** A level and those below it, but for any that are inside middleware of their own. */
  private scopeOf(level: CommandRun): CommandRun[] {
    const below = this.children.get(level)?.filter(({ spec }) => spec.middleware.length === 0);
    return [level, ...(below ?? []).flatMap((child) => this.scopeOf(child))];
  }

  private async withAfterFlags(level: CommandRun): Promise<unknown> {
    const after = actionsIn(this.scopeOf(level), 'after');
    let result: unknown;
    try {
      result = await this.handle(level);
    } catch (error) {
      const { settings, session } = level.ctx.leaf;
      if (settings.alwaysRunAfterMain) {
        // It is reported after the handler's error, which is the one that ends the run.
        await runActions(after).catch((other: unknown) =>
          session.lifetime.closeLast(() => {
            throw other;
          }),
        );
      }
      throw error;
    }
    if (after.length > 0) await runActions(after);
    return result;
  }

  private async handle(level: CommandRun): Promise<unknown> {
    const { spec, segment, values, ctx } = level;
    const before = actionsIn([level], 'before');
    if (before.length > 0) await runActions(before);
    this.isStopped = before.length > 0 && !spec.settings.actionAfterActionFlags;
    if (this.isStopped) return undefined;
    for (const prepare of level.beforeHandler) await prepare();
    const children = this.children.get(level) ?? [];
    const handlers = [spec.definition.handler, segment.verb?.run].filter((each) => !!each);
    for (const [index, handler] of handlers.entries()) {
      const result = await callIn(level, () => handler(values as never, ctx));
      if (index === handlers.length - 1 && children.length === 0) return this.read(result, level);
      // Only the last handler gives a result, but a generator does nothing until it is read.
      if (isGenerator(result)) await callIn(level, () => discardStream(result, level));
    }
    if (segment.next === '*') return this.chain(children);
    return children[0] && this.run(children[0]);
  }

  /** The results of a chain are one flat array, even if it holds another chain. */
  private async chain(links: readonly CommandRun[]): Promise<unknown> {
    const results: unknown[] = [];
    for (const link of links) {
      const result = await this.run(link);
      if (this.isStopped) return undefined;
      const source = this.sourceOf(link);
      const isChain = source.segment.next === '*' && Array.isArray(result);
      if (isChain) results.push(...(result as unknown[]));
      else results.push(this.reader?.endLink ? await this.reader.endLink(result, source) : result);
    }
    return results;
  }
}

/**
 * Runs each level's handler, root first. Returns the last one's result, or a chain's results.
 * With no `reader`, a stream is returned unread.
 */
export function runHandlers(
  levels: readonly CommandRun[],
  reader?: ResultReader,
): Promise<unknown> {
  return new Handlers(levels, reader).run(levels[0] as CommandRun);
}
