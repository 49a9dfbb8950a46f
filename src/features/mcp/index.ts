// A program's commands as tools for agents.
import { makeCommand } from '../../builders/command-object.js';
import { param } from '../../builders/items.js';
import { compile, loaded } from '../../core/compile/compile.js';
import { defineOption } from '../../core/compile/kinds.js';
import type { AnyCommand } from '../../core/model/command.js';
import { rootOf } from '../../core/model/context.js';
import type { Io } from '../../core/model/io.js';
import { defaultMessages } from '../../core/model/messages.js';
import type { Problem } from '../../core/model/problem.js';
import type { Resolution } from '../../core/model/run-state.js';
import { usageError } from '../../core/report/verdict.js';
import { convert } from '../../core/resolve/conversion.js';
import { readSources } from '../../core/resolve/sources/index.js';
import { path } from '../../system/files/path.js';
import type { ErrorData } from '../results/json-error.js';
import { ToolCall } from './call.js';
import { catalogOf, type Catalog } from './catalog.js';
import { describeTools, type Tool } from './listing.js';

export type { Tool } from './listing.js';

/** What `callTool` gives. `text` is what was echoed, then what `returns` would print. */
export type ToolResult =
  | { readonly ok: true; readonly result: unknown; readonly text: string }
  | { readonly ok: false; readonly error: ErrorData };

async function catalogFor(root: AnyCommand, { settings }: Io = {}): Promise<Catalog> {
  return catalogOf(compile(await loaded(root), undefined, settings));
}

/** Describes each command of a program that states an `effect`. It loads the lazy ones. */
export async function listTools(root: AnyCommand): Promise<Tool[]> {
  return describeTools(await catalogFor(root), { env: {} });
}

/** Runs one tool, with an object of values by key in place of a command line. Calls may overlap. */
export async function callTool(
  root: AnyCommand,
  name: string,
  input?: unknown,
  io: Io = {},
): Promise<ToolResult> {
  const catalog = await catalogFor(root, io);
  const { result, text, error } = await new ToolCall(catalog, io).run(name, input);
  return error ? { ok: false, error } : { ok: true, result, text };
}

/** Serves a program's tools over stdio, until stdin ends. It needs `@modelcontextprotocol/server`. */
export async function serveMcp(root: AnyCommand, io: Io = {}): Promise<void> {
  await (await import('./server.js')).serve(await catalogFor(root, io), io);
}

/** Refuses at once a value on the server's line that every call would refuse. */
async function checkTyped({ states, levels }: Resolution): Promise<void> {
  const problems: Problem[] = [];
  for (const state of states) {
    if (!state.typed || !state.param.type.pure) continue;
    await readSources([state]);
    problems.push(...((await convert(state, state.typed)).problems ?? []));
  }
  if (problems.length > 0) throw usageError(problems, levels);
}

/** The subcommand `mcp`, which serves the program's tools. Options on its line apply to every call. */
export function mcpCommand(): AnyCommand {
  const command = makeCommand('mcp', { help: defaultMessages.mcpHelp }, false, mcpCommand);
  const { definition } = command;
  definition.standalone = true;
  definition.helpPhrase = (m) => m.mcpHelp;
  definition.items.push(
    ...param(undefined, (_, scope) => {
      const type = path({ directory: true, exists: true, resolve: true });
      const help = scope.settings.messages.allowPathHelp;
      return defineOption('--allow-path', { type, help, metavar: 'DIR', multiple: true }, scope);
    }),
  );
  definition.handler = async ({ allowPath }: { allowPath: string[] }, ctx) => {
    const { io, resolution } = ctx.session;
    if (resolution) await checkTyped(resolution);
    const catalog = await catalogOf(rootOf(ctx).level.spec, resolution?.line);
    await (await import('./server.js')).serve(catalog, io, allowPath);
  };
  return command;
}
