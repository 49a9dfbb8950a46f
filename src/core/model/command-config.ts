// What an author says of a command or a group.
import type { AnyCommand } from './command.js';
import type { Env } from './io.js';
import type { Awaitable } from './param-type.js';
import type { Settings } from './settings.js';

/** A command line shown in help and manuals. */
export interface Example {
  /** The whole line, with the program's name. */
  readonly command: string;
  /** What the line does. */
  readonly help?: string | undefined;
}

/** The second argument of `command`. */
export interface CommandConfig {
  /** The text before the options in help. */
  readonly help?: string | undefined;
  /** Its line in a group's help. By default, the first sentence of `help`. */
  readonly shortHelp?: string | undefined;
  /** The text after the options in help. */
  readonly epilog?: string | undefined;
  /** Command lines for help and manuals. `verify` checks that they are accepted. */
  readonly examples?: readonly Example[] | undefined;
  /** Replaces what follows the command's path in the usage line. */
  readonly synopsis?: string | undefined;
  /** Other names: a list, or each with a help of its own. */
  readonly aliases?: readonly string[] | Readonly<Record<string, string>> | undefined;
  /** Leave it out of help, completion and manuals. */
  readonly hidden?: boolean | undefined;
  /** `true` or advice: marked in help, and a warning when used. */
  readonly deprecated?: boolean | string | undefined;
  /** How it parses, runs and shows help. Its subcommands inherit them. */
  readonly settings?: Settings | undefined;
  /** Nothing is required, and every value is typed optional. */
  readonly allowMissing?: boolean | undefined;
  /** What running it does to the world. Only a command that says so is a tool for agents. */
  readonly effect?: 'read' | 'write' | 'destructive' | undefined;
  /** Every word after its name goes untouched to `ctx.args`. It has no parameters of its own. */
  readonly raw?: boolean | undefined;
}

/** What is known of a run when plug-ins are looked for. No value is settled yet. */
export interface PluginContext {
  readonly env: Env;
  readonly cwd: string;
}

/** A plug-in as help, completion and suggestions know it. */
export interface PluginEntry {
  readonly name: string;
  readonly help?: string | undefined;
}

/** Subcommands that are found while the program runs. */
export interface Plugins {
  /** Gives the command for a word that names no subcommand, if there is one. */
  find(name: string, ctx: PluginContext): Awaitable<AnyCommand | undefined>;
  /** Asked only for help, completion and suggestions. */
  list?(ctx: PluginContext): Awaitable<readonly PluginEntry[]>;
}

/** What a group does with the word that should name a subcommand. */
export interface RoutingConfig {
  /** The heading of the commands that are in no section. */
  readonly sectionTitle?: string | undefined;
  /**
   * Runs when no subcommand is named, and gets the words that the group does not know.
   * Either a subcommand's name, or a command, which is then never matched by name nor listed.
   */
  readonly defaultCommand?: string | AnyCommand | undefined;
  /** Finds subcommands while the program runs. */
  readonly plugins?: Plugins | undefined;
  /** Run the group's handler when no subcommand is named. A string is the help for that case. */
  readonly invokeWithoutCommand?: boolean | string | undefined;
  /** Words that run the group's own handler: a list, or each with its help. */
  readonly localChoices?: readonly string[] | Readonly<Record<string, string>> | undefined;
  /** Accept several subcommands on one line, and run them in turn. */
  readonly chain?: boolean | undefined;
}
