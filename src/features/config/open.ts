// Makes layers of files. Every config file is opened here, so this alone decides whether code runs.
import type { Stats } from 'node:fs';
import { basename, extname } from 'node:path';
import type { Context } from '../../core/model/context.js';
import { UsageError } from '../../core/model/errors.js';
import type { Problem, Span } from '../../core/model/problem.js';
import type { ParamState } from '../../core/model/run-state.js';
import { isTable, type Data } from '../../core/shape/data.js';
import { escapeControls, excerpt } from '../../core/text/escape.js';
import { realPath } from '../../system/files/system-path.js';
import type { ConfigRules } from './extensions.js';
import { logOf, nameOf, soleEntry, type FileName, type Finding, type Layer } from './layers.js';
import { Unreadable } from './limits.js';
import { EXTENSIONS, type Format, type SearchPlace } from './places.js';
import { parseAs, parseAsAny, readText, statOf } from './read.js';

const CODE = /\.[cm]?[jt]s$/i;

/** A file that may exist. */
export interface Candidate extends FileName {
  /** Where the program's part may be. The first that it has counts, and `''` is the whole file. */
  readonly keys: readonly string[];
  readonly format?: Format | undefined;
  readonly isUntrusted: boolean;
  /** Somebody asked for this very file, so it must be there, and must have its key. */
  readonly isRequired?: boolean;
}

/** The value at a dotted path. A key may hold dots of its own, as `socket.io` does. */
function valueAt(data: Data, path: string): Data {
  if (path === '') return data;
  if (!isTable(data)) return undefined;
  const own = soleEntry({ table: data, prefix: '' }, (key) => key === path);
  if (own) return own[1];
  return data.entries
    .filter(([key]) => path.startsWith(`${key}.`))
    .map(([key, value]) => valueAt(value, path.slice(key.length + 1)))
    .find((value) => value !== undefined);
}

function describeBadFile({ file, via, origin }: FileName, error: Unreadable, ctx: Context): string {
  const m = ctx.settings.messages;
  const own = excerpt(file) + (error.line === undefined ? '' : `:${error.line}`);
  const place = escapeControls(nameOf({ file: own, via }, ctx));
  // A parser quotes what it stumbles on, which may be a secret for any subcommand.
  const detail = error.detail?.replace(/(['"])(.{2,})\1/g, '$1...$1').replace(/: .{2,}$/, '');
  return m.badConfig(
    origin === undefined ? place : m.fromOrigin(place, origin),
    error.phrase(m) + (detail ? ` (${escapeControls(detail)})` : ''),
  );
}

/** Opens the files of one `configOption`, and keeps what is wrong with them. */
export class Opener {
  readonly ctx: Context;
  /** By their messages, since two layers of one file may have the same. */
  readonly problems = new Map<string, Problem>();
  /** The places of the `search`. A file that has the name of one is read as that is. */
  places: readonly SearchPlace[] = [];
  /** A file may be reached twice, and a pipe can be read, and code should run, only once. */
  private readonly contents = new Map<string, Promise<Data>>();

  constructor(
    readonly rules: ConfigRules,
    private readonly state: ParamState,
  ) {
    this.ctx = state.level.ctx;
  }

  /** How to read a file that no search found, going by the places that have its name. */
  likePlace(file: string): Pick<Candidate, 'keys' | 'format'> {
    const alike = this.places.filter((place) => basename(place.file) === basename(file));
    const keys = alike.length > 0 ? alike.map(({ key = '' }) => key) : [''];
    return { keys, format: alike[0]?.format };
  }

  /** Gives a file's layer, or why it has none. */
  async open(candidate: Candidate): Promise<Layer | Finding> {
    const layer = (await this.attempt(candidate, () => this.layerOf(candidate))) ?? 'bad';
    logOf(this.ctx).findings.set(candidate.file, typeof layer === 'string' ? layer : 'read');
    return layer;
  }

  /** Does some work on a file, and gives undefined if that shows the file to be bad. */
  async attempt<T>(file: FileName, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.refuse(describeBadFile(file, error, this.ctx), file.at);
      logOf(this.ctx).findings.set(file.file, 'bad');
      return undefined;
    }
  }

  /** Notes a `bad-config` problem. */
  refuse(message: string, at?: Span): void {
    const params = [this.state.param.key];
    this.problems.set(message, { code: 'bad-config', message, params, at: at && [at] });
  }

  throwProblems(): void {
    const problems = [...this.problems.values()];
    this.problems.clear();
    if (problems.length > 0) throw new UsageError(problems, this.ctx);
  }

  private async layerOf(candidate: Candidate): Promise<Layer | Finding> {
    const { file, path, via, keys, isRequired, isUntrusted } = candidate;
    const format = candidate.format ?? EXTENSIONS.get(extname(path).toLowerCase());
    const isCode = format === undefined && CODE.test(path);
    const stats = statOf(path);
    if (!stats && isRequired) throw new Unreadable((m) => m.noSuchPath);
    if (!stats) return 'absent';
    // Pressing Tab must not run anything, nor wait for a pipe.
    if (this.ctx.resilient && (isCode || !stats.isFile())) return 'skipped';
    if (isCode && !this.rules.allowCode) {
      throw new Unreadable((m) => m.configIsCode(m.unknownFormat([...EXTENSIONS.keys()])));
    }
    if (isCode && isUntrusted) throw new Unreadable((m) => m.codeFromEnvFile);

    const real = realPath(path) ?? path;
    const reading = this.contents.get(real) ?? this.read(path, stats, isCode ? 'code' : format);
    this.contents.set(real, reading);
    const data = await reading;
    const key = keys.find((each) => each === '' || valueAt(data, each) !== undefined);
    if (key === undefined && isRequired) throw new Unreadable((m) => m.lacksKey(keys[0] ?? ''));
    if (key === undefined) return 'noKey';
    const table = valueAt(data, key);
    if (!isTable(table)) {
      throw new Unreadable((m) => (key ? m.badValue(key, m.expectedTable) : m.expectedTable));
    }
    const prefix = key && `${key}.`;
    return { file, path, via, isUntrusted, table, prefix, id: `${real}\0${prefix}` };
  }

  private async read(path: string, stats: Stats, as: Format | 'code' | undefined): Promise<Data> {
    if (as === 'code') return (await import('./code.js')).readCode(path, this.ctx);
    const text = await readText(path, stats);
    return as ? parseAs(as, text) : parseAsAny(text);
  }
}
