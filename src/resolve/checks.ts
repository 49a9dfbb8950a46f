import { findBreach, type Breach } from '../constraints/check.js';
import { rulesIn, testsIn, type Binding } from '../model/rule.js';
import { evidenceOf } from './evidence.js';
import { slotOf, type Level, type Slot } from './state.js';
import { isSet } from './sources.js';

/** A rule that a line breaks, and how. */
export interface Breached {
  readonly level: Level;
  readonly binding: Binding;
  readonly breach: Breach;
}

export function isMissing(slot: Slot): boolean {
  const {
    param,
    level,
    sources: [given],
  } = slot;
  const isGiven =
    given !== undefined &&
    (given.occurrences.length > 0 ||
      isSet(slot) ||
      given.written === false ||
      given.misshapen !== undefined);
  const guard = level.spec.guards.get(param.key);
  return param.required && !isGiven && (guard?.some((key) => isSet(slotOf(level, key))) ?? true);
}

const hasNoValue = (slot: Slot): boolean => slot.status === 'failed' || isMissing(slot);

/** Whether a rule reads a value that the run could not produce, so that it cannot be judged. */
function isBlind({ rule }: Binding, level: Level): boolean {
  const tests = testsIn(rule);
  const isCustom = [...rulesIn(rule), ...tests].some(({ kind }) => kind === 'custom');
  if (isCustom) return [...level.slots.values()].some(hasNoValue);
  return tests.some((test) => test.kind === 'equal' && hasNoValue(slotOf(level, test.key)));
}

export function findBreaches(levels: readonly Level[]): Breached[] {
  return levels.flatMap((level) => {
    const { bindings } = level.spec;
    if (bindings.length === 0) return [];
    const evidence = evidenceOf(level);
    const isWhole = ![...level.slots.values()].some(hasNoValue);
    return bindings.flatMap((binding) => {
      const breach =
        isWhole || !isBlind(binding, level) ? findBreach(binding, evidence) : undefined;
      return breach ? { level, binding, breach } : [];
    });
  });
}
