// Finds the smallest change that makes a line meet its rules, and words it as a tip.
import { gives, type InputCase } from '../constraints/analysis/encoding.js';
import {
  all,
  any,
  atMost,
  conjuncts,
  independent,
  not,
  substitute,
  variablesIn,
  type Formula,
} from '../constraints/analysis/formula.js';
import { nearest, solve } from '../constraints/analysis/solver.js';
import { nameOf } from '../constraints/vocabulary.js';
import type { Messages } from '../model/messages.js';
import type { ParamSpec } from '../model/param.js';
import { placeOf, type Problem, type Repair } from '../model/problem.js';
import type { Binding } from '../model/rule.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { nameAsGiven } from '../resolve/conversion.js';
import { LineFormula } from '../resolve/line-formula.js';
import { isMissing, stateOf } from '../resolve/state.js';
import { toArgv, toTexts, usesFor } from '../shape/to-argv.js';
import { excerpt, MASK, shellWord } from '../text/escape.js';

const MOST_ALTERNATIVES = 6;
/** The solver gives up after this many steps. */
const BUDGET = 100_000;

/** A broken rule, or with no `binding` a missing parameter, and its problem. */
export interface Unmet {
  readonly level: CommandRun;
  readonly binding?: Binding;
  readonly culprits: readonly string[];
  /** The author's own tip, which no other replaces. */
  readonly hint: string | undefined;
  problem: Problem;
}

/** One step of a repair. Without `text`, which is what to type, the parameter is taken away. */
interface Step {
  readonly state: ParamState;
  readonly text?: string | undefined;
}

type Advice = Pick<Problem, 'tip' | 'repairs'>;

const isPossible = (change: 'add' | 'remove', state: ParamState): boolean =>
  state.level.ctx.session.caller?.can(change, state) ?? true;

/** Every value that a parameter can have, where they are few. */
function knownValues({ kind, forms, type }: ParamSpec): unknown[] {
  if (kind === 'switch') return forms.map(({ value }) => value);
  return type.choices?.map(({ value }) => value) ?? (type.kind === 'boolean' ? [true, false] : []);
}

/**
 * What to type for one of a parameter's cases. Undefined if only a variable could give it.
 * A case with no value stands for every value that the others do not.
 */
function exampleText(wanted: InputCase, state: ParamState, line: LineFormula): string | undefined {
  const { param, level } = state;
  const { messages, flagValues } = level.spec.settings;
  const { caller } = level.ctx.session;
  const show = (text: string): string => (param.secret ? MASK : shellWord(excerpt(text)));
  const others = line.casesOf(state).filter((other) => other !== wanted);
  const taken = others.map(({ value }) => value);
  const rivals = others.filter(({ sets }) => sets);

  // Where any value will do, the name is enough.
  const needsValue = caller ? others.length > 0 : rivals.length > 0 || param.kind === 'switch';
  const value =
    wanted.value === undefined && needsValue
      ? knownValues(param).find((known) => gives(wanted, known, taken))
      : wanted.value;
  if (value === undefined) {
    const name = nameOf(param, level.ctx);
    const texts = rivals.map((rival) => toTexts(param, rival.value).map(show).join(' '));
    return texts.length > 0 ? messages.otherThan(name, texts) : name;
  }
  if (caller) return caller.example(param, value);
  const uses = usesFor(param, value);
  const hasNoSpelling = param.nargs === 0 && uses.some(({ words }) => words.length > 0);
  if (hasNoSpelling && (!flagValues || param.kind === 'switch')) return undefined;
  return uses.flatMap((use) => toArgv(use, show)).join(' ');
}

/** Every source has to go, or the next would take its place. */
function namesToRemove({ state }: Step): string[] {
  return [...state.inputs, ...state.displaced].map((input) => nameAsGiven(state, input));
}

function repairOf(steps: readonly Step[]): Repair {
  const keys = (some: readonly Step[]): string[] => some.map(({ state }) => state.param.key);
  return {
    add: keys(steps.filter(({ text }) => text !== undefined)),
    remove: keys(steps.filter(({ text }) => text === undefined)),
  };
}

/** The tip for steps that all have to be taken. */
function allSteps(steps: readonly Step[], m: Messages): Advice {
  const isChange = (step: Step): boolean =>
    steps.some((other) => other !== step && other.state === step.state);
  const plain = steps.filter((step) => !isChange(step));
  const toAdd = plain.flatMap(({ text }) => text ?? []);
  // An object of options goes by the name of the part that was given, so a name may come twice.
  const toRemove = [
    ...new Set(plain.filter(({ text }) => text === undefined).flatMap(namesToRemove)),
  ];
  const tip = m.allSteps([
    ...(toAdd.length > 0 ? [m.add(toAdd)] : []),
    ...(toRemove.length > 0 ? [m.remove(toRemove)] : []),
    ...steps
      .filter(isChange)
      .flatMap(({ state, text }) =>
        text ? m.change(nameAsGiven(state, state.inputs[0]), text) : [],
      ),
  ]);
  return { tip, repairs: [repairOf(steps)] };
}

/** The tip for steps of which any one will do. */
function anyStep(steps: readonly Step[], culprits: readonly ParamState[], m: Messages): Advice {
  const removals = steps.filter(({ text }) => text === undefined);
  const isEither =
    removals.length > 1 &&
    removals.length === culprits.length &&
    removals.every((step) => culprits.includes(step.state) && namesToRemove(step).length === 1);
  const removed = isEither ? removals : removals.slice(0, MOST_ALTERNATIVES);
  const byText = new Map(steps.flatMap((step) => (step.text ? [[step.text, step] as const] : [])));
  const added = [...byText].slice(0, MOST_ALTERNATIVES);
  const toRemove = removed.map((step) => m.allOf(namesToRemove(step)));
  const tip = m.eitherStep([
    ...(added.length > 0 ? [m.addOneOf(added.map(([text]) => text))] : []),
    ...(removed.length > 0 ? [isEither ? m.removeEither : m.removeOneOf(toRemove)] : []),
  ]);
  // Two values of one parameter are one repair, since a repair names only keys.
  const toAdd = new Map(added.map(([, step]) => [step.state, step])).values();
  return { tip, repairs: [...toAdd, ...removed].map((step) => repairOf([step])) };
}

class Repairer {
  private readonly meanings: ReturnType<LineFormula['meanings']>;

  constructor(private readonly line: LineFormula) {
    this.meanings = line.meanings();
  }

  /** Whether typing these parameters, in whatever way, is all that a formula needs. */
  isEnough(formula: Formula, states: readonly ParamState[]): boolean {
    const choices = states.map((state) => this.line.casesOf(state).map(({ variable }) => variable));
    const open = new Set(choices.flat());
    const rest = substitute(formula, (variable) =>
      open.has(variable) ? undefined : this.line.current.has(variable),
    );
    const typed = choices.flatMap((cases) => [any(cases), atMost(1, cases)]);
    return solve(all([...typed, not(rest)]), BUDGET) === 'none';
  }

  /** The smallest change that makes a formula hold, for a problem of this level. */
  advise(formula: Formula, level: CommandRun, culprits: readonly string[]): Advice | undefined {
    const { line } = this;
    const m = level.spec.settings.messages;
    const avoid = new Set(variablesIn(formula).filter((each) => this.isAwkward(each, level)));
    const found = nearest(formula, line.current, avoid);
    // Typing one member to displace others is an odd way out, where there is a plain one.
    const plain = found.filter(([one = 0]) => line.current.has(one) || !line.displaces(one));
    const changes = (plain.length > 0 ? plain : found).map((flips) =>
      flips.flatMap((flip) => this.stepFor(flip, level)),
    );
    const [best] = changes;
    if (!best?.length) return undefined;
    const steps = changes.flat();
    const blamed = culprits.map((key) => stateOf(level, key));
    const { tip, repairs } = changes.length === 1 ? allSteps(best, m) : anyStep(steps, blamed, m);
    // A key must not be taken for another parameter's. A tool call has one set of keys for all.
    const isClear = (state: ParamState): boolean =>
      level.ctx.session.caller !== undefined ||
      (level.states.get(state.param.key) ?? state) === state;
    const canFollow = steps.every(
      ({ state, text }) => isClear(state) && isPossible(text ? 'add' : 'remove', state),
    );
    return { tip, repairs: canFollow ? repairs : undefined };
  }

  /** Whether a change is a last resort. */
  private isAwkward(variable: number, level: CommandRun): boolean {
    const { state, typed, overrides } = this.meanings.get(variable) ?? {};
    if (!state) return false;
    if (level.states.get(state.param.key) !== state) return true;
    const isRemoval = !typed || this.line.current.has(variable);
    if (!isPossible(isRemoval ? 'remove' : 'add', state)) return true;
    if (isRemoval) return state.inputs[0]?.source === 'prompt';
    const { hidden, deprecated } = state.param;
    return (
      hidden || deprecated !== false || overrides === true || !exampleText(typed, state, this.line)
    );
  }

  private stepFor(variable: number, level: CommandRun): Step[] {
    const { state, typed } = this.meanings.get(variable) ?? {};
    if (!state) return [];
    if (!typed || this.line.current.has(variable)) return [{ state }];
    const text = exampleText(typed, state, this.line) ?? nameOf(state.param, level.ctx);
    const isHere = level.states.get(state.param.key) === state || level.ctx.session.caller;
    const { ofCommand } = level.spec.settings.messages;
    return [{ state, text: isHere ? text : ofCommand(text, state.level.ctx.commandPath) }];
  }
}

/** Gives each broken rule a tip. Rules that bear on each other share one, which meets them all. */
export function addTips(unmet: readonly Unmet[], levels: readonly CommandRun[]): void {
  const involved = [...new Set([...levels, ...unmet.map(({ level }) => level)])];
  const ruled = involved.filter(({ spec }) => spec.bindings.length > 0);
  if (ruled.length > 0) advise(unmet, ruled);
  for (const each of unmet) {
    if (each.hint !== undefined) each.problem = { ...each.problem, tip: each.hint };
  }
}

function advise(unmet: readonly Unmet[], levels: readonly CommandRun[]): void {
  const line = new LineFormula(levels, {
    isJudged: ({ states }) =>
      [...states.values()].every((state) => state.status === 'settled' && !isMissing(state)),
  });
  const repairer = new Repairer(line);
  // A whole rule is one piece here, so that its tip is never split in two.
  const pieces: { formula: Formula; rule?: Unmet }[] = [
    ...conjuncts(line.accepted).map((formula) => ({ formula })),
    ...unmet.map((rule) => ({
      rule,
      formula: line.meets(rule.level, rule.binding, rule.problem.params),
    })),
  ];
  for (const set of independent(pieces, ({ formula }) => formula)) {
    const rules = set.flatMap(({ rule }) => rule ?? []);
    const last = rules.toSorted((a, b) => placeOf(a.problem) - placeOf(b.problem)).at(-1);
    const formula = all(set.flatMap((piece) => (piece.rule ? [] : piece.formula)));
    const missing = rules.flatMap(({ binding, problem, level }) =>
      binding ? [] : problem.params.map((key) => stateOf(level, key)),
    );
    // The tip of a missing parameter stands, unless following it would break a rule.
    if (!last || (missing.length === rules.length && repairer.isEnough(formula, missing))) continue;
    const advice = repairer.advise(formula, last.level, rules.length === 1 ? last.culprits : []);
    for (const rule of advice ? rules : []) {
      const own = rule === last ? advice : { tip: undefined, repairs: undefined };
      rule.problem = { ...rule.problem, ...own };
    }
  }
}
