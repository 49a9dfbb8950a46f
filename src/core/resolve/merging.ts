// Parameters whose value is made from several sources: lists that accumulate, and families.
import type { Awaitable } from '../model/param-type.js';
import type { ParamSpec } from '../model/param.js';
import type { Converted, ParamState, SourceInput } from '../model/run-state.js';
import { andThen, mapInTurn, recover } from '../support/awaitable.js';
import { convert } from './conversion.js';

/** Whether weaker sources add to a parameter's value, rather than be overridden. */
export function merges({ accumulate, isFamily }: ParamSpec): boolean {
  return accumulate || isFamily;
}

/** The inputs that make a parameter's value, strongest first. */
export function inputsUsed({ param, inputs }: ParamState): readonly SourceInput[] {
  // Of the variables, only the first that is set counts.
  const variable = inputs.find(({ source }) => source === 'env');
  if (!merges(param) || inputs[0]?.isFinal) return inputs.slice(0, 1);
  return inputs.filter((input) => input.source !== 'env' || input === variable);
}

/** Converts each input that is used, and joins their values, weakest first. */
export function convertMerged(state: ParamState): Awaitable<Converted> {
  const inputs = inputsUsed(state).toReversed();
  const { isFamily, type } = state.param;
  const join = (all: readonly Converted[]): Awaitable<Converted> => {
    if (all.length === 1) return all[0] as Converted;
    const failed = all.filter(({ problems }) => problems);
    if (failed.length > 0) return { problems: failed.flatMap(({ problems = [] }) => problems) };
    const values = all.map(({ value }) => value);
    if (isFamily) return { value: Object.assign({}, ...values) as object };
    return { value: values.flat() };
  };
  if (!type.collect || isFamily || inputs.length === 1) {
    return andThen(
      mapInTurn(inputs, (input) => convert(state, input)),
      join,
    );
  }
  // An array schema judges the whole list, so it must see the joined items and not each part.
  const param = { ...state.param, type: { ...type, collect: undefined } };
  const parts = mapInTurn(inputs, (input) => convert({ ...state, param }, input));
  return andThen(andThen(parts, join), (joined) =>
    joined.problems
      ? joined
      : recover<Converted>(
          () => andThen(type.collect?.(joined.value as unknown[]), (value) => ({ value })),
          async (error) => ({
            problems: [(await import('../report/problems.js')).blame(state, error)],
          }),
        ),
  );
}
