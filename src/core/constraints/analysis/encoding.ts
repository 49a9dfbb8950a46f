// Rules as formulas over the ways in which parameters can be given.
import { counts } from '../../model/param.js';
import {
  sameValue,
  testsIn,
  type Bound,
  type Condition,
  type Member,
  type Rule,
} from '../../model/rule.js';
import type { FactsOf } from './facts.js';
import { all, any, atLeast, atMost, implies, not, type Formula } from './formula.js';

/** One way to give a parameter. Its variable is true when the line gives it so. */
export interface InputCase {
  readonly variable: number;
  readonly key: string;
  /** Given this way, the parameter counts as set. */
  readonly sets: boolean;
  /** The value given. Undefined stands for every value that no `Equal` mentions. */
  readonly value?: unknown;
}

/** Whether a case gives this value. `others` are the values of the parameter's other cases. */
export function gives(each: InputCase, value: unknown, others: readonly unknown[]): boolean {
  return each.value === undefined
    ? !others.some((other) => sameValue(other, value))
    : sameValue(each.value, value);
}

/** Something that only a run can tell: a custom rule or condition, a computed default or value. */
export type Unknown =
  | Extract<Rule | Condition, { kind: 'custom' | 'equal' }>
  | { readonly kind: 'default'; readonly key: string };

/**
 * All the command lines of a command, as yes/no variables. Values that no rule tells apart share
 * one variable, which is what keeps the analysis both exact and small.
 */
export class InputVariables {
  private readonly casesByKey = new Map<string, InputCase[]>();
  private readonly mentioned = new Map<string, unknown[]>();
  private readonly unknowns = new Map<unknown, number>();
  private count = 0;

  constructor(
    readonly facts: FactsOf,
    rules: readonly Bound[],
  ) {
    for (const test of rules.flatMap(({ rule }) => testsIn(rule))) {
      if (test.kind !== 'equal') continue;
      const values = this.mentioned.get(test.key) ?? [];
      if (!values.some((value) => sameValue(value, test.value))) {
        this.mentioned.set(test.key, [...values, test.value]);
      }
    }
  }

  casesOf(key: string): readonly InputCase[] {
    let cases = this.casesByKey.get(key);
    if (!cases) this.casesByKey.set(key, (cases = this.listCases(key)));
    return cases;
  }

  /** The case that gives this value. */
  caseFor(key: string, value: unknown): InputCase | undefined {
    const cases = this.casesOf(key);
    return (
      cases.find((each) => sameValue(each.value, value)) ??
      cases.find((each) => each.value === undefined)
    );
  }

  /** Every case that a formula has asked about so far. */
  get cases(): InputCase[] {
    return [...this.casesByKey.values()].flat();
  }

  /** A variable that stands for something unknown, the same one for the same `id`. */
  unknown(id: unknown): number {
    if (!this.unknowns.has(id)) this.unknowns.set(id, ++this.count);
    return this.unknowns.get(id) as number;
  }

  given(key: string): Formula {
    return any(this.casesOf(key).map(({ variable }) => variable));
  }

  isSet(key: string): Formula {
    return any(this.casesOf(key).map(({ sets, variable }) => sets && variable));
  }

  /** What is true of every line: a parameter is given one way at most, and arguments in order. */
  possible(keys: Iterable<string>): Formula {
    return all(
      [...keys].flatMap((key) => {
        const follows = this.facts(key)?.follows;
        const once = atMost(
          1,
          this.casesOf(key).map(({ variable }) => variable),
        );
        return follows === undefined ? once : [once, implies(this.given(key), this.given(follows))];
      }),
    );
  }

  private listCases(key: string): InputCase[] {
    const facts = this.facts(key);
    if (!facts) return [];
    const caseOf = (
      value: unknown,
      sets = value === undefined || counts(facts, value),
    ): InputCase => ({
      variable: ++this.count,
      key,
      value,
      sets,
    });
    if (facts.kind === 'flag') {
      return facts.canBeOff ? [caseOf(true), caseOf(false)] : [caseOf(true)];
    }
    const { domain, offValue } = facts;
    const values = (facts.opaque ? [] : (this.mentioned.get(key) ?? [])).filter((value) => {
      if (domain) return domain.some((member) => sameValue(member, value));
      return counts(facts, value) && (facts.admits?.(value) ?? true);
    });
    const hasOthers =
      domain?.some((member) => !values.some((value) => sameValue(member, value))) ?? true;
    const on = [...(hasOthers ? [undefined] : []), ...values].map((value) => caseOf(value));
    if (offValue) return [...on, caseOf(offValue.value, false)];
    return facts.kind === 'counter' && facts.canBeOff ? [...on, caseOf(0)] : on;
  }
}

/**
 * Rules as formulas over {@link InputVariables}.
 * Two versions of a command can be read over the same lines.
 */
export class Encoding {
  constructor(
    readonly variables: InputVariables,
    /** Settles an unknown, where the caller can. Others are left for the search to choose. */
    private readonly assume: (unknown: Unknown) => boolean | undefined = () => undefined,
    private readonly facts: FactsOf = variables.facts,
  ) {}

  /** The lines that give each of these parameters that is required. */
  requirements(keys: Iterable<string>): Formula {
    return all(
      [...keys].map((key) => {
        const { required = false, guard } = this.facts(key) ?? {};
        return !required || implies(this.active(guard), this.variables.given(key));
      }),
    );
  }

  /** The lines that a rule accepts. */
  accepts({ rule, members, guard }: Bound): Formula {
    return implies(this.active(guard), this.rule(rule, members));
  }

  /** The lines that a whole command accepts. */
  command(keys: readonly string[], rules: readonly Bound[]): Formula {
    return all([
      this.variables.possible(keys),
      this.requirements(keys),
      ...rules.map((rule) => this.accepts(rule)),
    ]);
  }

  private active(guard: Member | undefined): Formula {
    return guard ? any(guard.map((key) => this.variables.isSet(key))) : true;
  }

  private unknown(unknown: Unknown, id: unknown): Formula {
    return this.assume(unknown) ?? this.variables.unknown(id);
  }

  private isFilled(key: string): Formula {
    const facts = this.facts(key);
    if (!facts) return false;
    const byDefault = facts.absent
      ? counts(facts, facts.absent.value)
      : this.unknown({ kind: 'default', key }, `default ${key}`);
    const givenOff = any(
      this.variables.casesOf(key).map(({ sets, variable }) => !sets && variable),
    );
    return byDefault === true
      ? not(givenOff)
      : any([this.variables.isSet(key), all([byDefault, not(this.variables.given(key))])]);
  }

  private rule(rule: Rule, members: readonly Member[]): Formula {
    const set = (): Formula[] => members.map((member) => this.active(member));
    const filled = (): Formula[] =>
      members.map((member) => any(member.map((key) => this.isFilled(key))));
    switch (rule.kind) {
      case 'count':
        return all([
          atLeast(rule.min === 'all' ? members.length : rule.min, filled()),
          atMost(rule.max ?? Infinity, set()),
        ]);
      case 'allOrNone':
        return implies(any(set()), all(filled()));
      case 'and':
      case 'or':
        return (rule.kind === 'and' ? all : any)(
          rule.rules.map((inner) => this.rule(inner, members)),
        );
      case 'if': {
        const condition = this.condition(rule.condition);
        const otherwise = rule.otherwise ? this.rule(rule.otherwise, members) : true;
        return all([
          implies(condition, this.rule(rule.then, members)),
          implies(not(condition), otherwise),
        ]);
      }
      case 'rephrased':
        return this.rule(rule.rule, members);
      case 'custom':
        // The same rule may hold on some members and fail on others.
        return this.unknown(rule, members);
    }
  }

  private condition(condition: Condition): Formula {
    switch (condition.kind) {
      case 'not':
        return not(this.condition(condition.condition));
      case 'and':
      case 'or':
        return (condition.kind === 'and' ? all : any)(
          condition.conditions.map((inner) => this.condition(inner)),
        );
      case 'equal':
        return this.equal(condition);
      case 'custom':
        return this.unknown(condition, condition.test);
      default:
        return (condition.kind === 'anySet' ? any : all)(
          condition.keys.map((key) =>
            this.facts(key)?.kind === 'flag' ? this.isFilled(key) : this.variables.isSet(key),
          ),
        );
    }
  }

  private equal(test: Extract<Condition, { kind: 'equal' }>): Formula {
    const { key, value } = test;
    const facts = this.facts(key);
    const unknown = (): Formula => this.unknown(test, `${key} = ${typeof value} ${String(value)}`);
    if (!facts) return false;
    if (facts.opaque) return unknown();
    const typed = this.variables
      .casesOf(key)
      .map((each) => each.value !== undefined && sameValue(each.value, value) && each.variable);
    const byDefault = facts.absent ? sameValue(facts.absent.value, value) : unknown();
    return any([...typed, all([byDefault, not(this.variables.given(key))])]);
  }
}
