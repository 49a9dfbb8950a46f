import { DefinitionError } from '../../core/model/errors.js';
import { InvalidText, type ParamType, type Reading } from '../../core/model/param-type.js';
import { checkConfig } from '../../core/support/check-config.js';
import { paramType } from '../../core/types/param-type.js';
import { stringSpec } from '../../core/types/scalars.js';
import type { FileReader, FileWriter } from './file-handles.js';

/** The argument of `types.path`. The checks on kind and permissions apply if the path exists. */
export interface PathConfig {
  /** `true`: it must exist. `false`, the default: it need not. */
  readonly exists?: boolean;
  /** It must not exist. */
  readonly absent?: boolean;
  /** `false` refuses a file; `true` alone refuses a directory. */
  readonly file?: boolean;
  /** `false` refuses a directory; `true` alone refuses a file. */
  readonly directory?: boolean;
  /** The user must be allowed to read it. */
  readonly readable?: boolean;
  /** The user must be allowed to write to it. */
  readonly writable?: boolean;
  /** The user must be allowed to run it, or for a directory to enter it. */
  readonly executable?: boolean;
  /** Give an absolute path, with links followed. */
  readonly resolve?: boolean;
  /** `-` passes unchecked, for the program to take as stdin or stdout. */
  readonly allowDash?: boolean;
}

/** The second argument of `types.file`, for a file that is written. */
export interface WriterConfig {
  /** Replace the target only when the run succeeds. */
  readonly atomic?: boolean;
  /**
   * What becomes of it if the handler neither writes nor closes it: `false` empties it, and `true`
   * leaves it. With neither, such a run fails rather than leave old content behind.
   */
  readonly lazy?: boolean;
  /** Make its folders when it is opened. */
  readonly mkdir?: boolean;
}

const KEYS = {
  exists: 'boolean',
  absent: 'boolean',
  file: 'boolean',
  directory: 'boolean',
  readable: 'boolean',
  writable: 'boolean',
  executable: 'boolean',
  resolve: 'boolean',
  allowDash: 'boolean',
};

const isStdin = (word: string): boolean => /^(-|\/dev\/(stdin|fd\/0))$/.test(word);

/** In a tool call, stdin and stdout carry the protocol and are not the caller's to name. */
function checkStdio({ ctx }: Reading): void {
  if (!ctx.session.surroundings.hasStdio) throw new InvalidText((m) => m.noStdio);
}

/** A path, as a string. A leading `~/` is expanded, and checks are made against `ctx.cwd`. */
export function path(config: PathConfig = {}): ParamType<string> {
  checkConfig('types.path', config, KEYS);
  const { exists = false, readable = false, writable = false, resolve = false } = config;
  const { absent, executable, allowDash } = config;
  const file = config.file ?? config.directory !== true;
  const directory = config.directory ?? config.file !== true;
  if (!file && !directory) {
    throw new DefinitionError('types.path: it accepts neither files nor directories');
  }
  if (exists && absent) throw new DefinitionError('types.path: it cannot both exist and be absent');
  const only = file ? 'file' : 'directory';
  const kind = file && directory ? 'any' : only;
  const someFile = exists ? undefined : 'x';
  // Those that are off are left out, as they are from descriptions that were saved without them.
  const traits = {
    exists,
    readable,
    writable,
    ...(absent && { absent }),
    ...(executable && { executable }),
    ...(allowDash && { allowDash }),
  };
  return paramType({
    name: kind === 'any' ? 'path' : kind,
    path: kind,
    needsContext: true,
    opaque: resolve,
    adopt: stringSpec.adopt,
    traits,
    example: directory && !absent ? '.' : someFile,
    note: exists || absent ? (m) => (exists ? m.mustExistNote : m.mustNotExistNote) : undefined,
    async read(text, reading) {
      if (!allowDash || text !== '-') {
        return (await import('./disk.js')).readPath(text, reading, { kind, ...traits }, resolve);
      }
      if (reading.input) checkStdio(reading);
      return text;
    },
  });
}

/**
 * A file that opens on first use and closes with the context. `-` is stdin or stdout.
 * An `atomic` target is replaced only when the run succeeds.
 */
export function file(mode?: 'r'): ParamType<FileReader>;
export function file(mode: 'w' | 'a', config?: WriterConfig): ParamType<FileWriter>;
export function file(
  mode: 'r' | 'w' | 'a' = 'r',
  config: WriterConfig = {},
): ParamType<FileReader | FileWriter> {
  checkConfig(
    'types.file',
    { ...config, mode },
    { mode: ['r', 'w', 'a'], atomic: 'boolean', lazy: 'boolean', mkdir: 'boolean' },
  );
  const { atomic = false, lazy, mkdir = false } = config;
  if (mode === 'r' && (atomic || mkdir || lazy === false)) {
    throw new DefinitionError(
      'types.file: only a file that is written can be atomic, or have lazy or mkdir',
    );
  }
  const readsStdin = (word: string): boolean => mode === 'r' && isStdin(word);
  return paramType({
    name: 'filename',
    path: 'file',
    needsContext: true,
    opaque: true,
    traits: { mode, ...(mkdir && { mkdir }), ...(lazy === false && { lazy }) },
    example: '-',
    readsStdin,
    async read(text, reading) {
      // A writer's default of `-` goes where `echo` does, which a tool call gathers.
      if (readsStdin(text) || (text === '-' && reading.input)) checkStdio(reading);
      // A question's default is read before the question is asked, and may not be taken.
      const isOnlyOffered = !reading.input && reading.state?.param.prompt !== undefined;
      if (readsStdin(text) && !isOnlyOffered) reading.ctx.session.surroundings.isStdinTaken = true;
      return (await import('./disk.js')).readFile(text, reading, { mode, atomic, lazy, mkdir });
    },
  });
}
