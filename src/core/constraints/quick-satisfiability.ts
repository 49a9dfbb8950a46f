import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { counts } from '../model/param.js';
import { mapRules, rulesIn, testsIn, type Binding } from '../model/rule.js';
import { findViolation, type Evidence } from './check.js';

/** Each trial is a pass over the members, so a long rule gets only a few. */
const MOST_TRIALS = 6;

/**
 * Whether a rule is met by a line that gives what is required and the first few members.
 * False says nothing: it is then for the analysis engine to judge.
 */
export function isPlainlySatisfiable(binding: Binding, spec: CommandSpec, ctx: Context): boolean {
  const { rule, members } = binding;
  const tests = testsIn(rule);
  if ([...rulesIn(rule), ...tests].some((part) => part.kind === 'custom')) return false;
  const unworded = mapRules(rule, (inner) => (inner.kind === 'rephrased' ? inner.rule : inner));
  const compared = tests.flatMap((test) => (test.kind === 'equal' ? [test.key] : []));
  const param = (key: string) => paramOf(spec, key);

  const sizes = [...members.keys()].slice(0, MOST_TRIALS);
  return [...sizes, members.length].some((size) => {
    const given = new Set(members.slice(0, size).flat());
    const isSet = (key: string): boolean => given.has(key) || param(key).required;
    const line: Evidence = {
      ctx,
      messages: spec.settings.messages,
      isSet,
      isFilled: (key) => isSet(key) || counts(param(key), param(key).default?.value),
      valueOf: (key) => param(key).default?.value,
      param,
      label: String,
      asGiven: String,
      value: String,
    };
    // A trial knows no value but a default.
    return !compared.some(isSet) && !findViolation({ ...binding, rule: unworded }, line);
  });
}
