// What the rule engine says of a partial line: whether it can be finished, and with what.
import type { InputCase } from '../../core/constraints/analysis/encoding.js';
import {
  all,
  any,
  implies,
  not,
  substitute,
  type Formula,
} from '../../core/constraints/analysis/formula.js';
import { solve } from '../../core/constraints/analysis/solver.js';
import { isVariadic } from '../../core/model/param.js';
import { keysOf, type Binding } from '../../core/model/rule.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { LineFormula } from '../../core/resolve/line-formula.js';
import { stateOf } from '../../core/resolve/state.js';
import { answerWith, fixedValues, type WizardAnswer } from './answers.js';
import { fatalProblems, problemsWith, type Trial } from './trial.js';

const BUDGET = 100_000;

/** Where the search runs out of budget, an answer is given the benefit of the doubt. */
const isPossible = (...parts: Formula[]): boolean => solve(all(parts), BUDGET) !== 'none';

/** The wizard has no questions about action flags, nor about how the run itself behaves. */
function isAskable({ param, inputs, displaced }: ParamState): boolean {
  const isAboutRun =
    param.action ?? param.confirmation ?? (!param.exposeValue && param.onEarlyValue);
  return inputs.length + displaced.length === 0 && !isAboutRun;
}

export class Feasibility {
  /** The parameters that have no value from the line or any source, and may yet be asked for. */
  readonly open: readonly ParamState[];
  /** Some answers would make the line good. */
  readonly isSatisfiable: boolean;
  private readonly formula: LineFormula;
  /** The accepted lines that answers can lead to. */
  private readonly reachable: Formula;

  constructor(readonly trial: Trial) {
    const { levels, states } = trial.resolution;
    this.formula = new LineFormula(levels);
    const askable = states.filter(isAskable);
    const shown = askable.filter(({ param }) => !param.hidden && !param.deprecated);
    const withShown = this.linesWith(shown);
    // What help hides or advises against comes up only where nothing else will do.
    this.open = isPossible(withShown) ? shown : askable;
    this.reachable = this.open === shown ? withShown : this.linesWith(askable);
    this.isSatisfiable = fatalProblems(trial).length === 0 && isPossible(this.reachable);
  }

  /** Whether every accepted line gives it, if only by its off spelling. */
  isNeeded(state: ParamState): boolean {
    return !isPossible(this.reachable, not(this.isGiven(state)));
  }

  /** Whether some accepted line sets it. */
  isAllowed(state: ParamState): boolean {
    return isPossible(this.reachable, this.formula.isTyped(state));
  }

  /**
   * The ways to give it that leave a way to an accepted line. If it is to fill a `shortfall`, its
   * off spelling is among them only where that can do what leaving it out would not.
   */
  casesFor(state: ParamState, isForShortfall: boolean): InputCase[] {
    const { formula, reachable } = this;
    const failsWithout = (variable: number): Formula =>
      not(substitute(reachable, (each) => (each === variable ? false : undefined)));
    return formula
      .casesOf(state)
      .filter(({ variable, sets }) =>
        isPossible(reachable, variable, sets || !isForShortfall || failsWithout(variable)),
      );
  }

  /** The answers that give these cases. Undefined if there are too many to list. */
  answersFor(state: ParamState, cases: readonly InputCase[]): WizardAnswer[] | undefined {
    const isCase = (value: unknown): boolean =>
      cases.some(({ variable }) => variable === this.formula.isTyped(state, value));
    const values =
      this.fixedValuesOf(state)?.filter(isCase) ?? cases.map(({ value }): unknown => value);
    if (values.includes(undefined)) return undefined;
    return values.map((value) => answerWith(state.param, value));
  }

  /** The first rule that lacks something, with the parameters that could help to meet it. */
  shortfall(): { binding?: Binding; level?: CommandRun; candidates: ParamState[] } | undefined {
    const { formula, open, trial } = this;
    const asItIs = all(open.map((state) => not(this.isGiven(state))));
    if (isPossible(this.reachable, asItIs)) return undefined;
    const now = [...formula.meanings().keys()].map((variable) =>
      formula.current.has(variable) ? variable : not(variable),
    );
    const mayHelp = (state: ParamState): boolean =>
      open.includes(state) && this.casesFor(state, true).length > 0;
    for (const level of trial.resolution.levels) {
      for (const binding of level.spec.bindings) {
        if (isPossible(all(now), formula.meets(level, binding, []))) continue;
        const keys = new Set([...binding.members.flat(), ...keysOf(binding)]);
        const candidates = [...keys].map((key) => stateOf(level, key)).filter(mayHelp);
        if (candidates.length > 0) return { binding, level, candidates };
      }
    }
    return { candidates: open.filter(mayHelp) };
  }

  /** The lines on which it is typed at all. An off spelling sets nothing, but does meet `required`. */
  private isGiven(state: ParamState): Formula {
    return any(this.formula.casesOf(state).map(({ variable }) => variable));
  }

  private fixedValuesOf(state: ParamState): unknown[] | undefined {
    const named = this.formula.casesOf(state).flatMap(({ value }) => value ?? []);
    return fixedValues(state, named);
  }

  /** The accepted lines that can be reached by giving only these parameters. */
  private linesWith(open: readonly ParamState[]): Formula {
    const { formula, trial } = this;
    // An argument from a source is written out as it is, if a later one is given.
    const movable = trial.resolution.states.filter(
      ({ param, inputs, typed }) => param.kind === 'argument' && inputs.length > 0 && !typed,
    );
    const onlyAs = (state: ParamState, values: readonly unknown[]): Formula =>
      implies(this.isGiven(state), any(values.map((value) => formula.isTyped(state, value))));
    const typable = open.map((state) => {
      const values = this.fixedValuesOf(state);
      return values ? onlyAs(state, values) : true;
    });
    // A default that is refused, such as a path that does not exist, has to be replaced.
    const refused = open.filter((state) => problemsWith(trial, state).length > 0);
    // No word is kept back for an argument that has a prompt, so those before it must be given.
    const inOrder = open.flatMap((state) => {
      const { param, level } = state;
      const { arguments: params } = level.spec;
      const before = param.prompt === undefined ? [] : params.slice(0, params.indexOf(param) + 1);
      const earlier = before
        .filter((each) => !isVariadic(each))
        .map(({ key }) => formula.isTyped(stateOf(level, key)));
      return implies(formula.isTyped(state), all(earlier));
    });
    const free = new Set([...open, ...movable]);
    return all([
      formula.pinned((state) => free.has(state)),
      ...typable,
      ...inOrder,
      ...movable.map((state) => onlyAs(state, [state.value])),
      ...refused.map((state) => this.isGiven(state)),
    ]);
  }
}
