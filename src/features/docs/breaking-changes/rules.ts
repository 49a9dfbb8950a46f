import { all, not, type Formula } from '../../../core/constraints/analysis/formula.js';
import type {
  BindingDescription,
  CommandDescription,
  ParamDescription,
  RuleDescription,
} from '../description/format.js';
import { isPositional } from '../../../core/model/param.js';
import { sameValue } from '../../../core/model/rule.js';
import type { BreakingChange, Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { isExclusiveBinding } from './displacement.js';
import { capacity } from './operands.js';
import { last, paramsAt, type Chain } from './path.js';
import type { Witness } from './witness.js';

/** Reports a change if some line that was accepted is in `refused`. */
function reportIfMet(
  comparison: Comparison,
  code: BreakingChange['code'],
  message: string,
  refused: (witness: Witness) => Formula,
  canShow = true,
): void {
  let isUndecided = false;
  for (const witness of comparison.witnesses()) {
    const formula = refused(witness);
    const model = witness.find(formula);
    if (typeof model !== 'string') {
      comparison.report(
        code,
        message,
        canShow && witness.isSurely(formula, model) ? witness.write(model) : undefined,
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

function compareRequirements(comparison: Comparison, command: CommandDescription): void {
  const { before, after } = comparison;
  for (const param of command.params) {
    const earlier = counterpart(param, after, before);
    if (param.kind === 'argument' && comparison.reshaped.has(param)) continue;
    // An argument that only takes the place of another's words asks for nothing new.
    if (
      param.kind === 'argument' &&
      capacity(command)[0] <= capacity(last(before))[0] &&
      comparison.hasMovedWords
    ) {
      continue;
    }
    if (param.mapped) continue;
    if (param.prompt && (!earlier?.prompt || earlier.mapped)) {
      reportIfMet(
        comparison,
        'new-requirement',
        `${param.label} is now asked for when it is not given`,
        (witness) =>
          all([witness.surviving, not(witness.given(param)), witness.leavesRoomFor(param)]),
      );
    } else if (param.prompt && before.some(({ rules }) => rules.length > 0)) {
      const message = `${param.label} is now asked for on lines where a rule kept it from being`;
      const witnesses = [...comparison.witnesses()];
      if (witnesses.some((each) => typeof each.find(each.freed(param)) !== 'string')) {
        comparison.report('new-requirement', message);
      }
    } else if (param.required && !param.prompt) {
      // A command's name, or a word that an option no longer takes, may happen to fill an argument.
      const hasSpareWords = command.isGroup || ![...comparison.reshaped].every(isPositional);
      const canShow = param.kind !== 'argument' || !hasSpareWords;
      const message = `${param.label} is now required`;
      reportIfMet(
        comparison,
        'new-requirement',
        message,
        (witness) => witness.lacks(param),
        canShow,
      );
    }
  }
}

/** Whether a rule refuses two different switches of a `featureSwitch`, its only member. */
function keepsSwitchesApart(chain: Chain, param: ParamDescription | undefined): boolean {
  return (
    param?.kind === 'switch' &&
    new Set(param.spellings.map(({ value, text }) => value ?? text)).size > 1 &&
    chain
      .flatMap(({ rules }) => rules)
      .some((each) => isExclusiveBinding(each) && sameValue(each.members, [[param.key]]))
  );
}

/** What a command of the later version requires or forbids, and the earlier version did not. */
export function compareRules(comparison: Comparison, command: CommandDescription): void {
  const { before, after } = comparison;
  compareRequirements(comparison, command);
  for (const param of paramsAt(after).filter((each) => keepsSwitchesApart([command], each))) {
    if (!keepsSwitchesApart(before, counterpart(param, after, before))) {
      comparison.report('tighter-rule', `only one of ${param.label} can now be given`);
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
