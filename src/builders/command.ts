import type { AnyCommand, CommandConfig, RoutingConfig } from '../model/command.js';
import type { Io } from '../model/io.js';
import type { Section, SectionConfig } from '../model/section.js';
import type { Chain } from './chain.js';
import type {
  Gathered,
  GlobalFacts,
  GlobalRules,
  GlobalValues,
  None,
  ValuesOf,
} from './inference/gathered.js';
import type { AllowMissing, Narrow } from './inference/narrow.js';
import type {
  Handler,
  Layer,
  LayeredFacts,
  LayeredRules,
  LayeredValues,
  Wrapped,
} from './inference/wrapping.js';
import { makeCommand } from './command-object.js';

/** The second argument of `group`. */
export interface GroupConfig extends CommandConfig, RoutingConfig {
  readonly commands?: readonly AnyCommand[] | undefined;
  readonly sections?: readonly Section[] | undefined;
}

/** Where a subcommand goes in its group's help. */
export interface Placement {
  readonly section?: Section | undefined;
}

/** One entry of `verbs`. */
export interface VerbConfig<Values> {
  readonly run: Handler<Values>;
  readonly help?: string | undefined;
  /** Run it when no verb is typed. */
  readonly default?: boolean | undefined;
}

type LayerOf<Self> = Self extends Gathered<infer V, infer F, infer R> ? Layer<V, F, R> : never;

/** `Self`, having gained what a wrapped handler brought with it. */
type Holding<Self, Inner> = [Inner] extends [never]
  ? Self
  : Rebuilt<Self extends { readonly '~group': true } ? true : false, LayerOf<Self> | Inner>;

type Rebuilt<IsGroup, Layers> = 0 extends 1 & Layers
  ? never
  : IsGroup extends true
    ? Group<LayeredValues<Layers>, LayeredFacts<Layers>, LayeredRules<Layers>>
    : Command<LayeredValues<Layers>, LayeredFacts<Layers>, LayeredRules<Layers>>;

/** A plain handler or a wrapped one. See `Unwrapped` for why `Inner` is looked at. */
type Action<V, F, R, Inner> =
  | Handler<0 extends 1 & Inner ? never : Narrow<V, F, R>>
  | Wrapped<0 extends 1 & Inner ? never : Layer<V, F, R>, Inner>;

type RulesFor<Lenient> = true extends Lenient ? [AllowMissing] : [];

interface Runnable extends AnyCommand, Chain {
  /** Sets the handler. A command has one at most. */
  action<Self, Inner = never>(
    this: Self,
    handler: Handler<NoInfer<ValuesOf<Self>>> | Wrapped<NoInfer<LayerOf<Self>>, Inner>,
  ): Holding<Self, Inner>;
  /** Lets a word pick the handler. All of them share the command's parameters. */
  verbs<Self>(
    this: Self,
    verbs: Readonly<
      Record<string, Handler<NoInfer<ValuesOf<Self>>> | VerbConfig<NoInfer<ValuesOf<Self>>>>
    >,
  ): Self;

  /** The entry point: prints errors, sets `process.exitCode` and returns it. */
  main(argv?: readonly string[], io?: Io): Promise<number>;
  /** Returns the handler's result, and throws errors. */
  run(argv: readonly string[], io?: Io): Promise<unknown>;
  /** Returns the values, and runs no handler. */
  parse<Self>(this: Self, argv: readonly string[], io?: Io): Promise<ValuesOf<Self>>;
  getHelp(io?: Io): Promise<string>;
}

/**
 * A command. Its methods change it in place and return it; calling it equals `.action(handler)`.
 * `V` is its values. The other parameters are the compiler's notes, and may change.
 */
export interface Command<V = Record<string, unknown>, F = unknown, R = unknown>
  extends Runnable, Gathered<V, F, R> {
  <Inner = never>(handler: Action<V, F, R, Inner>): Rebuilt<false, Layer<V, F, R> | Inner>;
}

type Child<Self, IsGroup, Lenient> =
  Self extends Gathered<infer V, infer F, infer R>
    ? IsGroup extends true
      ? Group<GlobalValues<V, F, R>, GlobalFacts<F>, [...RulesFor<Lenient>, ...GlobalRules<F, R>]>
      : Command<GlobalValues<V, F, R>, GlobalFacts<F>, [...RulesFor<Lenient>, ...GlobalRules<F, R>]>
    : never;

/** A command with subcommands. Its own handler is optional, and runs before theirs. */
export type Group<V = Record<string, unknown>, F = unknown, R = unknown> = Subcommands<V, F, R> &
  Command<V, F, R>;

interface Subcommands<V, F, R> {
  <Inner = never>(handler: Action<V, F, R, Inner>): Rebuilt<true, Layer<V, F, R> | Inner>;
  /** For the compiler only. */
  readonly '~group': true;

  addCommand<Self>(this: Self, command: AnyCommand, placement?: Placement): Self;
  /** Adds subcommands under a heading of their own. */
  section<Self>(
    this: Self,
    title: string,
    commands: readonly AnyCommand[],
    config?: SectionConfig,
  ): Self;
  /** Adds a subcommand and returns **it**, typed with the global options above it. */
  command<Self, Lenient extends boolean = false>(
    this: Self,
    name: string,
    config?: Lax<CommandConfig, Lenient> & Placement,
  ): Child<Self, false, Lenient>;
  /** Adds a group and returns **it**, typed with the global options above it. */
  group<Self, Lenient extends boolean = false>(
    this: Self,
    name: string,
    config?: Lax<GroupConfig, Lenient> & Placement,
  ): Child<Self, true, Lenient>;
}

type Lax<Config, Lenient> = Config & { readonly allowMissing?: Lenient | undefined };

/** Makes a command. */
export function command<Lenient extends boolean = false>(
  name: string,
  config?: Lax<CommandConfig, Lenient>,
): Command<None, unknown, RulesFor<Lenient>> {
  return makeCommand(name, config, false, command) as never;
}

/** Makes a command that has subcommands. */
export function group<Lenient extends boolean = false>(
  name: string,
  config?: Lax<GroupConfig, Lenient>,
): Group<None, unknown, RulesFor<Lenient>> {
  return makeCommand(name, config, true, group) as never;
}
