import { checkConfig } from '../support/check-config.js';
import { DefinitionError } from '../model/errors.js';
import type { ParamType } from '../model/param-type.js';
import type { FileReader, FileWriter } from './file-handles.js';
import { paramType } from './param-type.js';
import { string } from './scalars.js';

/** The argument of `types.path`. The checks on kind and permissions apply if the path exists. */
export interface PathConfig {
  /** `true`: it must exist. `false`, the default: it need not. */
  readonly exists?: boolean;
  /** `false` refuses a file; `true` alone refuses a directory. */
  readonly file?: boolean;
  /** `false` refuses a directory; `true` alone refuses a file. */
  readonly directory?: boolean;
  readonly readable?: boolean;
  readonly writable?: boolean;
  /** Give an absolute path, with links followed. */
  readonly resolve?: boolean;
}

const KEYS = {
  exists: 'boolean',
  file: 'boolean',
  directory: 'boolean',
  readable: 'boolean',
  writable: 'boolean',
  resolve: 'boolean',
};

/** A path, as a string. A leading `~/` is expanded, and checks are made against `ctx.cwd`. */
export function path(config: PathConfig = {}): ParamType<string> {
  checkConfig('types.path', config, KEYS);
  const { exists = false, readable = false, writable = false, resolve = false } = config;
  const file = config.file ?? config.directory !== true;
  const directory = config.directory ?? config.file !== true;
  if (!file && !directory) {
    throw new DefinitionError('types.path: it accepts neither files nor directories');
  }
  const only = file ? 'file' : 'directory';
  const kind = file && directory ? 'any' : only;
  const someFile = exists ? undefined : 'x';
  const checks = { kind, exists, readable, writable } as const;
  return paramType({
    name: kind === 'any' ? 'path' : kind,
    path: kind,
    needsContext: true,
    opaque: resolve,
    adopt: string().spec.adopt,
    traits: { exists, readable, writable },
    example: directory ? '.' : someFile,
    note: exists ? (m) => m.mustExistNote : undefined,
    read: async (text, reading) =>
      (await import('./disk.js')).readPath(text, reading, checks, resolve),
  });
}

/**
 * A file that opens on first use and closes with the context. `-` is stdin or stdout.
 * An `atomic` target is replaced only when the run succeeds.
 */
export function file(mode?: 'r'): ParamType<FileReader>;
export function file(
  mode: 'w' | 'a',
  config?: { readonly atomic?: boolean },
): ParamType<FileWriter>;
export function file(
  mode: 'r' | 'w' | 'a' = 'r',
  config: { readonly atomic?: boolean } = {},
): ParamType<FileReader | FileWriter> {
  checkConfig('types.file', { ...config, mode }, { mode: ['r', 'w', 'a'], atomic: 'boolean' });
  const { atomic = false } = config;
  if (atomic && mode === 'r') {
    throw new DefinitionError('types.file: only a file that is written can be atomic');
  }
  return paramType({
    name: 'filename',
    path: 'file',
    needsContext: true,
    opaque: true,
    traits: { mode },
    example: '-',
    readsStdin: (word) => mode === 'r' && word === '-',
    read: async (text, reading) =>
      (await import('./disk.js')).readFile(text, reading, mode, atomic),
  });
}
