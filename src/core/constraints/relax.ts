import { mapRules, type Rule } from '../model/rule.js';

/** A rule that still forbids what it forbade but requires nothing, for `allowMissing`. */
export function withoutLowerBounds(whole: Rule): Rule {
  return mapRules(whole, (rule): Rule => {
    if (rule.kind !== 'allOrNone' && rule.kind !== 'count') return rule;
    if (rule.kind === 'count' && rule.min === 0) return rule;
    const max = rule.kind === 'count' ? rule.max : undefined;
    if (max !== undefined) return { kind: 'count', wording: 'atMost', min: 0, max };
    return {
      kind: 'rephrased',
      rule: { kind: 'count', wording: 'atLeast', min: 0 },
      help: () => '',
    };
  });
}
