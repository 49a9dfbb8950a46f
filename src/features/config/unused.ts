// Refuses each key that would have no effect, though no stronger source overrides it.
import { dirname } from 'node:path';
import { compile, loaded } from '../../core/compile/compile.js';
import { plainKey } from '../../core/compile/key-names.js';
import { unnamedDefaultOf, type CommandSpec } from '../../core/model/command.js';
import type { CommandRun, ParamState, Resolution } from '../../core/model/run-state.js';
import { findPlugin } from '../../core/parsing/plugins.js';
import { displace } from '../../core/resolve/displacement.js';
import { merges } from '../../core/resolve/merging.js';
import { readSources } from '../../core/resolve/sources/index.js';
import { jsonText } from '../../core/shape/literals.js';
import { excerpt } from '../../core/text/escape.js';
import { suggest } from '../../core/text/suggest.js';
import { usesFor } from './entries.js';
import { choosesProfile } from './extensions.js';
import { dottedKey } from './keys.js';
import { isOverridden, nameOf, originOf, warnOnce, type Layer } from './layers.js';
import type { Opener } from './open.js';
import type { Leftovers, Setting, Settings } from './source.js';
import { contentsOf, sortKeys, type Assignment, type Stray } from './tables.js';

/** Each suggestion costs a pass over every option. */
const MOST_UNKNOWN = 10;

/** A command and its unnamed default commands, whose keys stand in its table whether they run or not. */
async function withDefaults(spec: CommandSpec): Promise<CommandSpec[]> {
  const command = unnamedDefaultOf(spec);
  return [spec, ...(command ? await withDefaults(compile(await loaded(command), spec)) : [])];
}

async function isPlugin({ name }: Stray, specs: CommandSpec[], { ctx }: Opener): Promise<boolean> {
  for (const spec of specs) {
    for (const word of [name, plainKey(name)]) {
      if (await findPlugin(spec, word, ctx.session.surroundings)) return true;
    }
  }
  return false;
}

/** Refuses the keys that name nothing, or warns of them. `levels` are the commands that run. */
export async function checkUnknownKeys(
  leftovers: readonly Leftovers[],
  levels: readonly CommandRun[],
  opener: Opener,
): Promise<void> {
  const { ctx, rules } = opener;
  const m = ctx.settings.messages;
  const tell = (message: string): void =>
    rules.unknownKeys === 'warn' ? warnOnce(message, ctx) : opener.refuse(message);
  const counts = new Map<Layer, number>();

  for (const { layer, spec, sections, plugins, strays: onTheWay } of leftovers.toReversed()) {
    const specs = await withDefaults(spec);
    const contents = contentsOf(specs, plugins);
    const visible = contents.keys.params.filter(({ hidden }) => !hidden);
    const known = new Set([...visible.map(({ key }) => dottedKey(key)), ...contents.commands]);
    const tipFor = ({ prefix, name }: Stray): string | undefined => {
      const child = levels.find(
        (level) => level.spec.parent === spec && contentsOf([level.spec], []).keys.option(name),
      );
      if (child) {
        return m.keyBelongsIn(excerpt(prefix + child.spec.definition.name.replaceAll(' ', '.')));
      }
      const near = suggest(dottedKey(name), known).filter((each) => each !== name);
      return near.length > 0 ? m.didYouMean(near) : undefined;
    };
    const strays = [...onTheWay];
    sortKeys(sections, contents, strays);
    for (const stray of strays) {
      if (stray.mayBeCommand && (await isPlugin(stray, specs, opener))) continue;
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
  // Only an earlier `configOption`'s files, which are stronger, can have given it a `base`.
  const isFromFile = state.inputs[0]?.base !== undefined && !choosesProfile.of(state.param);
  if (isOverridden(state) || (isFromFile && !merges(state.param))) return;
  for (const setting of late) {
    const origin = originOf(setting, ctx);
    // An earlier `configOption` may have read the same file.
    if (state.inputs.some((input) => input.origin === origin)) continue;
    opener.refuse(ctx.settings.messages.readTooLate(excerpt(origin), state.param.label));
  }
}

function isWithin(level: CommandRun | undefined, spec: CommandSpec): boolean {
  return level !== undefined && (level.spec === spec || isWithin(level.parent, spec));
}

/** The same for two keys that say the same, by whichever name. */
function meaningOf(assignment: Assignment, { layer }: Setting): string {
  const { param, data } = assignment;
  const { occurrences, misshapen } = usesFor(param, [assignment]);
  const uses = occurrences.map(({ form, words }) => [form?.value, words.map(({ text }) => text)]);
  const hasPaths = Boolean(param.type.path ?? param.type.item?.path);
  return JSON.stringify([misshapen ? jsonText(data) : uses, hasPaths && dirname(layer.path)]);
}

/** Two settings of a global option, if two commands of a chain would each take another by itself. */
function clashIn(
  { inputs }: ParamState,
  settings: readonly Setting[],
  ends: readonly CommandRun[],
): Setting[] | undefined {
  // The members of a family are overridden, and clash, one by one.
  const given = new Set(
    inputs
      .filter(({ source }) => source !== 'config')
      .flatMap(({ occurrences }) => occurrences.map(({ member }) => member)),
  );
  const taken = new Map<string | undefined, { setting: Setting; meaning: string }>();
  for (const end of ends) {
    const seen = new Set(given);
    for (const setting of settings.filter(({ spec }) => isWithin(end, spec))) {
      for (const each of setting.assignments) {
        if (seen.has(each.member)) continue;
        seen.add(each.member);
        const meaning = meaningOf(each, setting);
        const other = taken.get(each.member) ?? { setting, meaning };
        if (other.meaning !== meaning) return [other.setting, setting];
        taken.set(each.member, other);
      }
    }
  }
  return undefined;
}

/** Refuses the keys that disagree about a global option, which has one value for a whole chain. */
export async function checkChain(
  all: Settings,
  ends: readonly CommandRun[],
  { states, levels }: Resolution,
  opener: Opener,
): Promise<void> {
  await readSources(states.filter(({ status }) => status === 'pending'));
  displace(levels);
  const { ctx } = opener;
  for (const [state, settings] of all) {
    const { param } = state;
    // A list that accumulates loses nothing.
    if (!param.global || param.accumulate || isOverridden(state)) continue;
    const sharing = ends.filter((end) => end.states.get(param.key) === state);
    const names = clashIn(state, settings, sharing)?.map((each) => excerpt(originOf(each, ctx)));
    if (names) opener.refuse(ctx.settings.messages.keysClash(names, param.label));
  }
}
