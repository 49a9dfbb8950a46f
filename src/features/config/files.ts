// The record of the files that a run has read or looked for.
import type { Context } from '../../core/model/context.js';
import type { ValueSource } from '../../core/model/run-state.js';
import type { Session } from '../../core/model/session.js';
import { plainValue, type Table } from './data.js';
import type { Place } from './places.js';

/** A file that may exist. */
export interface Candidate extends Place {
  /** Absolute. `file` is what messages call it. */
  readonly path: string;
}

export interface OpenFile extends Candidate {
  /** The program's part of it. */
  readonly table: Table;
}

export interface FileSource extends ValueSource {
  readonly file: OpenFile;
}

export type Finding = 'read' | 'absent' | 'noKey' | 'skipped' | 'bad';

interface Log {
  /** What became of each file that was looked for, by its name. */
  readonly findings: Map<string, Finding>;
  readonly warnings: Set<string>;
}

const logs = new WeakMap<Session, Log>();

export function logOf(ctx: Context): Log {
  const { session } = ctx;
  const log = logs.get(session) ?? { findings: new Map(), warnings: new Set() };
  logs.set(session, log);
  return log;
}

/** Warns once, though a chain may read one file for several of its commands. */
export function warnOnce(message: string, ctx: Context): void {
  const { warnings } = logOf(ctx);
  if (!warnings.has(message)) ctx.session.warn(message, ctx);
  warnings.add(message);
}

export function isSameFile(a: Candidate, b: Candidate): boolean {
  return a.path === b.path && a.key === b.key;
}

/** The config files of a run, strongest first. */
export function filesRead(ctx: Context): OpenFile[] {
  return ctx.session.sources
    .flatMap((source) => (source as Partial<FileSource>).file ?? [])
    .filter((file, at, all) => all.findIndex((other) => isSameFile(file, other)) === at);
}

/** A config file that was read. */
export interface ConfigFile {
  /** Absolute. */
  readonly path: string;
  /** Its top table, or the one under its place's `key`. */
  readonly data: Record<string, unknown>;
}

/** The config files that this run has read, strongest first, for keys that name no option. */
export function configFiles(ctx: Context): ConfigFile[] {
  return filesRead(ctx).map(({ path, table }) => ({
    path,
    data: plainValue(table) as ConfigFile['data'],
  }));
}
