// The report on a wrong line: its problems, the line with carets, tips, and the usage.
import { renderUsage } from '../help/render.js';
import { typedPath } from '../help/usage.js';
import { rootOf, type Context } from '../model/context.js';
import { BadParameter, type UsageError } from '../model/errors.js';
import { STANDARD_WIDTH } from '../model/help-page.js';
import { defaultMessages } from '../model/messages.js';
import type { Problem } from '../model/problem.js';
import type { Session } from '../model/session.js';
import { helpFor } from '../run/context.js';
import { escapeProse } from '../text/escape.js';
import { mask } from '../text/mask.js';
import { style } from '../text/style.js';
import { echoLine } from './carets.js';
import { blame } from './problems.js';

const MOST_PROBLEMS = 10;

/** The problems of a usage error, with nothing in them that a terminal or a log must not get. */
export function printableProblems(error: UsageError, session: Session): Problem[] {
  const ctx = error.ctx ?? session.ctx;
  // A `BadParameter` from a handler gains the name and the place of the parameter that it blames.
  const key = error instanceof BadParameter ? error.blames : undefined;
  const blamed = key === undefined ? undefined : ctx?.level.states.get(key);
  const all = blamed ? [blame(blamed, error)] : error.problems;
  // Of problems that read the same, the last has the tip.
  return all
    .filter(({ message }, index) => message !== all[index + 1]?.message)
    .map((problem) => {
      const { at, code, message, tip } = problem;
      // The library's own wording is left alone, lest a short secret blank out an ordinary word.
      // It has masked what it quotes, but for a word that it could not place, or a file's name.
      const isOwn = (at !== undefined && code !== 'constraint') || code.startsWith('missing');
      const quotesWord = /^(unknown-|extra-argument|bad-config)/.test(code);
      return {
        ...problem,
        message: escapeProse(isOwn && !quotesWord ? message : mask(message, session)),
        tip: tip && escapeProse(isOwn ? tip : mask(tip, session)),
      };
    });
}

export async function reportUsage(error: UsageError, session: Session): Promise<void> {
  const { stderr } = session;
  const line = session.resolution?.line;
  const ctx = error.ctx ?? session.ctx;
  const m = ctx?.settings.messages ?? defaultMessages;
  const problems = printableProblems(error, session);
  const showsHelp = line?.wantsHelp && session.ctx;
  if (showsHelp) stderr.write(`${await helpFor(showsHelp, stderr)}\n`);

  // The line is echoed once, under the first problem that has a place in it.
  const located = problems.find(({ at }) => at?.length);
  for (const problem of problems.slice(0, MOST_PROBLEMS)) {
    session.complain(problem.message, ctx);
    if (problem === located && line && ctx?.session === session) {
      const width = Math.max(10, (stderr.columns ?? STANDARD_WIDTH) - 3);
      const program = rootOf(ctx).commandPath;
      const [text, carets] = echoLine(program, line, problem.at ?? [], width, session);
      stderr.write(`  ${text}\n  ${style.red(carets)}\n`);
    }
    if (problem.tip) stderr.write(`  ${style.green(`${m.tipLabel}:`)} ${problem.tip}\n`);
  }
  if (problems.length > MOST_PROBLEMS) {
    stderr.write(`${m.moreProblems(problems.length - MOST_PROBLEMS)}\n`);
  }
  if (!ctx || showsHelp) return;
  const shown = visibleCommand(ctx);
  const { spec } = shown.level;
  stderr.write(`\n${await renderUsage(spec, shown, stderr)}`);
  if (spec.helpFlag) stderr.write(`${m.tryHelp(`${typedPath(shown)} ${spec.helpFlag.label}`)}\n`);
}

/** A hidden default command whose name was not typed goes by its group. */
function visibleCommand(ctx: Context): Context {
  const { spec, segment } = ctx.level;
  const isUnseen =
    segment.isImplicit &&
    (spec.definition.config.hidden ??
      spec.parent?.routes?.fallback?.command?.definition.config.hidden);
  return isUnseen && ctx.parent ? visibleCommand(ctx.parent) : ctx;
}
