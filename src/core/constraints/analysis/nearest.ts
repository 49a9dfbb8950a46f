import { evaluate, substitute, variablesIn, type Formula } from './formula.js';
import { solveSmallest } from './solver.js';

const BUDGET = 500_000;

/**
 * The fewest variables to flip, starting from `current`, so that a formula holds.
 * When one flip is enough, every flip that would do is listed. Those in `avoid` are a last resort.
 */
export function nearest(
  formula: Formula,
  current: ReadonlySet<number>,
  avoid: ReadonlySet<number>,
): (readonly number[])[] {
  // Renamed so that a true variable means "flip it".
  const flips = substitute(formula, (variable) => (current.has(variable) ? -variable : variable));
  for (const attempt of [
    substitute(flips, (variable) => (avoid.has(variable) ? false : undefined)),
    flips,
  ]) {
    const best = solveSmallest(attempt, BUDGET);
    if (typeof best === 'string') continue;
    if (best.length !== 1) return [best];
    const singles = [...new Set(variablesIn(attempt))].filter((one) =>
      evaluate(attempt, (variable) => variable === one),
    );
    return singles.sort((a, b) => a - b).map((one) => [one]);
  }
  return [];
}
