// Refuses each key that would have no effect, though no stronger source overrides it.
import { compile, loaded } from '../../core/compile/compile.js';
import { plainKey } from '../../core/compile/key-names.js';
import { unnamedDefaultOf, type AnyCommand, type CommandSpec } from '../../core/model/command.js';
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import { findPlugin } from '../../core/parsing/plugins.js';
import { merges } from '../../core/resolve/merging.js';
import { excerpt } from '../../core/text/escape.js';
import { suggest } from '../../core/text/suggest.js';
import { choosesProfile } from './extensions.js';
import { dottedKey } from './keys.js';
import { isOverridden, nameOf, originOf, warnOnce, type Layer } from './layers.js';
import type { Opener } from './open.js';
import type { CommandTable, ConfigSource, Setting } from './source.js';
import { contentsOf, isReserved, sortKeys, type Stray } from './tables.js';

/** Each suggestion costs a pass over every option. */
const MOST_UNKNOWN = 10;

/** The commands below a group, each loaded in its turn. `mayLoad` leaves out a command and those below it. */
export async function* commandsBelow(
  group: CommandSpec,
  mayLoad: (command: AnyCommand, parent: CommandSpec) => boolean = () => true,
): AsyncGenerator<CommandSpec> {
  const children = group.definition.children.map(({ command }) => command);
  for (const command of [...children, unnamedDefaultOf(group) ?? []].flat()) {
    if (!mayLoad(command, group)) continue;
    const spec = compile(await loaded(command), group);
    yield spec;
    yield* commandsBelow(spec, mayLoad);
  }
}

/** A command and its unnamed default commands, whose keys stand in its table whether they run or not. */
async function withDefaults(spec: CommandSpec): Promise<CommandSpec[]> {
  const command = unnamedDefaultOf(spec);
  return [spec, ...(command ? await withDefaults(compile(await loaded(command), spec)) : [])];
}

/** Whether a key of the top table is for the `profileOption` of a command that does not run. */
async function isForProfiles({ name }: Stray, top: CommandSpec): Promise<boolean> {
  if (!isReserved(name, 'profiles') && plainKey(name) !== 'profile') return false;
  for await (const { byKey } of commandsBelow(top)) {
    if ([...byKey.values()].some((param) => choosesProfile.of(param))) return true;
  }
  return false;
}

async function isPlugin(stray: Stray, specs: CommandSpec[], { ctx }: Opener): Promise<boolean> {
  for (const spec of stray.mayBeCommand ? specs : []) {
    for (const word of new Set([stray.name, plainKey(stray.name)])) {
      if (await findPlugin(spec, word, ctx.session.surroundings)) return true;
    }
  }
  return false;
}

/** Refuses the keys that name nothing, or warns of them. `levels` are the commands that run. */
export async function checkUnknownKeys(
  suspects: readonly CommandTable[],
  levels: readonly CommandRun[],
  source: ConfigSource,
): Promise<void> {
  const { opener, choosers } = source;
  const { ctx, rules } = opener;
  const m = ctx.settings.messages;
  const tell = (message: string): void =>
    rules.unknownKeys === 'warn' ? warnOnce(message, ctx) : opener.refuse(message);
  const counts = new Map<Layer, number>();

  for (const { layer, spec } of suspects.toReversed()) {
    const specs = await withDefaults(spec);
    const contents = source.contentsOf(specs, levels);
    const visible = contents.keys.params.filter(({ hidden }) => !hidden);
    const known = new Set([...visible.map(({ key }) => dottedKey(key)), ...contents.commands]);
    const tipFor = ({ prefix, name }: Stray): string | undefined => {
      const child = levels
        .map((level) => level.spec)
        .find(
          ({ parent, byKey }) => parent === spec && contentsOf(byKey.values()).keys.option(name),
        );
      if (child) {
        return m.keyBelongsIn(excerpt(prefix + child.definition.name.replaceAll(' ', '.')));
      }
      const near = suggest(dottedKey(name), known).filter((each) => each !== name);
      return near.length > 0 ? m.didYouMean(near) : undefined;
    };
    const mayHaveProfiles = source.isTop(spec) && choosers.length === 0;
    const strays: Stray[] = [];
    sortKeys(source.sectionsOf(layer, spec, strays), contents, strays);
    for (const stray of strays) {
      if (mayHaveProfiles && (await isForProfiles(stray, spec))) continue;
      if (await isPlugin(stray, specs, opener)) continue;
      const count = (counts.get(layer) ?? 0) + 1;
      counts.set(layer, count);
      if (count > MOST_UNKNOWN) continue;
      const key = stray.prefix + stray.name;
      tell(m.unknownKey(excerpt(originOf({ layer, key }, ctx)), tipFor(stray)));
    }
  }
  for (const [layer, count] of counts) {
    if (count <= MOST_UNKNOWN) continue;
    tell(m.moreUnknownKeys(count - MOST_UNKNOWN, excerpt(nameOf(layer, ctx))));
  }
}

/** Refuses the keys for an option that already has its value. */
export function checkLateKeys(state: ParamState, late: readonly Setting[], opener: Opener): void {
  const { ctx } = opener;
  // A file that gave it its value is an earlier `configOption`'s, and so the stronger.
  const isFromFile = state.inputs[0]?.rank !== undefined && !choosesProfile.of(state.param);
  if (isOverridden(state) || (isFromFile && !merges(state.param))) return;
  for (const setting of late) {
    const origin = originOf(setting, ctx);
    // An earlier `configOption` may have read the same file.
    if (state.inputs.some((input) => input.origin === origin)) continue;
    opener.refuse(ctx.settings.messages.readTooLate(excerpt(origin), state.param.label));
  }
}
