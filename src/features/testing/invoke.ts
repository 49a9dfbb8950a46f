import { PassThrough, Writable } from 'node:stream';
import type { AnyCommand } from '../../core/model/command.js';
import { Exit } from '../../core/model/errors.js';
import type { Io } from '../../core/model/io.js';
import { withConsole } from '../../system/process/console.js';
import { conclude } from '../../system/process/entry.js';
import { withOwnExitCode } from '../../system/process/exit-code.js';
import { runLine } from '../../core/run/pipeline.js';
import { RunSession } from '../../core/run/session.js';

/** The third argument of `invoke`. */
export interface InvokeOptions extends Omit<Io, 'stdout' | 'stderr'> {
  /** What stdin holds: a line for each prompt. */
  readonly input?: string | Uint8Array | undefined;
}

/** What a run did. */
export interface Invocation {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
  /** What the handler returned. */
  readonly result: unknown;
  /** What the run threw. `ctx.exit` is no error. */
  readonly error: unknown;
}

function collector(): { stream: Writable; text: () => string } {
  const chunks: Buffer[] = [];
  const write = (chunk: Buffer, _: string, done: () => void): void => {
    chunks.push(chunk);
    done();
  };
  return { stream: new Writable({ write }), text: () => Buffer.concat(chunks).toString() };
}

/**
 * Does what `main` would, and leaves the process alone. The run sees only the `env` given, and its
 * `echo` and `console` are captured. Runs may overlap.
 */
export async function invoke(
  command: AnyCommand,
  argv: readonly string[] = [],
  options: InvokeOptions = {},
): Promise<Invocation> {
  const { input, ...io } = options;
  const [stdout, stderr] = [collector(), collector()];
  const session = new RunSession({
    ...io,
    env: io.env ?? {},
    stdin: io.stdin ?? new PassThrough().end(input),
    stdout: stdout.stream,
    stderr: stderr.stream,
  });
  session.isProgram = true;
  const work = async (): Promise<Invocation> => {
    const outcome = await session.lifetime.end(runLine(command, argv, session));
    const exitCode = await conclude(outcome, session);
    const [error] = outcome.errors;
    return {
      exitCode,
      stdout: stdout.text(),
      stderr: stderr.text(),
      result: outcome.result,
      error: error instanceof Exit ? undefined : error,
    };
  };
  return withOwnExitCode(session.lifetime, () => withConsole(stdout.stream, stderr.stream, work));
}
