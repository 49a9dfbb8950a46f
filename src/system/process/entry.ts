// The ways to run a command: `main`, `run`, `parse` and `getHelp`.
import type { AnyCommand } from '../../core/model/command.js';
import { Abort, CliError, Exit, OutputClosed } from '../../core/model/errors.js';
import type { Io } from '../../core/model/io.js';
import type { CommandRun } from '../../core/model/run-state.js';
import type { Outcome, Session } from '../../core/model/session.js';
import { quote } from '../../core/text/escape.js';
import { idleLevel } from '../../core/run/context.js';
import { parseLine, rootSpec, runLine } from '../../core/run/pipeline.js';
import { RunSession } from '../../core/run/session.js';
import { ProcessWatch } from './process-watch.js';

/** On the global object while the `clovehitch` command imports a program, which must not run. */
export const INSPECTING: symbol = Symbol.for('clovehitch.inspecting');

/** Reports how a run ended, and gives its exit code. */
export async function conclude(outcome: Outcome, session: Session): Promise<number> {
  const { errors, unwritten, exitCodeSet } = outcome;
  const presented = session.presenter?.report(outcome);
  if (presented) return presented;
  // Most runs have nothing to say, and need not load the code that says it.
  if (unwritten.length === 0 && errors.length === 0) return exitCodeSet;
  return (await import('../../core/report/report.js')).report(outcome, session);
}

/** What a run returned. If it failed, throws what ended it. */
export function resultOf(
  { result, errors, unwritten, exitCodeSet }: Outcome,
  { settings }: Session,
): unknown {
  if (errors.length > 0) throw errors[0];
  if (unwritten.length > 0 && exitCodeSet === 0) {
    throw new CliError(settings.messages.leftAsItWas(unwritten.map(quote)));
  }
  return result;
}

/** What a handler has set `process.exitCode` to, if anything. */
export function exitCodeSoFar(): number {
  return Number(process.exitCode ?? 0);
}

export async function main(
  command: AnyCommand,
  argv: readonly string[] = process.argv.slice(2),
  io: Io = {},
): Promise<number> {
  if (INSPECTING in globalThis) return 0;
  process.exitCode = undefined;
  const session = new RunSession(io);
  session.isProgram = true;
  const watch = new ProcessWatch(session);
  // The run's own outcome, and then each error that comes too late to be part of it.
  let unreported = 1;
  const report = async (outcome: Outcome, earlierCode = 0): Promise<number> => {
    try {
      const concluded = await conclude(outcome, session);
      const code = earlierCode || concluded || exitCodeSoFar();
      // POSIX keeps only the low byte, which must not turn a failure into 0.
      process.exitCode = code % 256 === 0 ? Math.sign(Math.abs(code)) : code;
      return code;
    } finally {
      await watch.release();
      if (--unreported === 0) watch.exitIfInterrupted();
    }
  };
  const ending = session.lifetime.end(runLine(command, argv, session));
  let reported = ending.then(report);
  session.lifetime.onLateError = (error) => {
    // A crash may have cut a write short. A signal or a closed pipe undoes no finished work.
    const isCrash = ![Abort, Exit, OutputClosed].some((kind) => error instanceof kind);
    if (isCrash) session.lifetime.drafts?.revert();
    unreported++;
    reported = Promise.all([ending, reported]).then(
      ([outcome, code]) => report({ ...outcome, errors: [error], unwritten: [] }, code),
      // Errors cannot be printed, so the exit code is all that is left.
      () => process.exit(1),
    );
  };
  return reported;
}

export async function run(
  command: AnyCommand,
  argv: readonly string[],
  io: Io = {},
): Promise<unknown> {
  const session = new RunSession(io);
  return resultOf(await session.lifetime.end(runLine(command, argv, session)), session);
}

export async function parse(
  command: AnyCommand,
  argv: readonly string[],
  io: Io = {},
): Promise<unknown> {
  const session = new RunSession(io);
  const outcome = await session.lifetime.end(parseLine(command, argv, session));
  const levels = resultOf(outcome, session) as readonly CommandRun[];
  if (outcome.earlyExit) throw outcome.earlyExit;
  // The root's values go on top, since they are the ones that the result's type describes.
  return Object.assign({}, ...levels.map(({ values }) => values), levels[0]?.values);
}

export async function getHelp(command: AnyCommand, io: Io = {}): Promise<string> {
  const session = new RunSession(io);
  return idleLevel(await rootSpec(command, session), undefined, session).ctx.getHelp();
}
