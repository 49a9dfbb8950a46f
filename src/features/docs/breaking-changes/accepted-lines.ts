// The command lines that the earlier version accepts, as a formula that the solver can search.
import {
  Encoding,
  InputVariables,
  type Unknown,
} from '../../../core/constraints/analysis/encoding.js';
import {
  all,
  any,
  implies,
  not,
  substitute,
  type Formula,
} from '../../../core/constraints/analysis/formula.js';
import { solveSmallest, type Answer } from '../../../core/constraints/analysis/solver.js';
import { isExclusive, keysOf, type Bound } from '../../../core/model/rule.js';
import type { BindingDescription } from '../description/format.js';
import { counterpart, counterpartCommand } from './counterpart.js';
import { logicOf, type CustomTests } from './logic.js';
import { accepts } from './rebuilt-types.js';
import { hasOtherSource, rootOf, type Command, type Param } from './tree.js';
import { writeLine, type Given, type Wording } from './write-line.js';

/** The most steps that the solver takes for one question. */
const BUDGET = 2_000_000;

/** Custom rules are taken to hold, and computed defaults to give something. */
const assume = (unknown: Unknown): boolean | undefined =>
  'check' in unknown || unknown.kind === 'default' ? true : undefined;

/** The lines that end at one command. Each formula here stands for a set of them. */
export class AcceptedLines {
  /** Those of every command on the line, in the earlier version. */
  private readonly params: readonly Param[];
  /** A parameter and its successor share an id, and so are given by the same lines. */
  private readonly ids = new Map<Param, string>();
  private readonly successors = new Map<Param, Param>();
  private readonly inputs: InputVariables;
  private readonly later: Encoding;
  private readonly laterRules: ReadonlyMap<BindingDescription, Bound>;
  private readonly accepted: Formula;
  /** Lines that use nothing which has gone, so that a change is not blamed for another. */
  readonly surviving: Formula;
  /** Lines that argv alone can give, with no variable, file, `defaultMap` or answer. */
  private readonly typable: Formula;

  constructor(
    private readonly command: Command,
    otherVersion: Command,
  ) {
    const params = (this.params = command.path.flatMap((each) => each.params));
    let laterCommand = rootOf(otherVersion);
    for (const [depth, own] of command.path.entries()) {
      const other = counterpartCommand(own, otherVersion);
      laterCommand = other ?? laterCommand;
      for (const param of own.params) {
        const successor = other && counterpart(param, other);
        this.ids.set(param, `${depth} ${param.key}`);
        if (successor) this.successors.set(param, successor);
        if (successor && !this.ids.has(successor)) this.ids.set(successor, this.idOf(param));
      }
    }
    const tests: CustomTests = new Map();
    const before = logicOf(command, (param) => this.idOf(param), tests);
    const after = logicOf(laterCommand, (param) => this.idOf(param), tests);
    const rules = [...before.rules.values(), ...after.rules.values()];
    const untyped = new Set(
      params
        .filter((param) => param.kind === 'argument' && (param.mapped || hasOtherSource(param)))
        .map((param) => this.idOf(param)),
    );
    this.laterRules = after.rules;
    this.inputs = new InputVariables((id) => {
      const facts = before.facts.get(id);
      // An argument that a variable or a file gives needs no word before it.
      const isFree = untyped.has(id) || untyped.has(facts?.follows ?? '');
      return facts && isFree ? { ...facts, follows: undefined } : facts;
    }, rules);
    this.later = new Encoding(this.inputs, assume, (id) => after.facts.get(id));

    this.accepted = all([
      new Encoding(this.inputs, assume).command(
        [...before.facts.keys()],
        [...before.rules.values()],
      ),
      ...params.filter(({ answers }) => answers).map((param) => not(this.given(param))),
    ]);
    const ruled = rules.flatMap(keysOf);
    // A value from `defaultMap` counts as set, which only a line that types it is sure to agree with.
    const mustBeTyped = (param: Param): boolean =>
      param.prompt || (param.mapped === true && ruled.includes(this.idOf(param)));
    this.typable = all([
      ...params.filter(mustBeTyped).map((param) => this.given(param)),
      command.noArgsIsHelp && command.verbs.length === 0 ? not(this.empty) : true,
      ...params.map((param) => this.isTypable(param, before.facts.get(this.idOf(param))?.follows)),
    ]);
    this.surviving = all(params.map((param) => this.survives(param)));
  }

  /** The lines that give a parameter of either version, in any way. */
  given(param: Param): Formula {
    return this.inputs.given(this.idOf(param));
  }

  /** The lines that give a parameter this value, or `false` for its off side, or else any value. */
  giving(param: Param, value?: unknown): Formula {
    const id = this.idOf(param);
    if (value === undefined) return param.offValue ? this.inputs.isSet(id) : this.given(param);
    if (value === false && param.offValue) {
      return all([this.given(param), not(this.inputs.isSet(id))]);
    }
    return this.inputs.caseFor(id, value)?.variable ?? false;
  }

  /** The lines that give the last command nothing. */
  get empty(): Formula {
    return not(any(this.command.params.map((param) => this.given(param))));
  }

  /** The lines that lack a parameter which the later version requires. */
  lacks(param: Param): Formula {
    return not(this.later.requirements([this.idOf(param)]));
  }

  /** The lines on which the earlier version asked for a parameter, if they did not give it. */
  asked(param: Param): Formula {
    return this.answered(param, this.accepted);
  }

  /** The lines on which the later version asks: they lack it, and no rule forbids an answer. */
  asks(param: Param): Formula {
    const id = this.idOf(param);
    const rules = [...this.laterRules.values()];
    if (this.inputs.casesOf(id).length > 0) {
      const accepted = all(rules.map((rule) => this.later.accepts(rule)));
      return all([not(this.given(param)), this.answered(param, accepted)]);
    }
    // No line of the earlier version gives a new parameter, so only its rivals can be looked at.
    const rivals = rules
      .filter(({ rule, members }) => isExclusive(rule) && members.flat().includes(id))
      .flatMap(({ members }) => members.flat());
    return not(any(rivals.map((key) => this.inputs.given(key))));
  }

  /** The lines that a rule of the later version refuses. */
  breaks(binding: BindingDescription): Formula {
    const rule = this.laterRules.get(binding);
    return rule ? not(this.later.accepts(rule)) : false;
  }

  /** The shortest accepted line of those in `wanted`. If it can be, it is typable and surviving. */
  find(wanted: Formula): Answer {
    let kept = all([this.accepted, wanted]);
    let best = solveSmallest(kept, BUDGET);
    for (const wish of typeof best === 'string' ? [] : [this.typable, this.surviving]) {
      const better = solveSmallest(all([kept, wish]), BUDGET);
      if (typeof better !== 'string') [kept, best] = [all([kept, wish]), better];
    }
    return best;
  }

  /** Whether a line is in `formula` whatever the program's own code decides. */
  isSurely(formula: Formula, model: Answer): boolean {
    const ways = new Set(this.inputs.cases.map(({ variable }) => variable));
    return (
      substitute(formula, (variable) =>
        ways.has(variable) ? (model as readonly number[]).includes(variable) : undefined,
      ) === true
    );
  }

  /** The argv of a line that `find` gave, if argv alone can give it. */
  write(model: Answer, wording: Wording = {}): string[] | undefined {
    if (typeof model === 'string' || !this.isSurely(this.typable, model)) return undefined;
    const given = this.params.flatMap((param): Given[] => {
      const ways = this.inputs.casesOf(this.idOf(param));
      const way = ways.find(({ variable }) => model.includes(variable));
      const others = ways.flatMap((each) =>
        each === way || each.value === undefined ? [] : [each.value],
      );
      const use = wording.use?.param === param ? wording.use : { param };
      return way ? [{ ...use, way, others, later: this.successors.get(param) }] : [];
    });
    return writeLine(this.command, given, wording);
  }

  private idOf(param: Param): string {
    if (!this.ids.has(param)) this.ids.set(param, `new ${this.ids.size}`);
    return this.ids.get(param) as string;
  }

  /** The lines that some answer for a parameter would bring into `formula`. */
  private answered(param: Param, formula: Formula): Formula {
    const cases = this.inputs.casesOf(this.idOf(param));
    const own = new Set(cases.map(({ variable }) => variable));
    const answering = (answer: number): Formula =>
      substitute(formula, (variable) => (own.has(variable) ? variable === answer : undefined));
    return any(cases.map(({ sets, variable }) => sets && answering(variable)));
  }

  /** `follows` is the argument that must be typed before it. */
  private isTypable(param: Param, follows: string | undefined): Formula {
    const id = this.idOf(param);
    const given = this.given(param);
    const hasOffSide = param.spellings.some(({ value }) => value === false);
    return all([
      follows === undefined || implies(given, this.inputs.given(follows)),
      hasOffSide || implies(given, this.inputs.isSet(id)),
    ]);
  }

  /** The lines that do not give a parameter which is gone, or a value that is now refused. */
  private survives(param: Param): Formula {
    const after = this.successors.get(param);
    const ways = this.inputs.casesOf(this.idOf(param));
    if (!after) return not(this.given(param));
    if (param.nargs === 0) return true;
    const rest = param.type.choices?.filter((text) => !ways.some(({ value }) => value === text));
    const refuses = (text: string): boolean => accepts(after.type, text) === false;
    const isRefused = (value: unknown): boolean =>
      value === undefined
        ? (rest?.every(refuses) ?? false)
        : [value].flat().map(String).some(refuses);
    return not(
      any(
        ways.filter(({ value, sets }) => sets && isRefused(value)).map(({ variable }) => variable),
      ),
    );
  }
}
