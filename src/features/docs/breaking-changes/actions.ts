// Options that do something rather than hold something: action flags, and the library's own.
import { firstSwap, type Comparison } from './comparison.js';
import type { Command, Param } from './tree.js';

export function compareAction(comparison: Comparison, before: Param, after: Param): void {
  // The flag of `returns` and a `configOption` have checks of their own.
  if (before.returns || before.loadsConfig) return;
  const { label } = before;
  const [was, is] = [before.action && before.action.when, after.action && after.action.when];
  if (before.builtIn && before.builtIn !== after.builtIn) {
    comparison.reportOnce('changed-meaning', `${label} is no longer the library's own option`);
  } else if (after.builtIn === 'profile' && !before.builtIn) {
    comparison.report('changed-meaning', `${label} must now name a profile of a config file`);
  } else if (before.answers !== after.answers) {
    const now = after.answers ? 'now' : 'no longer';
    comparison.report('changed-meaning', `${label} is ${now} answered in place of the command`);
  } else if (was !== is) {
    const now = is ? `now runs ${is} the handler` : 'is no longer an action flag';
    comparison.report('changed-meaning', `${label} ${now}`);
  } else if (is && !after.builtIn && after.owner !== comparison.after) {
    comparison.report('changed-meaning', `${label} now runs with a group above`);
  }
}

/** The labels of the action flags of one phase on a line to a command, in the order that they run. */
function actionsOf({ path }: Command, when: string): string[] {
  const orderOf = ({ action }: Param): number => (action ? action.order : 0);
  return path
    .flatMap(({ params }) => params)
    .filter(({ action, builtIn }) => action && action.when === when && !builtIn)
    .sort((a, b) => orderOf(a) - orderOf(b))
    .map(({ label }) => label);
}

export function compareActionOrder(comparison: Comparison): void {
  const { before, after } = comparison;
  for (const [when, setting] of [
    ['first', undefined],
    ['before', 'actionAfterActionFlags'],
    ['after', 'alwaysRunAfterMain'],
  ] as const) {
    const labels = actionsOf(before, when);
    if (labels.length === 0) continue;
    const [first, second] = firstSwap(labels, actionsOf(after, when)) ?? [];
    if (first) comparison.reportOnce('changed-meaning', `${second} now runs before ${first}`);
    if (setting && before[setting] !== after[setting]) {
      comparison.reportOnce(
        'changed-meaning',
        `${setting} is now ${after[setting] ? 'on' : 'off'}`,
      );
    }
    if (before.multipleActionFlags && after.multipleActionFlags === false) {
      comparison.reportOnce('stricter-parsing', 'a line can no longer have several action flags');
    }
  }
}
