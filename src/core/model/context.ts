import type { AnyCommand } from './command.js';
import type { Env } from './io.js';
import type { Param, Source } from './param.js';
import type { CommandRun } from './run-state.js';
import type { Session } from './session.js';
import type { ResolvedSettings } from './settings.js';

/**
 * The key of a typed value that a group shares with its subcommands.
 * Make one with `defineState`.
 */
export interface State<T> {
  readonly name: string;
  /** For the compiler only. */
  readonly '~type'?: T;
}

/** The argument of `ctx.parsed`. */
export interface ParsedOptions {
  /** Include the values of the groups above. Default true. */
  readonly recursive?: boolean;
  /** Include values that nobody gave. Default true. */
  readonly includeDefaults?: boolean;
  readonly exclude?: readonly string[];
  readonly only?: readonly string[];
  /** Stands in for each absent value. */
  readonly missing?: unknown;
}

type ValuesGivenTo<C> = C extends { readonly '~types': { readonly values: infer V } }
  ? Partial<V>
  : Readonly<Record<string, unknown>>;

/** One command's part of a run. Handlers, callbacks, types and defaults all receive it. */
export interface Context {
  readonly command: AnyCommand;
  /** The context of the group above. */
  readonly parent: Context | undefined;
  /** The context of the last command on the line. */
  readonly leaf: Context;
  /** The program's name and the subcommands up to this one: `git remote add`. */
  readonly commandPath: string;
  readonly params: readonly Param[];
  /** The values resolved so far. */
  readonly values: Readonly<Record<string, unknown>>;
  /** What paths resolve against, for the whole run. An eager callback may set it. */
  cwd: string;
  /** The variables of this run, with those of an `envFile`. */
  readonly env: Env;
  /** The words that no parameter took, under `allowExtraArgs` or `ignoreUnknown`. */
  readonly args: readonly string[];
  /** The subcommand, verb or local choice that follows; `'*'` in a `chain`. */
  readonly invokedSubcommand: string | undefined;
  readonly settings: ResolvedSettings;
  readonly terminalWidth: number;
  /** False if nothing may be asked: under `--no-input`, `io.interactive: false`, or in a tool call. */
  readonly interactive: boolean;
  /** True while completing: do nothing that lasts. */
  readonly resilient: boolean;
  /** Aborted on SIGINT or SIGTERM under `main`, or through `io.signal`. */
  readonly signal: AbortSignal;
  /** This command's parameters in the order typed, an entry for each time. */
  readonly occurrences: readonly { readonly key: string; readonly value: unknown }[];

  /** The kind of place that a value came from. */
  source(key: string): Source;
  /** The flag as typed, the variable, or the key and its file. */
  origin(key: string): string | undefined;
  /** The text before it was converted: a list where the parameter takes several words. */
  raw(key: string): string | readonly string[] | undefined;
  /** How many times a parameter was typed. */
  timesGiven(key: string): number;
  /** A copy of the values, filtered. */
  parsed(options?: ParsedOptions): Record<string, unknown>;

  /** Shares a value with the rest of the run. */
  set<T>(state: State<T>, value: NoInfer<T>): void;
  /** The shared value. Throws if nothing has set it. */
  get<T>(state: State<T>): T;
  /** Whether anything, `io.state` included, has set the shared value. */
  has(state: State<unknown>): boolean;

  /** Runs another command's handler. Parameters left out of `values` are resolved as usual. */
  call<C extends AnyCommand>(command: C, values?: ValuesGivenTo<C>): Promise<unknown>;
  /** Runs `callback` when the run ends, however it ends. The last one added runs first. */
  onClose(callback: (outcome: { readonly error: unknown }) => unknown): void;
  /** Ends the run with this exit code. */
  exit(code?: number): never;
  /** Ends the run with a usage error. */
  fail(message: string): never;
  /** This command's help. */
  getHelp(): Promise<string>;

  /** @internal This command's part of the run. */
  readonly level: CommandRun;
  /** @internal What the whole run shares. */
  readonly session: Session;
}

/** The context of the program itself. Its `commandPath` is the program's name. */
export function rootOf(ctx: Context): Context {
  return ctx.parent ? rootOf(ctx.parent) : ctx;
}
