import type { Messages } from '../model/messages.js';
import type { Context } from '../model/context.js';
import type { Condition, Count, Rule } from '../model/rule.js';

/** What it takes to put a rule into words. */
export interface Vocabulary {
  readonly messages: Messages;
  /** Handed to the functions that word custom and rephrased rules. */
  readonly ctx: Context;
  label(key: string): string;
  /** A value of the parameter, as one would type it. */
  value(key: string, value: unknown): string;
}

function wordCount({ wording, min, max = 0 }: Count, m: Messages): string {
  if (min === 'all') return m.allRequired;
  if (wording === 'atLeast') return m.atLeast(min);
  if (wording === 'atMost') return m.atMost(max);
  if (wording === 'exactly') return m.exactly(max);
  if (wording === 'between') return m.between(min, max);
  return wording === 'none' ? m.allForbidden : m.mutuallyExclusive;
}

/** Whether a rule is worded as an `And` or an `Or`. */
function isList(rule: Rule): boolean {
  return rule.kind === 'rephrased' ? !rule.help && isList(rule.rule) : 'rules' in rule;
}

/** A rule as help shows it. Empty for a hidden one. */
export function wordRule(rule: Rule, words: Vocabulary): string {
  const m = words.messages;
  switch (rule.kind) {
    case 'count':
      return wordCount(rule, m);
    case 'allOrNone':
      return m.allOrNone;
    case 'and':
    case 'or': {
      const shown = rule.rules
        .map((inner) => ({ inner, text: wordRule(inner, words) }))
        .filter(({ text }) => text);
      const parts = shown.map(({ inner, text }) =>
        shown.length > 1 && isList(inner) ? `(${text})` : text,
      );
      return rule.kind === 'and' ? m.allOf(parts) : m.anyOf(parts);
    }
    case 'if': {
      const then = wordRule(rule.then, words);
      const otherwise = rule.otherwise && wordRule(rule.otherwise, words);
      if (then) return m.conditional(then, wordCondition(rule.condition, words), otherwise);
      return otherwise ? m.conditional(otherwise, wordCondition(rule.condition, words, true)) : '';
    }
    case 'rephrased':
      return rule.help ? rule.help(words.ctx) : wordRule(rule.rule, words);
    case 'custom':
      return rule.help(words.ctx);
  }
}

function isCompound(condition: Condition): boolean {
  return condition.kind === 'not' ? isCompound(condition.condition) : 'conditions' in condition;
}

export function wordCondition(condition: Condition, words: Vocabulary, negated = false): string {
  const m = words.messages;
  switch (condition.kind) {
    case 'not':
      return wordCondition(condition.condition, words, !negated);
    case 'and':
    case 'or': {
      const parts = condition.conditions.map((inner) => {
        const text = wordCondition(inner, words, negated);
        return isCompound(inner) ? `(${text})` : text;
      });
      return (condition.kind === 'and') === negated ? m.anyOf(parts) : m.allOf(parts);
    }
    case 'equal':
      return (negated ? m.differs : m.equals)(
        words.label(condition.key),
        words.value(condition.key, condition.value),
      );
    case 'custom':
      if (!negated) return condition.describe(words.ctx);
      return condition.describeNegated?.(words.ctx) ?? m.negated(condition.describe(words.ctx));
    default: {
      const labels = condition.keys.map((key) => words.label(key));
      if (labels.length === 1) return (negated ? m.isNotSet : m.isSet)(labels.join());
      if (condition.kind === 'allSet') return (negated ? m.notAllSet : m.allSet)(labels);
      return (negated ? m.noneSet : m.anySet)(labels);
    }
  }
}
