import { all, not, type Formula } from '../constraints/analysis/formula.js';
import type { BindingDescription, RuleDescription } from '../description/format.js';
import type { BreakingChange, Comparison } from './comparison.js';
import { argumentsOf, capacity, counterpart, last, paramsAt } from './path.js';
import type { Witness } from './witness.js';

/** Reports a change if some line that was accepted is in `refused`. */
function reportIfMet(
  comparison: Comparison,
  code: BreakingChange['code'],
  message: string,
  refused: (witness: Witness) => Formula,
): void {
  let isUndecided = false;
  for (const witness of comparison.witnesses()) {
    const formula = refused(witness);
    const model = witness.find(formula);
    if (typeof model !== 'string') {
      comparison.report(
        code,
        message,
        witness.isSurely(formula, model) ? witness.write(model) : undefined,
      );
      return;
    }
    isUndecided ||= model === 'undecided';
  }
  if (isUndecided) comparison.report('undecided', `too hard to judge whether ${message}`);
}

function customsIn(rule: RuleDescription): string[] {
  if (rule.kind === 'custom') return [rule.help];
  if (rule.kind === 'if') {
    return [rule.then, ...(rule.otherwise ? [rule.otherwise] : [])].flatMap(customsIn);
  }
  return 'rules' in rule ? rule.rules.flatMap(customsIn) : [];
}

/** What the later version requires or forbids, and the earlier one did not. */
export function compareRules(comparison: Comparison): void {
  const { before, after } = comparison;
  const command = last(after);
  for (const param of command.params) {
    const earlier = counterpart(param, after, before);
    if (param.kind === 'argument' && comparison.reshaped.has(param)) continue;
    // An argument that only takes the place of another's words asks for nothing new.
    if (
      param.kind === 'argument' &&
      capacity(command)[0] <= capacity(last(before))[0] &&
      !earlier &&
      argumentsOf(last(before)).length > 0
    ) {
      continue;
    }
    if (param.prompt && !earlier?.prompt && !earlier?.required) {
      reportIfMet(
        comparison,
        'new-requirement',
        `${param.label} is now asked for when it is not given`,
        (witness) =>
          all([witness.surviving, not(witness.given(param)), witness.leavesRoomFor(param)]),
      );
    } else if (param.required && !param.prompt) {
      reportIfMet(comparison, 'new-requirement', `${param.label} is now required`, (witness) =>
        witness.lacks(param),
      );
    }
  }

  const known = new Set(
    before.flatMap(({ rules }) => rules).flatMap(({ rule }) => customsIn(rule)),
  );
  const labelOf = (key: string): string =>
    paramsAt(after).find((param) => param.key === key)?.label ?? key;
  const named = ({ help, members }: BindingDescription): string =>
    `the rule ${help ? `"${help}" ` : ''}on ${members.flat().map(labelOf).join(', ')}`;
  for (const binding of command.rules) {
    if (customsIn(binding.rule).some((help) => !known.has(help))) {
      comparison.report(
        'tighter-rule',
        `${named(binding)} is new, and its own code decides what it refuses`,
      );
      continue;
    }
    // A line that lacks a parameter which is newly required is that change's example, not this
    // one's.
    const isWhole = (witness: Witness): Formula =>
      all(
        command.params
          .filter((param) => counterpart(param, after, before))
          .map((param) => not(witness.lacks(param))),
      );
    reportIfMet(
      comparison,
      'tighter-rule',
      `${named(binding)} refuses lines that were accepted`,
      (witness) => all([witness.surviving, isWhole(witness), witness.breaks(binding)]),
    );
  }
}
