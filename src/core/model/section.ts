import type { AnyCommand } from './command.js';

/** How a section of subcommands is shown. */
export interface SectionConfig {
  /** List its commands by name, not in the order added. */
  readonly sorted?: boolean | undefined;
  /** The text under its heading. */
  readonly help?: string | undefined;
}

/**
 * A titled list of subcommands in a group's help.
 * It gains the commands that are assigned to it.
 */
export interface Section {
  readonly title: string;
  readonly commands: readonly AnyCommand[];
  readonly sorted: boolean;
  readonly help: string | undefined;
}
