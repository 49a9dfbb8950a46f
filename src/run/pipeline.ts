import { checkConsistency } from '../analysis/consistency.js';
import { compile, loaded } from '../definition/compile.js';
import type { AnyCommand, CommandSpec } from '../model/command.js';
import { DefinitionError, Exit } from '../model/errors.js';
import { scan } from '../parsing/scan.js';
import { checkActionFlags } from '../values/checks.js';
import { convert } from '../values/convert.js';
import { slotOf, type Level, type Resolution, type Slot } from '../values/level.js';
import { beginResolution, resolve, resolveValues, usageError } from '../values/resolve.js';
import { gather } from '../values/sources.js';
import type { Ending } from './closers.js';
import { idleLevel, openLevels } from './context.js';
import { actionsIn, runActions, runHandlers } from './handlers.js';
import type { Session } from './session.js';

const consistent = new WeakSet<CommandSpec>();

function checkOnce({ spec, ctx }: Level): void {
  if (spec.bindings.length === 0 || !spec.settings.checkConsistency || consistent.has(spec)) return;
  checkConsistency(spec, spec.bindings, ctx);
  consistent.add(spec);
}

export async function rootSpec(command: AnyCommand, session: Session): Promise<CommandSpec> {
  return compile(await loaded(command), undefined, session.io.settings);
}

/** Runs the actions that come in place of everything else, such as `--help`, if any was given. */
async function answerFirst(resolution: Resolution): Promise<void> {
  const { line, levels, slots, supplies } = resolution;
  const halted = levels.find(({ segment }) => segment === line.halt?.segment);
  const candidates =
    halted && line.halt
      ? [slotOf(halted, line.halt.param.key)]
      : slots.filter(({ param }) => param.action?.when === 'first');
  for (const slot of candidates) await gather(slot, supplies);
  const isSound = ({ sources: [given] }: Slot): boolean =>
    !given?.outcome?.problems && !given?.occurrences.at(-1)?.broken;
  const firsts = actionsIn(levels, 'first').filter(isSound);
  if (firsts.length === 0) return;

  const check: Resolution = { ...resolution, problems: [] };
  if (firsts.some(({ param }) => !param.action?.alone))
    await resolveValues({ ...resolution, problems: [] }, 'peek');
  for (const slot of firsts)
    check.problems.push(
      ...((slot.sources[0] && (await convert(slot, slot.sources[0])).problems) ?? []),
    );
  checkActionFlags(check);
  if (check.problems.length > 0) throw usageError(check.problems, levels);
  await runActions(firsts);
  throw new Exit(0);
}

/** Reads and checks a whole line. Nothing that it returns can still be wrong. */
export async function parseLine(
  command: AnyCommand,
  argv: readonly string[],
  session: Session,
): Promise<Level[]> {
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
  levels.forEach(checkOnce);

  const resolution = beginResolution(line, levels, session);
  await answerFirst(resolution);
  for (const { spec, ctx } of levels) {
    const { name, config } = spec.definition;
    const advice = typeof config.deprecated === 'string' ? config.deprecated : undefined;
    if (config.deprecated)
      session.warn(spec.settings.messages.deprecatedWarning(`'${name}'`, advice), ctx);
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
