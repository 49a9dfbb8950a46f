// A run from argv to its handlers. Start reading here.
import { compile, loaded } from '../compile/compile.js';
import { withDefinitionSite } from '../compile/defined-at.js';
import { findInconsistency } from '../constraints/consistency.js';
import { listingOf, type AnyCommand, type CommandSpec } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import type { Line, Scanned } from '../model/line.js';
import { adviceIn } from '../model/param.js';
import type { CommandRun, Resolution } from '../model/run-state.js';
import type { Session } from '../model/session.js';
import { scan } from '../parsing/scan.js';
import { beginResolution, resolve } from '../resolve/resolve.js';
import { ownStates } from '../resolve/state.js';
import { idleLevel, openLevels } from './context.js';
import { answerFirstActions, applyEarlyOptions } from './early-options.js';
import { discardStream, runHandlers } from './handlers.js';

/** The command line of a run whose values were not typed: `ctx.call`, or a tool's. */
export const NO_LINE: Line = { argv: [], segments: [], unclaimed: [] };

const consistent = new WeakSet<CommandSpec>();

async function checkRules({ spec, ctx }: CommandRun): Promise<void> {
  const error = await findInconsistency(ctx);
  if (error) throw withDefinitionSite(error, spec.definition);
  consistent.add(spec);
}

export async function rootSpec(command: AnyCommand, session: Session): Promise<CommandSpec> {
  return compile(await loaded(command), undefined, session.io.settings);
}

function warnIfDeprecated({ spec, ctx }: CommandRun): void {
  const { deprecated } = listingOf(spec);
  if (!deprecated) return;
  const { deprecatedWarning } = spec.settings.messages;
  ctx.session.warn(deprecatedWarning(`'${spec.definition.name}'`, adviceIn(deprecated)), ctx);
}

/** Makes a scanned command line the one that a session runs, with a level for each of its commands. */
export function openLine({ line, diagnostics }: Scanned, session: Session): Resolution {
  const levels = openLevels(line.segments, session);
  session.ctx = levels.at(-1)?.ctx;
  return (session.resolution = beginResolution(line, levels, session, diagnostics));
}

/** For a command such as `help`, only its own part of the command line is resolved and run. */
function withoutGroupsAbove(resolution: Resolution): Resolution {
  const level = resolution.levels.find(({ spec }) => spec.definition.standalone);
  return level ? { ...resolution, levels: [level], states: ownStates(level) } : resolution;
}

/** Gives a scanned command line its values, and checks them. Nothing that it returns can still be wrong. */
export async function resolveLine(
  scanned: Scanned,
  session: Session,
): Promise<readonly CommandRun[]> {
  const resolution = openLine(scanned, session);
  const { levels } = resolution;
  for (const level of levels) if (!consistent.has(level.spec)) await checkRules(level);
  await applyEarlyOptions(resolution);
  const argv = await answerFirstActions(resolution);
  if (argv) return scanAndResolve((levels[0] as CommandRun).spec, argv, session);
  session.presenter?.begin();
  levels.forEach(warnIfDeprecated);
  const active = withoutGroupsAbove(resolution);
  await resolve(active);
  return active.levels;
}

async function scanAndResolve(
  root: CommandSpec,
  argv: readonly string[],
  session: Session,
): Promise<readonly CommandRun[]> {
  return resolveLine(await scan(root, argv, 'whole', session.surroundings), session);
}

export async function parseLine(
  command: AnyCommand,
  argv: readonly string[],
  session: Session,
): Promise<readonly CommandRun[]> {
  const given: unknown = argv;
  if (!Array.isArray(given) || !given.every((word) => typeof word === 'string')) {
    throw new DefinitionError('argv must be an array of strings');
  }
  const root = await rootSpec(command, session);
  // Loading a lazy command can fail, and `errorHandler` should hear of that too.
  if (root.routes) session.ctx = idleLevel(root, undefined, session).ctx;
  return scanAndResolve(root, argv, session);
}

export async function runLine(
  command: AnyCommand,
  argv: readonly string[],
  session: Session,
): Promise<unknown> {
  const levels = await parseLine(command, argv, session);
  const { presenter, isProgram } = session;
  if (presenter && !levels[0]?.spec.definition.standalone) return presenter.present(levels);
  return runHandlers(levels, isProgram ? { readStream: discardStream } : undefined);
}
