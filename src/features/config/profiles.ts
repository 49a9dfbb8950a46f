// Profiles: the table `profiles.NAME` of each file, as a layer above all the files.
import type { Context } from '../../core/model/context.js';
import { InvalidText } from '../../core/model/param-type.js';
import type { CommandRun, ParamState, Resolution } from '../../core/model/run-state.js';
import { convert } from '../../core/resolve/conversion.js';
import { record } from '../../core/resolve/settle.js';
import { readSources } from '../../core/resolve/sources/index.js';
import { isTable, type Data, type Table } from '../../core/shape/data.js';
import { excerpt } from '../../core/text/escape.js';
import { readsConfig } from './extensions.js';
import { distinct, layersOf, leavesOf, soleEntry, type Layer } from './layers.js';
import { Unreadable } from './limits.js';
import type { ConfigSource } from './source.js';
import { isReserved, reservedValue } from './tables.js';

const MOST_LISTED = 20;

/** A null is an empty table, as YAML reads a profile that has no keys yet. */
function asTable(data: Data, key: string): Table {
  if (data === undefined || isTable(data)) return data ?? { entries: [] };
  throw new Unreadable((m) => m.badValue(excerpt(key), m.expectedTable));
}

/** The profiles of all the files that a run has read. */
export function profileNames(ctx: Context): string[] {
  const names = layersOf(ctx)
    .flatMap(({ table }) => table.entries)
    .flatMap(([key, value]) => (isReserved(key, 'profiles') && isTable(value) ? value.entries : []))
    .map(([name]) => name);
  return [...new Set(names)];
}

function profileIn(layer: Layer, name: string | undefined): Layer | undefined {
  const key = `${layer.prefix}profiles`;
  const profiles = asTable(reservedValue(layer, 'profiles'), key);
  for (const [each, data] of profiles.entries) asTable(data, `${key}.${each}`);
  const entry = soleEntry({ table: profiles, prefix: `${key}.` }, (each) => each === name);
  if (!entry) return undefined;
  const prefix = `${key}.${entry[0]}.`;
  return {
    ...layer,
    table: asTable(entry[1], key),
    prefix,
    id: layer.id + prefix,
    isProfile: true,
  };
}

/** The profile that the command line, a variable or the layers so far choose. */
async function chosenName(
  chooser: ParamState,
  resolution: Resolution,
): Promise<string | undefined> {
  await readSources([chooser]);
  const [input] = chooser.inputs;
  const converted = input && (await convert(chooser, input));
  // If it is declared before the `configOption`, it had its turn before a file could choose.
  if (converted && chooser.status === 'settled') record(chooser, converted, resolution);
  return (input && !converted?.problems ? converted?.value : chooser.value) as string | undefined;
}

/**
 * Lays the chosen profile's table in each file over the files. `expand` adds what those tables
 * extend, which may have profiles in turn.
 */
export async function addProfile(
  source: ConfigSource,
  expand: (layers: readonly Layer[]) => Promise<readonly Layer[]>,
  resolution: Resolution,
): Promise<void> {
  const { layers: files, choosers, opener } = source;
  const chooser = choosers[0] as ParamState;
  const names = new Set<string | undefined>();
  for (const each of choosers) names.add(await chosenName(each, resolution));
  // One list of layers serves a whole chain, so its commands have to agree, even those with no say.
  const hasSay = ({ states }: CommandRun): boolean =>
    choosers.some((each) => states.get(each.param.key) === each);
  if (!leavesOf(resolution.levels).every(hasSay)) names.add(undefined);
  if (names.size > 1) opener.refuse(opener.ctx.settings.messages.profilesClash);

  const [name] = names;
  const seen = new Set<string>();
  const above = async (layers: readonly Layer[]): Promise<Layer[]> => {
    const profiles: Layer[] = [];
    for (const layer of layers.filter(({ id }) => !seen.has(id) && seen.add(id))) {
      const profile = await opener.attempt(layer, () => profileIn(layer, name));
      if (!profile) continue;
      const bases = (await expand([profile])).slice(1);
      profiles.push(profile, ...(await above(bases)), ...bases);
    }
    return profiles;
  };
  source.profile = name;
  source.layers = distinct([...(await above(files)), ...files]);

  // A file that could not be read may have it, and so may those of a subcommand's `configOption`.
  const mayBeElsewhere =
    opener.problems.size > 0 ||
    resolution.states.some(({ param, status }) => status === 'pending' && readsConfig.of(param));
  const choices = profileNames(opener.ctx);
  if (name !== undefined && !choices.includes(name) && !mayBeElsewhere) {
    const listed = choices.length > MOST_LISTED ? [] : choices.map(excerpt);
    const error = new InvalidText((m) => m.noSuchProfile(listed), { text: name, choices });
    const problem = (await import('../../core/report/problems.js')).blame(chooser, error);
    opener.problems.set(problem.message, problem);
  }
}
