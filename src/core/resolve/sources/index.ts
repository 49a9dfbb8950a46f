// The sources of a run, as an ordered list, and the reading of them.
import type { ParamState, SourceInput, ValueSource } from '../../model/run-state.js';
import type { Session } from '../../model/session.js';
import { convert, isOff, textsIn } from '../conversion.js';
import { inputsUsed } from '../merging.js';
import { noteSecret } from '../secrets.js';
import { defaultMap } from './default-map.js';
import { dropBadVariables, variables } from './variables.js';

const TIERS: readonly ValueSource['tier'][] = ['typed', 'variables', 'files', 'defaultMap'];

const commandLine: ValueSource = { tier: 'typed', find: ({ typed }) => typed && [typed] };

/** The sources that every run has, strongest first. */
export function standardSources(): ValueSource[] {
  return [commandLine, variables, defaultMap];
}

/** Adds a source as the weakest of its tier. */
export function addSource({ sources }: Session, source: ValueSource): void {
  const weaker = sources.findIndex(({ tier }) => TIERS.indexOf(tier) > TIERS.indexOf(source.tier));
  sources.splice(weaker < 0 ? sources.length : weaker, 0, source);
}

/** `nargs: '+'` promises at least one value, so a source that has an empty list has nothing. */
function isEmptyList({ param }: ParamState, input: SourceInput): boolean {
  if (param.nargs !== '+' || param.multiple || input.isFinal || input.misshapen) return false;
  const isTyped = input.occurrences.some(({ form, broken }) => form ?? broken);
  return !isTyped && !isOff({ param }, input) && textsIn(input).length === 0;
}

function collectInputs(state: ParamState): void {
  const inputs: SourceInput[] = [];
  for (const source of state.level.ctx.session.sources) {
    const found = source.find(state);
    if (found) inputs.push(...found.filter((input) => !isEmptyList(state, input)));
  }
  state.inputs = inputs;
  state.displaced = [];
  state.warnings = [];
  if (state.param.secret) {
    noteSecret(state, inputs.filter(({ deferred }) => !deferred).map(textsIn));
  }
}

/**
 * Finds what each source has for these parameters, and converts what it takes to tell whether each
 * is set: `FLAG=no` sets nothing, and nor does a bad variable that is let go.
 */
export async function readSources(states: readonly ParamState[]): Promise<void> {
  states.forEach(collectInputs);
  for (const state of states) {
    const { strictEnv, type, nargs } = state.param;
    // A type that looks at the run must wait for its turn.
    if (!strictEnv && !type.needsContext) await dropBadVariables(state);
    const [input] = state.inputs;
    if (input && nargs === 0 && !input.deferred) await convert(state, input);
  }
}

/** What has to be done to a parameter's inputs when its turn comes, before one is converted. */
export async function finishInputs(state: ParamState): Promise<void> {
  await dropBadVariables(state);
  for (const input of inputsUsed(state)) {
    if (!input.deferred) continue;
    const real = await input.deferred();
    const kept = real && !isEmptyList(state, real) ? [real] : [];
    state.inputs.splice(state.inputs.indexOf(input), 1, ...kept);
    noteSecret(state, kept.map(textsIn));
  }
}
