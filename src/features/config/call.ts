// Reads the table of a command that `ctx.call` runs.
import type { AnyCommand, CommandSpec } from '../../core/model/command.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { newState } from '../../core/resolve/state.js';
import { choosesProfile } from './extensions.js';
import { isOverridden, type Layer } from './layers.js';
import type { ConfigSource } from './source.js';
import { checkLateKeys, checkUnknownKeys, commandsBelow } from './unused.js';

/** Where a command stands in the program. Only commands that have a table are loaded to find out. */
async function placeOf(target: AnyCommand, source: ConfigSource): Promise<CommandSpec | undefined> {
  const hasTable = (command: AnyCommand, parent: CommandSpec): boolean => {
    const position = { command, definition: command.definition, parent };
    return source.layers.some((layer) => source.sectionsOf(layer, position).length > 0);
  };
  for await (const spec of commandsBelow(source.top, hasTable)) {
    if ((spec.definition.original ?? spec.command) === target) return spec;
  }
  return undefined;
}

/** The layers are made already, so they cannot follow a profile that a call gives or brings in. */
function wantsOtherProfile({ typed }: ParamState, source: ConfigSource): boolean {
  if (typed?.written !== undefined) return typed.written !== source.profile;
  const hasDefault = ({ table }: Layer): boolean =>
    table.entries.some(([key]) => key === 'profile');
  return source.choosers.length === 0 && source.layers.some(hasDefault);
}

const withAncestors = (level: CommandRun | undefined): CommandRun[] =>
  level ? [...withAncestors(level.parent), level] : [];

export async function readForCall(source: ConfigSource, level: CommandRun): Promise<void> {
  const { opener } = source;
  // The `configOption` of a called command reads its files anew.
  if (source.isTop(level.spec)) return;
  // A command of another group runs by itself, without that group's options, but keeps its table.
  const isBelowTop = ({ parent }: CommandSpec): boolean =>
    parent !== undefined && (source.isTop(parent) || isBelowTop(parent));
  const spec = isBelowTop(level.spec) ? level.spec : await placeOf(level.spec.command, source);
  if (!spec) return;
  const levels = spec === level.spec ? withAncestors(level) : [{ ...level, spec }];
  const { settings, suspects } = await source.read(levels);

  for (const [key, state] of level.states) {
    const all = settings.get(state) ?? [];
    const own = all.filter((setting) => setting.spec === spec);
    if (choosesProfile.of(state.param)) {
      if (wantsOtherProfile(state, source)) {
        opener.refuse(opener.ctx.settings.messages.profilesClash);
      }
      checkLateKeys(state, own, opener);
    } else if (state.level === level) {
      source.settings.set(state, all);
    } else if (own.length > 0 && !isOverridden(state)) {
      // A global option gets a value for this call alone, as it does when the caller gives one.
      const copy = newState(state.param, level, state.typed);
      level.states.set(key, copy);
      source.settings.set(copy, all);
    }
  }
  const ownSuspects = suspects.filter((each) => each.spec === source.ownerOf(spec));
  await checkUnknownKeys(ownSuspects, levels, source);
  opener.throwProblems();
}
