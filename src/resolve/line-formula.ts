import {
  Encoding,
  InputVariables,
  type InputCase,
  type Unknown,
} from '../constraints/analysis/encoding.js';
import { factsOf, type FactsOf } from '../constraints/analysis/facts.js';
import { substitute, type Formula } from '../constraints/analysis/formula.js';
import { holds } from '../constraints/check.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { evidenceOf } from './evidence.js';
import { isMissing, isSet, stateOf } from './state.js';

/** A level's rules as a formula, and where the line being run stands in it. */
export class LineFormula {
  readonly variables: InputVariables;
  readonly encoding: Encoding;
  /** The lines that the command accepts. */
  readonly accepted: Formula;

  /** With `judged`, custom conditions are asked, and taken to stay as they are. */
  constructor(
    readonly level: CommandRun,
    judged: boolean,
  ) {
    const { spec } = level;
    const assume = (unknown: Unknown): boolean | undefined => {
      if ('check' in unknown) return true;
      if (unknown.kind === 'custom') return judged ? holds(unknown, evidenceOf(level)) : undefined;
      const state = stateOf(level, unknown.key);
      if (state.status !== 'settled') return undefined;
      if (unknown.kind === 'default') {
        return state.inputs.length === 0 ? state.filledByDefault : !judged && undefined;
      }
      return judged || state.inputs.length > 0 ? holds(unknown, evidenceOf(level)) : undefined;
    };
    const facts = factsOf(spec);
    // A value that is given but does not count, such as an empty list, still meets `required`.
    const factsHere: FactsOf = (key) => {
      const [own, state] = [facts(key), level.states.get(key)];
      const isMet = state?.inputs[0] && !isSet(state) && !isMissing(state);
      return own && isMet ? { ...own, required: false } : own;
    };
    this.variables = new InputVariables(factsHere, spec.bindings);
    this.encoding = new Encoding(this.variables, assume);
    this.accepted = this.encoding.command([...spec.byKey.keys()], spec.bindings);
  }

  /** The way in which the line gives a parameter, if it does. */
  wayOf(state: ParamState): InputCase | undefined {
    const [input] = state.inputs;
    if (!input) return undefined;
    const way = this.variables.caseFor(state.param.key, input.converted?.value);
    if (!isSet(state)) return way?.sets ? undefined : way;
    return way ?? this.variables.casesOf(state.param.key)[0];
  }

  /**
   * `accepted`, with every parameter held as the line has it but for those that are still `open`.
   */
  pinned(isOpen: (state: ParamState) => boolean): Formula {
    const values = new Map<number, boolean>();
    for (const state of this.level.states.values()) {
      if (isOpen(state)) continue;
      const taken = this.wayOf(state);
      for (const way of this.variables.casesOf(state.param.key))
        values.set(way.variable, way === taken);
    }
    return substitute(this.accepted, (variable) => values.get(variable));
  }
}
