// Which options and values the rules still leave room for, given what is typed.
import { compile } from '../../core/compile/compile.js';
import type { Formula } from '../../core/constraints/analysis/formula.js';
import { unnamedDefaultOf, type AnyCommand } from '../../core/model/command.js';
import type { ParamSpec } from '../../core/model/param.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { readSources } from '../../core/resolve/sources/index.js';
import { ownStates } from '../../core/resolve/state.js';
import { idleLevel } from '../../core/run/context.js';

/** Shared among the candidates. One that cannot be judged within its share is offered. */
const BUDGET = 2_000_000;
/** Past this many subcommands that the line could go on to, their rules are not consulted. */
const MOST_ENDINGS = 50;

export type Allows = (param: ParamSpec, value: unknown) => boolean;

/** The subcommands that a line must go on to, unless it may end here or they cannot all be known. */
function mustGoOn({ spec, segment }: CommandRun): AnyCommand[] | undefined {
  const { config, verbs, children, isGroup } = spec.definition;
  const mayEnd = !isGroup || segment.verb || config.invokeWithoutCommand || verbs.length > 0;
  const commands = [...children.map(({ command }) => command), unnamedDefaultOf(spec) ?? []].flat();
  const isKnown = !config.plugins && !commands.some(({ definition }) => definition.load);
  return !mayEnd && isKnown && commands.length > 0 ? commands : undefined;
}

/** Each way for a line to end, since a subcommand's rules may bear on the global options. */
async function endingsOf(levels: readonly CommandRun[]): Promise<(readonly CommandRun[])[]> {
  const last = levels.at(-1) as CommandRun;
  const commands = [...last.spec.byKey.values()].some(({ global }) => global) && mustGoOn(last);
  const endings: (readonly CommandRun[])[] = [];
  for (const command of commands || []) {
    const level = idleLevel(compile(command, last.spec), last, last.ctx.session);
    await readSources(ownStates(level));
    for (const ending of await endingsOf([...levels, level])) {
      const addsNoRule = ending
        .slice(levels.length)
        .every(({ spec }) => spec.bindings.length === 0);
      if (addsNoRule || endings.push(ending) > MOST_ENDINGS) return [levels];
    }
  }
  return commands ? endings : [levels];
}

/** Allows a parameter exactly when some accepted line starts as this one does and holds it. */
export async function allowedBy(levels: readonly CommandRun[]): Promise<Allows> {
  const { states } = levels.at(-1) as CommandRun;
  const endings = await endingsOf(levels);
  if (endings.flat().every(({ spec }) => spec.bindings.length === 0)) return () => true;
  // Most programs have no rules, and Tab is quicker without these.
  const { all } = await import('../../core/constraints/analysis/formula.js');
  const { solve } = await import('../../core/constraints/analysis/solver.js');
  const { LineFormula } = await import('../../core/resolve/line-formula.js');
  const judges = endings.map((ending) => {
    const line = new LineFormula(ending);
    const pinned = (except?: ParamState): Formula =>
      line.pinned(
        (state) => state === except || !state.typed?.occurrences.some(({ broken }) => !broken),
      );
    const usual = pinned();
    return (state: ParamState, value: unknown): boolean => {
      const formula = all([state.typed ? pinned(state) : usual, line.isTyped(state, value)]);
      return solve(formula, BUDGET / states.size / endings.length) !== 'none';
    };
  });
  return (param, value) => {
    const state = states.get(param.key);
    if (state?.param !== param || param.action?.when === 'first') return true;
    return judges.some((judge) => judge(state, value));
  };
}
