import { DefinitionError, UsageError } from '../model/errors.js';
import type { Param } from '../model/param.js';
import {
  mapRules,
  sameValue,
  type Bound,
  type Condition,
  type Count,
  type Member,
  type Rule,
} from '../model/rule.js';
import { wordCondition, wordRule, type Vocabulary } from './wording.js';

const MOST_NAMED = 20;

/** One command line, as rules see it. */
export interface Evidence extends Vocabulary {
  /** Given by the user, and counting. Upper bounds look at this. */
  isSet(key: string): boolean;
  /** Set, or with a default that counts. Lower bounds look at this. */
  isFilled(key: string): boolean;
  valueOf(key: string): unknown;
  /** The parameter as the user gave it: the spelling typed, or with its variable or file. */
  asGiven(key: string): string;
  param(key: string): Param;
}

/** How a rule is broken. */
export interface Violation {
  readonly message: string;
  /** The given parameters that break it or make it apply. */
  readonly culprits: readonly string[];
  /** Too much is given, so nothing that the line lacks can be the cause. */
  readonly excess?: boolean | undefined;
  /** Why it applies. */
  readonly reasons?: readonly string[];
}

/** Whether a condition takes a parameter to be set. A flag is set when it is true, by default too. */
function isOn(key: string, line: Evidence): boolean {
  return line.param(key).kind === 'flag' ? line.isFilled(key) : line.isSet(key);
}

export function holds(condition: Condition, line: Evidence): boolean {
  switch (condition.kind) {
    case 'not':
      return !holds(condition.condition, line);
    case 'and':
      return condition.conditions.every((inner) => holds(inner, line));
    case 'or':
      return condition.conditions.some((inner) => holds(inner, line));
    case 'equal':
      return sameValue(line.valueOf(condition.key), condition.value);
    case 'custom':
      return condition.test(line.ctx);
    case 'anySet':
      return condition.keys.some((key) => isOn(key, line));
    default:
      return condition.keys.every((key) => isOn(key, line));
  }
}

/** The facts that give a condition its outcome, each with the key that it is about. */
function explain(
  condition: Condition,
  outcome: boolean,
  line: Evidence,
): { text: string; key?: string }[] {
  const m = line.messages;
  switch (condition.kind) {
    case 'not':
      return explain(condition.condition, !outcome, line);
    case 'and':
    case 'or':
      return condition.conditions
        .filter((inner) => holds(inner, line) === outcome)
        .flatMap((inner) => explain(inner, outcome, line));
    case 'equal': {
      const { key, value } = condition;
      // A switch's value is the program's, and its user knows it only by the spelling.
      if (outcome && line.isSet(key) && line.param(key).kind === 'switch') {
        return [{ key, text: m.isSet(line.asGiven(key)) }];
      }
      return [
        {
          key,
          text: (outcome ? m.hasValue : m.lacksValue)(line.asGiven(key), line.value(key, value)),
        },
      ];
    }
    case 'custom':
      return [{ text: wordCondition(condition, line, !outcome) }];
    default:
      return condition.keys
        .filter((key) => isOn(key, line) === outcome)
        .map((key) => ({
          key,
          text: outcome ? m.isSet(line.asGiven(key)) : m.isNotSet(line.label(key)),
        }));
  }
}

/** The members of a rule, sorted by what the line did with them, and their names for a message. */
function survey(members: readonly Member[], line: Evidence) {
  const join = (names: string[]): string =>
    names.length > 1 ? `(${names.join(', ')})` : names.join();
  const few = (names: string[]): string[] =>
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), '...'] : names;
  const setKeys = (member: Member): string[] => member.filter((key) => line.isSet(key));
  const shown = (keys: Member): Member =>
    keys.some((key) => !line.param(key).hidden)
      ? keys.filter((key) => !line.param(key).hidden)
      : keys;
  const set = members.filter((member) => setKeys(member).length > 0);
  return {
    set,
    culprits: set.flatMap(setKeys),
    empty: members.filter((member) => !member.some((key) => line.isFilled(key))),
    given: (): string[] =>
      few(set.map((member) => join(shown(setKeys(member)).map((key) => line.asGiven(key))))),
    names: (which: readonly Member[]): string[] =>
      few(which.map((member) => join(shown(member).map((key) => line.label(key))))),
  };
}

function checkCount(
  { min, max = Infinity }: Count,
  members: readonly Member[],
  line: Evidence,
): Violation | undefined {
  const m = line.messages;
  const { set, culprits, empty, given, names } = survey(members, line);
  if (set.length > max) {
    const excess = (message: string): Violation => ({ message, culprits, excess: true });
    if (max === 0) return excess(m.forbidden(given()));
    return excess(max === 1 ? m.usedTogether(given()) : m.tooMany(max, given()));
  }
  const needed = min === 'all' ? members.length : min;
  if (members.length - empty.length >= needed) return undefined;
  if (needed === members.length) return { message: m.needsAll(names(empty)), culprits };
  const visible = members.filter((member) => member.some((key) => !line.param(key).hidden));
  return {
    message: m.needsSome(
      needed,
      needed === max,
      names(visible.length < needed ? members : visible),
      given(),
    ),
    culprits,
  };
}

function runCustom(
  rule: Extract<Rule, { kind: 'custom' }>,
  params: readonly Param[],
  line: Evidence,
): string | undefined {
  try {
    const verdict = rule.check(params, line.ctx);
    if (typeof verdict === 'string' || verdict === undefined || verdict === null) {
      return verdict || undefined;
    }
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
  throw new DefinitionError(
    "a custom rule's check must return a message or nothing, and cannot be async",
  );
}

/** The sentence for a breach, with the reasons why the rule applies. */
export function wordViolation(
  { message, reasons = [] }: Violation,
  { messages }: Evidence,
): string {
  return reasons.length > 0 ? messages.because(message, reasons) : message;
}

function checkRule(rule: Rule, members: readonly Member[], line: Evidence): Violation | undefined {
  const params = (): Param[] => members.flat().map((key) => line.param(key));
  switch (rule.kind) {
    case 'count':
      return checkCount(rule, members, line);
    case 'allOrNone': {
      const { set, culprits, empty, given, names } = survey(members, line);
      if (set.length === 0 || empty.length === 0) return undefined;
      return { message: line.messages.needsRest(given(), names(empty)), culprits };
    }
    case 'and':
      for (const inner of rule.rules) {
        const violation = checkRule(inner, members, line);
        if (violation) return violation;
      }
      return undefined;
    case 'or': {
      if (rule.rules.some((inner) => !checkRule(inner, members, line))) return undefined;
      const { culprits, given, names } = survey(members, line);
      // An error has to spell out even the parts that help hides.
      const whole = mapRules(rule, (part) =>
        part.kind === 'rephrased' && !wordRule(part, line) ? part.rule : part,
      );
      return {
        message: line.messages.needsAlternative(names(members), wordRule(whole, line), given()),
        culprits,
      };
    }
    case 'if': {
      const outcome = holds(rule.condition, line);
      const branch = outcome ? rule.then : rule.otherwise;
      const violation = branch && checkRule(branch, members, line);
      if (!violation) return undefined;
      const facts = explain(rule.condition, outcome, line);
      return {
        ...violation,
        culprits: [
          ...violation.culprits,
          ...facts.flatMap(({ key }) => (key !== undefined && line.isSet(key) ? [key] : [])),
        ],
        reasons: [...new Set([...facts.map(({ text }) => text), ...(violation.reasons ?? [])])],
      };
    }
    case 'rephrased': {
      const violation = checkRule(rule.rule, members, line);
      if (!violation || !rule.error) return violation;
      return {
        ...violation,
        message: rule.error(wordViolation(violation, line), params(), line.ctx),
        reasons: [],
      };
    }
    case 'custom': {
      const message = runCustom(rule, params(), line);
      return message === undefined
        ? undefined
        : { message, culprits: survey(members, line).culprits };
    }
  }
}

/** How a line breaks a rule, if it does. */
export function findViolation(
  { rule, members, guard }: Bound,
  line: Evidence,
): Violation | undefined {
  return guard && !guard.some((key) => line.isSet(key))
    ? undefined
    : checkRule(rule, members, line);
}
