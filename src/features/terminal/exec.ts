// Runs another program as a part of the current run.
import type { ChildProcess } from 'node:child_process';
import { fstatSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { CliError, DefinitionError, OutputClosed } from '../../core/model/errors.js';
import type { Env } from '../../core/model/io.js';
import type { Channel, Session, Surroundings } from '../../core/model/session.js';
import { defaultSettings } from '../../core/model/settings.js';
import { currentSession } from '../../core/run/session.js';
import { checkConfig } from '../../core/support/check-config.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { escapeControls, quote, shellWord, stripStyles } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { abortedBy } from '../../system/process/signals.js';
import { borrowScreen, interruptible } from '../../system/process/terminal.js';
import { descriptorOf, endWhenQuiet, inputFor, relay, textOf } from './child-streams.js';
import { NOT_FOUND, runChild, type ExitStatus } from './child.js';
import { log } from './log.js';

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

/** One call of `exec`. */
class Execution {
  private readonly settings;
  /** The program and its arguments as one would type them, fit to print. */
  readonly line: string;
  private readonly captured = { stdout: '', stderr: '' };
  /** What went wrong on this side of the child's pipes. */
  private failure: { readonly error: unknown } | undefined;
  private readonly reading: Promise<void>[] = [];

  constructor(
    private readonly file: string,
    private readonly args: readonly string[],
    private readonly options: ExecOptions,
    private readonly session: Session,
  ) {
    this.settings = session.ctx?.settings ?? defaultSettings;
    const words = [file, ...args].map((word) => shellWord(mask(word, session)));
    this.line = escapeControls(words.join(' '));
  }

  async run(signal: AbortSignal): Promise<ExecResult> {
    const status = await this.start(signal);
    await Promise.all(this.reading);
    signal.throwIfAborted();
    if (this.failure) throw this.failure.error;
    if (status.wasLeftRunning && this.options.check !== false) {
      throw new CliError(this.settings.messages.childLeftRunning(this.shortLine));
    }
    if (status.code !== 0 && this.options.check !== false) throw this.errorFor(status);
    return { exitCode: status.code, ...this.captured };
  }

  private get shortLine(): string {
    return this.line.length > 200 ? `${this.line.slice(0, 199)}…` : this.line;
  }

  private get cwd(): string {
    const { cwd = '.' } = this.options;
    return isAbsolute(cwd) ? cwd : resolve(this.session.surroundings.cwd, cwd);
  }

  private async start(signal: AbortSignal): Promise<ExitStatus> {
    const { file, args, options, session, cwd } = this;
    const { lifetime, surroundings } = session;
    // Node would report it as a program that was not found.
    if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
      throw new CliError(this.settings.messages.childHasNoFolder(quote(mask(cwd, session))));
    }
    const channels = [session.stdout, session.stderr];
    const inherited = channels.map((each) => (options.capture ? undefined : descriptorOf(each)));
    // The child must not overtake what the run has written.
    if (inherited[0] !== undefined) await lifetime.flushed();
    const stdin = inputFor(options.input, session);
    const stdio = [stdin.stdio, ...inherited.map((fd) => fd ?? ('pipe' as const))];
    const hasTerminal =
      !options.capture && stdio.slice(0, 2).some((fd) => fd !== 'pipe' && isatty(fd));
    const connect = (child: ChildProcess, stop: () => void): void => {
      // A child need not read all of its input.
      if (child.stdin) stdin.feed?.(child.stdin.on('error', () => undefined));
      for (const name of ['stdout', 'stderr'] as const) {
        const pipe = child[name];
        if (!pipe) continue;
        endWhenQuiet(child, pipe);
        this.reading.push(this.read(name, pipe, session[name], stop));
      }
    };
    const giveBack = options.capture ? undefined : borrowScreen(session);
    try {
      const spawning = { cwd, env: envFor(surroundings, options.env), stdio };
      const child = { file, args, options: spawning, hasTerminal, connect };
      const status = await runChild(child, session, signal);
      const cause = interruptionIn(status, inherited[0]);
      if (!cause) return status;
      if (session.ctx) lifetime.interrupt(cause, this.settings.shutdownTimeout);
      throw cause;
    } finally {
      // Nothing tells how its last line ended.
      if (inherited[1] !== undefined) session.stderr.isMidLine = true;
      stdin.close?.();
      giveBack?.();
    }
  }

  private async read(
    name: 'stdout' | 'stderr',
    pipe: Readable,
    channel: Channel,
    stop: () => void,
  ): Promise<void> {
    try {
      if (!this.options.capture) {
        await relay(pipe, channel);
        return;
      }
      const text = await textOf(pipe, CAPTURE_MB * 2 ** 20);
      if (text === undefined) {
        throw new CliError(this.settings.messages.childPrintedTooMuch(this.shortLine, CAPTURE_MB));
      }
      this.captured[name] = text;
    } catch (error) {
      // That is the code of a pipe which was destroyed when its child was killed.
      if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') this.failure ??= { error };
      stop();
    }
  }

  private errorFor({ code, signal, error }: ExitStatus): CliError {
    const { session, shortLine } = this;
    const m = this.settings.messages;
    const program = quote(mask(this.file, session));
    let message = signal ? m.childKilled(shortLine, signal) : m.childFailed(shortLine, code);
    if (error && code === NOT_FOUND) message = m.childNotFound(program);
    else if (error) message = m.childNotStarted(program, mask(messageOf(error), session));
    // Nobody has seen a captured stderr, which says why.
    const said = mask(stripStyles(this.captured.stderr), session).trimEnd().slice(-STDERR_SHOWN);
    return new CliError(said ? `${message}\n${said.replaceAll('\r\n', '\n')}` : message, {
      exitCode: code,
    });
  }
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
  const execution = new Execution(file, args, options, session);
  log.debug(`$ ${execution.line}`);
  return interruptible(session, (signal) => execution.run(signal));
}
