// What the commands of one run share, split by job. `run/` implements it, and any code that has a
// context reaches it as `ctx.session`.
import type { Context, State } from './context.js';
import type { Env, Io, Output, Readable } from './io.js';
import type { ParamSpec } from './param.js';
import type { CommandRun, ParamState, Resolution, ValueSource } from './run-state.js';
import type { ResolvedSettings } from './settings.js';

/** What a run reads from the world around it: from `io`, or else from the process. */
export interface Surroundings {
  /** What the program's own code and options see. An `envFile` replaces it with a larger copy. */
  env: Env;
  /**
   * The variables that the run was started with. The library's own look-ups (editor, pager, home)
   * use these, since an `envFile` comes with a folder and may be a stranger's.
   */
  readonly realEnv: Env;
  /** The file that a variable came from, for those of an `envFile`. */
  readonly envFiles: Map<string, string>;
  cwd: string;
  readonly stdin: Readable;
  /** A file parameter was given `-`, so stdin holds data and no answers. */
  isStdinTaken: boolean;
  /** `-` stands for stdin or stdout. In a tool call it does not. */
  hasStdio: boolean;
  /** Questions may be asked. */
  interactive: boolean;
  readonly isWindows: boolean;
  home(): Promise<string | undefined>;
}

/** stdout or stderr, with what the run has decided about it. */
export interface Channel {
  readonly stream: Output;
  readonly color: boolean;
  /** What `colorOption` was given. It beats the variables, and only `io.color` beats it. */
  chosenColor: boolean | undefined;
  /** `io.width`, which is taken as it is. */
  readonly width: number | undefined;
  /** The width of the terminal, if it is known. */
  readonly columns: number | undefined;
  /** Set by `main`, to notice a reader that has gone. It makes each write, or drops it and gives false. */
  guard: ((write: () => void) => boolean) | undefined;
  /** The last that was written may have had no line break at its end. */
  isMidLine: boolean;
  /** Writes text, without its styles if colour is off. */
  write(text: string): void;
  /** Writes bytes as they are, and calls `done` when the stream is ready for more. */
  writeBytes(bytes: Uint8Array, done: (error?: Error) => void): void;
}

/** How a run ended. Its exit code and its report follow from this. */
export interface Outcome {
  /** What the handlers returned. */
  readonly result: unknown;
  /** What ended the run, then what went wrong while closing. Empty if nothing did. */
  readonly errors: readonly unknown[];
  /** What `ctx.exit(0)` or `--help` threw: no failure, but the handlers did not run to their end. */
  readonly earlyExit: Error | undefined;
  /** What the program set `process.exitCode` to, or 0. */
  readonly exitCodeSet: number;
  /** The run was stopped from outside: by a signal, `io.signal`, a closed pipe or a stray error. */
  readonly isCutShort: boolean;
  /** The atomic files that were to be replaced and were not, by the names that the user gave. */
  readonly unwritten: readonly string[];
}

/** The atomic files of a run. By the time either method is called, `closeLast` has flushed them. */
export interface Drafts {
  /**
   * Puts every draft in its target's place. If it throws, `discard` is called next.
   * `isEarlyExit`: the run succeeded, but its handlers did not run to their end.
   */
  commit(isEarlyExit: boolean): void;
  /**
   * Removes the drafts, and names the files that are left as they were. Those that the handler
   * never began to write count only if the run `isCutShort`.
   */
  discard(isCutShort: boolean): string[];
  /** Takes a commit back, for a failure that comes after it. */
  revert(): void;
}

/** The end of a run: what cuts it short, and what must be closed. */
export interface Lifetime {
  /** Set by the first atomic file. They are committed only if all else has gone well. */
  drafts: Drafts | undefined;
  /** Follows `io.signal`, and whatever interrupts the run. Reading it adds no signal listener. */
  readonly signal: AbortSignal;
  /** The handlers have ended, or have been given up on. */
  readonly isClosing: boolean;
  /** What the program has set `process.exitCode` to in this run, or 0. */
  exitCodeSet(): number;
  /** Makes `main` listen for signals: the run has something to clean up, or `waits` for one. */
  expectSignals(waits?: boolean): void;
  /** Resolves once what the run has written to stdout has left the process. */
  flushed(): Promise<void>;
  /** Closes something before any `onClose` callback. Returns a function that cancels this. */
  closeFirst(close: () => unknown): () => void;
  onClose(callback: (outcome: { readonly error: unknown }) => unknown): void;
  /** Closes something after every `onClose` callback, which may still be using it. */
  closeLast(close: (failed: boolean) => unknown): void;
  /** Cleans up if the process exits with no time to close. Returns a function that cancels this. */
  atExit(cleanUp: () => void): () => void;
  /** Waits for the run's work, closes all that is open, and says how it ended. */
  end(work: Promise<unknown>): Promise<Outcome>;
  /**
   * Fails the run without stopping it. The first error is the one that ended it.
   * Once the run is over, this fails the process.
   */
  fail(error: unknown): void;
  /** Fails the run and aborts its signal. The handlers have `timeout` milliseconds to end. */
  interrupt(cause: unknown, timeout: number): void;
}

/** Sees results while the handlers run, inside their middleware. */
export interface ResultReader {
  /** Reads a stream that a handler or middleware gave to its end. Gives what stands for it then. */
  readStream(stream: Stream, level: CommandRun): Promise<unknown>;
  /** Hears the result of one command of a chain. Gives what goes into the chain's array. */
  endLink?(result: unknown, level: CommandRun): Promise<unknown>;
}

export type Stream = AsyncIterable<unknown> | Generator;

/** Takes over what a run prints of its result and its errors. An option sets one, early. */
export interface Presenter {
  /** Called once the command line is known not to ask for help or the like. */
  begin(): void;
  /** Runs the handlers, and deals with what they return. */
  present(levels: readonly CommandRun[]): Promise<unknown>;
  /** Reports a failure and gives its exit code, unless the usual report is wanted. */
  report(outcome: Outcome): Promise<number> | undefined;
}

/** Where a task stands. */
export interface ProgressNotice {
  readonly label: string;
  readonly done: number;
  readonly total: number | undefined;
}

/** How messages speak of parameters to a caller that types no command line, such as an agent. */
export interface Caller {
  nameOf(param: ParamSpec): string;
  /** What the caller would give for this value. */
  example(param: ParamSpec, value: unknown): string;
  /** Whether the caller can give a parameter, or take away every input that it has. */
  can(change: 'add' | 'remove', state: ParamState): boolean;
}

export interface Session {
  readonly io: Io;
  /** The command line is only being completed or inspected, so nothing may be printed or changed. */
  readonly resilient: boolean;
  readonly surroundings: Surroundings;
  /** Where `echo` writes. Under `--json` it is stderr. */
  stdout: Channel;
  readonly stderr: Channel;
  readonly lifetime: Lifetime;
  /** Strongest first. Add to them with `addSource`. */
  readonly sources: ValueSource[];
  /** The text of secrets, to be kept out of reports. */
  readonly secrets: Set<string>;
  /** What `ctx.set` shares. */
  readonly state: Map<State<unknown>, unknown>;
  /** The command line that is being run, once it has been scanned. */
  resolution: Resolution | undefined;
  /** The context of the last command reached, for the report of an error. */
  ctx: Context | undefined;
  /** The settings of that command, or the defaults while there is none. */
  readonly settings: ResolvedSettings;
  /** The report of a `CliError` lists its causes too. */
  showsCauses: boolean;
  /** The run is a whole program, as under `main` and `invoke`: no caller takes its result. */
  isProgram: boolean;
  presenter: Presenter | undefined;
  /** Undefined for someone who types a command line. */
  caller: Caller | undefined;
  /** Hears of `progress()`, in place of the terminal. */
  onProgress: ((notice: ProgressNotice) => void) | undefined;
  /** Prints a warning, with its secrets masked. */
  warn(message: string, ctx: Context): void;
  /** Prints an error's message as it is. */
  complain(message: string, ctx?: Context): void;
}
