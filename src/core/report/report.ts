// Tells the user how a run went wrong.
import { inspect } from 'node:util';
import { Abort, CliError, Exit, OutputClosed, UsageError } from '../model/errors.js';
import type { Outcome, Session } from '../model/session.js';
import { within } from '../resolve/current-context.js';
import { messageOf } from '../support/thrown.js';
import { escapeProse, quote } from '../text/escape.js';
import { mask } from '../text/mask.js';
import { reportUsage } from './usage-report.js';

/** An unexpected error with its stack, laid out so that any secret in it can be found. */
function inspected(error: unknown, { secrets }: Session): string {
  // `inspect` would cut a long string short, and split one that holds a line break.
  const whole = { maxStringLength: null, breakLength: Infinity };
  return inspect(error, secrets.size > 0 ? whole : {});
}

/** An error's `cause`, the cause of that, and so on. */
function causesOf(error: Error): unknown[] {
  const chain = new Set<unknown>([error]);
  for (const link of chain) {
    const cause = (link as { cause?: unknown } | null)?.cause;
    if (cause !== undefined) chain.add(cause);
  }
  return [...chain].slice(1);
}

/** Prints one error as its class calls for. */
export async function describe(error: unknown, session: Session): Promise<void> {
  const { stderr, settings } = session;
  const m = settings.messages;
  const fit = (text: string): string => escapeProse(mask(text, session));
  if (error instanceof Exit || error instanceof OutputClosed) return;
  if (error instanceof UsageError) await reportUsage(error, session);
  else if (error instanceof CliError) {
    const causes = session.showsCauses ? causesOf(error) : [];
    const lines = causes.map((cause) => `  ${m.causedBy(messageOf(cause))}`);
    session.complain(fit([error.message, ...lines].join('\n')));
  } else if (error instanceof Abort) {
    if (error.message) session.complain(fit(error.message));
    stderr.write(`${m.aborted}\n`);
  } else stderr.write(`${fit(inspected(error, session))}\n`);
}

function exitCodeOf(error: unknown, session: Session): number {
  if (error instanceof CliError || error instanceof Abort) return error.exitCode;
  if (!(error instanceof UsageError)) return 1;
  // One that was made without a context could not know the setting.
  return error.exitCode === 2 ? (error.ctx ?? session).settings.usageExitCode : error.exitCode;
}

/** Tells of the error that ended a run, unless `errorHandler` does, and gives the exit code. */
async function handle(error: unknown, session: Session, tell: typeof describe): Promise<number> {
  const { ctx } = session;
  const isQuiet = error instanceof Exit || error instanceof OutputClosed;
  let shown = error;
  try {
    const chosen =
      ctx && !isQuiet && (await within(ctx, () => ctx.settings.errorHandler?.(error, ctx)));
    if (typeof chosen === 'number') return chosen;
  } catch (thrown) {
    shown = thrown;
  }
  await tell(shown, session);
  return exitCodeOf(shown, session);
}

/** Tells of all that went wrong in a run, and gives its exit code. */
export async function report(
  { errors, unwritten, exitCodeSet, isCutShort }: Outcome,
  session: Session,
  tell: typeof describe = describe,
): Promise<number> {
  const code = (errors.length > 0 ? await handle(errors[0], session, tell) : 0) || exitCodeSet;
  for (const other of errors.slice(1)) await tell(other, session);
  const isSilent = errors[0] instanceof OutputClosed || (code !== 0 && !isCutShort);
  if (unwritten.length === 0 || isSilent) return code;
  // Exit 0 has to mean that every file took its place.
  await tell(new CliError(session.settings.messages.leftAsItWas(unwritten.map(quote))), session);
  return code || 1;
}
