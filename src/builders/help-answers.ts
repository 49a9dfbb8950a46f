// What `helpCommand` prints and completes. It is loaded only when that command is on the line.
import { compile, loaded } from '../core/compile/compile.js';
import { summaryOf } from '../core/compile/metavars.js';
import { normalizeName, type AnyCommand } from '../core/model/command.js';
import type { Context } from '../core/model/context.js';
import { UsageError } from '../core/model/errors.js';
import { emptySegment } from '../core/model/line.js';
import type { Candidate } from '../core/model/param-type.js';
import type { CommandRun } from '../core/model/run-state.js';
import { findPlugin, listPlugins } from '../core/parsing/plugins.js';
import { routeIn } from '../core/parsing/routing.js';
import { beginResolution, resolve } from '../core/resolve/resolve.js';
import { idleLevel, openLevel } from '../core/run/context.js';
import { runHandlers } from '../core/run/handlers.js';

/** The command that some names lead to, and the words that were no name. */
interface Reached {
  readonly level: CommandRun;
  readonly rest: readonly string[];
}

async function below(level: CommandRun, command: AnyCommand): Promise<CommandRun> {
  return idleLevel(compile(await loaded(command), level.spec), level, level.ctx.session);
}

/** Follows names down from a command, as the scanner would. */
async function follow(level: CommandRun, words: readonly string[]): Promise<Reached> {
  const { spec, ctx } = level;
  const [word] = words;
  if (word === undefined) return { level, rest: [] };
  const match = routeIn(spec, words, 0);
  const route = match?.route ?? (await findPlugin(spec, word, ctx.session.surroundings));
  const rest = words.slice(match?.length ?? 1);
  // A verb's help is that of its command.
  if (route) {
    return route.command ? follow(await below(level, route.command), rest) : { level, rest };
  }
  // The subcommands of a default command can be typed without its name.
  const fallback = spec.routes?.fallback?.command;
  const inner = fallback && (await follow(await below(level, fallback), words));
  return inner && inner.rest.length < words.length ? inner : { level, rest: words };
}

/** Follows the names that `help` was given, from the group that it is in. */
function reach({ level }: Context, words: readonly string[]): Promise<Reached> {
  return follow(level.parent ?? level, words);
}

/** A raw command has no help but its own answer to `--help`. The groups above only lend values. */
async function askRaw(
  { level: { spec, parent }, rest }: Reached,
  { session }: Context,
): Promise<unknown> {
  const segment = { ...emptySegment(spec, parent?.segment), extra: [...rest, '--help'] };
  const level = openLevel(segment, parent, session);
  const levels: CommandRun[] = [];
  for (let each: CommandRun | undefined = level; each; each = each.parent) levels.unshift(each);
  const line = { argv: [], segments: levels.map((each) => each.segment), unclaimed: [] };
  await resolve(beginResolution(line, levels, session), 'quiet');
  return runHandlers([level]);
}

export async function showHelp(
  { command: words }: { command: string[] },
  ctx: Context,
): Promise<unknown> {
  const reached = await reach(ctx, words);
  const { level, rest } = reached;
  const { spec } = level;
  if (spec.definition.foreign) return askRaw(reached, ctx);
  if (rest.length === 0) {
    ctx.session.stdout.write(await level.ctx.getHelp());
    return undefined;
  }
  const { unknownCommand } = await import('../core/parsing/syntax-errors.js');
  // Where a command has a secret, the report echoes no word that might be it.
  const problem = await unknownCommand(spec, rest, spec.hasSecret, ctx.session.surroundings);
  const at = spec.hasSecret
    ? undefined
    : ctx.level.segment.occurrences.at(-1)?.words.at(-rest.length)?.at;
  throw new UsageError([{ ...problem, at: at ? [at] : [] }], level.ctx);
}

/** The next word of each name that the words so far have begun. */
export async function completeName(prefix: string, ctx: Context): Promise<Candidate[]> {
  const { level, rest } = await reach(ctx, (ctx.values.command ?? []) as string[]);
  const { spec } = level;
  const routes = [...(spec.routes?.byName ?? [])].flatMap(([typed, { name, command, verb }]) => {
    if (command?.definition.config.hidden) return [];
    const help = command
      ? (command.definition.helpPhrase?.(spec.settings.messages) ?? summaryOf(command.definition))
      : verb.help;
    const isAlias = typed !== normalizeName(spec.settings, name);
    // An alias is offered only where its command's own name is not.
    return isAlias && name.startsWith([...rest, prefix].join(' '))
      ? []
      : { name: isAlias ? typed : name, help };
  });
  return [...routes, ...(await listPlugins(spec, ctx))].flatMap(({ name, help = '' }) => {
    const parts = name.split(' ');
    const value = parts[rest.length];
    if (value === undefined || rest.some((word, index) => word !== parts[index])) return [];
    return parts.length > rest.length + 1 ? { value } : { value, help };
  });
}
