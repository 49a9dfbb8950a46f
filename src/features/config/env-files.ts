// Files of variables, such as `.env`.
import { stat } from 'node:fs/promises';
import type { Context } from '../../core/model/context.js';
import type { Env } from '../../core/model/io.js';
import { excerpt } from '../../core/text/escape.js';
import { logOf, warnOnce } from './files.js';
import { MOST_WARNINGS } from './lookup.js';
import { readText } from './read-file.js';
import { pathFor } from './search.js';

/** An assignment without quotes, up to a `#` that does not look like the start of a comment. */
const CUT_AT_HASH = /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*[=:]([^#\n]*)#(.?)/gm;

/** The variables whose values dotenv has cut short at a `#` that looks like part of them. */
function cutAtHash(text: string, variables: ReadonlyMap<string, string>): string[] {
  return [...text.matchAll(CUT_AT_HASH)].flatMap(([, name = '', before = '', next = '']) => {
    const isComment =
      before.trim() === '' ? before !== '' && next.trim() === '' : /\s$/.test(before);
    return !isComment && variables.get(name) === before.trim() ? [name] : [];
  });
}

/**
 * A copy of an environment with more in it.
 * It falls back on the original, which on Windows ignores case.
 */
function withVariables(env: Env, added: ReadonlyMap<string, string>): Env {
  const copy = { ...env, ...Object.fromEntries(added) };
  return new Proxy(copy, {
    get: (own, name: string) => (Object.hasOwn(own, name) ? own[name] : env[name]),
  });
}

/** Adds the variables of a file, if it exists, under those that are already set. Gives their names. */
export async function loadEnvFile(name: string, ctx: Context): Promise<ReadonlySet<string>> {
  const { surroundings } = ctx.session;
  const m = ctx.settings.messages;
  const path = await pathFor(name, ctx);
  const stats = await stat(path).catch(() => undefined);
  // `.env` is also a usual name for a folder: that of a Python environment. Tab waits for no pipe.
  const isSkipped = ctx.resilient ? !stats?.isFile() : stats?.isDirectory();
  const text = isSkipped ? undefined : await readText(path);
  logOf(ctx).findings.set(name, text === undefined ? 'absent' : 'read');
  if (text === undefined) return new Set();

  const { parse } = (await import('dotenv')).default;
  // Windows ignores the case of a name, so there each also counts in capitals, as programs write it.
  const entries = Object.entries(parse(text)).flatMap(([key, value]) =>
    (surroundings.isWindows ? [key, key.toUpperCase()] : [key]).map((as) => [as, value] as const),
  );
  const added = new Map(entries.filter(([key]) => !surroundings.env[key]));
  surroundings.env = withVariables(surroundings.env, added);
  for (const key of added.keys()) surroundings.envFiles.set(key, name);
  for (const key of cutAtHash(text, added).slice(0, MOST_WARNINGS)) {
    warnOnce(m.hashInVariable(m.keyInFile(excerpt(key), excerpt(name))), ctx);
  }
  return new Set(added.keys());
}
