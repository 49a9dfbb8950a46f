/**
 * A statement about numbered yes/no variables: a constant, a variable (negative for "not"), or
 * "at least `min` of these hold". And, or and every count are cases of the last.
 */
export type Formula = boolean | number | Threshold;

export interface Threshold {
  readonly min: number;
  readonly of: readonly Formula[];
}

export function atLeast(min: number, parts: readonly Formula[]): Formula {
  const open: Formula[] = [];
  let needed = min;
  for (const part of parts) {
    if (part === true) needed--;
    else if (part !== false) open.push(part);
  }
  if (needed <= 0) return true;
  if (needed > open.length) return false;
  return open.length === 1 ? (open[0] as Formula) : { min: needed, of: open };
}

export function not(formula: Formula): Formula {
  if (typeof formula === 'boolean') return !formula;
  if (typeof formula === 'number') return -formula;
  return { min: formula.of.length - formula.min + 1, of: formula.of.map(not) };
}

export function atMost(max: number, parts: readonly Formula[]): Formula {
  return not(atLeast(max + 1, parts));
}

export function all(parts: readonly Formula[]): Formula {
  return atLeast(parts.length, parts);
}

export function any(parts: readonly Formula[]): Formula {
  return atLeast(1, parts);
}

export function implies(premise: Formula, conclusion: Formula): Formula {
  return any([not(premise), conclusion]);
}

/** Puts something in place of each variable for which `replace` gives it, and simplifies. */
export function substitute(
  formula: Formula,
  replace: (variable: number) => Formula | undefined,
): Formula {
  if (typeof formula === 'boolean') return formula;
  if (typeof formula !== 'number') {
    return atLeast(
      formula.min,
      formula.of.map((part) => substitute(part, replace)),
    );
  }
  const found = replace(Math.abs(formula));
  if (found === undefined) return formula;
  return formula > 0 ? found : not(found);
}

/** Whether a formula holds when `isTrue` says which variables are. */
export function evaluate(formula: Formula, isTrue: (variable: number) => boolean): boolean {
  if (typeof formula === 'boolean') return formula;
  if (typeof formula === 'number') return isTrue(Math.abs(formula)) === formula > 0;
  let held = 0;
  for (const part of formula.of) if (evaluate(part, isTrue)) held++;
  return held >= formula.min;
}

/** The parts that must all hold. */
export function conjuncts(formula: Formula, into: Formula[] = []): Formula[] {
  if (typeof formula !== 'object' || formula.min < formula.of.length) into.push(formula);
  else for (const part of formula.of) conjuncts(part, into);
  return into;
}

export function variablesIn(formula: Formula, into: number[] = []): number[] {
  if (typeof formula === 'number') into.push(Math.abs(formula));
  else if (typeof formula === 'object') for (const part of formula.of) variablesIn(part, into);
  return into;
}

/** Sorts things into sets that share no variable, so that each set can be judged alone. */
export function independent<T>(things: readonly T[], formulaOf: (thing: T) => Formula): T[][] {
  const leaders = things.map((_, index) => index);
  const leaderOf = (index: number): number => {
    let at = index;
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at] as number] as number;
    return at;
  };
  const firstUser = new Map<number, number>();
  things.forEach((thing, index) => {
    for (const variable of variablesIn(formulaOf(thing))) {
      const other = firstUser.get(variable);
      if (other === undefined) firstUser.set(variable, index);
      else leaders[leaderOf(index)] = leaderOf(other);
    }
  });
  const sets = new Map<number, T[]>();
  things.forEach((thing, index) => {
    const set = sets.get(leaderOf(index));
    if (set) set.push(thing);
    else sets.set(leaderOf(index), [thing]);
  });
  return [...sets.values()];
}
