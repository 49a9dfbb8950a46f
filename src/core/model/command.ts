import type { CommandConfig, RoutingConfig } from './command-config.js';
import type { Context } from './context.js';
import type { AnyConstraint } from './errors.js';
import type { Phrase } from './messages.js';
import type { Form, ParamSpec } from './param.js';
import type { Binding, Member } from './rule.js';
import type { Prompter } from './run-state.js';
import type { Section } from './section.js';
import type { ResolvedSettings, Settings } from './settings.js';

export type {
  CommandConfig,
  Example,
  PluginContext,
  PluginEntry,
  Plugins,
  RoutingConfig,
} from './command-config.js';

/** Any command, whatever its values: what a group holds and the tools take. */
export interface AnyCommand {
  readonly name: string;
  /** For the compiler only. */
  readonly '~isRunnableCommand': true;
  /** @internal */
  readonly definition: Definition;
}

export type AnyHandler = (values: never, ctx: Context) => unknown;

export type Middleware = (values: never, ctx: Context, next: () => Promise<unknown>) => unknown;

/** Where a parameter is being defined. */
export interface Scope {
  readonly settings: ResolvedSettings;
  /** `autoEnvvarPrefix`, followed by the subcommands' names. */
  readonly envPrefix: string | undefined;
  /** The command has subcommands. */
  readonly isGroup?: boolean;
}

/**
 * One entry of a builder.
 * Nothing is checked until its command runs, which keeps start-up quick.
 */
export type Item =
  | { readonly kind: 'param'; readonly define: (scope: Scope) => ParamSpec }
  | { readonly kind: 'rule'; readonly constraint: AnyConstraint; readonly keys: readonly string[] }
  | { readonly kind: 'check'; readonly check: Check }
  | AroundItem
  | GroupItem
  | Amendment;

/** Changes what the other items of its command, and of the commands below it, come to. */
export interface Amendment {
  readonly kind: 'amendment';
  /** Gives a replacement for each of the command's own parameters. */
  params(own: readonly ParamSpec[], inherited: readonly ParamSpec[]): readonly ParamSpec[];
  /** Gives the members that a rule is to count, in place of those that it names. */
  members(named: readonly Member[], params: readonly ParamSpec[]): readonly Member[];
}

export interface AroundItem {
  readonly kind: 'around';
  readonly run: Middleware;
  /** The items of the builder that brought it, if one did. */
  readonly beside?: readonly Item[];
}

/**
 * A test of several values together that may take its time: the refinements of an object schema.
 */
export interface Check {
  readonly keys: readonly string[];
  /** Gives what is wrong, each with the key to blame, if there is one. */
  run(
    values: Record<string, unknown>,
  ): Promise<{ readonly message: string; readonly key: string | undefined }[]>;
}

/** An `optionGroup`, or with no title a `rule(...builders)`. */
export interface GroupItem {
  readonly kind: 'group';
  readonly items: readonly Item[];
  readonly title?: string | undefined;
  readonly constraint?: AnyConstraint | undefined;
  readonly help?: string | undefined;
  readonly hidden?: boolean | undefined;
  readonly missingHint?: string | undefined;
  /** It may be left out whole: its `required` parameters are needed only once one of its own is set. */
  readonly isOptional?: boolean | undefined;
}

/** A word that picks a handler within one command: one of `verbs` or `localChoices`. */
export interface Verb {
  readonly name: string;
  readonly help: string | undefined;
  readonly run: AnyHandler | undefined;
  readonly default: boolean;
}

export interface Child {
  readonly command: AnyCommand;
  readonly section: Section | undefined;
}

/** A command as its author has built it so far. */
export interface Definition {
  readonly name: string;
  readonly config: Omit<CommandConfig, 'aliases'> &
    RoutingConfig & { readonly aliases?: readonly string[] | undefined };
  /** The help of each alias that has its own. */
  readonly aliasHelp: ReadonlyMap<string, string>;
  readonly isGroup: boolean;
  /** The stack frame of the call that made it. */
  readonly site: { readonly stack?: string };
  /** Loads what asks for the values of its parameters. Most runs never need it. */
  readonly prompter: () => Promise<Prompter>;
  readonly items: Item[];
  readonly verbs: Verb[];
  readonly children: Child[];
  readonly sections: Section[];
  handler: AnyHandler | undefined;
  /** Goes up with each change, so that a stale spec is not reused. */
  revision: number;
  /** Gives the real command, for a lazy one. */
  load?: () => Promise<AnyCommand>;
  /** The heading of its verbs in help, if `verbs` was given one. */
  verbsTitle?: string;
  /** `verbs` was called, if only with an empty table. */
  hasVerbTable?: boolean;
  /** For a command of the library's own: its help, which goes before the English in `config`. */
  helpPhrase?: Phrase;
  /** It is `raw`, or another parser's: the rest of the line goes to `ctx.args` untouched. */
  foreign?: boolean;
  /** For another parser's command: what that parser accepts, as a root of this name. It never runs. */
  outline?: (name: string) => AnyCommand;
  /** Like `help`: no handler, prompt or requirement of the groups above applies to it. */
  standalone?: boolean;
  /** The command that the author made, if this is that command as one group holds it. */
  readonly original?: AnyCommand;
  /** It was given as a `defaultCommand`, so its name is no part of a path, variable or config key. */
  readonly isUnnamed?: boolean;
  /** It came from its group's `plugins`. */
  readonly isPlugin?: boolean;
}

/** The groups and parameters of a command, as they nest. */
export type Layout = ParamSpec | GroupLayout;

export interface GroupLayout {
  readonly kind: 'group';
  readonly item: GroupItem;
  readonly children: readonly Layout[];
  readonly binding: Binding | undefined;
}

/** What a spelling stands for. */
export interface Spelled {
  readonly param: ParamSpec;
  readonly form: Form;
  /** Which member of a family it names. */
  readonly member?: string;
}

export type Route = { readonly name: string } & (
  | { readonly command: AnyCommand; readonly verb?: undefined }
  | { readonly verb: Verb; readonly command?: undefined }
);

/** A checked command, at one place in a tree. */
export interface CommandSpec extends Scope {
  /** The command as its author made it. `definition` has the name that it goes by here. */
  readonly command: AnyCommand;
  readonly definition: Definition;
  readonly parent: CommandSpec | undefined;
  /** `io.settings`, which beat those of every command. */
  readonly overrides: Settings | undefined;
  /** Its own parameters, in definition order. */
  readonly params: readonly ParamSpec[];
  /** The global options of the groups above it. */
  readonly globals: readonly ParamSpec[];
  /** Own and global parameters, by key. */
  readonly byKey: ReadonlyMap<string, ParamSpec>;
  readonly arguments: readonly ParamSpec[];
  readonly passThrough: ParamSpec | undefined;
  readonly helpFlag: ParamSpec | undefined;
  /** Every option that may be typed here, by normalised spelling. */
  readonly spellings: ReadonlyMap<string, Spelled>;
  /** The short spellings of several letters, such as `-ab`. */
  readonly combos: readonly string[];
  /** The most dots in the spelling of a family. 0 if there is no family. */
  readonly familyDepth: number;
  readonly layout: readonly Layout[];
  readonly bindings: readonly Binding[];
  readonly checks: readonly Check[];
  readonly middleware: readonly Middleware[];
  /** The inner group that must be set before a parameter's `required` applies. */
  readonly guards: ReadonlyMap<string, Member>;
  /** The parameter that each item made, here or above. */
  readonly made: ReadonlyMap<Item, ParamSpec>;
  /** Subcommands and verbs by normalised name or alias. Undefined for a plain command. */
  readonly routes: Routes | undefined;
  /** It, or a group above it, has a secret. */
  readonly hasSecret: boolean;
}

export interface Routes {
  readonly byName: ReadonlyMap<string, Route>;
  readonly mostWords: number;
  readonly fallback: Route | undefined;
}

/** The parameter of a key that is known to exist. */
export function paramOf(spec: CommandSpec, key: string): ParamSpec {
  return spec.byKey.get(key) as ParamSpec;
}

/** The parameters of a layout, groups opened. */
export function paramsIn(layout: readonly Layout[]): ParamSpec[] {
  return layout.flatMap((node) => (node.kind === 'group' ? paramsIn(node.children) : [node]));
}

/** The names of the subcommands that lead from the root to `spec`. */
export function namesBelowRoot({ parent, definition }: CommandSpec): string[] {
  if (!parent) return [];
  return definition.isUnnamed
    ? namesBelowRoot(parent)
    : [...namesBelowRoot(parent), definition.name];
}

/** A spelling as it is compared: `normalizeToken` sees the name, not the dashes. */
export function normalizeSpelling({ normalizeToken }: ResolvedSettings, text: string): string {
  return normalizeToken
    ? text.replace(
        /^(-+|.)(.*)$/s,
        (_, prefix: string, name: string) => prefix + normalizeToken(name),
      )
    : text;
}

/** A command's name as it is compared. */
export function normalizeName({ normalizeToken }: ResolvedSettings, name: string): string {
  return normalizeToken
    ? name
        .split(' ')
        .map((word) => normalizeToken(word))
        .join(' ')
    : name;
}

/** Whether a command is deprecated, and its aliases. For a lazy one, its group's entry may say. */
export function listingOf({
  parent,
  definition,
}: CommandSpec): Pick<Definition['config'], 'aliases' | 'deprecated'> {
  const entry = definition.isUnnamed
    ? parent?.routes?.fallback
    : parent?.routes?.byName.get(normalizeName(parent.settings, definition.name));
  const listed = entry?.command?.definition.config;
  return {
    aliases: definition.isUnnamed ? undefined : (listed ?? definition.config).aliases,
    deprecated: definition.config.deprecated ?? listed?.deprecated,
  };
}

/** A group's `defaultCommand`, if that was given as a command rather than by name. */
export function unnamedDefaultOf({ routes }: CommandSpec): AnyCommand | undefined {
  const command = routes?.fallback?.command;
  return command?.definition.isUnnamed ? command : undefined;
}

export function isCommand(value: unknown): value is AnyCommand {
  return (
    (typeof value === 'function' || typeof value === 'object') &&
    value !== null &&
    'definition' in value
  );
}
