import type { AnyCommand, CommandSpec } from '../model/command.js';
import type { Context, ParsedOptions, State } from '../model/context.js';
import { DefinitionError, Exit, UsageError } from '../model/errors.js';
import { STANDARD_WIDTH } from '../model/help-page.js';
import type { Env } from '../model/io.js';
import { emptySegment, type Segment } from '../model/line.js';
import type { Param, Source } from '../model/param.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import type { Channel, Session } from '../model/session.js';
import type { ResolvedSettings } from '../model/settings.js';
import { within } from '../resolve/current-context.js';
import { occurrencesOf, parsedValues, rawOf } from '../resolve/inspect.js';
import { openStates, typedInput } from '../resolve/state.js';

class RunContext implements Context {
  readonly command: AnyCommand;
  readonly parent: Context | undefined;
  readonly commandPath: string;
  readonly params: readonly Param[];
  readonly values: Record<string, unknown> = {};
  readonly settings: ResolvedSettings;
  readonly #level: CommandRun;
  readonly #session: Session;

  constructor(segment: Segment, parent: CommandRun | undefined, session: Session) {
    const { spec } = segment;
    const { name, isUnnamed } = spec.definition;
    this.command = spec.command;
    this.parent = parent?.ctx;
    const above = parent?.ctx.commandPath;
    if (above === undefined) this.commandPath = session.io.programName ?? name;
    else this.commandPath = isUnnamed ? above : `${above} ${name}`;
    this.params = spec.params;
    this.settings = spec.settings;
    this.#session = session;
    this.#level = {
      spec,
      segment,
      parent,
      ctx: this,
      states: new Map(),
      values: this.values,
      beforeHandler: [],
    };
  }

  // Getters, so that logging a context does not print the whole run, secrets included.
  get level(): CommandRun {
    return this.#level;
  }
  get session(): Session {
    return this.#session;
  }

  get leaf(): Context {
    return this.level.leaf?.ctx ?? this;
  }
  get interactive(): boolean {
    return this.session.surroundings.interactive;
  }
  get cwd(): string {
    return this.session.surroundings.cwd;
  }
  set cwd(directory: string) {
    this.session.surroundings.cwd = directory;
  }
  get env(): Env {
    return this.session.surroundings.env;
  }
  get args(): readonly string[] {
    return this.level.segment.extra;
  }
  get invokedSubcommand(): string | undefined {
    return this.level.segment.next;
  }
  get terminalWidth(): number {
    return this.session.stdout.columns ?? STANDARD_WIDTH;
  }
  get resilient(): boolean {
    return this.session.resilient;
  }
  get signal(): AbortSignal {
    this.session.lifetime.expectSignals(true);
    return this.session.lifetime.signal;
  }
  get occurrences(): Context['occurrences'] {
    return occurrencesOf(this.level);
  }

  // Arrow functions, so that a handler can destructure them.
  readonly source = (key: string): Source => stateNamed(this, key).inputs[0]?.source ?? 'default';
  readonly origin = (key: string): string | undefined => stateNamed(this, key).inputs[0]?.origin;
  readonly raw = (key: string): string | readonly string[] | undefined =>
    rawOf(stateNamed(this, key));
  readonly timesGiven = (key: string): number =>
    typedInput(stateNamed(this, key))?.occurrences.length ?? 0;
  readonly parsed = (options: ParsedOptions = {}): Record<string, unknown> =>
    parsedValues(this.level, options);

  readonly has = (state: State<unknown>): boolean => this.session.state.has(state);
  readonly set = <T>(state: State<T>, value: T): void => {
    this.session.state.set(state, value);
  };
  readonly get = <T>(state: State<T>): T => {
    if (!this.has(state)) {
      throw new DefinitionError(
        `the state '${state.name}' is not set; call ctx.set in a group above, or give io.state`,
      );
    }
    return this.session.state.get(state) as T;
  };

  readonly call = async (command: AnyCommand, values: object = {}): Promise<unknown> =>
    (await import('./call.js')).call(this.level, command, values as Record<string, unknown>);
  readonly getHelp = (): Promise<string> => helpFor(this, this.session.stdout);

  readonly onClose = (callback: (outcome: { error: unknown }) => unknown): void => {
    this.session.lifetime.onClose((outcome) => within(this, () => callback(outcome)));
  };
  readonly exit = (code = 0): never => {
    throw new Exit(code);
  };
  readonly fail = (message: string): never => {
    throw new UsageError(message, this);
  };
}

/** A command's help, as wide and as coloured as suits the stream that it is for. */
export async function helpFor(ctx: Context, channel: Channel): Promise<string> {
  // A group's help covers its unnamed default command.
  if (ctx.level.spec.definition.isUnnamed && ctx.parent) return helpFor(ctx.parent, channel);
  const { extendedEpilog, messages } = ctx.settings;
  const more = extendedEpilog ? (await import('./package-info.js')).packageEpilog(messages) : '';
  const { renderHelp } = await import('../help/render.js');
  return renderHelp(ctx.level.spec, ctx, channel, more);
}

export function stateNamed(ctx: Context, key: string): ParamState {
  const state = ctx.level.states.get(key);
  if (!state) throw new DefinitionError(`'${key}' is not a parameter of '${ctx.commandPath}'`);
  return state;
}

/** Starts one command's part of a run. */
export function openLevel(
  segment: Segment,
  parent: CommandRun | undefined,
  session: Session,
  preset?: Record<string, unknown>,
): CommandRun {
  const { level } = new RunContext(segment, parent, session);
  openStates(level, preset);
  return level;
}

/** A level for each command on a line. */
export function openLevels(segments: readonly Segment[], session: Session): CommandRun[] {
  const levels = new Map<Segment | undefined, CommandRun>();
  for (const segment of segments) {
    levels.set(segment, openLevel(segment, levels.get(segment.parent), session));
  }
  const leaf = levels.get(segments.at(-1));
  for (const level of levels.values()) level.leaf = leaf;
  return [...levels.values()];
}

/** A level with nothing typed, for help and manuals. */
export function idleLevel(
  spec: CommandSpec,
  parent: CommandRun | undefined,
  session: Session,
): CommandRun {
  return openLevel(emptySegment(spec, parent?.segment), parent, session);
}
