// The layers as a source of values: what their tables have for the commands that run.
import { dirname } from 'node:path';
import type { CommandSpec } from '../../core/model/command.js';
import type { ParamSpec } from '../../core/model/param.js';
import type {
  CommandRun,
  ParamState,
  SourceInput,
  ValueSource,
} from '../../core/model/run-state.js';
import { isScalar, type Data } from '../../core/shape/data.js';
import { fromData } from '../../core/shape/from-data.js';
import { readBoolean } from '../../core/types/scalars.js';
import { choosesProfile } from './extensions.js';
import { isFamily } from './keys.js';
import { duplicate, layersOf, originOf, type Layer, type Section } from './layers.js';
import type { Opener } from './open.js';
import {
  commandNames,
  contentsOf,
  isReserved,
  sortKeys,
  tablesFor,
  type Assignment,
  type Contents,
  type Stray,
} from './tables.js';

/** One command's table in one layer. */
export interface CommandTable {
  readonly layer: Layer;
  readonly spec: CommandSpec;
}

/** What a command's table has for an option. */
export interface Setting extends CommandTable {
  readonly key: string;
  /** The place of its layer, and as a fraction that of its table there. The lower is the stronger. */
  readonly rank: number;
  /** One, or for a family one for each member. */
  readonly assignments: readonly Assignment[];
}

/** For each parameter, strongest first. */
export type Settings = Map<ParamState, Setting[]>;

/** As much of a command as it takes to find its table. A lazy command has it before it loads. */
type Position = Pick<CommandSpec, 'command' | 'definition' | 'parent'>;

type Uses = Pick<SourceInput, 'occurrences' | 'misshapen'>;

function truthOf(data: Data): boolean | undefined {
  try {
    return isScalar(data) ? readBoolean(typeof data === 'string' ? data : data.written) : undefined;
  } catch {
    return undefined;
  }
}

/** The uses on a command line that a key stands for. */
export function usesOf(param: ParamSpec, { form, member, data }: Assignment): Uses {
  if (member !== undefined) return fromData(param, { entries: [[member, data]] }, 'file');
  if (!form) return fromData(param, data, 'file');
  const truth = truthOf(data);
  if (truth === undefined) return { occurrences: [], misshapen: (m) => m.expectedBoolean };
  const use =
    param.kind === 'flag'
      ? { param, words: [{ text: String(!truth) }] }
      : { param, form, typed: form.text, words: [] };
  return { occurrences: [use] };
}

/** Groups assignments by option. All names of an option are alike, so only one may be in a table. */
function byParam(assignments: readonly Assignment[]): Assignment[][] {
  const all = new Map<ParamSpec, Map<string | undefined, Assignment>>();
  for (const each of assignments) {
    const { param, form, member, data } = each;
    // A null sets nothing, and nor does `json = false` for a switch or `no-timeout = false`.
    if (data === undefined || (form && param.kind !== 'flag' && truthOf(data) === false)) continue;
    const members = all.get(param) ?? new Map<string | undefined, Assignment>();
    const twin = members.get(member);
    if (twin) throw duplicate(twin.key, each.key);
    all.set(param, members.set(member, each));
  }
  return [...all.values()].map((members) => [...members.values()]);
}

/** A group and its default command may each have an option of one key, and then both get its value. */
function isShared({ param, form }: Assignment, other: ParamSpec): boolean {
  const readsAlike = form ? param.kind === 'flag' && other.kind === 'flag' : true;
  const isAlike = other.configurable && isFamily(param) === isFamily(other) && readsAlike;
  return param === other || isAlike;
}

const depthOf = ({ parent }: CommandSpec): number => (parent ? depthOf(parent) + 1 : 1);

export class ConfigSource implements ValueSource {
  readonly tier = 'files';
  layers: readonly Layer[] = [];
  /** The profile that the layers were made for. */
  profile: string | undefined;
  /** Weak, since a handler may use `ctx.call` any number of times. */
  settings = new WeakMap<ParamState, readonly Setting[]>();

  constructor(
    /** The command that has the `configOption`. A layer's own table is that command's. */
    readonly top: CommandSpec,
    readonly opener: Opener,
    /** The `profileOption`s of the commands that run. Only a chain has more than one. */
    readonly choosers: readonly ParamState[],
  ) {}

  find(state: ParamState): SourceInput[] | undefined {
    return this.settings.get(state)?.map((setting) => {
      const all = setting.assignments.map((each) => usesOf(state.param, each));
      const occurrences = all.flatMap((each) => each.occurrences);
      return {
        source: 'config',
        origin: originOf(setting, this.opener.ctx),
        base: dirname(setting.layer.path),
        rank: setting.rank,
        ...(all.find(({ misshapen }) => misshapen) ?? { occurrences }),
      };
    });
  }

  async beforeCall(level: CommandRun): Promise<void> {
    if (this.layers.length > 0) await (await import('./call.js')).readForCall(this, level);
  }

  /**
   * What the layers have for these commands, which are listed from the root down. The `suspects` are
   * the tables with keys that name nothing of theirs.
   */
  async read(
    levels: readonly CommandRun[],
  ): Promise<{ settings: Settings; suspects: CommandTable[] }> {
    const settings: Settings = new Map();
    const suspects: CommandTable[] = [];
    // Within a layer, a deeper table is the stronger.
    const owners = [...new Set(levels.map(({ spec }) => this.ownerOf(spec)))].reverse();
    const tables = owners.map((spec) => {
      const sharers = levels.filter((level) => this.ownerOf(level.spec) === spec);
      const specs = sharers.map((level) => level.spec);
      return { spec, sharers, contents: this.contentsOf(specs, levels) };
    });
    const places = new Map(layersOf(this.opener.ctx).map(({ id }, place) => [id, place]));
    for (const layer of this.layers) {
      for (const { spec, sharers, contents } of tables) {
        const strays: Stray[] = [];
        const groups = await this.opener.attempt(layer, () =>
          byParam(sortKeys(this.sectionsOf(layer, spec, strays), contents, strays)),
        );
        if (!groups) continue;
        if (strays.length > 0) suspects.push({ layer, spec });
        const rank = (places.get(layer.id) ?? 0) + 1 / (1 + depthOf(spec));
        for (const assignments of groups) {
          const first = assignments[0] as Assignment;
          const { member } = first;
          const key = member === undefined ? first.key : first.key.slice(0, -member.length - 1);
          const setting = { layer, spec, key, rank, assignments };
          for (const state of this.takersOf(first, spec, sharers)) {
            if (!settings.get(state)?.push(setting)) settings.set(state, [setting]);
          }
        }
      }
    }
    return { settings, suspects: this.opener.rules.unknownKeys === 'ignore' ? [] : suspects };
  }

  /** What may stand in the table that these commands share, while those of `levels` run. */
  contentsOf(specs: readonly CommandSpec[], levels: readonly CommandRun[]): Contents {
    const plugins = levels
      .map(({ spec }) => spec)
      .filter(({ definition, parent }) => definition.isPlugin && parent && specs.includes(parent))
      .map(({ definition }) => definition.name);
    // The top table chooses the default profile, whichever command has the option.
    const choosers = specs.some((spec) => this.isTop(spec)) ? this.choosers : [];
    const params = [
      ...choosers.map(({ param }) => param),
      ...specs.flatMap(({ byKey }) => [...byKey.values()]),
    ];
    return contentsOf(params, [...specs.flatMap(commandNames), ...plugins]);
  }

  /** The parameters that get a key's value. `sharers` are the commands whose table it is in. */
  private takersOf(
    key: Assignment,
    spec: CommandSpec,
    sharers: CommandRun[],
  ): Iterable<ParamState> {
    if (choosesProfile.of(key.param) && this.isTop(spec)) return this.choosers;
    const states = sharers.flatMap((level) => level.states.get(key.param.key) ?? []);
    return new Set(states.filter(({ param }) => isShared(key, param)));
  }

  /** The command in whose table a command's keys stand. An unnamed default shares its group's. */
  ownerOf(spec: CommandSpec): CommandSpec {
    const { definition, parent } = spec;
    return definition.isUnnamed && parent && !this.isTop(spec) ? this.ownerOf(parent) : spec;
  }

  isTop({ command }: Position): boolean {
    return command === this.top.command;
  }

  /** A command's tables in a layer. One that is not at or below `top` has none. */
  sectionsOf(layer: Layer, spec: Position, strays: Stray[] = []): Section[] {
    const { parent, definition } = spec;
    if (this.isTop(spec)) return [this.withoutReserved(layer)];
    if (!parent) return [];
    const outer = this.sectionsOf(layer, parent);
    if (definition.isUnnamed) return outer;
    return outer.flatMap((each) => tablesFor(definition.name, commandNames(parent), each, strays));
  }

  private withoutReserved({ table, prefix, isProfile }: Layer): Section {
    const isOwn = (key: string): boolean =>
      (this.opener.rules.extends && isReserved(key, 'extends')) ||
      (this.choosers.length > 0 && !isProfile && isReserved(key, 'profiles'));
    return { prefix, table: { entries: table.entries.filter(([key]) => !isOwn(key)) } };
  }
}
