import { Encoding, InputVariables, type Unknown } from '../constraints/analysis/encoding.js';
import { all, any, not, substitute, type Formula } from '../constraints/analysis/formula.js';
import { solveSmallest, type Answer } from '../constraints/analysis/solver.js';
import { isExclusive, type Bound } from '../model/rule.js';
import type { BindingDescription, ParamDescription } from '../description/format.js';
import { logicOf, type CustomTests } from './logic.js';
import { counterpart, follow, last, wordsOf, type Chain } from './path.js';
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
  /** Lines that leave nothing to be asked for. */
  private readonly unprompted: Formula;

  constructor(
    private readonly chain: Chain,
    laterRoot: Chain,
  ) {
    let laterChain = laterRoot;
    const gone: ParamDescription[] = [];
    chain.forEach((command, depth) => {
      const own = chain.slice(0, depth + 1);
      const other = follow(laterRoot, wordsOf(own));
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
    this.laterRules = after.rules;
    this.lines = new InputVariables(
      (id) => before.facts.get(id),
      [...before.rules.values(), ...after.rules.values()],
    );
    this.later = new Encoding(this.lines, assume, (id) => after.facts.get(id));

    const params = chain.flatMap((command) => command.params);
    this.accepted = all([
      new Encoding(this.lines, assume).command(
        [...before.facts.keys()],
        [...before.rules.values()],
      ),
      last(chain).noArgsIsHelp && last(chain).verbs.length === 0 ? not(this.bare) : true,
      ...params.filter(({ answers }) => answers).map((param) => not(this.given(param))),
    ]);
    this.surviving = all([
      ...gone.map((param) => not(this.given(param))),
      ...params.map((param) => this.keepsItsValue(param)),
    ]);
    this.unprompted = all(
      params.filter(({ prompt }) => prompt).map((param) => this.lines.isSet(this.idOf(param))),
    );
  }

  /** The lines that give a parameter of either version; with `value`, that give it that value. */
  given(param: ParamDescription, value?: unknown): Formula {
    const id = this.idOf(param);
    return value === undefined
      ? this.lines.given(id)
      : (this.lines.caseFor(id, value)?.variable ?? false);
  }

  /** The lines that give the last command nothing. */
  get bare(): Formula {
    return not(any(last(this.chain).params.map((param) => this.given(param))));
  }

  /** The lines that lack a parameter which the later version requires. */
  lacks(param: ParamDescription): Formula {
    return not(this.later.requirements([this.idOf(param)]));
  }

  /**
   * The lines that give none of a parameter's rivals, so that no rule keeps it from being asked
   * for.
   */
  leavesRoomFor(param: ParamDescription): Formula {
    const id = this.idOf(param);
    const bearing = [...this.laterRules.values()].filter(
      ({ rule, members }) => isExclusive(rule) && members.flat().includes(id),
    );
    return all(
      bearing.flatMap(({ members }) =>
        members.flat().map((key) => key === id || not(this.lines.given(key))),
      ),
    );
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
    for (const wish of typeof best === 'string'
      ? []
      : [this.unprompted, ...wishes, this.surviving]) {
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
    if (typeof model === 'string') return undefined;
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
    return not(any(ways.filter(({ value }) => isRefused(value)).map(({ variable }) => variable)));
  }
}
