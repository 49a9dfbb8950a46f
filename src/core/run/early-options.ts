// Options that change how a run speaks, such as `--no-color`. They take effect before anything is
// asked or printed, whatever else is wrong with the line.
import type { ParamState, Resolution } from '../model/run-state.js';
import { scan } from '../parsing/scan.js';
import { readSources } from '../resolve/sources/index.js';
import { ownStates } from '../resolve/state.js';
import { openLevels } from './context.js';

/** The scanner stops at `--help`, but such an option may come after it. */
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

export async function applyEarlyOptions(resolution: Resolution): Promise<void> {
  const states = (await statesOf(resolution)).filter(({ param }) => param.applies);
  await readSources(states);
  for (const { param, inputs, level } of states) {
    await param.applies?.(inputs[0]?.converted?.value, level.ctx);
  }
}
