// The rules of every command on a command line as one formula, for tips, prompts, completion and the
// wizard. Its variables are what the user can change: each way to type a parameter, and whether a
// stored input (from an environment variable, a config file or an answer) is kept. A stored input is
// overridden when its parameter is typed, and displaced when a stronger source sets an exclusive rival.
import {
  Encoding,
  InputVariables,
  type InputCase,
  type Unknown,
} from '../constraints/analysis/encoding.js';
import { factsOf, type Facts, type FactsOf } from '../constraints/analysis/facts.js';
import {
  all,
  any,
  evaluate,
  not,
  substitute,
  type Formula,
} from '../constraints/analysis/formula.js';
import { renamed } from '../constraints/analysis/rename.js';
import { hasOffSide } from '../model/param.js';
import { sameValue, type Binding, type Bound } from '../model/rule.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { isOff } from './conversion.js';
import { exclusionsIn, STRENGTH, strengthOf } from './displacement.js';
import { isMissing, isSet, stateOf } from './state.js';

export interface LineFormulaOptions {
  /** Whether a level's values are all known, so that its custom conditions can be asked. */
  readonly isJudged?: (level: CommandRun) => boolean;
  /** The line is final, and only answers can join it. They override and displace nothing. */
  readonly isFinal?: boolean;
}

/** An input from an environment variable, a config file or an answer, for a parameter that is not typed. */
interface Stored {
  /** The variable that is true unless the user takes the input away. */
  readonly kept: number;
  readonly inputCase: InputCase;
  readonly strength: number;
  /** It would be refused, were it not displaced. */
  readonly isBad: boolean;
}

export class LineFormula {
  /** The lines that every rule accepts. */
  readonly accepted: Formula;
  /** The variables that are true of the line as it is. */
  readonly current = new Set<number>();
  private readonly variables: InputVariables;
  private readonly encoding: Encoding;
  private readonly ids = new Map<ParamState, string>();
  private readonly states: ParamState[] = [];
  private readonly bounds = new Map<CommandRun, Map<Binding, Bound>>();
  private readonly stored = new Map<ParamState, Stored>();
  /** For the case of each stored input, when that input is the one used. */
  private readonly usedWhen = new Map<number, Formula>();

  constructor(
    levels: readonly CommandRun[],
    private readonly options: LineFormulaOptions = {},
  ) {
    const withRules = levels.filter(({ spec }) => spec.bindings.length > 0);
    for (const level of levels) for (const state of level.states.values()) this.idOf(state);
    const bounds = withRules.flatMap((level) => this.bind(level));
    this.variables = new InputVariables(this.factsById(), bounds);
    this.encoding = new Encoding(this.variables, (unknown) => this.assume(unknown));
    const rules = this.encoding.command([...this.ids.values()], bounds);
    for (const state of this.states) this.recordInput(state);
    const refused = this.applyStored(withRules);
    const untypable = this.states.flatMap((state) => this.untypable(state));
    this.accepted = all([this.withStored(rules), ...[...refused, ...untypable].map(not)]);
  }

  /** The ways to type a parameter. The variable of each is true when it is typed so. */
  casesOf(state: ParamState): readonly InputCase[] {
    return this.variables.casesOf(this.idOf(state));
  }

  /** The lines on which a parameter is typed: with this value, or else with any that sets it. */
  isTyped(state: ParamState, value?: unknown): Formula {
    const id = this.idOf(state);
    if (value === undefined) return this.variables.isSet(id);
    return this.variables.caseFor(id, value)?.variable ?? false;
  }

  /** The lines on which a parameter is set, by whatever source. */
  isSet(state: ParamState): Formula {
    return this.withStored(this.variables.isSet(this.idOf(state)));
  }

  /** The lines that meet one rule, or with no `binding` give these parameters if required. */
  meets(level: CommandRun, binding: Binding | undefined, keys: readonly string[]): Formula {
    const bound = binding && this.bounds.get(level)?.get(binding);
    const ids = keys.map((key) => this.idOf(stateOf(level, key)));
    return this.withStored(bound ? this.encoding.accepts(bound) : this.encoding.requirements(ids));
  }

  /** What each variable is about: a way to type a parameter, or else its stored input. */
  meanings(): Map<number, { state: ParamState; typed?: InputCase; overrides?: boolean }> {
    const meanings: ReturnType<LineFormula['meanings']> = new Map();
    for (const state of this.states) {
      const stored = this.stored.get(state);
      if (stored) meanings.set(stored.kept, { state });
      for (const typed of this.casesOf(state)) {
        meanings.set(typed.variable, { state, typed, overrides: stored !== undefined });
      }
    }
    return meanings;
  }

  /** Whether making this variable true would displace a value that is in use. */
  displaces(variable: number): boolean {
    const isTrue = (other: number): boolean => other === variable || this.current.has(other);
    return [...this.stored].some(
      ([state, { inputCase }]) =>
        state.inputs.length > 0 &&
        !this.casesOf(state).some((each) => each.variable === variable) &&
        !evaluate(this.usedWhen.get(inputCase.variable) ?? true, isTrue),
    );
  }

  /** `accepted`, with all held as it is but for the typing of the parameters that are still open. */
  pinned(isOpen: (state: ParamState) => boolean): Formula {
    const values = new Map<number, boolean>();
    for (const { kept } of this.stored.values()) values.set(kept, true);
    for (const state of this.states.filter((each) => !isOpen(each))) {
      for (const { variable } of this.casesOf(state)) {
        values.set(variable, this.current.has(variable));
      }
    }
    return substitute(this.accepted, (variable) => values.get(variable));
  }

  private idOf(state: ParamState): string {
    if (!this.ids.has(state)) this.ids.set(state, String(this.states.push(state) - 1));
    return this.ids.get(state) as string;
  }

  private bind(level: CommandRun): Bound[] {
    const tests = new Map<unknown, () => boolean>();
    const bounds = level.spec.bindings.map((binding) => {
      const bound = renamed(
        binding,
        (key) => this.idOf(stateOf(level, key)),
        (custom) => {
          if (!tests.has(custom.test)) tests.set(custom.test, () => custom.test(level.ctx));
          return { ...custom, level, test: tests.get(custom.test) as () => boolean };
        },
      );
      return [binding, bound] as const;
    });
    this.bounds.set(level, new Map(bounds));
    return bounds.map(([, bound]) => bound);
  }

  private factsById(): FactsOf {
    const known: (Facts | undefined)[] = [];
    const look = (state: ParamState): Facts | undefined => {
      const { param, level } = state;
      const facts = factsOf(level.spec)(param.key);
      const idAt = (key: string): string => this.idOf(stateOf(level, key));
      // A value that is given but does not count, such as an empty list, still meets `required`.
      const isMet = state.inputs.length > 0 && !isSet(state) && !isMissing(state);
      return (
        facts && {
          ...facts,
          required: facts.required && !isMet,
          guard: facts.guard?.map(idAt),
          follows: facts.follows === undefined ? undefined : idAt(facts.follows),
        }
      );
    };
    return (id) => (known[Number(id)] ??= look(this.states[Number(id)] as ParamState));
  }

  /** What this run can tell of something that the definition leaves open. */
  private assume(unknown: Unknown): boolean | undefined {
    const isJudged = this.options.isJudged ?? (() => false);
    if ('check' in unknown) return true;
    if (unknown.kind === 'custom') {
      const { level } = unknown as typeof unknown & { level: CommandRun };
      return isJudged(level) ? unknown.test(level.ctx) : undefined;
    }
    const state = this.states[Number(unknown.key)] as ParamState;
    const isGiven = state.inputs.length > 0;
    if (state.status !== 'settled') return undefined;
    if (unknown.kind === 'default') {
      if (!isGiven) return state.filledByDefault;
      // Its default was never computed, so a tip must not count on it.
      return isJudged(state.level) ? false : undefined;
    }
    return isGiven || isJudged(state.level) ? sameValue(state.value, unknown.value) : undefined;
  }

  /** The cases that only a variable or a file could give, such as false for a flag with one side. */
  private untypable(state: ParamState): number[] {
    const { param, level } = state;
    const canSayNo =
      hasOffSide(param) || level.spec.settings.flagValues || level.ctx.session.caller;
    if (canSayNo || this.options.isFinal) return [];
    const off = this.casesOf(state).filter(
      ({ sets }) => !sets && param.kind !== 'switch' && param.nargs === 0,
    );
    return off.map(({ variable }) => variable).filter((variable) => !this.current.has(variable));
  }

  /** Records how the line gives a parameter now. */
  private recordInput(state: ParamState): void {
    const { isFinal } = this.options;
    const input = state.inputs[0] ?? (isFinal ? undefined : state.displaced[0]);
    if (!input) return;
    const isBad = state.inputs.length === 0 && input.converted?.problems !== undefined;
    const id = this.idOf(state);
    const cases = this.variables.casesOf(id);
    const exact = this.variables.caseFor(id, input.converted?.value);
    const sets = isSet({ ...state, inputs: [input] });
    const alike =
      sets || isOff(state, input) ? cases.find((each) => each.sets === sets) : undefined;
    const inputCase = exact?.sets === sets ? exact : alike;
    if (!inputCase) return;
    if (input.source === 'argv' || isFinal) {
      this.current.add(inputCase.variable);
      return;
    }
    const kept = this.variables.unknown(state);
    this.current.add(kept);
    this.stored.set(state, { kept, inputCase, strength: strengthOf(input), isBad });
  }

  /**
   * Works out when each stored input is the one used, as `displace` decides it.
   * Gives the lines on which a bad one would be.
   */
  private applyStored(levels: readonly CommandRun[]): Formula[] {
    const exclusions = this.stored.size > 0 ? exclusionsIn(levels) : [];
    const typed = (state: ParamState): Formula => this.variables.isSet(this.idOf(state));
    const displacedBy = (state: ParamState, setsAs: (other: ParamState) => Formula): Formula =>
      any(
        exclusions.flatMap((exclusion) => {
          const own = exclusion.members.find((member) => member.includes(state));
          if (!own || !exclusion.mayLeave(state)) return [];
          const others = exclusion.members.filter((member) => member !== own).flat();
          return all([any(others.map(setsAs)), not(any(own.map(setsAs)))]);
        }),
      );
    const used = new Map<ParamState, Formula>();
    for (const [state, { kept }] of this.stored) {
      used.set(state, all([kept, not(this.variables.given(this.idOf(state)))]));
    }
    const strengths = new Set([...this.stored.values()].map(({ strength }) => strength));
    for (const least of [STRENGTH.argv, ...strengths].sort((a, b) => b - a)) {
      const setsAs = (state: ParamState): Formula => {
        const stored = this.stored.get(state);
        const isStrong = stored !== undefined && stored.strength >= least && stored.inputCase.sets;
        return any([typed(state), isStrong && (used.get(state) ?? false)]);
      };
      for (const [state, { inputCase, strength }] of this.stored) {
        if (!inputCase.sets || strength >= least) continue;
        used.set(state, all([used.get(state) ?? false, not(displacedBy(state, setsAs))]));
      }
    }
    return [...this.stored].flatMap(([state, { inputCase, isBad }]) => {
      const isUsed = used.get(state) ?? false;
      this.usedWhen.set(inputCase.variable, isUsed);
      return isBad ? [isUsed] : [];
    });
  }

  /** A formula about the values that are used, as one about what the user can change. */
  private withStored(formula: Formula): Formula {
    if (this.usedWhen.size === 0) return formula;
    return substitute(formula, (variable) => {
      const isUsed = this.usedWhen.get(variable);
      return isUsed === undefined ? undefined : any([variable, isUsed]);
    });
  }
}
