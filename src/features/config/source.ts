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
import { setsNothing, usesFor } from './entries.js';
import { isFamily } from './keys.js';
import { duplicate, originOf, type Layer, type Section } from './layers.js';
import type { Opener } from './open.js';
import {
  commandNames,
  contentsOf,
  isReserved,
  sortKeys,
  tablesFor,
  type Assignment,
  type Stray,
} from './tables.js';

/** What one command's table in one layer has for an option. */
export interface Setting {
  readonly layer: Layer;
  /** The command whose table it is. */
  readonly spec: CommandSpec;
  readonly key: string;
  /** One, or for a family one for each member. */
  readonly assignments: readonly Assignment[];
}

/** For each parameter, strongest first. */
export type Settings = Map<ParamState, Setting[]>;

/** A command's table in a layer, with keys that name nothing that runs. */
export interface Leftovers {
  readonly layer: Layer;
  readonly spec: CommandSpec;
  readonly sections: readonly Section[];
  /** The plug-ins that run below the command. */
  readonly plugins: readonly string[];
  /** The keys that were found on the way to the table. */
  readonly strays: readonly Stray[];
}

/** Groups assignments by option. All names of an option are alike, so only one may be in a table. */
function byParam(assignments: readonly Assignment[]): Assignment[][] {
  const all = new Map<ParamSpec, Map<string | undefined, Assignment>>();
  for (const each of assignments.filter((assignment) => !setsNothing(assignment))) {
    const members = all.get(each.param) ?? new Map<string | undefined, Assignment>();
    const twin = members.get(each.member);
    if (twin) throw duplicate(twin.key, each.key);
    all.set(each.param, members.set(each.member, each));
  }
  return [...all.values()].map((members) => [...members.values()]);
}

/** A group and its default command may each have an option of one key, and then both get its value. */
function isShared({ param, form }: Assignment, other: ParamSpec): boolean {
  const readsAlike = form ? param.kind === 'flag' && other.kind === 'flag' : true;
  const isAlike = other.configurable && isFamily(param) === isFamily(other) && readsAlike;
  return param === other || isAlike;
}

export class ConfigSource implements ValueSource {
  readonly tier = 'files';
  layers: readonly Layer[] = [];
  /** Weak, since a handler may use `ctx.call` any number of times. */
  settings = new WeakMap<ParamState, readonly Setting[]>();

  constructor(
    /** The command that has the `configOption`. A layer's own table is that command's. */
    readonly top: CommandSpec,
    readonly opener: Opener,
    /** The `profileOption`. */
    readonly chooser: ParamState | undefined,
  ) {}

  find(state: ParamState): SourceInput[] | undefined {
    return this.settings.get(state)?.map((setting) => ({
      source: 'config',
      origin: originOf(setting, this.opener.ctx),
      base: dirname(setting.layer.path),
      ...usesFor(state.param, setting.assignments),
    }));
  }

  async beforeCall(level: CommandRun): Promise<void> {
    if (this.layers.length > 0) await (await import('./call.js')).readForCall(this, level);
  }

  /** What the layers have for these commands, which are listed from the root down. */
  async read(
    levels: readonly CommandRun[],
  ): Promise<{ settings: Settings; leftovers: Leftovers[] }> {
    const settings: Settings = new Map();
    const leftovers: Leftovers[] = [];
    // Within a layer, a deeper table is the stronger.
    const owners = [...new Set(levels.map(({ spec }) => this.ownerOf(spec)))].reverse();
    const tables = owners.map((spec) => {
      const sharers = levels.filter((level) => this.ownerOf(level.spec) === spec);
      const plugins = levels
        .filter(
          (level) =>
            level.spec.definition.isPlugin && sharers.some((each) => each === level.parent),
        )
        .map((level) => level.spec.definition.name);
      const contents = contentsOf(
        sharers.map((level) => level.spec),
        plugins,
      );
      return { spec, sharers, plugins, contents };
    });

    const readTable = (
      layer: Layer,
      { spec, sharers, plugins, contents }: (typeof tables)[number],
    ): void => {
      const strays: Stray[] = [];
      const sections = this.sectionsOf(layer, spec, strays);
      const unknown = [...strays];
      for (const assignments of byParam(sortKeys(sections, contents, unknown))) {
        const first = assignments[0] as Assignment;
        const { param, member } = first;
        const key = member === undefined ? first.key : first.key.slice(0, -member.length - 1);
        for (const state of new Set(sharers.map(({ states }) => states.get(param.key)))) {
          if (!state || !isShared(first, state.param)) continue;
          const setting = { layer, spec, key, assignments };
          if (!settings.get(state)?.push(setting)) settings.set(state, [setting]);
        }
      }
      if (unknown.length > 0 && this.opener.rules.unknownKeys !== 'ignore') {
        leftovers.push({ layer, spec, sections, plugins, strays });
      }
    };
    for (const layer of this.layers) {
      for (const table of tables) await this.opener.attempt(layer, () => readTable(layer, table));
    }
    return { settings, leftovers };
  }

  /** The command in whose table a command's keys stand. An unnamed default shares its group's. */
  ownerOf(spec: CommandSpec): CommandSpec {
    const { definition, parent } = spec;
    return definition.isUnnamed && parent && !this.isTop(spec) ? this.ownerOf(parent) : spec;
  }

  isTop({ command }: Pick<CommandSpec, 'command'>): boolean {
    return command === this.top.command;
  }

  /** A command's tables in a layer. One that is not at or below `top` has none. */
  sectionsOf(
    layer: Layer,
    spec: Pick<CommandSpec, 'command' | 'definition' | 'parent'>,
    strays: Stray[] = [],
  ): Section[] {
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
      (this.chooser !== undefined && !isProfile && isReserved(key, 'profiles'));
    return { prefix, table: { entries: table.entries.filter(([key]) => !isOwn(key)) } };
  }
}
