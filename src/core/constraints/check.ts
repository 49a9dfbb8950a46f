// Judges one rule against the values of a run, and says how it is broken.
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
  /** Too much is given, so nothing that is missing can be the cause. */
  readonly excess?: boolean | undefined;
  /** Why it applies. */
  readonly reasons?: readonly string[];
}

/** Whether a condition takes a parameter to be set. A flag is set when it is true, by default too. */
function isOn(key: string, evidence: Evidence): boolean {
  return evidence.param(key).kind === 'flag' ? evidence.isFilled(key) : evidence.isSet(key);
}

export function holds(condition: Condition, evidence: Evidence): boolean {
  switch (condition.kind) {
    case 'not':
      return !holds(condition.condition, evidence);
    case 'and':
      return condition.conditions.every((inner) => holds(inner, evidence));
    case 'or':
      return condition.conditions.some((inner) => holds(inner, evidence));
    case 'equal':
      return sameValue(evidence.valueOf(condition.key), condition.value);
    case 'custom':
      return condition.test(evidence.ctx);
    case 'anySet':
      return condition.keys.some((key) => isOn(key, evidence));
    default:
      return condition.keys.every((key) => isOn(key, evidence));
  }
}

/** The facts that give a condition its outcome, each with the key that it is about. */
function explain(
  condition: Condition,
  outcome: boolean,
  evidence: Evidence,
): { text: string; key?: string }[] {
  const m = evidence.messages;
  switch (condition.kind) {
    case 'not':
      return explain(condition.condition, !outcome, evidence);
    case 'and':
    case 'or':
      return condition.conditions
        .filter((inner) => holds(inner, evidence) === outcome)
        .flatMap((inner) => explain(inner, outcome, evidence));
    case 'equal': {
      const { key, value } = condition;
      // A switch's value is the program's, and its user knows it only by the spelling.
      if (outcome && evidence.isSet(key) && evidence.param(key).kind === 'switch') {
        return [{ key, text: m.isSet(evidence.asGiven(key)) }];
      }
      return [
        {
          key,
          text: (outcome ? m.hasValue : m.lacksValue)(
            evidence.asGiven(key),
            evidence.value(key, value),
          ),
        },
      ];
    }
    case 'custom':
      return [{ text: wordCondition(condition, evidence, !outcome) }];
    default:
      return condition.keys
        .filter((key) => isOn(key, evidence) === outcome)
        .map((key) => ({
          key,
          text: outcome ? m.isSet(evidence.asGiven(key)) : m.isNotSet(evidence.label(key)),
        }));
  }
}

/** The members of a rule, sorted into set and empty, and their names for a message. */
function survey(members: readonly Member[], evidence: Evidence) {
  const join = (names: string[]): string =>
    names.length > 1 ? `(${names.join(', ')})` : names.join();
  const few = (names: string[]): string[] =>
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), '...'] : names;
  const setKeys = (member: Member): string[] => member.filter((key) => evidence.isSet(key));
  const shown = (keys: Member): Member =>
    keys.some((key) => !evidence.param(key).hidden)
      ? keys.filter((key) => !evidence.param(key).hidden)
      : keys;
  const set = members.filter((member) => setKeys(member).length > 0);
  return {
    set,
    culprits: set.flatMap(setKeys),
    empty: members.filter((member) => !member.some((key) => evidence.isFilled(key))),
    given: (): string[] =>
      few(set.map((member) => join(shown(setKeys(member)).map((key) => evidence.asGiven(key))))),
    names: (which: readonly Member[]): string[] =>
      few(which.map((member) => join(shown(member).map((key) => evidence.label(key))))),
  };
}

function checkCount(
  { min, max = Infinity }: Count,
  members: readonly Member[],
  evidence: Evidence,
): Violation | undefined {
  const m = evidence.messages;
  const { set, culprits, empty, given, names } = survey(members, evidence);
  if (set.length > max) {
    const excess = (message: string): Violation => ({ message, culprits, excess: true });
    if (max === 0) return excess(m.forbidden(given()));
    return excess(max === 1 ? m.usedTogether(given()) : m.tooMany(max, given()));
  }
  const needed = min === 'all' ? members.length : min;
  if (members.length - empty.length >= needed) return undefined;
  if (needed === members.length) return { message: m.needsAll(names(empty)), culprits };
  const visible = members.filter((member) => member.some((key) => !evidence.param(key).hidden));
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
  evidence: Evidence,
): string | undefined {
  try {
    const verdict = rule.check(params, evidence.ctx);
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

/** The sentence for a violation, with the reasons why the rule applies. */
export function wordViolation(
  { message, reasons = [] }: Violation,
  { messages }: Evidence,
): string {
  return reasons.length > 0 ? messages.because(message, reasons) : message;
}

function checkRule(
  rule: Rule,
  members: readonly Member[],
  evidence: Evidence,
): Violation | undefined {
  const params = (): Param[] => members.flat().map((key) => evidence.param(key));
  switch (rule.kind) {
    case 'count':
      return checkCount(rule, members, evidence);
    case 'allOrNone': {
      const { set, culprits, empty, given, names } = survey(members, evidence);
      if (set.length === 0 || empty.length === 0) return undefined;
      return { message: evidence.messages.needsRest(given(), names(empty)), culprits };
    }
    case 'and':
      for (const inner of rule.rules) {
        const violation = checkRule(inner, members, evidence);
        if (violation) return violation;
      }
      return undefined;
    case 'or': {
      if (rule.rules.some((inner) => !checkRule(inner, members, evidence))) return undefined;
      const { culprits, given, names } = survey(members, evidence);
      // An error has to spell out even the parts that help hides.
      const whole = mapRules(rule, (part) =>
        part.kind === 'rephrased' && !wordRule(part, evidence) ? part.rule : part,
      );
      return {
        message: evidence.messages.needsAlternative(
          names(members),
          wordRule(whole, evidence),
          given(),
        ),
        culprits,
      };
    }
    case 'if': {
      const outcome = holds(rule.condition, evidence);
      const branch = outcome ? rule.then : rule.otherwise;
      const violation = branch && checkRule(branch, members, evidence);
      if (!violation) return undefined;
      const facts = explain(rule.condition, outcome, evidence);
      return {
        ...violation,
        culprits: [
          ...violation.culprits,
          ...facts.flatMap(({ key }) => (key !== undefined && evidence.isSet(key) ? [key] : [])),
        ],
        reasons: [...new Set([...facts.map(({ text }) => text), ...(violation.reasons ?? [])])],
      };
    }
    case 'rephrased': {
      const violation = checkRule(rule.rule, members, evidence);
      if (!violation || !rule.error) return violation;
      return {
        ...violation,
        message: rule.error(wordViolation(violation, evidence), params(), evidence.ctx),
        reasons: [],
      };
    }
    case 'custom': {
      const message = runCustom(rule, params(), evidence);
      return message === undefined
        ? undefined
        : { message, culprits: survey(members, evidence).culprits };
    }
  }
}

/** How a command line breaks a rule, if it does. */
export function findViolation(
  { rule, members, guard }: Bound,
  evidence: Evidence,
): Violation | undefined {
  return guard && !guard.some((key) => evidence.isSet(key))
    ? undefined
    : checkRule(rule, members, evidence);
}
