import { all } from '../constraints/analysis/formula.js';
import type { ParamDescription } from '../description/format.js';
import type { Comparison } from './comparison.js';
import { argumentsOf, capacity, last, paramsAt, wordsOf } from './path.js';
import type { Use } from './write-line.js';

/**
 * A line that uses a parameter in this way.
 * `full` also fills every argument, leaving no room for a stray word.
 */
export function using(
  comparison: Comparison,
  param: ParamDescription,
  use: Use = {},
  value?: unknown,
  full = false,
): readonly string[] | 'none' | undefined {
  // One that answers by itself needs nothing else on the line.
  if (param.answers) {
    const words = use.words ?? (param.nargs === 0 ? [] : param.type.choices?.slice(0, 1));
    return words && [...wordsOf(comparison.before), use.spelling ?? param.label, ...words];
  }
  const filled = full ? argumentsOf(last(comparison.before)) : [];
  return comparison.example(
    (witness) => all([witness.given(param, value), ...filled.map((each) => witness.given(each))]),
    new Map([[param, use]]),
  );
}

/**
 * Whether the later version would refuse an option that it does not know, rather than pass it on.
 */
export function refusesUnknown({ after }: Comparison, text: string): boolean {
  const command = last(after);
  const isCluster =
    /^-[^-]{2,}$/.test(text) &&
    paramsAt(after).some(({ spellings }) =>
      spellings.some((each) => each.text === text.slice(0, 2)),
    );
  const isOperand =
    !/^-\D/.test(text) ||
    argumentsOf(command).some(({ allowLeadingDash }) => allowLeadingDash === 'always');
  return (
    !command.ignoreUnknown &&
    !command.foreign &&
    !isCluster &&
    !(isOperand && capacity(command)[1] > 0) &&
    !command.commands.some(({ name }) => name === command.defaultCommand)
  );
}
