import type { Rule } from '../model/rule.js';

/** A rule that still forbids what it forbade but requires nothing, for `allowMissing`. */
export function withoutLowerBounds(rule: Rule): Rule {
  switch (rule.kind) {
    case 'count':
      return { ...rule, min: 0 };
    case 'allOrNone':
      return { kind: 'count', wording: 'atLeast', min: 0 };
    case 'and':
    case 'or':
      return { ...rule, rules: rule.rules.map(withoutLowerBounds) };
    case 'if':
      return {
        ...rule,
        then: withoutLowerBounds(rule.then),
        otherwise: rule.otherwise && withoutLowerBounds(rule.otherwise),
      };
    case 'rephrased':
      return { ...rule, rule: withoutLowerBounds(rule.rule) };
    case 'custom':
      return rule;
  }
}
