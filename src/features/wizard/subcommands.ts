// Asking which subcommand or verb to run. Only those that can lead to an accepted line are offered.
import { summaryOf } from '../../core/compile/metavars.js';
import type { Route } from '../../core/model/command.js';
import type { Context } from '../../core/model/context.js';
import type { Problem } from '../../core/model/problem.js';
import type { Session } from '../../core/model/session.js';
import { pickFrom, type MenuEntry } from '../prompts/menu.js';
import { Feasibility } from './feasibility.js';
import { withRoute, type LinePart, type PartialLine } from './partial-line.js';
import { fatalProblems, refusal, keyboardAfter, tryOut, type Trial } from './trial.js';

/** Past this depth, a group is taken to have a way on. A lazy one may contain itself. */
const DEEPEST = 8;

interface RouteChoice extends MenuEntry {
  /** Undefined to stop here, and run the group's own handler. */
  readonly route: Route | undefined;
}

/** What the last command on a line could go on to. Undefined if it has nothing to wait for. */
function choicesAfter(line: PartialLine): RouteChoice[] | undefined {
  const { spec, verb } = line.at(-1) as LinePart;
  const { routes, definition, settings } = spec;
  if (!routes || verb) return undefined;
  const { fallback } = routes;
  const m = settings.messages;
  const choices: RouteChoice[] = [];
  for (const route of new Set([...(fallback ? [fallback] : []), ...routes.byName.values()])) {
    const own = route.command?.definition;
    const isListed =
      !own ||
      ![own.config.hidden, own.config.deprecated, own.isUnnamed, own.standalone].some(Boolean);
    const help = own ? summaryOf(own) : route.verb?.help;
    if (isListed) choices.push({ text: route.name, help, route });
    else if (route === fallback) choices.push({ text: `(${m.defaultCommandNote})`, help, route });
  }
  const { invokeWithoutCommand } = definition.config;
  if (invokeWithoutCommand && !fallback) {
    const help = typeof invokeWithoutCommand === 'string' ? invokeWithoutCommand : undefined;
    choices.push({ text: m.noCommandTerm, help, route: undefined });
  }
  return choices;
}

/** Why a choice leads nowhere, or undefined if it does lead to an accepted line. */
async function obstacle(
  line: PartialLine,
  { route }: RouteChoice,
  session: Session,
  depth = 0,
): Promise<Trial | undefined> {
  const longer = route ? await withRoute(line, route) : line;
  const choices = route && choicesAfter(longer);
  if (choices && depth >= DEEPEST) return undefined;
  let first: Trial | undefined;
  for (const choice of choices ?? []) {
    const found = await obstacle(longer, choice, session, depth + 1);
    if (!found) return undefined;
    first ??= found;
  }
  const trial = first ?? (await tryOut(longer, session));
  return !choices && new Feasibility(trial).isSatisfiable ? undefined : trial;
}

/** Asks until the line has reached a command that can run. */
export async function askForRoute(
  typed: Trial,
  nobodyToAsk: Problem,
  ctx: Context,
): Promise<Trial> {
  let current = typed;
  for (;;) {
    const { line } = current;
    const choices = choicesAfter(line);
    if (!choices) return current;
    const keyboard = keyboardAfter(current, ctx.session);
    if (!keyboard) throw refusal(undefined, ctx, nobodyToAsk);
    const { spec } = line.at(-1) as LinePart;
    const m = spec.settings.messages;
    const entries: RouteChoice[] = [];
    const obstacles: Trial[] = [];
    for (const choice of choices) {
      const trial = await obstacle(line, choice, ctx.session);
      if (trial) obstacles.push(trial);
      else entries.push(choice);
    }
    if (entries.length === 0) throw refusal(obstacles[0], ctx);
    // A bad variable or config key would otherwise make a command vanish with no word of why.
    for (const message of new Set(obstacles.flatMap(fatalProblems).map((each) => each.message))) {
      ctx.session.warn(message, ctx);
    }
    const hasDefault = spec.routes?.fallback && entries[0]?.route === spec.routes.fallback;
    const preset = hasDefault || entries.length === 1 ? [0] : undefined;
    const menu = { question: m.wizardCommand, entries, preset };
    const [index = 0] = await pickFrom(menu, keyboard, ctx);
    const { route } = entries[index] as RouteChoice;
    if (!route) return current;
    current = await tryOut(await withRoute(line, route), ctx.session);
  }
}
