// The wizard, from the line as typed to the one that it runs. Start reading here.
import type { Layout } from '../../core/model/command.js';
import { rootOf, type Context } from '../../core/model/context.js';
import { UsageError } from '../../core/model/errors.js';
import { hasOffSide, type ParamSpec } from '../../core/model/param.js';
import type { Problem } from '../../core/model/problem.js';
import type { Binding } from '../../core/model/rule.js';
import type { CommandRun, ParamState, Resolution } from '../../core/model/run-state.js';
import { scan } from '../../core/parsing/scan.js';
import { usageError } from '../../core/report/verdict.js';
import { escapeControls, MASK } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { firstSentence } from '../../core/text/paragraphs.js';
import { style } from '../../core/text/style.js';
import type { Keyboard } from '../prompts/keyboard.js';
import { pickFrom, type MenuEntry } from '../prompts/menu.js';
import { Feasibility } from './feasibility.js';
import { partialLineOf, type PartialLine } from './partial-line.js';
import { askForRoute } from './subcommands.js';
import { keyboardAfter, partOf, refusal, tryOut, tryWith, withArgumentsWritten } from './trial.js';
import type { Trial } from './trial.js';
import { askForValue, complaintAbout, nameOnLine, type Reason } from './values.js';
import { quotedForShell, writeOut } from './words.js';

/** The title of the option group that a rule is bound to, if it is. */
function titleOf(layout: readonly Layout[], binding: Binding): string | undefined {
  return layout
    .map((node) => {
      if (node.kind !== 'group') return undefined;
      return node.binding === binding ? node.item.title : titleOf(node.children, binding);
    })
    .find(Boolean);
}

/** Asks for the values of a line that has reached its command. */
class Wizard {
  /** Each part and key that was asked for and got no answer. Only a menu offers them again. */
  private readonly skipped = new Set<string>();
  /** The line before any value was asked for. */
  private readonly typed: PartialLine;

  constructor(
    private feasibility: Feasibility,
    private keyboard: Keyboard,
    private readonly ctx: Context,
  ) {
    this.typed = feasibility.trial.line;
  }

  /** Asks one question after another, and gives the trial of the finished line. */
  async run(nobodyToAsk: Problem): Promise<Trial> {
    const m = this.ctx.settings.messages;
    for (;;) {
      const { feasibility, ctx } = this;
      const { trial } = feasibility;
      const keyboard = keyboardAfter(trial, ctx.session);
      if (!keyboard) {
        // With nobody left to ask, the line runs as it is or not at all.
        if (trial.problems.length === 0) return trial;
        throw refusal(trial, ctx, nobodyToAsk);
      }
      this.keyboard = keyboard;
      if (await this.askForNeeded()) continue;
      const lack = feasibility.shortfall();
      if (lack?.candidates.length) {
        const title = lack.level && lack.binding && titleOf(lack.level.spec.layout, lack.binding);
        await this.offer(title ?? m.wizardNeeded, lack.candidates, 'lacking');
        continue;
      }
      const allowed = feasibility.open.filter((state) => feasibility.isAllowed(state));
      if (trial.problems.length > 0) await this.correct(allowed);
      else if (!(await this.offer(m.wizardOptional, allowed, 'chosen', m.wizardDone))) return trial;
    }
  }

  /** False if there was no answer. */
  private async ask(state: ParamState, reason: Reason): Promise<boolean> {
    const { feasibility, keyboard, ctx } = this;
    const next = await askForValue({ state, reason, feasibility, keyboard, ctx });
    this.feasibility = next ?? feasibility;
    return next !== undefined;
  }

  /** Asks for the first parameter that the line cannot do without, or that has a `prompt`. */
  private async askForNeeded(): Promise<boolean> {
    const { feasibility, skipped } = this;
    for (const state of feasibility.open) {
      const { prompt, kind, key } = state.param;
      const id = `${partOf(feasibility.trial, state)} ${key}`;
      const isNeeded = feasibility.isNeeded(state);
      if (isNeeded && skipped.has(id)) throw refusal(feasibility.trial, this.ctx);
      // The "no" of a flag with no off spelling cannot be written, so the run itself asks for that.
      const isPrompted = prompt !== undefined && (kind !== 'flag' || hasOffSide(state.param));
      if (isNeeded || (isPrompted && !skipped.has(id) && feasibility.isAllowed(state))) {
        if (!(await this.ask(state, isNeeded ? 'needed' : 'prompted'))) skipped.add(id);
        return true;
      }
    }
    return false;
  }

  /** Lets the user pick a parameter, and asks for it. False if they pick `done`, or there is none. */
  private async offer(
    question: string,
    states: readonly ParamState[],
    reason: Reason,
    done?: string,
  ): Promise<boolean> {
    if (states.length === 0) return false;
    const { trial } = this.feasibility;
    const entries = states.map((state): MenuEntry => {
      const { key, forms, help = '' } = state.param;
      const aliases = [key, ...forms.map(({ text }) => text)];
      return { text: nameOnLine(state, trial), aliases, help: firstSentence(help) };
    });
    const menu =
      done === undefined
        ? { question, entries }
        : { question, entries: [{ text: done }, ...entries], preset: [0] };
    const [index = 0] = await pickFrom(menu, this.keyboard, this.ctx);
    let state = states[done === undefined ? index : index - 1];
    if (!state) return false;
    if (state.typed) {
      // An answer that is to change is taken back first.
      const [without, again] = await tryWith(trial, state, [], this.ctx.session);
      [this.feasibility, state] = [new Feasibility(without), again];
    }
    await this.ask(state, reason);
    return true;
  }

  /**
   * The engine cannot see into custom rules, custom conditions and schemas' refinements. When one
   * refuses the line, the user may change an answer or add one.
   */
  private async correct(allowed: readonly ParamState[]): Promise<void> {
    const { ctx } = this;
    const { trial } = this.feasibility;
    const isAnswer = (state: ParamState): boolean => {
      const { occurrences = [] } = this.typed[partOf(trial, state)] ?? {};
      return state.typed !== undefined && !occurrences.some(({ param }) => param === state.param);
    };
    const isBlamed = ({ param }: ParamState): number =>
      Number(trial.problems.some(({ params }) => params.includes(param.key)));
    const states = trial.resolution.states
      .filter((state) => allowed.includes(state) || isAnswer(state))
      .sort((a, b) => isBlamed(b) - isBlamed(a));
    if (states.length === 0) throw refusal(trial, ctx);
    ctx.session.complain(complaintAbout(trial.problems, trial), ctx);
    await this.offer(ctx.settings.messages.wizardChange, states, 'chosen');
  }
}

/** The line as it was typed. A default command is in it only if some word went to that command. */
async function lineAsTyped({
  line,
  levels,
  session,
  diagnostics,
}: Resolution): Promise<PartialLine> {
  // That nothing follows a command's name is no problem: it is what the wizard is for.
  const problems = [...diagnostics.problems, ...diagnostics.secondaryProblems].filter(
    ({ params, at }) => !line.wantsHelp || params.length > 0 || at !== undefined,
  );
  if (problems.length > 0) throw usageError(problems, levels);
  const root = (levels[0] as CommandRun).spec;
  const { segments } = (await scan(root, line.argv, 'partial', session.surroundings)).line;
  return partialLineOf(line)
    .slice(0, segments.length)
    .map((part, index) => ({ ...part, verb: segments[index]?.verb }));
}

/** Asks for the rest of the line, shows it, and gives its words. */
export async function runWizard(flag: ParamSpec, ctx: Context): Promise<string[]> {
  const { session } = ctx;
  const { surroundings } = session;
  const m = ctx.settings.messages;
  const resolution = session.resolution as Resolution;
  const typed = await lineAsTyped(resolution);
  // A command such as `help` needs nothing of the groups above it.
  if (typed.some(({ spec }) => spec.definition.standalone)) {
    return (await writeOut(typed, session))?.argv ?? [];
  }
  const first = await tryOut(typed, session);
  const keyboard = keyboardAfter(first, session);
  const message = m.wizardNeedsInput(flag.label);
  const nobodyToAsk: Problem = { code: 'constraint', message, params: [flag.key] };
  if (!keyboard) throw new UsageError([nobodyToAsk], ctx);

  const feasibility = new Feasibility(await askForRoute(first, nobodyToAsk, ctx));
  if (!feasibility.isSatisfiable) throw refusal(feasibility.trial, ctx);
  const trial = await new Wizard(feasibility, keyboard, ctx).run(nobodyToAsk);
  const written = await writeOut(withArgumentsWritten(trial), session);
  if (!written) throw new UsageError(m.wizardUntypable, ctx);

  const words = written
    .shown((text, param) => (param?.secret ? MASK : mask(text, session)))
    .map((word) => quotedForShell(word, surroundings.isWindows));
  const shown = [escapeControls(rootOf(ctx).commandPath), ...words].join(' ');
  keyboard.screen.write(`${m.wizardRunning(style.bold(shown))}\n`);
  return written.argv;
}
