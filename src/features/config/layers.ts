// A run's config is one list of layers, strongest first. Several files, `extends` and profiles only
// add layers to it, so nothing that reads the list knows of them.
import type { Context } from '../../core/model/context.js';
import type { Span } from '../../core/model/problem.js';
import type { CommandRun, ParamState, ValueSource } from '../../core/model/run-state.js';
import type { Session } from '../../core/model/session.js';
import { merges } from '../../core/resolve/merging.js';
import { plainValue, type Data, type Table } from '../../core/shape/data.js';
import { excerpt } from '../../core/text/escape.js';
import { Unreadable } from './limits.js';

/** A table in a file. */
export interface Section {
  readonly table: Table;
  /** The keys that lead to it, each followed by a dot. */
  readonly prefix: string;
}

export interface FileName {
  /** What messages call it. */
  readonly file: string;
  /** Absolute. */
  readonly path: string;
  /** The layer whose `extends` named it. */
  readonly via?: Layer | undefined;
  /** The environment variable that named it. */
  readonly origin?: string | undefined;
  /** The word of the command line that named it. */
  readonly at?: Span | undefined;
}

/** A table that has the form of a whole config file: options, and a table for each subcommand. */
export interface Layer extends Section, FileName {
  /** The same for two layers that are one table, by whatever links and names they were reached. */
  readonly id: string;
  /** A variable of an `envFile` had a say in choosing it, so it may not be or extend code. */
  readonly isUntrusted: boolean;
  readonly isProfile?: boolean;
}

export function duplicate(first: string, second: string): Unreadable {
  return new Unreadable((m) => m.duplicateKey(excerpt(first), excerpt(second)));
}

/** The entry whose key passes a test. Two such keys would leave it to chance. */
export function soleEntry(
  { table, prefix }: Section,
  test: (key: string, value: Data) => boolean,
): Table['entries'][number] | undefined {
  const [entry, twin] = table.entries.filter(([key, value]) => test(key, value));
  if (entry && twin) throw duplicate(prefix + entry[0], prefix + twin[0]);
  return entry;
}

/** What became of a file that was looked for. */
export type Finding = 'read' | 'absent' | 'noKey' | 'skipped' | 'bad';

interface Log {
  /** By the file's name. */
  readonly findings: Map<string, Finding>;
  readonly warnings: Set<string>;
}

const logs = new WeakMap<Session, Log>();

export function logOf(ctx: Context): Log {
  const log = logs.get(ctx.session) ?? { findings: new Map(), warnings: new Set() };
  logs.set(ctx.session, log);
  return log;
}

/** Warns once, though a chain may read one file for several of its commands. */
export function warnOnce(message: string, ctx: Context): void {
  const { warnings } = logOf(ctx);
  if (!warnings.has(message)) ctx.session.warn(message, ctx);
  warnings.add(message);
}

/** A file's name, followed by those of the files whose `extends` led to it. */
export function nameOf({ file, via }: Omit<FileName, 'path'>, ctx: Context): string {
  return via ? ctx.settings.messages.extendedBy(file, nameOf(via, ctx)) : file;
}

/** What messages call a key: `build.jobs in base.toml via site.toml`. */
export function originOf({ layer, key }: { layer: Layer; key: string }, ctx: Context): string {
  return ctx.settings.messages.keyInFile(key, nameOf(layer, ctx));
}

/** Whether the command line, a variable or an exclusive rule leaves a file no say in a parameter. */
export function isOverridden({ param, inputs: [input], displaced }: ParamState): boolean {
  const isGiven = input?.source === 'argv' || input?.source === 'env';
  return displaced.length > 0 || (isGiven && !merges(param));
}

/** The commands that run no subcommand. Only a chain has more than one. */
export function leavesOf(levels: readonly CommandRun[]): CommandRun[] {
  const parents = new Set(levels.map(({ parent }) => parent));
  return levels.filter((level) => !parents.has(level));
}

/** A layer that is reached twice counts once, where it is stronger. */
export function distinct(layers: readonly Layer[]): Layer[] {
  const ids = new Set<string>();
  return layers.filter(({ id }) => !ids.has(id) && ids.add(id));
}

/** The layers of every `configOption` in a run. */
export function layersOf(ctx: Context): Layer[] {
  const sources: readonly (ValueSource & { layers?: readonly Layer[] })[] = ctx.session.sources;
  return distinct(sources.flatMap(({ layers = [] }) => layers));
}

/** A config file that was read, or a profile in one. */
export interface ConfigFile {
  /** Absolute. */
  readonly path: string;
  /** Its top table, or the one under its `key`, or the profile's. */
  readonly data: Record<string, unknown>;
}

/** The config files that this run has read, strongest first, for keys that name no option. */
export function configFiles(ctx: Context): ConfigFile[] {
  return layersOf(ctx).map(({ path, table }) => ({
    path,
    data: plainValue(table) as ConfigFile['data'],
  }));
}
