import type { CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { UsageError } from '../model/errors.js';
import type { Env } from '../model/io.js';
import type { Phrase } from '../model/messages.js';
import type { ParamSpec, Source } from '../model/param.js';
import type { Problem } from '../model/problem.js';
import type { Line, Occurrence, Segment } from '../model/line.js';

/** A conversion's result. `pieces` has the value of each occurrence that was used. */
export type Outcome =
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
export interface Given {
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
  outcome?: Outcome;
}

/** One parameter in one run. */
export interface Slot {
  readonly param: ParamSpec;
  readonly level: Level;
  /** From argv, or from `ctx.call`. */
  readonly typed: Given | undefined;
  /** Strongest first. The first is the one used; none means the default. */
  sources: Given[];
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
export interface Level {
  readonly spec: CommandSpec;
  readonly segment: Segment;
  readonly parent: Level | undefined;
  readonly ctx: Context;
  /** Its own parameters and the global ones, by key. */
  readonly slots: Map<string, Slot>;
  readonly values: Record<string, unknown>;
}

export interface Question {
  readonly text: string;
  readonly hidden: boolean;
}

/** What resolving needs from the run. */
export interface Supplies {
  readonly env: Env;
  /** The file that a variable came from, for those of an `envFile`. */
  readonly envFiles: ReadonlyMap<string, string>;
  /** Config files, strongest first. */
  readonly configs: readonly ((slot: Slot) => Given | undefined)[];
  /** Collects the text of secrets, to be kept out of reports. */
  readonly secrets: Set<string>;
  warn(message: string, ctx: Context): void;
  complain(message: string, ctx: Context | undefined): void;
  ask(question: Question, ctx: Context | undefined): Promise<string>;
}

/** The resolving of a line, in progress. */
export interface Resolution {
  readonly line: Line;
  readonly levels: readonly Level[];
  readonly supplies: Supplies;
  /** Every slot, in the order of resolving. */
  readonly slots: readonly Slot[];
  readonly problems: Problem[];
  /** Problems that may only follow from others. They are reported if there are no others. */
  readonly followers: Problem[];
  /** Errors that were put down to a bad line. They are thrown if the line turns out to be good. */
  readonly swallowed: unknown[];
  /** The parameters that were not asked for, because the line looked wrong. */
  readonly unasked: Slot[];
}

export function newSlot(param: ParamSpec, level: Level, typed?: Given): Slot {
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

export function slotOf({ slots }: Level, key: string): Slot {
  return slots.get(key) as Slot;
}

/** The slots of a level's own parameters. */
export function ownSlots(level: Level): Slot[] {
  return [...level.slots.values()].filter((slot) => slot.level === level);
}

/** Makes a slot for each parameter. A global option's is shared with the level that owns it. */
export function openSlots(level: Level, preset?: Readonly<Record<string, unknown>>): void {
  const { spec, segment, parent, slots } = level;
  const typed = new Map<ParamSpec, Occurrence[]>();
  for (const occurrence of segment.occurrences) {
    if (!typed.get(occurrence.param)?.push(occurrence)) typed.set(occurrence.param, [occurrence]);
  }
  const typedFor = (param: ParamSpec): Given | undefined => {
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
    const shared = !given && param.global ? parent?.slots.get(param.key) : undefined;
    slots.set(param.key, shared?.param === param ? shared : newSlot(param, level, given));
    if (param.exposeValue) level.values[param.key] = slots.get(param.key)?.value;
  }
}
