// The actions that come in place of everything else, such as `--help` and `--version`.
import { emptyDiagnostics } from '../model/diagnostics.js';
import { Exit } from '../model/errors.js';
import type { Problem } from '../model/problem.js';
import type { ParamState, Resolution } from '../model/run-state.js';
import { convert } from '../resolve/conversion.js';
import { resolve } from '../resolve/resolve.js';
import { readSources } from '../resolve/sources/index.js';
import { stateOf } from '../resolve/state.js';
import { actionsIn, runActions } from './handlers.js';

/** The first actions that the line asks for. */
async function firstActions({ line, levels, states }: Resolution): Promise<ParamState[]> {
  const halted = levels.find(({ segment }) => segment === line.halt?.segment);
  const candidates =
    halted && line.halt
      ? [stateOf(halted, line.halt.param.key)]
      : states.filter(({ param }) => param.action?.when === 'first');
  await readSources(candidates);
  const isSound = ({ inputs: [input] }: ParamState): boolean =>
    !input?.converted?.problems && !input?.occurrences.at(-1)?.broken;
  return actionsIn(levels, 'first').filter(isSound);
}

/** Runs any first actions, and then ends the run, whatever else is wrong with the line. */
export async function answerFirstActions(resolution: Resolution): Promise<void> {
  const firsts = await firstActions(resolution);
  if (firsts.length === 0) return;
  const quiet = { ...resolution, diagnostics: emptyDiagnostics() };
  if (firsts.some(({ param }) => !param.action?.skipsResolution)) await resolve(quiet, 'peek');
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
  await runActions(firsts);
  throw new Exit(0);
}
