// What a built program's launcher does. This folder is compiled afresh on every start, so it stays
// small and imports nothing from the rest of the library.
import { readFileSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { Script } from 'node:vm';
import { DATA_START, openCache, type CodeCache } from './cache.js';

/** What `clovehitch build` writes into a launcher. */
export interface Built {
  /** The bundle's file name. */
  readonly bundle: string;
  /** A hash of the bundle, as it was built. */
  readonly hash: string;
}

/** What the launcher has done by the time that the bundle takes over. */
export interface Launch {
  /** The launcher's path. */
  readonly filename: string;
  /** The bundle's path. */
  readonly path: string;
  readonly source: string;
  readonly script: Script;
  readonly cache: CodeCache | undefined;
}

/** The program, given what its modules would have had from Node. */
type Program = (
  require: NodeJS.Require,
  filename: string,
  folder: string,
  meta: object,
  load: (specifier: string, options?: ImportCallOptions) => Promise<unknown>,
) => Promise<void>;

/** The value of a bundle: `prepare` from the runtime folder, and the program. */
type Bundled = [prepare: (require: NodeJS.Require, launch: Launch) => object, program: Program];

/** Node's exit code for a top-level `await` that can never settle. */
const UNSETTLED = 13;

/** Ends the process as Node would, if the program were an ES module. */
function watchTopLevel(running: Promise<void>): void {
  const flagUnsettled = (): void => {
    process.exitCode ??= UNSETTLED;
  };
  // `process.exit()` also ends a pending `await`, but it does not pass through `beforeExit`.
  const onIdle = (): unknown => process.once('exit', flagUnsettled);
  process.once('beforeExit', onIdle);
  const settle = (): unknown => process.off('beforeExit', onIdle).off('exit', flagUnsettled);
  running.then(settle, (error: unknown) => {
    settle();
    process.nextTick(() => {
      throw error;
    });
  });
}

/** Runs the bundle that lies beside the launcher `filename`, whose `require` this is. */
export function launch({ bundle, hash }: Built, filename: string, require: NodeJS.Require): void {
  const folder = dirname(filename);
  const path = folder.endsWith(sep) ? folder + bundle : folder + sep + bundle;
  const bytes = readFileSync(path);
  const source = bytes.toString();
  const cache = openCache(path, bytes, hash);
  const cachedData = cache?.saved?.record.subarray(DATA_START);
  const script = new Script(source, { filename: path, cachedData });

  const [prepare, program] = script.runInThisContext() as Bundled;
  const meta = prepare(require, { filename, path, source, script, cache });
  // V8 loses track of who imports when code comes from a cache, so the bundle imports through this.
  const load: Parameters<Program>[4] = (specifier, options) => import(specifier, options);
  watchTopLevel(program(require, filename, folder, meta, load));
}
