// Runs another program as a part of the current run.
import type { ChildProcess, StdioOptions } from 'node:child_process';
import { existsSync, fstatSync } from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { CliError, DefinitionError, OutputClosed } from '../../core/model/errors.js';
import type { Env } from '../../core/model/io.js';
import type { Session, Surroundings } from '../../core/model/session.js';
import { currentSession } from '../../core/run/session.js';
import { checkConfig } from '../../core/support/check-config.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { escapeControls, quote, shellWord, stripStyles } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { abortedBy } from '../../system/process/signals.js';
import { borrowScreen, interruptible } from '../../system/process/terminal.js';
import { descriptorOf, endWhenQuiet, inputFor, relay, textOf } from './child-streams.js';
import { NOT_FOUND, NOT_STARTED, runChild, type ExitStatus } from './child.js';
import { log } from './log.js';
import { findOnWindows } from './program.js';

/** The third argument of `exec`. */
export interface ExecOptions {
  /** Where it starts. By default `ctx.cwd`, which a relative path starts from. */
  readonly cwd?: string | undefined;
  /** Variables to add to `ctx.env`. `undefined` removes one. */
  readonly env?: Env | undefined;
  /** What its stdin holds, in place of the run's. */
  readonly input?: string | Uint8Array | undefined;
  /** Return its output as text, and show none of it. */
  readonly capture?: boolean | undefined;
  /** Throw a `CliError` if its exit code is not 0. Default true. */
  readonly check?: boolean | undefined;
}

/** How a program ended. `stdout` and `stderr` are empty without `capture`. */
export interface ExecResult {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

const KEYS = {
  cwd: 'string',
  env: 'object',
  input: 'string or object',
  capture: 'boolean',
  check: 'boolean',
};

/** The most that is captured of each stream. */
const CAPTURE_MB = 64;
/** How much of the command an error shows, in characters. */
const COMMAND_SHOWN = 200;
/** How much of a captured stderr the error shows, in characters from its end. */
const STDERR_SHOWN = 2000;
/** The exit codes of a death by Ctrl-C: a shell's, and that of Windows. */
const CTRL_C_CODES = [130, 0xc000013a];

function envFor({ env: base, isWindows }: Surroundings, added: Env = {}): Env {
  // On Windows, `PATH` and `Path` are one variable.
  const replaced = new Set(isWindows ? Object.keys(added).map((name) => name.toUpperCase()) : []);
  const kept = Object.entries(base).filter(([name]) => !replaced.has(name.toUpperCase()));
  return { ...Object.fromEntries(kept), ...added };
}

/** What ends the whole run when a child dies of it: Ctrl-C, or the loss of stdout's reader. */
function interruptionIn({ code, sawCtrlC }: ExitStatus, stdout: unknown): Error | undefined {
  if (sawCtrlC && CTRL_C_CODES.includes(code)) return abortedBy('SIGINT');
  const closed = new OutputClosed();
  if (code !== closed.exitCode || stdout !== 1) return undefined;
  const stats = fstatSync(1);
  return stats.isFIFO() || stats.isSocket() ? closed : undefined;
}

/**
 * Whether cmd.exe, which runs batch files, would change an argument. It has no escape for a line
 * break, and the one for `%` is undone by a `call` in the file.
 */
function wouldCmdChange({ file, args, cwd, env }: Call): boolean {
  if (!args.some((arg) => /[%\r\n]/.test(arg))) return false;
  const found = findOnWindows(file, env, cwd);
  return found !== undefined && !/\.(exe|com)$/i.test(found);
}

/** A call of `exec`, with its folder and its whole environment worked out. */
interface Call extends ExecOptions {
  readonly file: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Env;
  /** The program and its arguments, fit for a message. */
  readonly shown: string;
}

/** Runs the child with its streams connected, and gives how it ended and what was captured. */
async function runConnected(
  { file, args, cwd, env, input, capture, shown }: Call,
  session: Session,
  signal: AbortSignal,
): Promise<ExitStatus & { stdout: string; stderr: string }> {
  const { lifetime, settings } = session;
  const [out, err] = capture ? [] : [session.stdout, session.stderr].map(descriptorOf);
  // The child must not overtake what the run has written.
  if (out) await lifetime.flushed();
  const stdin = inputFor(input, session);
  const stdio = [stdin.stdio, out ?? 'pipe', err ?? 'pipe'] satisfies StdioOptions;
  const hasTerminal =
    !capture && [stdin.stdio, out].some((fd) => typeof fd === 'number' && isatty(fd));

  const captured = { stdout: '', stderr: '' };
  const read = async (name: 'stdout' | 'stderr', pipe: Readable): Promise<void> => {
    if (!capture) return relay(pipe, session[name]);
    const text = await textOf(pipe, CAPTURE_MB * 2 ** 20);
    if (text === undefined) {
      throw new CliError(settings.messages.childPrintedTooMuch(shown, CAPTURE_MB));
    }
    captured[name] = text;
  };
  const reading: Promise<void>[] = [];
  const failures: unknown[] = [];
  const connect = (child: ChildProcess, stop: () => void): void => {
    // A child need not read all of its input.
    if (child.stdin) stdin.feed?.(child.stdin.on('error', () => undefined));
    const fail = (error: unknown): void => {
      // That is the code of a pipe which was destroyed when its child was killed.
      if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') failures.push(error);
      stop();
    };
    for (const name of ['stdout', 'stderr'] as const) {
      const pipe = child[name];
      if (!pipe) continue;
      endWhenQuiet(child, pipe);
      reading.push(read(name, pipe).catch(fail));
    }
  };

  const giveBack = capture ? undefined : borrowScreen(session);
  const child = { file, args, options: { cwd, env, stdio }, hasTerminal, connect };
  const status = await runChild(child, session, signal).finally(() => {
    // Nothing tells how its last line ended.
    if (err) session.stderr.isMidLine = true;
    stdin.close?.();
    giveBack?.();
  });
  const cause = interruptionIn(status, out);
  if (cause && session.ctx) lifetime.interrupt(cause, settings.shutdownTimeout);
  if (cause) throw cause;
  await Promise.all(reading);
  signal.throwIfAborted();
  if (failures.length > 0) throw failures[0];
  return { ...status, ...captured };
}

function messageFor(
  { code, signal, error }: ExitStatus,
  { file, shown }: Call,
  session: Session,
): string {
  const m = session.settings.messages;
  const program = quote(mask(file, session));
  if (signal) return m.childKilled(shown, signal);
  if (!error) return m.childFailed(shown, code);
  return code === NOT_FOUND
    ? m.childNotFound(program)
    : m.childNotStarted(program, mask(messageOf(error), session));
}

/**
 * Runs a program, never through a shell. Its output goes where `echo`'s does, unless it is captured.
 * It throws a `CliError` if the program fails. Signals are passed on, and no child outlives its run.
 */
export async function exec(
  file: string,
  args: readonly string[] = [],
  options: ExecOptions = {},
): Promise<ExecResult> {
  const words: unknown[] | undefined = Array.isArray(args)
    ? [file, ...(args as unknown[])]
    : undefined;
  if (!file || !words?.every((word) => typeof word === 'string')) {
    throw new DefinitionError(
      "exec takes a program and an array of strings: exec('git', ['status'])",
    );
  }
  checkConfig('exec', options, KEYS);
  const session = currentSession();
  const { surroundings, settings } = session;
  const m = settings.messages;
  const line = escapeControls(
    [file, ...args].map((word) => shellWord(mask(word, session))).join(' '),
  );
  log.debug(`$ ${line}`);
  const { cwd: folder = '.', check = true } = options;
  const cwd = isAbsolute(folder) ? folder : resolve(surroundings.cwd, folder);
  const shown = line.length > COMMAND_SHOWN ? `${line.slice(0, COMMAND_SHOWN - 1)}…` : line;
  const call = { ...options, file, args, cwd, env: envFor(surroundings, options.env), shown };

  // Node would report it as a program that was not found.
  if (!existsSync(cwd + sep)) throw new CliError(m.childHasNoFolder(quote(mask(cwd, session))));
  if (surroundings.isWindows && wouldCmdChange(call)) {
    const refusal = { code: NOT_STARTED, error: m.childIsBatchFile };
    throw new CliError(messageFor(refusal, call, session), { exitCode: NOT_STARTED });
  }
  const ended = await interruptible(session, (signal) => runConnected(call, session, signal));
  const { code: exitCode, stdout, stderr } = ended;
  if (check && ended.wasLeftRunning) throw new CliError(m.childLeftRunning(shown));
  if (!check || exitCode === 0) return { exitCode, stdout, stderr };
  // Nobody has seen a captured stderr, which says why.
  const said = mask(stripStyles(stderr), session).trimEnd().slice(-STDERR_SHOWN);
  const lines = [messageFor(ended, call, session), said.replaceAll('\r\n', '\n')];
  throw new CliError(lines.filter(Boolean).join('\n'), { exitCode });
}
