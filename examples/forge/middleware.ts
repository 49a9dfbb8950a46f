import { resolve } from 'node:path';
import { CliError, type Context } from 'clovehitch';
import { log, prompt } from 'clovehitch/terminal';
import { tracker, type Globals } from './shared.js';
import { openTracker } from './tracker.js';

/** Under `--verbose`, says how long a command took, even one that fails. */
export async function timing(
  _: unknown,
  ctx: Context,
  next: () => Promise<unknown>,
): Promise<unknown> {
  const began = performance.now();
  try {
    return await next();
  } finally {
    log.debug(`${ctx.leaf.commandPath} took ${Math.round(performance.now() - began)} ms`);
  }
}

/** Signs in, and asks for the token if there is someone to ask. */
export async function signIn(
  { repo, token }: Globals,
  ctx: Context,
  next: () => Promise<unknown>,
): Promise<unknown> {
  // A test may have put its own tracker in place, through `io.state`.
  if (ctx.has(tracker)) return next();
  if (token === undefined && !ctx.interactive) {
    throw new CliError('you are not signed in; set FORGE_TOKEN', { exitCode: 4 });
  }
  const secret = token ?? (await prompt('Token', { hideInput: true }));
  ctx.set(tracker, openTracker(resolve(ctx.cwd, repo), secret));
  return next();
}
