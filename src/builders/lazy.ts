import { withDefinitionSite } from '../core/compile/defined-at.js';
import { placed } from '../core/compile/placed.js';
import { isCommand, type AnyCommand, type CommandConfig } from '../core/model/command.js';
import { DefinitionError } from '../core/model/errors.js';
import type { Awaitable } from '../core/model/param-type.js';
import { checkConfig } from '../core/support/check-config.js';
import { loading, makeCommand } from './command-object.js';

/** What a group's help needs to list a command without loading it. */
export type LazyConfig = Pick<
  CommandConfig,
  'help' | 'shortHelp' | 'aliases' | 'hidden' | 'deprecated'
>;

const KEYS = {
  help: 'string',
  shortHelp: 'string',
  aliases: 'array or object',
  hidden: 'boolean',
  deprecated: 'boolean or string',
};

/** A module's default export. Importing a compiled CommonJS module wraps it once more. */
export function defaultCommandOf(module: unknown): AnyCommand | undefined {
  const inner = (module as { default?: unknown } | null | undefined)?.default;
  return [module, inner, (inner as { default?: unknown } | null | undefined)?.default].find(
    isCommand,
  );
}

/** A subcommand that is loaded only to run it, show its own help or complete it. */
export function lazyCommand(
  name: string,
  config: LazyConfig,
  load: () => Awaitable<AnyCommand | { readonly default: AnyCommand }>,
): AnyCommand {
  checkConfig(`lazy command '${name}'`, config, KEYS);
  const stub = makeCommand(name, config, false, lazyCommand);
  const fetch = async (): Promise<AnyCommand> => {
    const command = defaultCommandOf(await loading(load));
    if (!command) {
      throw new DefinitionError(
        `lazy command '${name}' loaded neither a command nor a module whose default export is one`,
      );
    }
    if (command.name !== stub.name) {
      throw new DefinitionError(`lazy command '${name}' loaded a command called '${command.name}'`);
    }
    const { help = config.help, shortHelp = config.shortHelp } = command.definition.config;
    // A view, since the command may be listed elsewhere too, with other help.
    const view = placed(command, {});
    Object.assign(view.definition.config, { help, shortHelp });
    return view;
  };
  let fetched: Promise<AnyCommand> | undefined;
  stub.definition.load = () =>
    (fetched ??= fetch().catch((error: unknown) => {
      fetched = undefined;
      throw withDefinitionSite(error, stub.definition);
    }));
  return stub;
}
