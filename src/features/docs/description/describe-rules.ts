import { vocabularyOf } from '../../../core/constraints/vocabulary.js';
import { wordCondition, wordRule, type Vocabulary } from '../../../core/constraints/wording.js';
import { paramOf, type CommandSpec } from '../../../core/model/command.js';
import type { Context } from '../../../core/model/context.js';
import type { Binding, Condition, Rule } from '../../../core/model/rule.js';
import { describeValue } from './describe-params.js';
import type { BindingDescription, ConditionDescription, RuleDescription } from './format.js';

function describeCondition(
  condition: Condition,
  spec: CommandSpec,
  words: Vocabulary,
): ConditionDescription {
  switch (condition.kind) {
    case 'not':
      return { kind: 'not', condition: describeCondition(condition.condition, spec, words) };
    case 'and':
    case 'or':
      return {
        kind: condition.kind,
        conditions: condition.conditions.map((inner) => describeCondition(inner, spec, words)),
      };
    case 'equal': {
      const param = paramOf(spec, condition.key);
      return param.secret
        ? { kind: 'custom', help: wordCondition(condition, words) }
        : { kind: 'equal', key: param.key, value: describeValue(param, condition.value) };
    }
    case 'custom':
      return { kind: 'custom', help: wordCondition(condition, words) };
    default:
      return { kind: condition.kind, keys: condition.keys };
  }
}

function describeRule(rule: Rule, spec: CommandSpec, words: Vocabulary): RuleDescription {
  const inner = (each: Rule): RuleDescription => describeRule(each, spec, words);
  switch (rule.kind) {
    case 'count':
      return { kind: 'count', min: rule.min, max: rule.max };
    case 'allOrNone':
      return { kind: 'allOrNone' };
    case 'and':
    case 'or':
      return { kind: rule.kind, rules: rule.rules.map(inner) };
    case 'if':
      return {
        kind: 'if',
        condition: describeCondition(rule.condition, spec, words),
        then: inner(rule.then),
        otherwise: rule.otherwise && inner(rule.otherwise),
      };
    case 'rephrased':
      return inner(rule.rule);
    case 'custom':
      return { kind: 'custom', help: wordRule(rule, words) };
  }
}

export function describeBinding(
  { rule, members, guard }: Binding,
  spec: CommandSpec,
  ctx: Context,
): BindingDescription {
  const words = vocabularyOf(spec, ctx);
  return { rule: describeRule(rule, spec, words), members, guard, help: wordRule(rule, words) };
}
