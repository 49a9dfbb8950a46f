// Described commands, turned back into what the analysis engine reads.
import { kindOf } from '../description/format.js';
import { factsFrom, type Facts } from '../../../core/constraints/analysis/facts.js';
import type {
  BindingDescription,
  ConditionDescription,
  ParamDescription,
  RuleDescription,
} from '../description/format.js';
import type { TypeSpec } from '../../../core/model/param-type.js';
import type { Bound, Condition, Rule } from '../../../core/model/rule.js';
import { argumentsOf } from './operands.js';
import { hasOtherSource, last, paramsAt, type Chain } from './path.js';
import { accepts } from './texts.js';

/** Keys are unique only within a command, so along a chain each parameter gets an id. */
export type IdOf = (param: ParamDescription) => string;

/** Two custom conditions with the same description are taken to be the same. */
export type CustomTests = Map<string, () => boolean>;

export interface Logic {
  readonly facts: ReadonlyMap<string, Facts>;
  readonly rules: ReadonlyMap<BindingDescription, Bound>;
}

/** The facts of a described parameter. Its values are text, as those of its rules are. */
function describedFacts(param: ParamDescription, chain: Chain): Facts {
  const { type, nargs, multiple, offValue, optionalValue, family = false } = param;
  const { isArrayPerOccurrence = nargs !== 0 && nargs !== 1 } = param;
  const command = last(chain);
  const byDefault = family && param.default?.value === '{}' ? {} : param.default?.value;
  const facts = factsFrom(
    {
      ...param,
      isArrayPerOccurrence,
      isFamily: family,
      offValue: offValue && { value: offValue.value ?? false },
      forms: param.spellings,
      type: {
        ...type,
        kind: kindOf(type) as TypeSpec['kind'],
        choices: type.choices?.map((text) => ({ text, value: text })),
      },
    },
    {
      arguments: argumentsOf(command),
      takesValue: (command.flagValues === true && !param.action) || hasOtherSource(chain, param),
      admits: (value) =>
        Array.isArray(value) === (multiple || isArrayPerOccurrence) &&
        [value].flat().every((each) => accepts(type, String(each)) !== false),
      opaque: param.opaque,
      absent: param.default && byDefault === undefined ? undefined : { value: byDefault },
    },
  );
  // A bare option may give a value that its type does not.
  const bare = optionalValue ? [optionalValue.value] : [];
  return { ...facts, domain: facts.domain && [...facts.domain, ...bare].map(String) };
}

export function logicOf(chain: Chain, idOf: IdOf, tests: CustomTests): Logic {
  const known = new Map<string, Facts>();
  const rules = new Map<BindingDescription, Bound>();
  chain.forEach((command, depth) => {
    const own = chain.slice(0, depth + 1);
    const visible = paramsAt(own);
    const id = (key: string): string => {
      const param = visible.find((each) => each.key === key);
      return param ? idOf(param) : key;
    };
    for (const param of command.params) {
      const facts = describedFacts(param, own);
      const follows = facts.follows === undefined ? undefined : id(facts.follows);
      known.set(idOf(param), { ...facts, follows, guard: param.guard?.map(id) });
    }

    const condition = (given: ConditionDescription): Condition => {
      if (given.kind === 'not') return { kind: 'not', condition: condition(given.condition) };
      if (given.kind === 'equal') return { kind: 'equal', key: id(given.key), value: given.value };
      if ('conditions' in given) {
        return { kind: given.kind, conditions: given.conditions.map(condition) };
      }
      if ('keys' in given) return { kind: given.kind, keys: given.keys.map(id) };
      const test = tests.get(given.help) ?? ((): boolean => true);
      tests.set(given.help, test);
      return { kind: 'custom', describe: () => given.help, test };
    };
    const rule = (given: RuleDescription): Rule => {
      if (given.kind === 'count') return { ...given, wording: 'between' };
      if (given.kind === 'custom') {
        return { kind: 'custom', help: () => given.help, check: () => undefined };
      }
      if (given.kind === 'if') {
        return {
          kind: 'if',
          condition: condition(given.condition),
          then: rule(given.then),
          otherwise: given.otherwise && rule(given.otherwise),
        };
      }
      return 'rules' in given ? { kind: given.kind, rules: given.rules.map(rule) } : given;
    };
    for (const binding of command.rules) {
      rules.set(binding, {
        rule: rule(binding.rule),
        members: binding.members.map((member) => member.map(id)),
        guard: binding.guard?.map(id),
      });
    }
  });
  return { facts: known, rules };
}
