import type { InputCase } from '../constraints/analysis/encoding.js';
import {
  all,
  any,
  atMost,
  conjuncts,
  independent,
  not,
  substitute,
  type Formula,
} from '../constraints/analysis/formula.js';
import { nearest } from '../constraints/analysis/nearest.js';
import { solve } from '../constraints/analysis/solver.js';
import type { Messages } from '../model/messages.js';
import { placeOf, type Problem } from '../model/problem.js';
import type { Binding } from '../model/rule.js';
import type { CommandRun } from '../model/run-state.js';
import { nameAsGiven } from '../resolve/conversion.js';
import { LineFormula } from '../resolve/line-formula.js';
import { isMissing, stateOf } from '../resolve/state.js';
import { exampleText } from './example-text.js';

const MOST_ALTERNATIVES = 6;
const BUDGET = 100_000;

/** A broken rule, or with no `binding` a missing parameter, and its problem. */
export interface Broken {
  readonly level: CommandRun;
  readonly binding?: Binding;
  readonly culprits: readonly string[];
  /** The author's own tip, which no other replaces. */
  readonly hint: string | undefined;
  problem: Problem;
}

class Repair {
  private readonly ways: ReadonlyMap<number, InputCase>;
  private readonly current = new Set<number>();
  private readonly avoid = new Set<number>();
  private readonly m: Messages;

  constructor(private readonly situation: LineFormula) {
    const { level, variables } = situation;
    this.m = level.spec.settings.messages;
    this.ways = new Map(variables.cases.map((way) => [way.variable, way]));
    for (const way of variables.cases) {
      const state = stateOf(level, way.key);
      const isCurrent = situation.wayOf(state) === way;
      const isAwkward = isCurrent
        ? state.inputs[0]?.source === 'prompt'
        : state.param.hidden || state.param.deprecated || !this.toType(way);
      if (isCurrent) this.current.add(way.variable);
      if (isAwkward) this.avoid.add(way.variable);
    }
  }

  /** Whether giving these parameters, in whatever way, is all that a formula needs. */
  isEnough(formula: Formula, keys: readonly string[]): boolean {
    const choices = keys.map((key) =>
      this.situation.variables.casesOf(key).map(({ variable }) => variable),
    );
    const open = new Set(choices.flat());
    const rest = substitute(formula, (variable) =>
      open.has(variable) ? undefined : this.current.has(variable),
    );
    return (
      solve(
        all([...choices.flatMap((ways) => [any(ways), atMost(1, ways)]), not(rest)]),
        BUDGET,
      ) === 'none'
    );
  }

  /** The smallest change that makes a formula hold, in words. */
  tip(formula: Formula, culprits: readonly string[]): string | undefined {
    const { m } = this;
    const changes = nearest(formula, this.current, this.avoid).map((flips) =>
      flips.flatMap((flip) => this.ways.get(flip) ?? []),
    );
    const [best] = changes;
    if (!best?.length) return undefined;
    const flips = changes.flat();
    const removed = flips.filter(({ variable }) => this.current.has(variable));
    const added = flips.filter(({ variable }) => !this.current.has(variable));
    if (changes.length === 1) return this.steps(added, removed);

    const isEither =
      removed.length > 1 &&
      removed.length === culprits.length &&
      removed.every(({ key }) => culprits.includes(key) && this.toRemove(key).length === 1);
    const single = removed
      .map(({ key }) => m.allOf(this.toRemove(key)))
      .slice(0, MOST_ALTERNATIVES);
    return m.eitherStep([
      ...(added.length > 0 ? [m.addOneOf(this.toAdd(added).slice(0, MOST_ALTERNATIVES))] : []),
      ...(removed.length > 0 ? [isEither ? m.removeEither : m.removeOneOf(single)] : []),
    ]);
  }

  private steps(added: readonly InputCase[], removed: readonly InputCase[]): string {
    const { m, situation } = this;
    const changed = added.filter(({ key }) => removed.some((way) => way.key === key));
    const isPlain = ({ key }: InputCase): boolean => !changed.some((way) => way.key === key);
    const toAdd = this.toAdd(added.filter(isPlain));
    const toRemove = removed.filter(isPlain).flatMap(({ key }) => this.toRemove(key));
    return m.allSteps([
      ...(toAdd.length > 0 ? [m.add(toAdd)] : []),
      ...(toRemove.length > 0 ? [m.remove(toRemove)] : []),
      ...changed.map((way) => {
        const state = stateOf(situation.level, way.key);
        return m.change(nameAsGiven(state, state.inputs[0]), this.toAdd([way]).join());
      }),
    ]);
  }

  private toType(way: InputCase): string | undefined {
    return exampleText(
      way,
      stateOf(this.situation.level, way.key).param,
      this.situation.variables.casesOf(way.key),
      this.m,
    );
  }

  private toAdd(ways: readonly InputCase[]): string[] {
    return [
      ...new Set(
        ways.map((way) => this.toType(way) ?? stateOf(this.situation.level, way.key).param.label),
      ),
    ];
  }

  /** Every source has to go, or the next would take its place. */
  private toRemove(key: string): string[] {
    const state = stateOf(this.situation.level, key);
    return state.inputs.map((input) => nameAsGiven(state, input));
  }
}

/** Gives broken rules a tip. Rules that bear on each other share one, which satisfies them all. */
export function addTips(broken: readonly Broken[]): void {
  for (const level of new Set(broken.map((each) => each.level))) {
    const situation = new LineFormula(
      level,
      [...level.states.values()].every((state) => state.status === 'settled' && !isMissing(state)),
    );
    const repair = new Repair(situation);
    // A whole rule is one piece here, so that its tip is never split in two.
    const pieces: { formula: Formula; rule?: Broken }[] = [
      ...conjuncts(situation.accepted).map((formula) => ({ formula })),
      ...broken
        .filter((rule) => rule.level === level)
        .map((rule) => ({
          formula: rule.binding
            ? situation.encoding.accepts(rule.binding)
            : situation.encoding.requirements(rule.problem.params),
          rule,
        })),
    ];
    for (const set of independent(pieces, ({ formula }) => formula)) {
      const rules = set.flatMap(({ rule }) => rule ?? []);
      const last = rules.toSorted((a, b) => placeOf(a.problem) - placeOf(b.problem)).at(-1);
      const formula = all(set.flatMap((piece) => (piece.rule ? [] : piece.formula)));
      const missing = rules.flatMap(({ binding, problem }) => (binding ? [] : problem.params));
      // The tip of a missing parameter stands, unless following it would break a rule.
      if (!last || (missing.length === rules.length && repair.isEnough(formula, missing))) continue;
      const tip = repair.tip(formula, rules.length === 1 ? last.culprits : []);
      for (const rule of tip === undefined ? [] : rules) {
        rule.problem = { ...rule.problem, tip: rule === last ? tip : undefined };
      }
    }
  }
  for (const rule of broken) {
    if (rule.hint !== undefined) rule.problem = { ...rule.problem, tip: rule.hint };
  }
}
