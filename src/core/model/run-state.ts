// What a run knows of its commands and parameters while it gives them their values.
import type { CommandSpec } from './command.js';
import type { Context } from './context.js';
import type { Diagnostics } from './diagnostics.js';
import type { Line, Occurrence, Segment } from './line.js';
import type { Phrase } from './messages.js';
import type { Awaitable } from './param-type.js';
import type { ParamSpec, Source } from './param.js';
import type { Problem } from './problem.js';
import type { Session } from './session.js';

/** A value, or why there is none. `ofUses` has the value of each occurrence that counted. */
export type Converted =
  | {
      readonly value: unknown;
      readonly ofUses?: ReadonlyMap<Occurrence, unknown>;
      readonly problems?: undefined;
    }
  | {
      readonly problems: readonly Problem[];
      readonly value?: undefined;
      readonly ofUses?: undefined;
    };

/** What one source has for a parameter, before it is converted. */
export interface SourceInput {
  readonly source: Exclude<Source, 'default'>;
  /** The flag as typed, the variable, or the key and its file. */
  readonly origin?: string | undefined;
  readonly occurrences: readonly Occurrence[];
  /** A value written in code, in place of occurrences. */
  readonly written?: unknown;
  /** Gives the real input, if there is one, once the parameter's turn has come. */
  readonly deferred?: () => Awaitable<SourceInput | undefined>;
  /** `written` is the parameter's value already: neither its type nor its callback sees it. */
  readonly isFinal?: boolean;
  /** Where its table stands among those of the config files. The lower is the stronger. */
  readonly rank?: number;
  /** The directory that relative paths start from. */
  readonly base?: string | undefined;
  /** It has the wrong shape for the parameter, such as a list where one value is wanted. */
  readonly misshapen?: Phrase | undefined;
  /** If it is bad, it is dropped with a warning. */
  readonly isLenient?: boolean;
  /** Set by its one conversion. */
  converted?: Converted;
}

/** A place that values come from: the line, the variables, one config file. */
export interface ValueSource {
  /** Where it stands among the sources. Within a tier, the one added earlier is the stronger. */
  readonly tier: 'typed' | 'variables' | 'files' | 'defaultMap';
  /** What it has for a parameter, strongest first. It converts nothing, and may be asked again. */
  find(state: ParamState): readonly SourceInput[] | undefined;
  /** Gets ready for a command that `ctx.call` runs, which was not on the line. */
  beforeCall?(level: CommandRun): Promise<void>;
}

/** One parameter in one run. */
export interface ParamState {
  readonly param: ParamSpec;
  /** The command that declares it. */
  readonly level: CommandRun;
  /** What the line has for it, or `ctx.call`. */
  typed: SourceInput | undefined;
  /** Strongest first. The first overrides the others; with none, the default applies. */
  inputs: SourceInput[];
  /** Inputs that lost to a stronger source's input for another member of an exclusive rule. */
  displaced: readonly SourceInput[];
  /** To be printed when its turn comes, if the run is a real one. */
  warnings: string[];
  status: 'pending' | 'settled' | 'failed';
  value: unknown;
  /** Its default counts for a lower bound. */
  filledByDefault: boolean;
  /** Each form that a secret's value has taken. */
  readonly secrets: string[];
}

/** One command's part of a run: a level of the line. */
export interface CommandRun {
  readonly spec: CommandSpec;
  readonly segment: Segment;
  readonly parent: CommandRun | undefined;
  readonly ctx: Context;
  /** Its own parameters and the global ones, by key. */
  readonly states: Map<string, ParamState>;
  readonly values: Record<string, unknown>;
  /** What its values need done once the whole line is good, just before its handler. */
  readonly beforeHandler: (() => unknown)[];
  /** The last level of its line. */
  leaf?: CommandRun | undefined;
}

/** The resolving of a line, in progress. */
export interface Resolution {
  readonly line: Line;
  readonly levels: readonly CommandRun[];
  readonly session: Session;
  /** Every parameter, in the order of resolving. */
  readonly states: readonly ParamState[];
  readonly diagnostics: Diagnostics;
}

/** Asks the user for values. */
export interface Prompter {
  /** The turn of a parameter that has a `prompt`, and no input. */
  promptFor(state: ParamState, resolution: Resolution): Promise<Converted>;
  /** Asks the questions that were skipped while the line looked wrong. */
  askSkipped(resolution: Resolution): Promise<void>;
}
