// The sources of a run, as an ordered list, and the reading of them.
import type { Awaitable } from '../../model/param-type.js';
import type { ParamState, SourceInput, ValueSource } from '../../model/run-state.js';
import type { Session } from '../../model/session.js';
import { andThen, mapInTurn } from '../../support/awaitable.js';
import { convert, textsIn } from '../conversion.js';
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

function collectInputs(state: ParamState): void {
  const inputs: SourceInput[] = [];
  for (const source of state.level.ctx.session.sources) {
    const found = source.find(state);
    if (found) inputs.push(...found);
  }
  state.inputs = inputs;
  state.displaced = [];
  state.warnings = [];
  if (state.param.secret) noteSecret(state, inputs.map(textsIn));
}

/**
 * Converts what it takes to tell whether a parameter is set, which displacement has to know:
 * `FLAG=no` sets nothing, and nor does a bad variable that is let go.
 */
function convertEarly(state: ParamState): unknown {
  const { param } = state;
  // A type that looks at the run must wait for its turn.
  const dropping = param.strictEnv || param.type.needsContext ? undefined : dropBadVariables(state);
  return andThen(dropping, () => {
    const [input] = state.inputs;
    return input && param.nargs === 0 ? convert(state, input) : undefined;
  });
}

/** Finds what each source has for these parameters, and which of them that sets. */
export function readSources(states: readonly ParamState[]): Awaitable<unknown> {
  states.forEach(collectInputs);
  return mapInTurn(states, convertEarly);
}
