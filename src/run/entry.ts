import type { AnyCommand } from '../model/command.js';
import { Exit } from '../model/errors.js';
import type { Io } from '../model/io.js';
import type { Ending } from './closers.js';
import { idleLevel } from './context.js';
import { ended, parseLine, rootSpec, runLine } from './pipeline.js';
import { Session } from './session.js';
import { ProcessWatch } from './process-watch.js';

/** On the global object while the `clovehitch` command imports a program, which must not run. */
export const INSPECTING: symbol = Symbol.for('clovehitch.inspecting');

/** Reports how a run ended, and gives its exit code. */
export async function conclude(ending: Ending, session: Session): Promise<number> {
  if (!ending.failed) return 0;
  const isQuiet = ending.error instanceof Exit && session.closers.alsoFailed.length === 0;
  return isQuiet
    ? ending.error.exitCode
    : (await import('../report/report.js')).report(ending.error, session);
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
  const session = new Session(io);
  const watch = new ProcessWatch(session);
  process.exitCode = undefined;
  try {
    const ending = await watch.during(ended(runLine(command, argv, session)));
    const code = (await conclude(ending, session)) || exitCodeSoFar();
    // POSIX keeps only the low byte, which must not turn a failure into 0.
    process.exitCode = code % 256 === 0 ? Math.sign(Math.abs(code)) : code;
    return code;
  } finally {
    await watch.finish();
  }
}

export async function run(
  command: AnyCommand,
  argv: readonly string[],
  io: Io = {},
): Promise<unknown> {
  const session = new Session(io);
  const ending = await session.closers.close(await ended(runLine(command, argv, session)));
  if (!ending.failed) return ending.result;
  if (ending.error instanceof Exit && ending.error.exitCode === 0) return undefined;
  throw ending.error;
}

export async function parse(
  command: AnyCommand,
  argv: readonly string[],
  io: Io = {},
): Promise<unknown> {
  const session = new Session(io);
  // The root's values go on top, since they are the ones that the result's type describes.
  const values = parseLine(command, argv, session).then((levels) =>
    Object.fromEntries(
      [...levels, ...levels.slice(0, 1)].flatMap((level) => Object.entries(level.values)),
    ),
  );
  const ending = await session.closers.close(await ended(values));
  if (ending.failed) throw ending.error;
  return ending.result;
}

export async function getHelp(command: AnyCommand, io: Io = {}): Promise<string> {
  const session = new Session(io);
  return idleLevel(await rootSpec(command, session), undefined, session).ctx.getHelp();
}
