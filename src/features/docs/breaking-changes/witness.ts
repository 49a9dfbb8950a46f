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
import type { BindingDescription, ParamDescription } from '../description/format.js';
import { isExclusive, keysOf, type Bound } from '../../../core/model/rule.js';
import { counterpart } from './counterpart.js';
import { logicOf, type CustomTests } from './logic.js';
import { argumentsOf } from './operands.js';
import { hasOtherSource, last, successorOf, type Chain } from './path.js';
import { accepts } from './texts.js';
import { writeLine, type Pick, type Use, type Wording } from './write-line.js';

const BUDGET = 2_000_000;

/** Custom rules are taken to hold, and computed defaults to give something. */
const assume = (unknown: Unknown): boolean | undefined =>
  'check' in unknown || unknown.kind === 'default' ? true : undefined;

/** Finds lines that the earlier version accepts, along one chain of its commands. */
export class Witness {
  private readonly ids = new Map<ParamDescription, string>();
  private readonly successors = new Map<ParamDescription, ParamDescription>();
  private readonly lines: InputVariables;
  private readonly later: Encoding;
  private readonly laterRules: ReadonlyMap<BindingDescription, Bound>;
  private readonly accepted: Formula;
  /** Lines that use nothing which has gone, so that a change is not blamed for another. */
  readonly surviving: Formula;
  /** Lines that argv alone can give, with no variable, file, `defaultMap` or answer. */
  private readonly typable: Formula;
  private readonly laterAccepted: () => Formula;

  constructor(
    private readonly chain: Chain,
    laterRoot: Chain,
  ) {
    let laterChain = laterRoot;
    const gone: ParamDescription[] = [];
    chain.forEach((command, depth) => {
      const own = chain.slice(0, depth + 1);
      const other = successorOf(own, laterRoot);
      laterChain = other ?? laterChain;
      for (const param of command.params) {
        const successor = other && counterpart(param, own, other);
        this.ids.set(param, `${depth} ${param.key}`);
        if (!successor) gone.push(param);
        else this.successors.set(param, successor);
        if (successor && !this.ids.has(successor)) this.ids.set(successor, `${depth} ${param.key}`);
      }
    });
    const tests: CustomTests = new Map();
    const before = logicOf(chain, (param) => this.idOf(param), tests);
    const after = logicOf(laterChain, (param) => this.idOf(param), tests);
    const untyped = new Set(
      chain.flatMap((command, depth) =>
        argumentsOf(command)
          .filter(
            (param) => param.mapped === true || hasOtherSource(chain.slice(0, depth + 1), param),
          )
          .map((param) => this.idOf(param)),
      ),
    );
    this.laterRules = after.rules;
    this.lines = new InputVariables(
      (id) => {
        const facts = before.facts.get(id);
        // An argument that a variable or a file gives needs no word before it.
        const isFree = untyped.has(id) || untyped.has(facts?.follows ?? '');
        return facts && isFree ? { ...facts, follows: undefined } : facts;
      },
      [...before.rules.values(), ...after.rules.values()],
    );
    this.later = new Encoding(this.lines, assume, (id) => after.facts.get(id));

    const params = chain.flatMap((command) => command.params);
    this.accepted = all([
      new Encoding(this.lines, assume).command(
        [...before.facts.keys()],
        [...before.rules.values()],
      ),
      ...params.filter(({ answers }) => answers).map((param) => not(this.given(param))),
    ]);
    this.laterAccepted = () =>
      all([...after.rules.values()].map((rule) => this.later.accepts(rule)));
    const ruled = [...before.rules.values(), ...after.rules.values()].flatMap(keysOf);
    // A value from `defaultMap` counts as set, which only a line that types it is sure to agree with.
    const mustBeTyped = (param: ParamDescription): boolean =>
      param.prompt || (param.mapped === true && ruled.includes(this.idOf(param)));
    this.typable = all([
      ...params.filter(mustBeTyped).map((param) => this.given(param)),
      last(chain).noArgsIsHelp && last(chain).verbs.length === 0 ? not(this.bare) : true,
      ...params.map((param) => this.isTypable(param, before.facts.get(this.idOf(param))?.follows)),
    ]);
    this.surviving = all([
      ...gone.map((param) => not(this.given(param))),
      ...params.map((param) => this.keepsItsValue(param)),
    ]);
  }

  /** The lines that give a parameter of either version, in any way. */
  given(param: ParamDescription): Formula {
    return this.lines.given(this.idOf(param));
  }

  /** The lines that give a parameter this value, or `false` for its off side, or else any value. */
  uses(param: ParamDescription, value?: unknown): Formula {
    const id = this.idOf(param);
    if (value === undefined) return param.offValue ? this.lines.isSet(id) : this.given(param);
    if (value === false && param.offValue) {
      return all([this.given(param), not(this.lines.isSet(id))]);
    }
    return this.lines.caseFor(id, value)?.variable ?? false;
  }

  /** The lines that give the last command nothing. */
  get bare(): Formula {
    return not(any(last(this.chain).params.map((param) => this.given(param))));
  }

  /** The lines that lack a parameter which the later version requires. */
  lacks(param: ParamDescription): Formula {
    return not(this.later.requirements([this.idOf(param)]));
  }

  /** The lines on which no rule of the later version keeps a parameter from being asked for. */
  leavesRoomFor(param: ParamDescription): Formula {
    const id = this.idOf(param);
    if (this.lines.casesOf(id).length > 0) return this.answered(param, this.laterAccepted());
    // No line of the earlier version gives a new parameter, so only its rivals can be looked at.
    const rivals = [...this.laterRules.values()]
      .filter(({ rule, members }) => isExclusive(rule) && members.flat().includes(id))
      .flatMap(({ members }) => members.flat());
    return not(any(rivals.map((key) => this.lines.given(key))));
  }

  /** The lines on which the rules kept a parameter from being asked for, and no longer do. */
  freed(param: ParamDescription): Formula {
    const wasAsked = this.answered(param, this.accepted);
    return all([not(this.given(param)), not(wasAsked), this.leavesRoomFor(param)]);
  }

  /** The lines that a rule of the later version refuses. */
  breaks(binding: BindingDescription): Formula {
    const rule = this.laterRules.get(binding);
    return rule ? not(this.later.accepts(rule)) : false;
  }

  /** The shortest accepted line of those in `wanted`. It keeps to each of `wishes` that it can. */
  find(wanted: Formula, ...wishes: Formula[]): Answer {
    let kept = all([this.accepted, wanted]);
    let best = solveSmallest(kept, BUDGET);
    for (const wish of typeof best === 'string' ? [] : [this.typable, ...wishes, this.surviving]) {
      const better = solveSmallest(all([kept, wish]), BUDGET);
      if (typeof better !== 'string') [kept, best] = [all([kept, wish]), better];
    }
    return best;
  }

  /** Whether a line is in `formula` whatever the program's own code decides. */
  isSurely(formula: Formula, model: Answer): boolean {
    const ways = new Set(this.lines.cases.map(({ variable }) => variable));
    return (
      substitute(formula, (variable) =>
        ways.has(variable) ? (model as readonly number[]).includes(variable) : undefined,
      ) === true
    );
  }

  write(
    model: Answer,
    uses: ReadonlyMap<ParamDescription, Use> = new Map(),
    wording: Wording = {},
  ): string[] | undefined {
    if (typeof model === 'string' || !this.isSurely(this.typable, model)) return undefined;
    const picks = new Map<ParamDescription, Pick>();
    for (const param of this.chain.flatMap((command) => command.params)) {
      const ways = this.lines.casesOf(this.idOf(param));
      const way = ways.find(({ variable }) => model.includes(variable));
      const others = ways.flatMap((other) =>
        other === way || other.value === undefined ? [] : [other.value],
      );
      if (way) {
        picks.set(param, { way, others, after: this.successors.get(param), ...uses.get(param) });
      }
    }
    return writeLine(this.chain, picks, wording);
  }

  private idOf(param: ParamDescription): string {
    if (!this.ids.has(param)) this.ids.set(param, `new ${this.ids.size}`);
    return this.ids.get(param) as string;
  }

  /** The lines that some answer for a parameter would bring into `formula`. */
  private answered(param: ParamDescription, formula: Formula): Formula {
    const cases = this.lines.casesOf(this.idOf(param));
    const own = new Set(cases.map(({ variable }) => variable));
    const answering = (answer: number): Formula =>
      substitute(formula, (variable) => (own.has(variable) ? variable === answer : undefined));
    return any(cases.map(({ sets, variable }) => sets && answering(variable)));
  }

  /** `follows` is the argument that must be typed before it. */
  private isTypable(param: ParamDescription, follows: string | undefined): Formula {
    const id = this.idOf(param);
    const given = this.given(param);
    const hasOffSide = param.spellings.some(({ value }) => value === false);
    return all([
      follows === undefined || implies(given, this.lines.given(follows)),
      hasOffSide || implies(given, this.lines.isSet(id)),
    ]);
  }

  /** The lines that give a parameter no value that its successor refuses. */
  private keepsItsValue(param: ParamDescription): Formula {
    const after = this.successors.get(param);
    const ways = this.lines.casesOf(this.idOf(param));
    if (!after || param.nargs === 0) return true;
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
