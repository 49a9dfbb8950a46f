import { customInconsistency } from '../../../core/constraints/unsatisfiable.js';
import { HelpFormatter } from '../../../core/help/formatter.js';
import type { CommandRun } from '../../../core/model/run-state.js';
import { defaultOf } from '../../../core/resolve/defaults.js';
import { ownStates } from '../../../core/resolve/state.js';

/** Throws the `DefinitionError`s that would otherwise wait for the run that meets them. */
export async function checkLate(level: CommandRun): Promise<void> {
  const { spec } = level;
  if (typeof spec.settings.formatter === 'object') new HelpFormatter(spec.settings.formatter);
  for (const state of ownStates(level)) {
    const { default: own, type } = state.param;
    if (own && !own.compute && !type.needsContext) await defaultOf(state);
  }
  for (const binding of spec.bindings) {
    const error = customInconsistency(spec, binding);
    if (error) throw error;
  }
}
