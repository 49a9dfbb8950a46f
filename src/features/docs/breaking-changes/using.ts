import { camelSpelling } from '../../../core/compile/implied-forms.js';
import { all } from '../../../core/constraints/analysis/formula.js';
import type { ParamDescription } from '../description/format.js';
import type { Comparison } from './comparison.js';
import { argumentsOf, capacity } from './operands.js';
import { fallbackOf, last, ownerOf, paramsAt, UNNAMED, wordsOf } from './path.js';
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
    // Before an unnamed default command is entered, the word would be its group's.
    if (last(comparison.before).name === UNNAMED) return undefined;
    const words = use.words ?? (param.nargs === 0 ? [] : param.type.choices?.slice(0, 1));
    return (
      words && [
        ...wordsOf(comparison.before).filter(Boolean),
        use.spelling ?? param.label,
        ...words,
      ]
    );
  }
  const filled = full ? argumentsOf(last(comparison.before)) : [];
  return comparison.example(
    (witness) => all([witness.uses(param, value), ...filled.map((each) => witness.given(each))]),
    new Map([[param, use]]),
  );
}

/**
 * Whether the later version would refuse an option that it does not know, rather than pass it on.
 */
export function refusesUnknown({ after }: Pick<Comparison, 'after'>, text: string): boolean {
  const command = last(after);
  const startsWithLetter =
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
    !command.normalizes &&
    !ownerOf(after, text) &&
    !(command.camelCaseOptions && ownerOf(after, camelSpelling(text))) &&
    !startsWithLetter &&
    !(isOperand && capacity(command)[1] > 0) &&
    !fallbackOf(command)
  );
}
