// Described commands, turned back into what the analysis engine reads.
import { isVariadic } from '../model/param.js';
import type { Facts } from '../constraints/analysis/facts.js';
import type { Bound, Condition, Rule } from '../model/rule.js';
import type {
  BindingDescription,
  ConditionDescription,
  ParamDescription,
  RuleDescription,
} from '../description/format.js';
import { argumentsOf, paramsAt, type Chain } from './path.js';
import { accepts } from './texts.js';

/** Keys are unique only within a command, so along a chain each parameter gets an id. */
export type IdOf = (param: ParamDescription) => string;

/** Two custom conditions with the same description are taken to be the same. */
export type CustomTests = Map<string, () => boolean>;

export interface Logic {
  readonly facts: ReadonlyMap<string, Facts>;
  readonly rules: ReadonlyMap<BindingDescription, Bound>;
}

export function logicOf(chain: Chain, idOf: IdOf, tests: CustomTests): Logic {
  const facts = new Map<string, Facts>();
  const rules = new Map<BindingDescription, Bound>();
  chain.forEach((command, depth) => {
    const visible = paramsAt(chain.slice(0, depth + 1));
    const id = (key: string): string => {
      const param = visible.find((each) => each.key === key);
      return param ? idOf(param) : key;
    };
    const positional = argumentsOf(command);
    for (const param of command.params) {
      const { kind, type, spellings } = param;
      const isList = param.multiple || (param.nargs !== 0 && param.nargs !== 1);
      const earlier = positional.slice(0, Math.max(0, positional.indexOf(param)));
      const previous = earlier.some(isVariadic) ? undefined : earlier.at(-1);
      facts.set(idOf(param), {
        kind,
        required: param.required,
        guard: param.guard?.map(id),
        follows: previous && idOf(previous),
        domain: isList
          ? undefined
          : (type.choices ?? (type.name === 'boolean' ? ['true', 'false'] : undefined)),
        admits: (value) =>
          Array.isArray(value) === isList &&
          [value].flat().every((each) => accepts(type, String(each)) !== false),
        canBeOff: kind === 'flag' && spellings.some(({ value }) => value === false),
        opaque: param.opaque,
        absent:
          param.default && param.default.value === undefined
            ? undefined
            : { value: param.default?.value },
      });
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
  return { facts, rules };
}
