// Described commands, turned back into the facts and rules that the solver reads.
import { factsFrom, type Facts } from '../../../core/constraints/analysis/facts.js';
import type { TypeSpec } from '../../../core/model/param-type.js';
import type { Bound, Condition, Rule } from '../../../core/model/rule.js';
import { kindOf } from '../description/format.js';
import type {
  BindingDescription,
  ConditionDescription,
  RuleDescription,
} from '../description/format.js';
import { accepts } from './rebuilt-types.js';
import { hasOtherSource, type Command, type Param } from './tree.js';

/** Keys are unique only within a command, so along a path each parameter gets an id. */
type IdOf = (param: Param) => string;

/** Two custom conditions with the same description are taken to be the same. */
export type CustomTests = Map<string, () => boolean>;

interface Logic {
  readonly facts: ReadonlyMap<string, Facts>;
  readonly rules: ReadonlyMap<BindingDescription, Bound>;
}

/** The facts of a described parameter. Its values are text, as those of its rules are. */
function describedFacts(param: Param): Facts {
  const { owner, type, nargs, multiple, offValue, optionalValue, family = false } = param;
  const { isArrayPerOccurrence = nargs !== 0 && nargs !== 1 } = param;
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
      arguments: owner.arguments,
      takesValue: (owner.flagValues === true && !param.action) || hasOtherSource(param),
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

/** The facts and rules of every command on the way to this one. */
export function logicOf({ path }: Command, idOf: IdOf, tests: CustomTests): Logic {
  const known = new Map<string, Facts>();
  const rules = new Map<BindingDescription, Bound>();
  for (const command of path) {
    const id = (key: string): string => {
      const param = command.visible.find((each) => each.key === key);
      return param ? idOf(param) : key;
    };
    for (const param of command.params) {
      const facts = describedFacts(param);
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
  }
  return { facts: known, rules };
}
