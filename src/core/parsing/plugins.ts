// Asks a group's `plugins` for a command, or for their names.
import { placed } from '../compile/placed.js';
import {
  isCommand,
  normalizeName,
  type CommandSpec,
  type PluginContext,
  type PluginEntry,
  type Plugins,
  type Route,
} from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import { quote } from '../text/escape.js';

type Found = Map<string, Promise<Route | undefined>>;

/** What each run has already asked of each group. A line may be scanned more than once. */
const asked = new WeakMap<PluginContext, Map<Plugins, Found>>();

/** A plug-in is often a file that is found by its name, so nothing like a path is one. */
const isPluginName = (word: string): boolean => !/^$|^[-.]|[/\\\0]/.test(word);

/** Help must work where the working folder is gone, so only the author's code may read `cwd`. */
const viewOf = (run: PluginContext): PluginContext => ({
  env: run.env,
  get cwd() {
    return run.cwd;
  },
});

async function ask(plugins: Plugins, name: string, run: PluginContext): Promise<Route | undefined> {
  const found: unknown = await plugins.find(name, viewOf(run));
  if (found === undefined || found === null) return undefined;
  if (!isCommand(found)) {
    throw new DefinitionError(
      `plugins.find gave neither a command nor undefined for ${quote(name)}`,
    );
  }
  return { name, command: placed(found, { name, isPlugin: true }) };
}

/** The plug-in that a word names. `run` is the same object throughout a run: its surroundings. */
export async function findPlugin(
  { definition, settings }: CommandSpec,
  word: string,
  run: PluginContext,
): Promise<Route | undefined> {
  const { plugins } = definition.config;
  const name = normalizeName(settings, word);
  if (!plugins || !isPluginName(name)) return undefined;
  const groups = asked.get(run) ?? new Map<Plugins, Found>();
  const found: Found = groups.get(plugins) ?? (new Map() as Found);
  asked.set(run, groups.set(plugins, found));
  if (!found.has(name)) found.set(name, ask(plugins, name, run));
  return found.get(name);
}

/** A group's plug-ins, each once, without those that a subcommand hides or that cannot be typed. */
export async function listPlugins(
  { definition, routes, settings }: CommandSpec,
  run: PluginContext,
): Promise<PluginEntry[]> {
  const listed: unknown = (await definition.config.plugins?.list?.(viewOf(run))) ?? [];
  const isEntry = (each: Partial<PluginEntry> | undefined): boolean =>
    typeof each?.name === 'string';
  if (!Array.isArray(listed) || !listed.every(isEntry)) {
    throw new DefinitionError('plugins.list must give an array of { name, help }');
  }
  const taken = new Set(routes?.byName.keys());
  return (listed as PluginEntry[]).filter(({ name }) => {
    const key = normalizeName(settings, name);
    return isPluginName(key) && !taken.has(key) && taken.add(key);
  });
}
