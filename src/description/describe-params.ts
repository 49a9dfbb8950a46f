import { textFor, vocabularyOf } from '../constraints/vocabulary.js';
import { wordCondition, wordRule, type Vocabulary } from '../constraints/wording.js';
import { mappedDefault } from '../compile/default-map.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { TypeSpec } from '../model/param-type.js';
import type { Default, ParamSpec } from '../model/param.js';
import type { Binding, Condition, Rule } from '../model/rule.js';
import type {
  BindingDescription,
  ConditionDescription,
  ParamDescription,
  RuleDescription,
  TypeDescription,
  ValueDescription,
} from './format.js';

function describeValue(param: ParamSpec, value: unknown): ValueDescription | undefined {
  if (value === undefined) return undefined;
  if (Array.isArray(value)) return value.map((item) => textFor(param, item));
  const isPlain =
    (param.kind === 'flag' && typeof value === 'boolean') ||
    (param.kind === 'counter' && typeof value === 'number');
  return isPlain ? value : textFor(param, value);
}

function describeType({
  name,
  kind,
  pure,
  path,
  example,
  choices,
  caseSensitive,
  bounds,
  traits,
  members,
  item,
}: TypeSpec): TypeDescription {
  const finite = (bound: number | undefined): number | undefined =>
    Number.isFinite(bound) ? bound : undefined;
  return {
    name,
    kind,
    custom: (!pure && !path && !members && !item && example === undefined) || undefined,
    example,
    choices: choices?.map(({ text }) => text),
    caseSensitive,
    bounds: bounds && { ...bounds, min: finite(bounds.min), max: finite(bounds.max) },
    traits,
    members: members?.map(describeType),
    item: item && describeType(item),
  };
}

export function describeParam(param: ParamSpec, spec: CommandSpec): ParamDescription {
  const {
    key,
    kind,
    label,
    help,
    nargs,
    multiple,
    required,
    allowLeadingDash,
    envvars,
    global,
    hidden,
    secret,
    deprecated,
  } = param;
  const { optionalValue, takeNext } = param;
  const mapped = mappedDefault(param, spec);
  const own: Default | undefined =
    mapped === undefined ? param.default : { written: mapped, value: mapped, strict: true };
  const shown = (value: unknown): ValueDescription | undefined =>
    secret ? undefined : describeValue(param, value);
  // The false of a flag, or the empty list of `multiple`, gives no secret away.
  const isImplicit = own && own.written === undefined && !own.compute;
  return {
    key,
    kind,
    label,
    spellings: param.forms.map(({ text, value }) => ({
      text,
      value: kind === 'switch' && secret ? undefined : describeValue(param, value),
    })),
    help,
    type: describeType(kind === 'switch' && secret ? { name: 'text', read: String } : param.type),
    nargs,
    multiple,
    required: required && mapped === undefined,
    guard: spec.guards.get(key),
    default: own && { value: isImplicit ? describeValue(param, own.value) : shown(own.value) },
    optionalValue: optionalValue && { value: shown(optionalValue.value), takeNext },
    allowLeadingDash,
    envvars,
    prompt: param.prompt !== undefined,
    opaque: Boolean(param.callback ?? param.type.opaque),
    answers: param.action?.when === 'first',
    loadsConfig: param.load !== undefined,
    reads: param.reads,
    global,
    hidden,
    secret,
    deprecated,
  };
}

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
