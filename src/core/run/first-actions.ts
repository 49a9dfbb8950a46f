// The actions that come in place of everything else, such as `--help` and `--version`.
import { Exit } from '../model/errors.js';
import type { Awaitable } from '../model/param-type.js';
import type { Problem } from '../model/problem.js';
import type { ParamState, Resolution } from '../model/run-state.js';
import { convert } from '../resolve/conversion.js';
import { resolve } from '../resolve/resolve.js';
import { readSources } from '../resolve/sources/index.js';
import { stateOf } from '../resolve/state.js';
import { andThen } from '../support/awaitable.js';
import { actionsIn, runAction, runActions } from './handlers.js';

/** The first actions that the line asks for. */
function firstActions({ line, levels, states }: Resolution): Awaitable<ParamState[]> {
  const halted = levels.find(({ segment }) => segment === line.halt?.segment);
  const candidates =
    halted && line.halt
      ? [stateOf(halted, line.halt.param.key)]
      : states.filter(({ param }) => param.action?.when === 'first');
  const isSound = ({ inputs: [input] }: ParamState): boolean =>
    !input?.converted?.problems && !input?.occurrences.at(-1)?.broken;
  return andThen(readSources(candidates), () => actionsIn(levels, 'first').filter(isSound));
}

/**
 * Runs any first actions, whatever else is wrong with the line. That ends the run, unless the
 * action gives the words of another line to run.
 */
export async function answerFirstActions(resolution: Resolution): Promise<string[] | undefined> {
  const all = await firstActions(resolution);
  const [first] = all;
  if (!first) return undefined;
  const answering = all.filter(({ param }) => !param.action?.restarts);
  const firsts = answering.length > 0 ? answering : [first];
  const { session } = resolution;
  const sources = [...session.sources];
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
  if (answering.length === 0) {
    const argv = (await runAction(first)) as string[];
    // The new line loads its own config files.
    session.sources.splice(0, Infinity, ...sources);
    return argv;
  }
  await runActions(firsts);
  throw new Exit(0);
}
