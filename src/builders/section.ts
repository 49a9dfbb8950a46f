import type { AnyCommand } from '../core/model/command.js';
import type { Section as CommandSection, SectionConfig } from '../core/model/section.js';
import { checkConfig } from '../core/support/check-config.js';

/**
 * A titled list of subcommands in a group's help.
 * It gains the commands that are assigned to it.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias would have no public name in users' declarations
export interface Section extends CommandSection {}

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
