// What `prompt`, `confirm`, `select` and `multiselect` share.
import { makeCommand } from '../../builders/command-object.js';
import { compile } from '../../core/compile/compile.js';
import type { Context } from '../../core/model/context.js';
import { CliError } from '../../core/model/errors.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { idleLevel } from '../../core/run/context.js';
import { resultOf } from '../../system/process/entry.js';
import { currentSession } from '../../core/run/session.js';
import { quote, stripStyles } from '../../core/text/escape.js';

/** Asks in the current run, or outside any in a run of its own on the process's streams. */
export async function inContext<T>(ask: (ctx: Context) => Promise<T>): Promise<T> {
  const ctx = currentContext({ silent: true });
  if (ctx) return ask(ctx);
  const session = currentSession();
  const level = idleLevel(compile(makeCommand('prompt', {}, false)), undefined, session);
  return resultOf(await session.lifetime.end(ask(level.ctx)), session) as T;
}

export function nobodyToAsk(question: string, { settings }: Context): CliError {
  return new CliError(settings.messages.cannotAsk(quote(stripStyles(question))));
}
