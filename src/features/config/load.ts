// What a `configOption` does in a run: it reads the files of variables, finds the config files, and
// makes each a source.
import { dirname } from 'node:path';
import type { Context } from '../../core/model/context.js';
import { UsageError } from '../../core/model/errors.js';
import type { Problem } from '../../core/model/problem.js';
import type {
  CommandRun,
  ParamState,
  Resolution,
  SourceInput,
} from '../../core/model/run-state.js';
import { isOff, nameAsGiven, textsIn, usedIn } from '../../core/resolve/conversion.js';
import { addSource, readSources } from '../../core/resolve/sources/index.js';
import { escapeControls, excerpt } from '../../core/text/escape.js';
import { Unreadable } from './data.js';
import { occurrencesFor } from './entries.js';
import { loadEnvFile } from './env-files.js';
import { logOf, warnOnce, type Candidate, type FileSource } from './files.js';
import { matchFile } from './lookup.js';
import { openFile, type Permission } from './open.js';
import type { Search } from './places.js';
import { laddersFor, pathFor, searchFiles } from './search.js';
import { hasSwayedValues, noteSurroundings, permissionFor } from './trust.js';
import {
  unknownKeysIn,
  warnOfLateVariables,
  warnOfUnusedKeys,
  type MatchedFile,
} from './unused.js';

/** A `configOption`'s config, checked and with its defaults. */
export interface Discovery {
  readonly envFiles: readonly string[];
  readonly search: Search;
  readonly searchUp: boolean;
  readonly allowCode: boolean;
  readonly unknownKeys: 'warn' | 'ignore' | 'error';
}

/** The problem for a file that cannot be used. `input` is what named it, if anything did. */
function badFile(name: string, error: unknown, state: ParamState, input?: SourceInput): Problem {
  if (!(error instanceof Unreadable)) throw error;
  const { ctx } = state.level;
  const m = ctx.settings.messages;
  logOf(ctx).findings.set(name, 'bad');
  const file = `${excerpt(name)}${error.line === undefined ? '' : `:${error.line}`}`;
  // A parser quotes what it stumbles on, which may be a secret for any subcommand.
  const detail = error.detail?.replace(/(['"])(.{2,})\1/g, '$1...$1').replace(/: .{2,}$/, '');
  return {
    code: 'bad-config',
    message: m.badConfig(
      input?.source === 'env'
        ? m.fromOrigin(file, input.origin ?? nameAsGiven(state, input))
        : file,
      error.phrase(m) + (detail ? ` (${escapeControls(detail)})` : ''),
    ),
    params: [state.param.key],
    at: input
      ? usedIn(state, input).flatMap(({ words }) => words.flatMap(({ at }) => at ?? []))
      : [],
  };
}

function sourceOf(
  { file, settings }: MatchedFile,
  { unknownKeys }: Discovery,
  { settings: { messages } }: Context,
): FileSource {
  return {
    tier: 'files',
    file,
    find: (state) =>
      settings.get(state)?.map(({ key, entries }) => ({
        source: 'config',
        origin: messages.keyInFile(key, file.file),
        base: dirname(file.path),
        isLenient: unknownKeys !== 'error' && entries.every(({ isLenient }) => isLenient),
        ...occurrencesFor(state.param, entries),
      })),
  };
}

/** What came of a file that is there: its keys, a refusal, or nothing, for code while completing. */
interface Loaded {
  readonly matched?: MatchedFile;
  readonly problem?: Problem;
}

async function loadFile(
  candidate: Candidate,
  permission: Permission,
  state: ParamState,
  levels: readonly CommandRun[],
): Promise<Loaded | undefined> {
  const { ctx } = state.level;
  const [input] = state.inputs;
  try {
    const table = await openFile(candidate, permission, ctx);
    logOf(ctx).findings.set(candidate.file, typeof table === 'string' ? table : 'read');
    if (table === 'absent' && input) throw new Unreadable((m) => m.noSuchPath);
    if (typeof table === 'string') return table === 'skipped' ? {} : undefined;
    const file = { ...candidate, table };
    return { matched: { file, ...(await matchFile(file, state.level, levels)) } };
  } catch (error) {
    return { problem: badFile(candidate.file, error, state, input) };
  }
}

async function loadEnvFiles(
  names: readonly string[],
  state: ParamState,
  { states }: Resolution,
): Promise<void> {
  const { ctx } = state.level;
  for (const name of names) {
    noteSurroundings(ctx);
    try {
      warnOfLateVariables(await loadEnvFile(name, ctx), name, states, ctx);
    } catch (error) {
      throw new UsageError([badFile(name, error, state)], ctx);
    }
  }
  // One of those variables may name the config file.
  await readSources([state]);
}

/** Opens the file that is named, or else those that the search finds. */
async function loadFiles(
  { envFiles, search, searchUp, allowCode }: Discovery,
  state: ParamState,
  resolution: Resolution,
): Promise<Loaded[]> {
  const { ctx } = state.level;
  const trustedSearch = typeof search === 'function' && hasSwayedValues(resolution) ? [] : search;
  await loadEnvFiles(envFiles, state, resolution);
  const [input] = state.inputs;
  if (input && isOff(state, input)) return [];
  const permission: Permission = allowCode
    ? await permissionFor(state, trustedSearch, searchUp)
    : () => 'notAllowed';
  const load = (candidate: Candidate): Promise<Loaded | undefined> =>
    loadFile(candidate, permission, state, resolution.levels);
  const file = input && textsIn(input).at(-1);
  if (file === undefined) return searchFiles(await laddersFor(search, searchUp, ctx), load, ctx);
  return [(await load({ file, path: await pathFor(file, ctx) })) ?? {}];
}

export async function loadConfig(
  discovery: Discovery,
  state: ParamState,
  resolution: Resolution,
): Promise<void> {
  const { ctx } = state.level;
  const all = await loadFiles(discovery, state, resolution);
  const files = all.flatMap(({ matched }) => matched ?? []);
  const problems = all.flatMap(({ problem }) => problem ?? []);
  for (const file of files) {
    addSource(ctx.session, sourceOf(file, discovery, ctx));
    for (const message of discovery.unknownKeys === 'ignore' ? [] : unknownKeysIn(file, ctx)) {
      if (discovery.unknownKeys === 'warn') warnOnce(message, ctx);
      else problems.push({ code: 'bad-config', message, params: [state.param.key] });
    }
  }
  warnOfUnusedKeys(files, resolution.levels, ctx);
  if (problems.length > 0) throw new UsageError(problems, ctx);
}
