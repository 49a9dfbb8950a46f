// Options that do something rather than hold something: action flags, and the library's own.
import type { ParamDescription } from '../description/format.js';
import type { BreakingChange, Comparison } from './comparison.js';
import { firstSwap } from './order.js';
import { last, type Chain } from './path.js';
import { compareResult } from './results.js';

type Param = ParamDescription;

export function compareAction(comparison: Comparison, before: Param, after: Param): void {
  const { label } = before;
  if (before.returns) compareResult(comparison, before, after);
  else if (before.builtIn && !before.loadsConfig && before.builtIn !== after.builtIn) {
    const message = `${label} is no longer the library's own option`;
    if (!comparison.isInherited(message)) comparison.report('changed-meaning', message);
  } else if (before.answers !== after.answers) {
    const now = after.answers ? 'now' : 'no longer';
    comparison.report('changed-meaning', `${label} is ${now} answered in place of the command`);
  } else {
    const [was, is] = [before.action && before.action.when, after.action && after.action.when];
    const now = is ? `now runs ${is} the handler` : 'is no longer an action flag';
    if (was !== is) comparison.report('changed-meaning', `${label} ${now}`);
    else if (is && !after.builtIn && !last(comparison.after).params.includes(after)) {
      comparison.report('changed-meaning', `${label} now runs with a group above`);
    }
  }
}

/** The action flags of one phase that can be typed on a line through a chain, as they run. */
function actionsOf(chain: Chain, when: string): Param[] {
  const orderOf = ({ action }: Param): number => (action ? action.order : 0);
  return chain
    .flatMap(({ params }) => params)
    .filter(({ action, builtIn }) => action && action.when === when && !builtIn)
    .sort((a, b) => orderOf(a) - orderOf(b));
}

export function compareActionOrder(comparison: Comparison): void {
  const { before, after } = comparison;
  const report = (code: BreakingChange['code'], message: string): void => {
    if (!comparison.isInherited(message)) comparison.report(code, message);
  };
  const phases = ['first', 'before', 'after'];
  const labels = (chain: Chain, when: string): string[] =>
    actionsOf(chain, when).map(({ label }) => label);
  for (const when of phases) {
    const [first, second] = firstSwap(labels(before, when), labels(after, when)) ?? [];
    if (first) report('changed-meaning', `${second} now runs before ${first}`);
  }
  const [was, is] = [last(before), last(after)];
  const count = phases.flatMap((when) => actionsOf(before, when)).length;
  if (was.multipleActionFlags && is.multipleActionFlags === false && count > 1) {
    report('stricter-parsing', 'a line can no longer have several action flags');
  }
  for (const [setting, when] of [
    ['actionAfterActionFlags', 'before'],
    ['alwaysRunAfterMain', 'after'],
  ] as const) {
    if (was[setting] !== is[setting] && actionsOf(before, when).length > 0) {
      report('changed-meaning', `${setting} is now ${is[setting] ? 'on' : 'off'}`);
    }
  }
}
