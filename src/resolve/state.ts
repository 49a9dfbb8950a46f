import type { CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { UsageError } from '../model/errors.js';
import type { Env } from '../model/io.js';
import type { Phrase } from '../model/messages.js';
import type { ParamSpec, Source } from '../model/param.js';
import type { Problem } from '../model/problem.js';
import type { Line, Occurrence, Segment } from '../model/line.js';

/** A conversion's result. `pieces` has the value of each occurrence that was used. */
export type Converted =
  | {
      readonly value: unknown;
      readonly pieces?: readonly unknown[];
      readonly problems?: undefined;
    }
  | {
      readonly problems: readonly Problem[];
      readonly value?: undefined;
      readonly pieces?: undefined;
    };

/** What one source has for a parameter. */
export interface SourceInput {
  readonly source: Exclude<Source, 'default'>;
  /** The flag as typed, the variable, or the key and its file. */
  readonly origin?: string | undefined;
  readonly occurrences: readonly Occurrence[];
  /** A value written in code, in place of occurrences. */
  readonly written?: unknown;
  /** The directory that relative paths start from. */
  readonly base?: string | undefined;
  /** It has the wrong shape for the parameter. */
  readonly misshapen?: Phrase | undefined;
  /** If it is bad, it is dropped with a warning. */
  readonly isLenient?: boolean;
  outcome?: Converted;
}

/** One parameter in one run. */
export interface ParamState {
  readonly param: ParamSpec;
  readonly level: CommandRun;
  /** From argv, or from `ctx.call`. */
  readonly typed: SourceInput | undefined;
  /** Strongest first. The first is the one used; none means the default. */
  sources: SourceInput[];
  warnings: string[];
  status: 'pending' | 'settled' | 'failed';
  value: unknown;
  /** Its default counts for a lower bound. */
  filledByDefault: boolean;
  /** Each form that a secret's value has taken. */
  readonly secrets: string[];
  /** The usage error that its callback or default threw. */
  thrown?: UsageError;
}

/** One command in one run. */
export interface CommandRun {
  readonly spec: CommandSpec;
  readonly segment: Segment;
  readonly parent: CommandRun | undefined;
  readonly ctx: Context;
  /** Its own parameters and the global ones, by key. */
  readonly states: Map<string, ParamState>;
  readonly values: Record<string, unknown>;
}

export interface Question {
  readonly text: string;
  readonly hidden: boolean;
}

/** What resolving needs from the run. */
export interface RunServices {
  readonly env: Env;
  /** The file that a variable came from, for those of an `envFile`. */
  readonly envFiles: ReadonlyMap<string, string>;
  /** Config files, strongest first. */
  readonly configs: readonly ((state: ParamState) => SourceInput | undefined)[];
  /** Collects the text of secrets, to be kept out of reports. */
  readonly secrets: Set<string>;
  warn(message: string, ctx: Context): void;
  complain(message: string, ctx: Context | undefined): void;
  ask(question: Question, ctx: Context | undefined): Promise<string>;
}

/** The resolving of a line, in progress. */
export interface Resolution {
  readonly line: Line;
  readonly levels: readonly CommandRun[];
  readonly supplies: RunServices;
  /** Every slot, in the order of resolving. */
  readonly states: readonly ParamState[];
  readonly problems: Problem[];
  /** Problems that may only follow from others. They are reported if there are no others. */
  readonly secondaryProblems: Problem[];
  /** Errors that were put down to a bad line. They are thrown if the line turns out to be good. */
  readonly deferredErrors: unknown[];
  /** The parameters that were not asked for, because the line looked wrong. */
  readonly skippedPrompts: ParamState[];
}

export function newState(param: ParamSpec, level: CommandRun, typed?: SourceInput): ParamState {
  return {
    param,
    level,
    typed,
    sources: [],
    warnings: [],
    status: 'pending',
    value: undefined,
    filledByDefault: false,
    secrets: [],
  };
}

export function stateOf({ states }: CommandRun, key: string): ParamState {
  return states.get(key) as ParamState;
}

/** The slots of a level's own parameters. */
export function ownStates(level: CommandRun): ParamState[] {
  return [...level.states.values()].filter((state) => state.level === level);
}

/** Makes a slot for each parameter. A global option's is shared with the level that owns it. */
export function openStates(level: CommandRun, preset?: Readonly<Record<string, unknown>>): void {
  const { spec, segment, parent, states } = level;
  const typed = new Map<ParamSpec, Occurrence[]>();
  for (const occurrence of segment.occurrences) {
    if (!typed.get(occurrence.param)?.push(occurrence)) typed.set(occurrence.param, [occurrence]);
  }
  const typedFor = (param: ParamSpec): SourceInput | undefined => {
    const value = preset && Object.hasOwn(preset, param.key) ? preset[param.key] : undefined;
    if (value !== undefined) {
      return { source: 'argv', occurrences: [], written: value, outcome: { value } };
    }
    const occurrences = typed.get(param);
    return (
      occurrences && {
        source: 'argv',
        occurrences,
        origin: occurrences.at(-1)?.typed ?? param.label,
      }
    );
  };
  for (const param of spec.helpFlag
    ? [...spec.byKey.values(), spec.helpFlag]
    : spec.byKey.values()) {
    const given = typedFor(param);
    const shared = !given && param.global ? parent?.states.get(param.key) : undefined;
    states.set(param.key, shared?.param === param ? shared : newState(param, level, given));
    if (param.exposeValue) level.values[param.key] = states.get(param.key)?.value;
  }
}
