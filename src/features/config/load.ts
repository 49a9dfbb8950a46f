// What a `configOption` does in a run: it reads the files of variables, makes the list of layers,
// and adds that to the sources of values.
import { UsageError } from '../../core/model/errors.js';
import type { ParamState, Resolution, SourceInput } from '../../core/model/run-state.js';
import { isOff, usedIn } from '../../core/resolve/conversion.js';
import { addSource } from '../../core/resolve/sources/index.js';
import type { FileVariables } from './env-files.js';
import { choosesProfile, type ConfigRules } from './extensions.js';
import { distinct, layersOf, leavesOf, type Layer } from './layers.js';
import { Opener } from './open.js';
import { placesIn, type Places, type Search } from './places.js';
import { pathFor, searchFiles } from './search.js';
import { ConfigSource } from './source.js';

/** A `configOption`'s config, checked and with its defaults. */
export interface Discovery extends ConfigRules {
  readonly envFiles: readonly string[];
  readonly search: Search;
}

/** The layers of the files that the user named. The last one named is the strongest. */
async function namedFiles(
  state: ParamState,
  input: SourceInput,
  opener: Opener,
  isUntrusted: boolean,
): Promise<Layer[]> {
  const { key } = opener.rules;
  const origin = input.source === 'env' ? input.origin : undefined;
  const layers: Layer[] = [];
  for (const { text: file, at } of usedIn(state, input).flatMap(({ words }) => words)) {
    const path = await pathFor(file, opener.ctx);
    const reading = { ...opener.likePlace(path), ...(key && { keys: [key] }) };
    const candidate = { file, path, ...reading, origin, at, isUntrusted, isRequired: true };
    const layer = await opener.open(candidate);
    if (typeof layer !== 'string') layers.unshift(layer);
  }
  return layers;
}

/** The layers of the files that are named, or else of those that the search finds. */
async function findFiles(
  search: Search,
  state: ParamState,
  opener: Opener,
  { states, session }: Resolution,
): Promise<Layer[]> {
  const { ctx } = opener;
  const [input] = state.inputs;
  if (input?.converted?.problems) throw new UsageError(input.converted.problems, ctx);
  if (input && isOff(state, input)) return [];

  // An `envFile` comes with the folder, so it must not choose code: by naming it, by moving
  // `ctx.cwd`, or through anything that a `search` function reads.
  const variables = session.sources.find((each): each is FileVariables => 'lookups' in each);
  const lookups = variables?.lookups;
  const earlier =
    typeof search === 'function' ? states.filter(({ status }) => status !== 'pending') : [];
  const isSwayed = variables?.maySway(input ? [state] : earlier) ?? false;

  const ask = async (): Promise<Places | undefined> =>
    typeof search === 'function' ? search(ctx) : search;
  // Naming a file is the way round a search that fails, as one may outside a project.
  opener.places = placesIn(await (input ? ask().catch(() => []) : ask()));
  const isUntrusted = isSwayed || (!input && variables?.lookups !== lookups);
  return input ? namedFiles(state, input, opener, isUntrusted) : searchFiles(opener, isUntrusted);
}

/** Gives the source its values, and refuses each key that is neither used nor overridden. */
async function useKeys(
  source: ConfigSource,
  choosing: readonly Layer[],
  resolution: Resolution,
): Promise<void> {
  const { levels } = resolution;
  const { settings, suspects } = await source.read(levels);
  source.settings = new WeakMap(settings);

  const late = [...settings].flatMap(([state, all]) => {
    const isRead = (layer: Layer): boolean =>
      source.choosers.includes(state) ? choosing.includes(layer) : state.status === 'pending';
    const unread = all.filter(({ layer }) => !isRead(layer));
    return unread.length > 0 ? [{ state, unread }] : [];
  });
  if (suspects.length + late.length > 0) {
    const { checkUnknownKeys, checkLateKeys } = await import('./unused.js');
    await checkUnknownKeys(suspects, levels, source);
    for (const { state, unread } of late) checkLateKeys(state, unread, source.opener);
  }
  if (leavesOf(levels).length > 1) {
    await (await import('./chain.js')).checkChain(settings, resolution, source.opener);
  }
}

export async function loadConfig(
  discovery: Discovery,
  state: ParamState,
  resolution: Resolution,
): Promise<void> {
  const { levels, session } = resolution;
  const opener = new Opener(discovery, state);
  if (discovery.envFiles.length > 0) {
    const { loadEnvFiles } = await import('./env-files.js');
    await loadEnvFiles(discovery.envFiles, state, opener, resolution);
  }
  const expand = async (layers: readonly Layer[]): Promise<Layer[]> =>
    discovery.extends ? (await import('./extends.js')).withBases(layers, opener) : distinct(layers);
  const files = await expand(await findFiles(discovery.search, state, opener, resolution));

  const states = new Set(levels.flatMap((level) => [...level.states.values()]));
  const choosers = [...states].filter(({ param }) => choosesProfile.of(param));
  // These files may choose the profile, unless an earlier `configOption` has read some by it.
  const choosing = layersOf(opener.ctx).length === 0 ? files : [];
  const source = new ConfigSource(state.level.spec, opener, choosers);
  addSource(session, source);
  source.layers = files;
  if (choosers.length > 0) {
    if (choosing.length > 0) source.settings = new WeakMap((await source.read(levels)).settings);
    await (await import('./profiles.js')).addProfile(source, expand, resolution);
  }
  await useKeys(source, choosing, resolution);
  opener.throwProblems();
}
