import { adviceIn } from '../model/param.js';
import { isPlainlySatisfiable } from '../constraints/quick-satisfiability.js';
import { compile, loaded } from '../compile/compile.js';
import { listingOf, type AnyCommand, type CommandSpec } from '../model/command.js';
import { DefinitionError, Exit } from '../model/errors.js';
import type { Problem } from '../model/problem.js';
import { scan } from '../parsing/scan.js';
import { convert } from '../resolve/conversion.js';
import { stateOf, type CommandRun, type Resolution, type ParamState } from '../resolve/state.js';
import { beginResolution, resolve, resolveValues } from '../resolve/resolve.js';
import { gather } from '../resolve/sources.js';
import type { Ending } from './closers.js';
import { idleLevel, openLevels } from './context.js';
import { actionsIn, runActions, runHandlers } from './handlers.js';
import type { Session } from './session.js';

const consistent = new WeakSet<CommandSpec>();

/** Most rules are met by one of a few obvious lines. The engine is loaded only for the rest. */
async function checkRules({ spec, ctx }: CommandRun): Promise<void> {
  const doubtful = spec.settings.checkConsistency
    ? spec.bindings.filter((binding) => !isPlainlySatisfiable(binding, spec, ctx))
    : [];
  if (doubtful.length > 0) {
    (await import('../constraints/analysis/consistency.js')).checkConsistency(spec, doubtful, ctx);
  }
  consistent.add(spec);
}

export async function rootSpec(command: AnyCommand, session: Session): Promise<CommandSpec> {
  return compile(await loaded(command), undefined, session.io.settings);
}

/** The actions that come in place of everything else, such as `--help`, that the line asks for. */
async function firstActions({ line, levels, states, supplies }: Resolution): Promise<ParamState[]> {
  const halted = levels.find(({ segment }) => segment === line.halt?.segment);
  const candidates =
    halted && line.halt
      ? [stateOf(halted, line.halt.param.key)]
      : states.filter(({ param }) => param.action?.when === 'first');
  for (const state of candidates) await gather(state, supplies);
  const isSound = ({ sources: [given] }: ParamState): boolean =>
    !given?.outcome?.problems && !given?.occurrences.at(-1)?.broken;
  return actionsIn(levels, 'first').filter(isSound);
}

/** Runs those actions and ends the run. Whatever else is wrong with the line is of no account. */
async function answer(firsts: readonly ParamState[], resolution: Resolution): Promise<never> {
  if (firsts.some(({ param }) => !param.action?.skipsResolution)) {
    await resolveValues({ ...resolution, problems: [] }, 'peek');
  }
  const problems: Problem[] = [];
  for (const state of firsts) {
    const outcome = state.sources[0] && (await convert(state, state.sources[0]));
    problems.push(...(outcome?.problems ?? []));
  }
  if (problems.length > 0 || firsts.length > 1) {
    const { checkActionFlags, usageError } = await import('../report/verdict.js');
    checkActionFlags({ ...resolution, problems });
    if (problems.length > 0) throw usageError(problems, resolution.levels);
  }
  await runActions(firsts);
  throw new Exit(0);
}

/** Reads and checks a whole line. Nothing that it returns can still be wrong. */
export async function parseLine(
  command: AnyCommand,
  argv: readonly string[],
  session: Session,
): Promise<CommandRun[]> {
  const given: unknown = argv;
  if (!Array.isArray(given) || !given.every((word) => typeof word === 'string')) {
    throw new DefinitionError('argv must be an array of strings');
  }
  const root = await rootSpec(command, session);
  // Loading a lazy command can fail, and `errorHandler` should hear of that too.
  if (root.routes) session.ctx = idleLevel(root, undefined, session).ctx;
  const { line } = await scan(root, argv);
  const levels = openLevels(line.segments, session);
  session.line = line;
  session.ctx = levels.at(-1)?.ctx;
  for (const level of levels) if (!consistent.has(level.spec)) await checkRules(level);

  const resolution = beginResolution(line, levels, session);
  const firsts = await firstActions(resolution);
  if (firsts.length > 0) await answer(firsts, resolution);
  for (const { spec, ctx } of levels) {
    const { deprecated } = listingOf(spec);
    if (!deprecated) continue;
    const advice = adviceIn(deprecated);
    session.warn(
      spec.settings.messages.deprecatedWarning(`'${spec.definition.name}'`, advice),
      ctx,
    );
  }
  await resolve(resolution);
  return levels;
}

export async function runLine(
  command: AnyCommand,
  argv: readonly string[],
  session: Session,
): Promise<unknown> {
  return runHandlers(await parseLine(command, argv, session));
}

/** Turns how some work went into data. */
export function ended(work: Promise<unknown>): Promise<Ending> {
  return work.then(
    (result) => ({ failed: false, result }),
    (error: unknown) => ({ failed: true, error }),
  );
}
