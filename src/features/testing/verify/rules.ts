// Asks the solver whether a command's rules can be met, leave each parameter usable, and can fail.
import { Encoding, InputVariables } from '../../../core/constraints/analysis/encoding.js';
import { factsOf } from '../../../core/constraints/analysis/facts.js';
import {
  all,
  conjuncts,
  evaluate,
  independent,
  not,
  variablesIn,
  type Formula,
} from '../../../core/constraints/analysis/formula.js';
import { solve, type Model } from '../../../core/constraints/analysis/solver.js';
import { rulesInForce } from '../../../core/constraints/in-force.js';
import { vocabularyOf } from '../../../core/constraints/vocabulary.js';
import { wordRule } from '../../../core/constraints/wording.js';
import { paramOf } from '../../../core/model/command.js';
import { keysOf, type Binding } from '../../../core/model/rule.js';
import type { CommandRun } from '../../../core/model/run-state.js';
import type { Found } from './finding.js';

/** For one question. A command gets this many times over before the rest go unasked. */
const BUDGET = 2_000_000;
const MOST_UNDECIDED = 5;

/** `excludedAbove` are the global options that are already reported as unusable. */
export function* judgeRules(
  level: CommandRun,
  excludedAbove: ReadonlySet<string>,
): Generator<Found> {
  const { spec, ctx } = level;
  const rules = rulesInForce(spec);
  const variables = new InputVariables(factsOf(spec), rules);
  const encoding = new Encoding(variables);
  const keys = [...spec.byKey.keys()];
  const labels = (some: readonly string[]): string =>
    some.map((key) => paramOf(spec, key).label).join(', ');
  const named = (binding: Binding): string => {
    const text = wordRule(binding.rule, vocabularyOf(spec, ctx));
    return `${text ? `"${text}"` : 'the hidden rule'} on ${labels(binding.members.flat())}`;
  };
  let undecided = 0;
  const ask = (formula: Formula): ReturnType<typeof solve> => {
    const answer = solve(formula, undecided < MOST_UNDECIDED ? BUDGET : BUDGET / 200);
    if (answer === 'undecided') undecided++;
    return answer;
  };
  const tooHard = (params: readonly string[], question: string): Found => ({
    code: 'undecided',
    params,
    message: `too hard to judge ${question}`,
  });

  // Parts that share no parameter cannot help or hinder each other.
  const parts = independent(conjuncts(encoding.command(keys, rules)), (part) => part).map(all);
  const answers = parts.map(ask);
  if (answers.includes('none')) {
    // Drop each rule that the contradiction can do without, to name only those that make it.
    const core = rules.reduce((kept, rule) => {
      const others = kept.filter((each) => each !== rule);
      return ask(encoding.command(keys, others)) === 'none' ? others : kept;
    }, rules);
    const params = [...new Set(core.flatMap(keysOf))];
    const required = params.filter((key) => paramOf(spec, key).required);
    const causes = [
      ...core.map(named),
      ...(required.length > 0 ? [`the required ${labels(required)}`] : []),
    ];
    yield {
      code: 'unsatisfiable',
      params,
      message: `no command line is accepted, because of ${causes.join(' together with ')}`,
    };
    return;
  }
  if (answers.includes('undecided')) {
    yield tooHard([], 'whether any command line is accepted');
    return;
  }

  const partOf = new Map(
    parts.flatMap((part) => variablesIn(part).map((variable) => [variable, part] as const)),
  );
  const seen = new Set((answers as Model[]).flat());
  for (const key of keys) {
    const isSet = variables.isSet(key);
    if (
      excludedAbove.has(key) ||
      paramOf(spec, key).action?.when === 'first' ||
      evaluate(isSet, (variable) => seen.has(variable))
    ) {
      continue;
    }
    const answer = ask(
      all([isSet, ...new Set(variablesIn(isSet).map((variable) => partOf.get(variable) ?? true))]),
    );
    if (answer === 'none') {
      yield {
        code: 'unusable-parameter',
        params: [key],
        message: `no accepted command line sets ${labels([key])}`,
      };
    } else if (answer === 'undecided') yield tooHard([key], `whether ${labels([key])} can be used`);
    else for (const variable of answer) seen.add(variable);
  }

  for (const binding of spec.definition.config.allowMissing ? [] : spec.bindings) {
    const params = binding.members.flat();
    const answer = ask(
      all([
        encoding.command([...new Set([...keysOf(binding), ...(binding.guard ?? [])])], []),
        not(encoding.accepts(binding)),
      ]),
    );
    if (answer === 'none') {
      yield { code: 'vacuous-constraint', params, message: `${named(binding)} can never fail` };
    } else if (answer === 'undecided') yield tooHard(params, `whether ${named(binding)} can fail`);
  }
}
