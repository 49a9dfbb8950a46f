// Reads the table of a command that `ctx.call` runs.
import { compile, loaded } from '../../core/compile/compile.js';
import { unnamedDefaultOf, type AnyCommand, type CommandSpec } from '../../core/model/command.js';
import type { CommandRun } from '../../core/model/run-state.js';
import { newState } from '../../core/resolve/state.js';
import { isOverridden } from './layers.js';
import type { ConfigSource } from './source.js';
import { checkLateKeys, checkUnknownKeys } from './unused.js';

/** Where a command stands below a group. Only commands that have a table are loaded to find out. */
async function placeOf(
  target: AnyCommand,
  group: CommandSpec,
  source: ConfigSource,
): Promise<CommandSpec | undefined> {
  const children = group.definition.children.map(({ command }) => command);
  for (const entry of [...children, unnamedDefaultOf(group) ?? []].flat()) {
    const place = { definition: entry.definition, command: entry, parent: group };
    if (source.layers.every((layer) => source.sectionsOf(layer, place).length === 0)) continue;
    const command = await loaded(entry);
    const spec = compile(command, group);
    const isTarget = (command.definition.original ?? command) === target;
    const found = isTarget ? spec : await placeOf(target, spec, source);
    if (found) return found;
  }
  return undefined;
}

const withAncestors = (level: CommandRun | undefined): CommandRun[] =>
  level ? [...withAncestors(level.parent), level] : [];

export async function readForCall(source: ConfigSource, level: CommandRun): Promise<void> {
  const { opener, chooser, top } = source;
  // The `configOption` of a called command reads its files anew.
  if (source.isTop(level.spec)) return;
  // A command of another group runs by itself, without that group's options, but keeps its table.
  const isBelowTop = ({ parent }: CommandSpec): boolean =>
    parent !== undefined && (source.isTop(parent) || isBelowTop(parent));
  const spec = isBelowTop(level.spec) ? level.spec : await placeOf(level.spec.command, top, source);
  if (!spec) return;
  const levels = spec === level.spec ? withAncestors(level) : [{ ...level, spec }];
  const { settings, leftovers } = await source.read(levels);

  for (const [key, state] of level.states) {
    const all = settings.get(state) ?? [];
    const own = all.filter((setting) => setting.spec === spec);
    if (state.level === level) {
      source.settings.set(state, all);
    } else if (state === chooser) {
      checkLateKeys(state, own, opener);
    } else if (own.length > 0 && !isOverridden(state)) {
      // A global option gets a value for this call alone, as it does when the caller gives one.
      const copy = newState(state.param, level, state.typed);
      level.states.set(key, copy);
      source.settings.set(copy, all);
    }
  }
  const table = source.ownerOf(spec);
  await checkUnknownKeys(
    leftovers.filter((each) => each.spec === table),
    levels,
    opener,
  );
  opener.throwProblems();
}
