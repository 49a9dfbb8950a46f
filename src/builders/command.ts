import type { AnyCommand, CommandConfig, RoutingConfig } from '../core/model/command.js';
import type { Io } from '../core/model/io.js';
import type { Section, SectionConfig } from '../core/model/section.js';
import type { Chain } from './chain.js';
import { makeCommand } from './command-object.js';
import type { IfStrict } from './inference/config-check.js';
import type { ResultIn } from './inference/facts.js';
import type {
  Gathered,
  GlobalFacts,
  GlobalRules,
  GlobalValues,
  None,
  ReceivedBy,
  ValuesOf,
} from './inference/gathered.js';
import type { AllowMissing } from './inference/narrow.js';
import type { Received } from './inference/received.js';
import type {
  Handler,
  Layer,
  LayeredFacts,
  LayeredRules,
  LayeredValues,
  WhenCompared,
  Wrapped,
} from './inference/wrapping.js';

/** The second argument of `group`. */
export interface GroupConfig extends Omit<CommandConfig, 'raw'>, RoutingConfig {
  /** Its subcommands. More can be added with `addCommand` and `command`. */
  readonly commands?: readonly AnyCommand[] | undefined;
  /** Subcommands under headings of their own, each made with `Section`. */
  readonly sections?: readonly Section[] | undefined;
}

/** Where a subcommand goes in its group's help. */
export interface Placement {
  /** The section that lists it. */
  readonly section?: Section | undefined;
}

/** The second argument of `addCommand`. */
export interface Mounting extends Placement {
  /** Adds it under this name, which its variables and its table in a config file follow. */
  readonly name?: string | undefined;
}

/** The second argument of `verbs`. */
export interface VerbsConfig {
  /** The heading of the verbs in help. */
  readonly title?: string | undefined;
}

/** One entry of `verbs`. */
export interface VerbConfig<Values> {
  /** Its handler. */
  readonly run: Handler<Values>;
  /** Its line in the command's help. */
  readonly help?: string | undefined;
  /** Run it when no verb is typed. */
  readonly default?: boolean | undefined;
}

type LayerOf<Self> = Self extends Gathered<infer V, infer F, infer R> ? Layer<V, F, R> : never;

/** Under `NoInfer` as a whole, it is worked out in time to keep the literals that a handler returns. */
type HandlerOf<Self> = NoInfer<
  Handler<ReceivedBy<Self>, ResultIn<Self extends Gathered<unknown, infer F> ? F : never>>
>;

interface VerbOf<Self> extends Omit<VerbConfig<never>, 'run'> {
  /** Its handler. */
  readonly run: HandlerOf<Self>;
}

/** `Self`, having gained what a wrapped handler brought with it. */
type Holding<Self, Inner> = [Inner] extends [never]
  ? Self
  : Rebuilt<Self extends { readonly '~group': true } ? true : false, LayerOf<Self> | Inner>;

type Rebuilt<IsGroup, Layers> = 0 extends 1 & Layers
  ? never
  : IsGroup extends true
    ? Group<LayeredValues<Layers>, LayeredFacts<Layers>, LayeredRules<Layers>>
    : Command<LayeredValues<Layers>, LayeredFacts<Layers>, LayeredRules<Layers>>;

/** A plain handler or a wrapped one. */
type Action<V, F, R, Inner> =
  Handler<Received<V, F, R>, ResultIn<F>> | Wrapped<Layer<V, F, R>, Inner> | WhenCompared<Inner>;

type RulesFor<Lenient> = true extends Lenient ? [AllowMissing] : [];

/**
 * Stands for the layers of a handler that is not wrapped. `action` then takes a function alone,
 * and the compiler can point at the part of it that is wrong.
 */
type Plain = 'plain';

/** A wrapped handler, unless `Inner` is still `Plain`. */
type Wrapping<Layers, Inner> = [Plain, unknown extends Inner ? false : true] extends [Inner, true]
  ? never
  : Wrapped<Layers, Inner>;

interface Runnable extends AnyCommand, Chain {
  /** Sets the handler. A command has one at most. */
  action<Self, Inner = Plain>(
    this: Self,
    handler: HandlerOf<Self> | Wrapping<NoInfer<LayerOf<Self>>, Inner>,
  ): Holding<Self, Exclude<Inner, Plain>>;
  /** Lets a word pick the handler. All of them share the command's parameters. */
  verbs<Self>(
    this: Self,
    verbs: Readonly<Record<string, HandlerOf<Self> | VerbOf<Self>>>,
    config?: VerbsConfig,
  ): Self;

  /** The entry point: prints errors, sets `process.exitCode` and returns it. */
  main(argv?: readonly string[], io?: Io): Promise<number>;
  /** Returns the handler's result, and throws errors. */
  run(argv: readonly string[], io?: Io): Promise<unknown>;
  /**
   * Returns the values, and runs no handler. On a group, the result also holds the values of the
   * subcommands on the line, which its type leaves out.
   */
  parse<Self>(this: Self, argv: readonly string[], io?: Io): Promise<ValuesOf<Self>>;
  /** Returns the text that `--help` prints. */
  getHelp(io?: Io): Promise<string>;
}

/**
 * A command. Its methods change it in place and return it; calling it equals `.action(handler)`.
 * `V` is its values. The other parameters are the compiler's notes, and may change.
 */
export interface Command<V = Record<string, unknown>, F = never, R = unknown>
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
export type Group<V = Record<string, unknown>, F = never, R = unknown> = Subcommands<V, F, R> &
  Command<V, F, R>;

interface Subcommands<V, F, R> {
  <Inner = never>(handler: Action<V, F, R, Inner>): Rebuilt<true, Layer<V, F, R> | Inner>;
  /** For the compiler only. */
  readonly '~group': true;

  /** Adds a subcommand that was made elsewhere, and returns the group. */
  addCommand<Self>(this: Self, command: AnyCommand, config?: Mounting): Self;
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
  name: IfStrict<string>,
  config?: Lax<CommandConfig, Lenient>,
): Command<None, never, RulesFor<Lenient>> {
  return makeCommand(name, config, false, command) as never;
}

/** Makes a command that has subcommands. */
export function group<Lenient extends boolean = false>(
  name: IfStrict<string>,
  config?: Lax<GroupConfig, Lenient>,
): Group<None, never, RulesFor<Lenient>> {
  return makeCommand(name, config, true, group) as never;
}
