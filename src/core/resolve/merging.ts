// Parameters whose value is made from several sources: lists that accumulate, and families.
import type { ParamSpec } from '../model/param.js';
import type { Converted, ParamState, SourceInput } from '../model/run-state.js';
import { mapInTurn } from '../support/awaitable.js';
import { convert } from './conversion.js';

/** Whether weaker sources add to a parameter's value, rather than be overridden. */
export function merges({ accumulate, shape }: ParamSpec): boolean {
  return accumulate || shape.kind === 'record';
}

/** The inputs that make a parameter's value, strongest first. */
export function inputsUsed({ param, inputs }: ParamState): readonly SourceInput[] {
  // Of the variables, only the first that is set counts.
  const variable = inputs.find(({ source }) => source === 'env');
  if (!merges(param) || inputs[0]?.isFinal) return inputs.slice(0, 1);
  return inputs.filter((input) => input.source !== 'env' || input === variable);
}

/** Converts the inputs that are used, of which there are several, and joins them weakest first. */
export async function convertMerged(state: ParamState): Promise<Converted> {
  const inputs = inputsUsed(state).toReversed();
  const { shape, type } = state.param;
  const isRecord = shape.kind === 'record';
  // An array schema judges the whole list, so it must see the joined items and not each part.
  const parts = await mapInTurn(inputs, (input) => convert(state, input, isRecord));
  const failed = parts.filter(({ problems }) => problems);
  if (failed.length > 0) return { problems: failed.flatMap(({ problems = [] }) => problems) };
  const values = parts.map(({ value }) => value);
  if (isRecord) return { value: Object.assign({}, ...values) as object };
  try {
    return { value: type.collect ? await type.collect(values.flat()) : values.flat() };
  } catch (error) {
    return { problems: [(await import('../report/problems.js')).blame(state, error)] };
  }
}
