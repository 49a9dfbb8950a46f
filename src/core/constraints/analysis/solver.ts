import {
  all,
  conjuncts,
  evaluate,
  independent,
  substitute,
  variablesIn,
  type Formula,
} from './formula.js';

/** The variables that are true; all others are false. */
export type Model = readonly number[];

/** A model, `none` when there is provably none, or `undecided` when the budget ran out. */
export type Answer = Model | 'none' | 'undecided';

/** The search branches once for each variable, and must stay clear of the stack's limit. */
const DEEPEST = 1000;
const OUT_OF_BUDGET = new Error('out of budget');

const holdsUntouched = (formula: Formula): boolean => evaluate(formula, () => false);

/** A variable whose change would help a formula that does not yet hold. */
function helpful(formula: Formula): number {
  if (typeof formula !== 'object') return Math.abs(Number(formula));
  return helpful(formula.of.find((part) => !holdsUntouched(part)) ?? 0);
}

/**
 * A search for a model. It starts with every variable false and changes only what a broken part
 * needs. Forced choices are made at once, parts that share no variable are solved apart, and each
 * part met is remembered, so that counting n things takes about n² steps and not 2ⁿ.
 */
class Search {
  private readonly models = new Map<string, Model>();
  /** For each part, the largest number of true variables known to be too few. */
  private readonly tooFew = new Map<string, number>();
  private depth = 0;

  constructor(private budget: number) {}

  /** With a finite `limit`, the smallest model within it; else any model. */
  solve(formula: Formula, limit: number): Model | undefined {
    const model: number[] = [];
    let parts = conjuncts(formula);
    for (;;) {
      const forced = new Map<number, boolean>();
      for (const part of parts) if (typeof part === 'number') forced.set(Math.abs(part), part > 0);
      if (forced.size === 0) break;
      for (const [variable, value] of forced) if (value) model.push(variable);
      parts = conjuncts(this.assume(all(parts), forced));
    }
    if (model.length > limit || parts.includes(false)) return undefined;
    if (parts.every(holdsUntouched)) return model;
    for (const set of independent(parts, (part) => part)) {
      const found = this.branch(set, limit - model.length);
      if (!found) return undefined;
      for (const variable of found) model.push(variable);
    }
    return model;
  }

  private branch(parts: readonly Formula[], limit: number): Model | undefined {
    const broken = parts.filter((part) => !holdsUntouched(part));
    if (broken.length === 0) return [];
    const key = JSON.stringify(parts);
    const known = this.models.get(key);
    if (known) return known.length <= limit ? known : undefined;
    if (limit <= (this.tooFew.get(key) ?? 0)) return undefined;
    if (++this.depth > DEEPEST) throw OUT_OF_BUDGET;

    const size = (part: Formula): number => variablesIn(part).length;
    const variable = helpful(
      broken.reduce((smallest, part) => (size(part) < size(smallest) ? part : smallest)),
    );
    const given = (value: boolean): Formula =>
      this.assume(all(parts), new Map([[variable, value]]));
    const rest = this.solve(given(true), limit - 1);
    let best = rest && [variable, ...rest];
    if (!best || (limit < Infinity && best.length > 1)) {
      best =
        (this.solve(given(false), best ? best.length - 1 : limit) as number[] | undefined) ?? best;
    }
    this.depth--;
    if (best) this.models.set(key, best);
    else this.tooFew.set(key, limit);
    return best;
  }

  private assume(formula: Formula, values: ReadonlyMap<number, boolean>): Formula {
    return substitute(formula, (variable) => {
      if (--this.budget < 0) throw OUT_OF_BUDGET;
      return values.get(variable);
    });
  }
}

function search(formula: Formula, budget: number, limit: number): Answer {
  try {
    return new Search(budget).solve(formula, limit) ?? 'none';
  } catch (error) {
    if (error === OUT_OF_BUDGET) return 'undecided';
    throw error;
  }
}

/** Any model. `budget` counts visits to a variable, so an answer never depends on the machine. */
export function solve(formula: Formula, budget: number): Answer {
  return search(formula, budget, Infinity);
}

/** The model with the fewest true variables, or the best one found within the budget. */
export function solveSmallest(formula: Formula, budget: number): Answer {
  const first = solve(formula, budget);
  if (typeof first === 'string' || first.length < 2) return first;
  const smaller = search(formula, budget, first.length - 1);
  return typeof smaller === 'string' ? first : smaller;
}

const NEAREST_BUDGET = 500_000;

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
    const best = solveSmallest(attempt, NEAREST_BUDGET);
    if (typeof best === 'string') continue;
    if (best.length !== 1) return [best];
    const singles = [...new Set(variablesIn(attempt))].filter((one) =>
      evaluate(attempt, (variable) => variable === one),
    );
    return singles.sort((a, b) => a - b).map((one) => [one]);
  }
  return [];
}
