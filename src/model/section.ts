import type { AnyCommand } from './command.js';
import { checkConfig } from './config-keys.js';

/** How a section of subcommands is shown. */
export interface SectionConfig {
  /** List its commands by name, not in the order added. */
  readonly sorted?: boolean | undefined;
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

/** Makes a section of subcommands, for `sections` or `section`. */
export function Section(
  title: string,
  commands: readonly AnyCommand[] = [],
  config: SectionConfig = {},
): Section {
  checkConfig(
    `section '${title}'`,
    { ...config, commands },
    { commands: 'array', sorted: 'boolean', help: 'string' },
  );
  return { title, commands: [...commands], sorted: config.sorted ?? false, help: config.help };
}

/** A section that lists its commands by name. */
Section.sorted = (title: string, commands?: readonly AnyCommand[]): Section =>
  Section(title, commands, { sorted: true });
