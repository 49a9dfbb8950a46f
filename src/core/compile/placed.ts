// A command as one group holds it: under another name, as an unnamed default, or as a plug-in.
import type { AnyCommand, Definition } from '../model/command.js';

type Placing = Partial<Pick<Definition, 'name' | 'isUnnamed' | 'isPlugin'>>;

/**
 * A view of a command whose definition differs by `placing`. All else is read through to the
 * original, so that later changes to it show, and the original can stand elsewhere as it is.
 */
export function placed(command: AnyCommand, placing: Placing): AnyCommand {
  const { definition: own } = command;
  const { name = own.name } = placing;
  const { load, config } = own;
  let loading: AnyCommand | undefined;
  const definition = Object.assign(Object.create(own) as Definition, placing, {
    original: own.original ?? command,
    config: { ...config, aliases: config.aliases?.filter((alias) => alias !== name) },
    load: load && (async () => (loading ??= placed(await load(), placing))),
  });
  return Object.create(command, {
    name: { value: name },
    definition: { value: definition },
  }) as AnyCommand;
}
