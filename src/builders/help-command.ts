import { defineArgument } from '../core/compile/arguments.js';
import type { AnyCommand, CommandConfig, Definition } from '../core/model/command.js';
import type { Context } from '../core/model/context.js';
import { defaultMessages } from '../core/model/messages.js';
import type { Candidate } from '../core/model/param-type.js';
import { makeCommand } from './command-object.js';

/** The argument of `helpCommand`. */
export type HelpCommandConfig = Pick<CommandConfig, 'help' | 'shortHelp' | 'aliases' | 'hidden'>;

const answers = () => import('./help-answers.js');

const showHelp = async (values: { command: string[] }, ctx: Context): Promise<unknown> =>
  (await answers()).showHelp(values, ctx);

const completeName = async (prefix: string, ctx: Context): Promise<Candidate[]> =>
  (await answers()).completeName(prefix, ctx);

/** @internal */
export const isHelpCommand = ({ handler }: Definition): boolean => handler === showHelp;

/**
 * A subcommand for a group: `app help a b` prints what `app a b --help` does.
 * No handler, prompt or requirement of the groups above applies to it.
 */
export function helpCommand(config: HelpCommandConfig = {}): AnyCommand {
  const help = config.help ?? defaultMessages.helpCommandHelp;
  const made = makeCommand('help', { ...config, help }, false, helpCommand);
  const { definition } = made;
  definition.standalone = true;
  definition.handler = showHelp;
  if (config.help === undefined) definition.helpPhrase = (m) => m.helpCommandHelp;
  definition.items.push({
    kind: 'param',
    define: (scope) => ({
      ...defineArgument('command', { nargs: '*', complete: completeName }, scope),
      configurable: false,
    }),
  });
  return made;
}
