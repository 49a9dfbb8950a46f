// A global option has one value for a whole chain of commands. So the tables must give each command
// the value that it would have if it ran by itself.
import { dirname } from 'node:path';
import type { CommandSpec } from '../../core/model/command.js';
import type { CommandRun, ParamState, Resolution } from '../../core/model/run-state.js';
import { displace } from '../../core/resolve/displacement.js';
import { readSources } from '../../core/resolve/sources/index.js';
import { jsonText } from '../../core/shape/literals.js';
import { excerpt } from '../../core/text/escape.js';
import { valueText } from '../../core/text/value.js';
import { isOverridden, leavesOf, originOf } from './layers.js';
import type { Opener } from './open.js';
import { usesOf, type Setting, type Settings } from './source.js';
import type { Assignment } from './tables.js';

/** A value that the tables give a command. */
interface Taken {
  readonly setting: Setting;
  /** The same for two keys that say the same, by whichever name. */
  readonly meaning: string;
}

function meaningOf(assignment: Assignment, { layer }: Setting): string {
  const { param, data } = assignment;
  const { occurrences, misshapen } = usesOf(param, assignment);
  const uses = occurrences.map(({ form, words }) => form?.value ?? words.map(({ text }) => text));
  const folder = (param.type.path ?? param.type.item?.path) ? [dirname(layer.path)] : [];
  return JSON.stringify([misshapen ? jsonText(data) : uses.flat().map(valueText), ...folder]);
}

/** Whether a command that no table gives a value would get this one anyway. */
function isDefault({ param, inputs }: ParamState, { meaning }: Taken): boolean {
  const isMapped = inputs.some(({ source, rank }) => source === 'config' && rank === undefined);
  if (isMapped || param.prompt !== undefined || param.default?.compute) return false;
  const value = param.default?.written ?? param.default?.value;
  return value !== undefined && meaning === JSON.stringify([[value].flat().map(valueText)]);
}

function isWithin(level: CommandRun | undefined, spec: CommandSpec): boolean {
  return level !== undefined && (level.spec === spec || isWithin(level.parent, spec));
}

/**
 * What a command would take by itself. The parts of a value are kept apart: each member of a family
 * has its own, and so has each addition to a list that accumulates.
 */
function takenBy(
  leaf: CommandRun,
  { param, inputs }: ParamState,
  settings: readonly Setting[],
): Map<string | undefined, Taken> {
  const taken = new Map<string | undefined, Taken>();
  for (const setting of settings.filter(({ spec }) => isWithin(leaf, spec)).reverse()) {
    for (const each of setting.assignments) {
      const meaning = meaningOf(each, setting);
      taken.set(param.accumulate ? meaning : each.member, { setting, meaning });
    }
  }
  for (const { occurrences } of inputs.filter(({ source }) => source !== 'config')) {
    for (const { member } of occurrences) taken.delete(member);
  }
  return taken;
}

/** Why the commands of a chain cannot share an option's value, if they cannot. */
function clashIn(
  state: ParamState,
  settings: readonly Setting[],
  leaves: readonly CommandRun[],
): string | undefined {
  const { param, level } = state;
  const m = level.ctx.settings.messages;
  const keyOf = ({ setting }: Taken): string => excerpt(originOf(setting, level.ctx));
  const all = leaves.map((leaf) => ({ leaf, own: takenBy(leaf, state, settings) }));
  // For each part, the first command that has a value stands for the rest.
  const shared = new Map(all.toReversed().flatMap(({ own }) => [...own]));
  for (const { leaf, own } of all) {
    for (const [part, first] of shared) {
      const taken = own.get(part);
      if (taken && taken.meaning !== first.meaning) {
        return m.keysClash([first, taken].map(keyOf), param.label);
      }
      if (!taken && !isDefault(state, first)) {
        return m.keyReachesFurther(keyOf(first), leaf.spec.definition.name, param.label);
      }
    }
  }
  return undefined;
}

export async function checkChain(
  all: Settings,
  { states, levels }: Resolution,
  opener: Opener,
): Promise<void> {
  await readSources(states.filter(({ status }) => status === 'pending'));
  displace(levels);
  const leaves = leavesOf(levels);
  for (const [state, settings] of all) {
    const { global, key } = state.param;
    if (!global || isOverridden(state)) continue;
    const sharing = leaves.filter((leaf) => leaf.states.get(key) === state);
    const clash = clashIn(state, settings, sharing);
    if (clash) opener.refuse(clash);
  }
}
