// How a run went wrong, as data for a script or an agent.
import { Abort, CliError, Exit, OutputClosed, UsageError } from '../../core/model/errors.js';
import type { Problem } from '../../core/model/problem.js';
import type { Outcome, Session } from '../../core/model/session.js';
import { describe, report } from '../../core/report/report.js';
import { printableProblems } from '../../core/report/usage-report.js';
import { isEchoOf } from '../../core/run/lifetime.js';
import { messageOf } from '../../core/support/thrown.js';
import { quote, stripStyles } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';

/** The `error` of `--json` and of a tool call. */
export interface ErrorData {
  /** `usage`: the input is wrong. `failed`: a `CliError`. `internal`: a mistake in the program. */
  readonly code: 'usage' | 'failed' | 'aborted' | 'internal';
  readonly message: string;
  readonly exitCode: number;
  /** Empty, but for `usage`. */
  readonly problems: readonly Problem[];
}

function kindOf(error: unknown, { io }: Session): ErrorData['code'] {
  if (error instanceof UsageError) return 'usage';
  if (error instanceof CliError) return 'failed';
  const isAbort = io.signal?.aborted && isEchoOf(error, io.signal.reason);
  return error instanceof Abort || isAbort ? 'aborted' : 'internal';
}

/** An error as data, with every secret masked. */
export function errorData(error: unknown, exitCode: number, session: Session): ErrorData {
  const code = kindOf(error, session);
  const found = error instanceof UsageError ? printableProblems(error, session) : [];
  const problems = found.map(({ code, message, params, tip, repairs }) => ({
    code,
    message: stripStyles(message),
    params,
    ...(tip !== undefined && { tip: stripStyles(tip) }),
    ...(repairs && { repairs }),
  }));
  const message =
    code === 'usage'
      ? problems.map((problem) => problem.message).join('\n')
      : stripStyles(mask(messageOf(error), session));
  const { aborted } = session.settings.messages;
  return { code, message: message || (code === 'aborted' ? aborted : ''), exitCode, problems };
}

/** An exit code is all that an `Exit` has to say, so the files that it held back are named too. */
function withUnwritten(error: unknown, { unwritten }: Outcome, { settings }: Session): unknown {
  if (!(error instanceof Exit) || unwritten.length === 0) return error;
  return new CliError(`${error.message}; ${settings.messages.leftAsItWas(unwritten.map(quote))}`);
}

/** The exit code of a failed run, with its error as data unless that code is 0. */
export async function concludeAsData(
  outcome: Outcome,
  session: Session,
): Promise<{ exitCode: number; error?: ErrorData }> {
  const told: unknown[] = [];
  const exitCode = await report(outcome, session, async (error) => {
    const isFirst = told.push(error) === 1;
    // Data has no room for a stack, or for a second error.
    if (!isFirst || kindOf(error, session) === 'internal') await describe(error, session);
  });
  const errors = [...told, ...outcome.errors];
  if (exitCode === 0 || errors[0] instanceof OutputClosed) return { exitCode };
  // With nothing thrown, the program has set `process.exitCode`.
  const error = errors.length > 0 ? errors[0] : new Exit(exitCode);
  return { exitCode, error: errorData(withUnwritten(error, outcome, session), exitCode, session) };
}
