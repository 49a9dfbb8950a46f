// What the later version requires or forbids, put as questions to the solver.
import { all, not, type Formula } from '../../../core/constraints/analysis/formula.js';
import { isPositional } from '../../../core/model/param.js';
import { keysOf, sameValue } from '../../../core/model/rule.js';
import type { BindingDescription, RuleDescription } from '../description/format.js';
import type { AcceptedLines } from './accepted-lines.js';
import type { Code, Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { logicOf } from './logic.js';
import { isConfigured, minOperands, scopeOf, variablesOf } from './tree.js';
import type { Command, Param } from './tree.js';

/** Reports a change if some line that was accepted is in `refused`. */
function reportIfAny(
  comparison: Comparison,
  code: Code,
  message: string,
  refused: (lines: AcceptedLines) => Formula,
  canShow = true,
): void {
  let isUndecided = false;
  for (const ending of comparison.endings) {
    const lines = comparison.linesTo(ending);
    const formula = refused(lines);
    const model = lines.find(formula);
    if (typeof model !== 'string') {
      const isSure = canShow && lines.isSurely(formula, model);
      comparison.report(code, message, isSure ? lines.write(model) : undefined);
      return;
    }
    isUndecided ||= model === 'undecided';
  }
  if (isUndecided) comparison.report('undecided', `too hard to judge whether ${message}`);
}

function compareRequirement(comparison: Comparison, param: Param): void {
  const { before, reshaped, hasMovedWords } = comparison;
  const { label, owner } = param;
  const isArgument = param.kind === 'argument';
  // An argument that only takes another's words asks for nothing new.
  const isMoved = hasMovedWords && minOperands(owner) <= minOperands(before);
  if (param.mapped || (isArgument && (isMoved || reshaped.has(param)))) return;
  // A command's name, or a word that an option no longer takes, may happen to fill an argument.
  const mayBeFilled = isArgument && (owner.isGroup || ![...reshaped].every(isPositional));
  const report = (change: string, refused: (lines: AcceptedLines) => Formula): void =>
    reportIfAny(comparison, 'new-requirement', `${label} is now ${change}`, refused, !mayBeFilled);
  const earlier = counterpart(param, before);
  if (param.prompt && (!earlier?.prompt || earlier.mapped)) {
    report('asked for when it is not given', (lines) => all([lines.surviving, lines.asks(param)]));
  } else if (param.prompt && before.path.some(({ rules }) => rules.length > 0)) {
    const message = `${label} is now asked for on lines where a rule kept it from being`;
    const freed = (lines: AcceptedLines): Formula =>
      all([lines.asks(param), not(lines.asked(param))]);
    reportIfAny(comparison, 'new-requirement', message, freed, false);
  } else if (param.required && !param.prompt) {
    report('required', (lines) => lines.lacks(param));
  }
}

const isExclusive = ({ rule }: BindingDescription): boolean =>
  rule.kind === 'count' && rule.max === 1;

/** Whether a rule refuses two different switches of a `featureSwitch`, its only member. */
function keepsSwitchesApart(rules: readonly BindingDescription[], param?: Param): boolean {
  return (
    param?.kind === 'switch' &&
    new Set(param.spellings.map(({ value, text }) => value ?? text)).size > 1 &&
    rules.some((each) => isExclusive(each) && sameValue(each.members, [[param.key]]))
  );
}

/** The help of each of the author's own rules within a rule, which is all that is known of them. */
function customsIn(rule: RuleDescription | undefined): string[] {
  if (rule?.kind === 'custom') return [rule.help];
  if (rule?.kind === 'if') return [rule.then, rule.otherwise].flatMap(customsIn);
  return rule && 'rules' in rule ? rule.rules.flatMap(customsIn) : [];
}

/** What a command of the later version requires or forbids, and the earlier version did not. */
export function compareRules(comparison: Comparison, command: Command): void {
  const { before } = comparison;
  const earlierRules = before.path.flatMap(({ rules }) => rules);
  for (const param of command.params) compareRequirement(comparison, param);
  for (const param of command.visible.filter((each) => keepsSwitchesApart(command.rules, each))) {
    if (!keepsSwitchesApart(earlierRules, counterpart(param, before))) {
      comparison.report('tighter-rule', `only one of ${param.label} can now be given`);
    }
  }
  const known = earlierRules.flatMap(({ rule }) => customsIn(rule));
  const kept = command.params.filter((param) => counterpart(param, before));
  const labelOf = (key: string): string =>
    command.visible.find((param) => param.key === key)?.label ?? key;
  for (const binding of command.rules) {
    const { help, members, rule } = binding;
    const name = `the rule ${help ? `"${help}" ` : ''}on ${members.flat().map(labelOf).join(', ')}`;
    if (customsIn(rule).some((each) => !known.includes(each))) {
      comparison.report('tighter-rule', `${name} is new, and its own code decides what it refuses`);
      continue;
    }
    // A line that lacks a newly required parameter belongs to that change, and not to this one.
    reportIfAny(comparison, 'tighter-rule', `${name} refuses lines that were accepted`, (lines) =>
      all([lines.surviving, ...kept.map((each) => not(lines.lacks(each))), lines.breaks(binding)]),
    );
  }
}

/** The parameters that an exclusive rule of a command keeps apart from this one. */
function rivalsOf(param: Param, { rules, visible }: Command): Param[] {
  const keys = rules
    .filter((rule) => isExclusive(rule) && rule.members.flat().includes(param.key))
    .flatMap(({ members }) => members.filter((member) => !member.includes(param.key)).flat());
  return visible.includes(param) ? visible.filter(({ key }) => keys.includes(key)) : [];
}

/**
 * Under an exclusive rule, a member that is typed overrides one that a variable or a file gives.
 * So even a looser rule can change what a line means.
 */
export function compareOverriding(comparison: Comparison): void {
  const { before, after } = comparison;
  for (const param of before.visible) {
    const canYield = variablesOf(param).length > 0 || param.mapped || isConfigured(param);
    const later = canYield && counterpart(param, after);
    if (!later) continue;
    // The rule may have moved to a group above.
    const kept = after.path.flatMap((command) => rivalsOf(later, command));
    const freed = rivalsOf(param, before).find((rival) => {
      const other = counterpart(rival, after);
      return other && !kept.includes(other);
    });
    if (freed) {
      const message = `${freed.label} no longer overrides ${param.label} from a variable or a file`;
      comparison.report('changed-meaning', message);
    }
  }
}

/** A value from `defaultMap` counts as set for a rule, and a default does not. */
export function compareMapping(comparison: Comparison, before: Param, after: Param): void {
  if (before.mapped === after.mapped || !before.default || !after.default) return;
  const isRuled = scopeOf(after).some((command) =>
    [...logicOf(command, ({ key }) => key, new Map()).rules.values()].some(
      (rule) => keysOf(rule).includes(after.key) || rule.guard?.includes(after.key),
    ),
  );
  if (isRuled || comparison.after.params.some(({ guard }) => guard?.includes(after.key))) {
    const now = after.mapped ? 'now' : 'no longer';
    comparison.report('changed-meaning', `the default of ${before.label} ${now} counts as set`);
  }
}
