import { mapRules, type Rule } from '../model/rule.js';

/** A rule that still forbids what it forbade but requires nothing, for `allowMissing`. */
export function withoutLowerBounds(whole: Rule): Rule {
  return mapRules(whole, (rule) => {
    if (rule.kind === 'allOrNone') return { kind: 'count', wording: 'atLeast', min: 0 };
    return rule.kind === 'count' ? { ...rule, min: 0 } : rule;
  });
}
