// What a command would certainly refuse in a line, found without running any of the program's code
// that could act, and without reading a file or a variable.
import { mappedDefault } from '../../../core/compile/default-map.js';
import { findViolation, wordViolation } from '../../../core/constraints/check.js';
import type { TypeSpec } from '../../../core/model/param-type.js';
import { counts, type ParamSpec } from '../../../core/model/param.js';
import type { Problem } from '../../../core/model/problem.js';
import { mapRules, testsIn, type Rule, type Test } from '../../../core/model/rule.js';
import type { CommandRun, ParamState } from '../../../core/model/run-state.js';
import { choiceSpec } from '../../../core/types/choice.js';
import { missing } from '../../../core/report/problems.js';
import { actionFlagProblems } from '../../../core/report/verdict.js';
import { convert } from '../../../core/resolve/conversion.js';
import { evidenceOf } from '../../../core/resolve/checks.js';
import { isMissing, isSet, ownStates, stateOf } from '../../../core/resolve/state.js';
import { PART } from '../../zod/parts.js';
import type { ShellWord } from './shell.js';

export type Refusal = Pick<Problem, 'message' | 'params'> & Partial<Pick<Problem, 'code'>>;

/** A line of an example. */
export interface DryLine {
  readonly words: readonly ShellWord[];
  /** The variables that the example sets. */
  readonly assigned: ReadonlySet<string>;
}

/** What is known of a line's parameters, and what only a real run could tell. */
export class DryRun {
  readonly refusals: Refusal[] = [];
  readonly #values = new Map<ParamState, unknown>();
  readonly #readsFiles: boolean;

  constructor(
    private readonly line: DryLine,
    private readonly levels: readonly CommandRun[],
    /** Some word may stand for any number of others, so nothing can be called missing. */
    private readonly isOpenEnded: boolean,
  ) {
    this.#readsFiles = levels.some(({ spec }) =>
      spec.params.some(({ builtIn }) => builtIn === 'config'),
    );
  }

  async check(): Promise<void> {
    const states = this.levels.flatMap(ownStates);
    for (const state of states) await this.#settle(state);
    for (const state of states) {
      if (isMissing(state) && !this.#mayBeSupplied(state)) this.refusals.push(missing(state));
    }
    this.refusals.push(...actionFlagProblems(this.levels));
    for (const level of this.levels) this.#checkRules(level);
  }

  /** Gives a parameter what was typed for it, and notes its value if that can be known. */
  async #settle(state: ParamState): Promise<void> {
    const { param, typed, level } = state;
    if (!typed) {
      const isKnown = !param.default?.compute && param.type.pure && !param.callback;
      const isAbsent = !param.default && !param.prompt;
      const isMapped = mappedDefault(param, level.spec) !== undefined;
      if ((isKnown || isAbsent) && !isMapped && !this.#isAssigned(param)) {
        this.#values.set(state, param.default?.value);
      }
      return;
    }
    state.inputs = [typed];
    const words = typed.occurrences.flatMap((occurrence) => occurrence.words);
    const type = harmless(param.type);
    if (!type || words.some(({ at }) => at && this.line.words[at.index]?.isUnknown)) return;
    const { value, problems } = await convert({ ...state, param: { ...param, type } }, typed);
    if (problems) this.refusals.push(...problems);
    else if (!param.callback && type === param.type) this.#values.set(state, value);
  }

  #isAssigned(param: ParamSpec): boolean {
    return variablesOf(param).some((name) => this.line.assigned.has(name));
  }

  /** Whether something other than the line may give a parameter its value. */
  #mayBeSupplied({ param, level }: ParamState): boolean {
    const part = PART.of(param);
    const whole = part && stateOf(level, part.whole);
    return (
      this.isOpenEnded ||
      (whole !== undefined && (whole.typed !== undefined || this.#mayBeSupplied(whole))) ||
      variablesOf(param).length > 0 ||
      param.prompt !== undefined ||
      (this.#readsFiles && param.configurable && param.kind !== 'argument') ||
      mappedDefault(param, level.spec) !== undefined
    );
  }

  #checkRules(level: CommandRun): void {
    const isFilled = (key: string): boolean => {
      const state = stateOf(level, key);
      if (state.typed) return isSet(state);
      const { default: own } = state.param;
      return (
        this.#mayBeSupplied(state) ||
        Boolean(own?.compute) ||
        counts(state.param, own?.value ?? own?.written)
      );
    };
    const evidence = {
      ...evidenceOf(level),
      isFilled,
      valueOf: (key: string) => this.#values.get(stateOf(level, key)),
    };
    const isDecided = (test: Test): boolean => {
      if (test.kind === 'custom') return false;
      return (test.kind === 'equal' ? [test.key] : test.keys).every((key) => {
        const state = stateOf(level, key);
        if (state.typed) return test.kind !== 'equal' || this.#values.has(state);
        const isByValue = test.kind === 'equal' || state.param.default?.compute !== undefined;
        return !this.#mayBeSupplied(state) && (!isByValue || this.#values.has(state));
      });
    };
    // A rule that cannot be judged here is taken to hold. An author's wording is not asked for.
    const judgeable = (rule: Rule): Rule => {
      if (rule.kind === 'rephrased') return rule.rule;
      const isOpen =
        rule.kind === 'custom' || (rule.kind === 'if' && !testsIn(rule).every(isDecided));
      return isOpen ? { kind: 'and', rules: [] } : rule;
    };
    for (const binding of level.spec.bindings) {
      const violation = findViolation(
        { ...binding, rule: mapRules(binding.rule, judgeable) },
        evidence,
      );
      if (violation) {
        this.refusals.push({
          message: wordViolation(violation, evidence),
          params: binding.members.flat(),
        });
      }
    }
  }
}

function variablesOf({ envvars, forms }: ParamSpec): string[] {
  return [...envvars, ...forms.flatMap((form) => form.envvars ?? [])];
}

/** A type that reads only its text. Of a schema, that is its list of choices, if it has one. */
function harmless(type: TypeSpec): TypeSpec | undefined {
  if (type.pure) return type;
  return type.choices && !type.opaque
    ? choiceSpec(type.choices, type.caseSensitive ?? true)
    : undefined;
}
