import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Context } from '../model/context.js';
import { UsageError } from '../model/errors.js';
import type { Env } from '../model/io.js';
import type { Problem } from '../model/problem.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { expandHome } from '../param-types/disk.js';
import { nameAsGiven, usedIn } from '../resolve/conversion.js';
import { addSource } from '../resolve/sources/index.js';
import { escapeControls, excerpt } from '../text/escape.js';
import { Unreadable } from './data.js';
import { occurrencesFor } from './entries.js';
import { matchFile, MOST_WARNINGS } from './lookup.js';
import { readConfig, readText } from './read-file.js';

const absolute = async (name: string, ctx: Context): Promise<string> =>
  resolve(ctx.cwd, await expandHome(name, ctx));

/** Runs `work` on a file, and turns its refusal into a usage error. */
async function reading(
  name: string,
  state: ParamState,
  isNamed: boolean,
  work: () => Promise<void>,
): Promise<void> {
  const { ctx } = state.level;
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const m = ctx.settings.messages;
    const input = isNamed ? state.inputs[0] : undefined;
    const file = `${excerpt(name)}${error.line === undefined ? '' : `:${error.line}`}`;
    // A parser quotes what it stumbles on, which may be a secret for any subcommand.
    const detail = error.detail?.replace(/(['"])(.{2,})\1/g, '$1...$1').replace(/: .{2,}$/, '');
    const problem: Problem = {
      code: 'bad-config',
      message: m.badConfig(
        input?.source === 'env'
          ? m.fromOrigin(file, input.origin ?? nameAsGiven(state, input))
          : file,
        error.phrase(m) + (detail ? ` (${escapeControls(detail)})` : ''),
      ),
      params: [state.param.key],
      at: input
        ? usedIn(state, input).flatMap(({ words }) => words.flatMap(({ at }) => at ?? []))
        : [],
    };
    throw new UsageError([problem], ctx);
  }
}

/** Adds the variables of `.env` files, where they exist, under those that are already set. */
export async function loadEnvFiles(names: readonly string[], state: ParamState): Promise<void> {
  const { ctx } = state.level;
  const { surroundings } = ctx.session;
  for (const name of names) {
    await reading(name, state, false, async () => {
      const path = await absolute(name, ctx);
      // `.env` is also a usual name for a folder: that of a Python environment.
      const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
      const text = isFolder ? undefined : await readText(path);
      if (text === undefined) return;
      const { parse } = (await import('dotenv')).default;
      const added = Object.entries(parse(text)).filter(([key]) => !surroundings.env[key]);

      surroundings.env = withVariables(surroundings.env, added);
      for (const [key] of added) surroundings.envFiles.set(key, name);
    });
  }
}

/**
 * A copy of an environment with more in it.
 * It falls back on the original, which on Windows ignores case.
 */
function withVariables(env: Env, added: readonly (readonly [string, string])[]): Env {
  const copy = { ...env, ...Object.fromEntries(added) };
  return new Proxy(copy, {
    get: (own, name: string) => (Object.hasOwn(own, name) ? own[name] : env[name]),
  });
}

/** Makes one config file a source. One that was searched for need not exist. */
export async function loadConfigFile(
  name: string,
  isNamed: boolean,
  state: ParamState,
  levels: readonly CommandRun[],
): Promise<void> {
  const { ctx } = state.level;
  const session = ctx.session;
  const m = ctx.settings.messages;
  await reading(name, state, isNamed, async () => {
    const path = await absolute(name, ctx);
    const table = await readConfig(path);
    if (!table && isNamed) throw new Unreadable(() => m.noSuchPath);
    if (!table) return;
    const { values, unknown } = matchFile(table, state.level, levels);
    for (const { key, near } of unknown.slice(0, MOST_WARNINGS)) {
      session.warn(
        m.unknownKey(
          m.keyInFile(excerpt(key), excerpt(name)),
          near.length > 0 ? m.didYouMean(near) : undefined,
        ),
        ctx,
      );
    }
    if (unknown.length > MOST_WARNINGS) {
      session.warn(m.moreUnknownKeys(unknown.length - MOST_WARNINGS, excerpt(name)), ctx);
    }
    addSource(session, {
      tier: 'files',
      find(other) {
        const found = values.get(other);
        if (!found) return undefined;
        const origin = m.keyInFile(found.key, name);
        const occurrences = occurrencesFor(other.param, found.data);
        return [{ source: 'config', origin, base: dirname(path), ...occurrences }];
      },
    });
  });
}
