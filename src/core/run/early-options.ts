// The options that act first, whatever else is wrong with the command line: those such as
// `--no-color`, and then those that answer in place of the command, such as `--help`.
import { Exit } from '../model/errors.js';
import type { Problem } from '../model/problem.js';
import type { ParamState, Resolution } from '../model/run-state.js';
import { scan } from '../parsing/scan.js';
import { convert } from '../resolve/conversion.js';
import { resolve } from '../resolve/resolve.js';
import { readSources } from '../resolve/sources/index.js';
import { ownStates, stateOf } from '../resolve/state.js';
import { openLevels } from './context.js';
import { actionsIn, runAction, runActions } from './handlers.js';

/** The scanner stops at `--help`, but `--no-color` may come after it. */
async function statesOf({
  line,
  levels,
  states,
  session,
}: Resolution): Promise<readonly ParamState[]> {
  const root = levels[0]?.spec;
  if (!root || !line.halt || line.halt.segment.extra.length === 0) return states;
  const { segments } = (await scan(root, line.argv, 'partial', session.surroundings)).line;
  return openLevels(segments.slice(0, levels.length), session).flatMap(ownStates);
}

/** Applies the options that change how a run prints and asks, before anything is asked or printed. */
export async function applyEarlyOptions(resolution: Resolution): Promise<void> {
  if (!resolution.states.some(({ param }) => param.onEarlyValue)) return;
  const states = (await statesOf(resolution)).filter(({ param }) => param.onEarlyValue);
  await readSources(states);
  for (const { param, inputs, level } of states) {
    await param.onEarlyValue?.(inputs[0]?.converted?.value, level.ctx);
  }
}

/** The first actions that the command line asks for. */
async function firstActions({ line, levels, states }: Resolution): Promise<ParamState[]> {
  const halted = levels.find(({ segment }) => segment === line.halt?.segment);
  const candidates =
    halted && line.halt
      ? [stateOf(halted, line.halt.param.key)]
      : states.filter(({ param }) => param.action?.when === 'first');
  const isSound = ({ inputs: [input] }: ParamState): boolean =>
    !input?.converted?.problems && !input?.occurrences.at(-1)?.broken;
  await readSources(candidates);
  return actionsIn(levels, 'first').filter(isSound);
}

/**
 * Runs any first actions, whatever else is wrong with the command line. That ends the run, unless the
 * action gives another command line to run.
 */
export async function answerFirstActions(resolution: Resolution): Promise<string[] | undefined> {
  const all = await firstActions(resolution);
  const [first] = all;
  if (!first) return undefined;
  const answering = all.filter(({ param }) => !param.action?.restarts);
  const firsts = answering.length > 0 ? answering : [first];
  if (firsts.some(({ param }) => !param.action?.skipsResolution)) {
    await resolve(
      resolution,
      firsts.some(({ param }) => param.action?.callsBack) ? 'quiet' : 'peek',
    );
  }
  const problems: Problem[] = [];
  for (const state of firsts) {
    const converted = state.inputs[0] && (await convert(state, state.inputs[0]));
    problems.push(...(converted?.problems ?? []));
  }
  if (problems.length > 0 || firsts.length > 1) {
    const { actionFlagProblems, usageError } = await import('../report/verdict.js');
    problems.push(...actionFlagProblems(resolution.levels));
    if (problems.length > 0) throw usageError(problems, resolution.levels);
  }
  if (answering.length === 0) return (await runAction(first)) as string[];
  await runActions(firsts);
  throw new Exit(0);
}
