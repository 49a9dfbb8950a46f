import { resolve } from 'node:path';
import { CliError, echo, flag, type Context, type ValuesOf } from 'clovehitch';
import { prompt } from 'clovehitch/terminal';
import { tracker, type globals } from './shared.js';
import { openTracker } from './tracker.js';

export const timing = flag('--time', {
  global: true,
  hidden: true,
  envvar: 'FORGE_TIME',
}).around(async ({ time }, ctx, next) => {
  const began = performance.now();
  try {
    return await next();
  } finally {
    const took = Math.round(performance.now() - began);
    if (time) echo(`${ctx.leaf.commandPath} took ${took} ms`, { err: true });
  }
});

/** Signs in, and asks for the token if there is someone to ask. */
export async function signIn(
  { repo, token }: ValuesOf<typeof globals>,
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
