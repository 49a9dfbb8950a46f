import { inspect } from 'node:util';
import { STANDARD_WIDTH } from '../help/layout-settings.js';
import { renderUsage } from '../help/render.js';
import { rootOf, type Context } from '../model/context.js';
import { Abort, BadParameter, CliError, Exit, OutputClosed, UsageError } from '../model/errors.js';
import { defaultMessages } from '../model/messages.js';
import type { Problem } from '../model/problem.js';
import type { Outcome, Session } from '../model/session.js';
import { within } from '../resolve/current-context.js';
import { helpFor } from '../run/context.js';
import { escapeProse, quote } from '../text/escape.js';
import { withoutSecrets } from '../text/mask.js';
import { style } from '../text/style.js';
import { measured } from '../text/width.js';
import { echoLine } from './carets.js';
import { blame } from './problems.js';

const MOST_PROBLEMS = 10;

function fitToPrint(text: string, { secrets }: Session): string {
  return escapeProse(withoutSecrets(text, secrets));
}

/** A `BadParameter` from a handler gains the name and the place of the parameter that it blames. */
function problemsOf(error: UsageError, ctx: Context | undefined): readonly Problem[] {
  const state =
    ctx && error instanceof BadParameter && error.blames !== undefined
      ? ctx.level.states.get(error.blames)
      : undefined;
  return state ? [blame(state, error)] : error.problems;
}

async function reportUsage(error: UsageError, session: Session): Promise<void> {
  const { stderr } = session;
  const line = session.resolution?.line;
  const ctx = error.ctx ?? session.ctx;
  const m = ctx?.settings.messages ?? defaultMessages;
  const all = problemsOf(error, ctx);
  const problems = all.filter(({ message }, index) => message !== all[index - 1]?.message);
  const showsHelp = line?.wantsHelp && session.ctx;
  if (showsHelp) stderr.write(`${await helpFor(showsHelp, stderr)}\n`);

  // The line is echoed once, under the first problem that has a place in it.
  const located = problems.find(({ at }) => at?.length);
  for (const problem of problems.slice(0, MOST_PROBLEMS)) {
    // The library's own messages mask secrets where they quote them.
    // Only a program's need searching.
    const isOwn = problem.at !== undefined && problem.code !== 'constraint';
    session.complain(
      isOwn || problem.code.startsWith('missing')
        ? problem.message
        : fitToPrint(problem.message, session),
      ctx,
    );
    if (problem === located && line && ctx && (!error.ctx || error.ctx.session === session)) {
      const width = Math.max(10, (stderr.columns ?? STANDARD_WIDTH) - 3);
      const [text, carets] = await measured(() =>
        echoLine(rootOf(ctx).commandPath, line, problem.at ?? [], width),
      );
      stderr.write(`  ${text}\n  ${style.red(carets)}\n`);
    }
    if (problem.tip) {
      stderr.write(`  ${style.green(`${m.tipLabel}:`)} ${escapeProse(problem.tip)}\n`);
    }
  }
  if (problems.length > MOST_PROBLEMS) {
    stderr.write(`${m.moreProblems(problems.length - MOST_PROBLEMS)}\n`);
  }
  if (!ctx || showsHelp) return;
  const { spec } = ctx.level;
  stderr.write(`\n${await renderUsage(spec, ctx, stderr)}`);
  if (spec.helpFlag) stderr.write(`${m.tryHelp(`${ctx.commandPath} ${spec.helpFlag.label}`)}\n`);
}

async function describe(error: unknown, session: Session): Promise<number> {
  const { ctx, stderr } = session;
  if (error instanceof Exit || error instanceof OutputClosed) return error.exitCode;
  if (error instanceof UsageError) {
    await reportUsage(error, session);
    // One that was made without a context could not know the setting.
    return error.exitCode === 2
      ? ((error.ctx ?? ctx)?.settings.usageExitCode ?? 2)
      : error.exitCode;
  }
  if (error instanceof CliError) session.complain(fitToPrint(error.message, session), ctx);
  else if (error instanceof Abort) {
    if (error.message) session.complain(fitToPrint(error.message, session), ctx);
    stderr.write(`${(ctx?.settings.messages ?? defaultMessages).aborted}\n`);
  } else {
    stderr.write(`${fitToPrint(inspect(error), session)}\n`);
    return 1;
  }
  return error.exitCode;
}

/** Tells the user of an error, unless `errorHandler` does, and gives the exit code. */
async function handle(error: unknown, session: Session): Promise<number> {
  const { ctx } = session;
  const handler =
    error instanceof Exit || error instanceof OutputClosed ? undefined : ctx?.settings.errorHandler;
  try {
    const chosen = ctx && (await within(ctx, () => handler?.(error, ctx)));
    return typeof chosen === 'number' ? chosen : await describe(error, session);
  } catch (thrown) {
    return describe(thrown, session);
  }
}

/** Tells the user how a run went wrong, and gives the exit code. */
export async function report(outcome: Outcome, session: Session): Promise<number> {
  const { errors, unwritten, exitCodeSet, isCutShort } = outcome;
  const code = (errors.length > 0 ? await handle(errors[0], session) : 0) || exitCodeSet;
  for (const other of errors.slice(1)) await describe(other, session);
  if (unwritten.length === 0 || (code !== 0 && !isCutShort)) return code;
  // Exit 0 has to mean that every file took its place.
  const m = session.ctx?.settings.messages ?? defaultMessages;
  await describe(new CliError(m.leftAsItWas(unwritten.map(quote))), session);
  return code || 1;
}
