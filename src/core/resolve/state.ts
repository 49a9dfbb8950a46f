// Making the state of each parameter on a line, and the questions that every step asks of it.
import type { Occurrence } from '../model/line.js';
import { counts, type ParamSpec } from '../model/param.js';
import type { CommandRun, ParamState, SourceInput } from '../model/run-state.js';
import { isOff } from './conversion.js';
import { inputsUsed } from './merging.js';

export function newState(param: ParamSpec, level: CommandRun, typed?: SourceInput): ParamState {
  return {
    param,
    level,
    typed,
    inputs: [],
    displaced: [],
    warnings: [],
    status: 'pending',
    value: undefined,
    filledByDefault: false,
    secrets: [],
  };
}

/** The state of a key that is known to exist. */
export function stateOf({ states }: CommandRun, key: string): ParamState {
  return states.get(key) as ParamState;
}

/** The states of a level's own parameters, without the global ones from above. */
export function ownStates(level: CommandRun): ParamState[] {
  return [...level.states.values()].filter((state) => state.level === level);
}

/** The input that some occurrences on a line make for each parameter. */
export function typedIn(all: readonly Occurrence[]): Map<ParamSpec, SourceInput> {
  const inputs = new Map<ParamSpec, SourceInput & { occurrences: Occurrence[] }>();
  for (const occurrence of all) {
    const { param, typed = param.label } = occurrence;
    const occurrences = inputs.get(param)?.occurrences ?? [];
    occurrences.push(occurrence);
    inputs.set(param, { source: 'argv', occurrences, origin: typed });
  }
  return inputs;
}

/**
 * Makes a state for each parameter. A global option's is shared with the level that owns it.
 * `preset` holds the values of `ctx.call`.
 */
export function openStates(level: CommandRun, preset?: Readonly<Record<string, unknown>>): void {
  const { spec, segment, parent, states } = level;
  const typed = typedIn(segment.occurrences);
  const typedFor = (param: ParamSpec): SourceInput | undefined => {
    const value = preset && Object.hasOwn(preset, param.key) ? preset[param.key] : undefined;
    if (value === undefined) return typed.get(param);
    return { source: 'argv', occurrences: [], written: value, isFinal: true, converted: { value } };
  };
  const open = (param: ParamSpec): void => {
    const input = typedFor(param);
    const shared = !input && param.global ? parent?.states.get(param.key) : undefined;
    const state = shared?.param === param ? shared : newState(param, level, input);
    states.set(param.key, state);
    if (param.exposeValue) level.values[param.key] = state.value;
  };
  for (const param of spec.byKey.values()) open(param);
  if (spec.helpFlag) open(spec.helpFlag);
}

/**
 * Whether the user gave a parameter, with a value that counts.
 * A value that failed conversion still counts as set, so no rule also reports it missing.
 */
export function isSet(state: ParamState): boolean {
  const { param } = state;
  const [input] = state.inputs;
  if (!input || isOff(state, input)) return false;
  if (param.accumulate && state.status === 'settled') {
    return inputsUsed(state).some(({ converted }) => counts(param, converted?.value));
  }
  const value = input.converted?.value ?? input.written;
  return value === undefined ? input.occurrences.length > 0 : counts(param, value);
}

/** What was typed for a parameter, or given in a way that counts as typed. */
export function typedInput({ typed, inputs }: ParamState): SourceInput | undefined {
  return typed ?? inputs.find(({ source }) => source === 'argv');
}

/** Whether a parameter is required here, and no source has it. */
export function isMissing(state: ParamState): boolean {
  const { param, level } = state;
  if (!param.required) return false;
  const [input] = state.inputs;
  const isGiven =
    input !== undefined &&
    (input.occurrences.length > 0 ||
      isSet(state) ||
      input.written === false ||
      input.misshapen !== undefined);
  const guard = level.spec.guards.get(param.key);
  return !isGiven && (guard?.some((key) => isSet(stateOf(level, key))) ?? true);
}
