// What a built program's launcher does. This folder is compiled afresh on every start, so it stays
// small and imports nothing from the rest of the library.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { DATA_START, openCache } from './cache.js';
import { saveAtExit } from './save-cache.js';
import { mapStackTraces } from './stack-traces.js';

/** The value of a bundle: the program, given what its modules would have had from Node. */
type Program = (
  require: NodeJS.Require,
  module: NodeJS.Module,
  launcher: {
    /** The entry's `import.meta`, which names the launcher. */
    readonly entryMeta: object;
    /** That of every other module, which names the bundle. */
    readonly meta: object;
    /** `module.parent` in every other module. */
    readonly parent: NodeJS.Module;
    /** V8 loses track of who imports when code comes from a cache, so the launcher does it. */
    import(specifier: string, options?: ImportCallOptions): Promise<unknown>;
  },
) => Promise<void>;

function importMeta(filename: string, main: boolean, require: NodeJS.Require): object {
  const url = (): string => pathToFileURL(filename).href;
  return {
    get url() {
      return url();
    },
    filename,
    dirname: dirname(filename),
    main,
    resolve(specifier: string) {
      if (/^(\.{0,2}\/|\w+:)/.test(specifier)) return new URL(specifier, url()).href;
      const isBuiltin = require.resolve.paths(specifier) === null;
      return isBuiltin ? `node:${specifier}` : pathToFileURL(require.resolve(specifier)).href;
    },
  };
}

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

/** Runs the bundle of this name that lies beside the launcher, whose `module` and `require` these are. */
export function launch(name: string, module: NodeJS.Module, require: NodeJS.Require): void {
  const path = join(module.path, name);
  const source = readFileSync(path);
  const cache = openCache(path, source);
  const cachedData = cache?.saved?.record.subarray(DATA_START);
  const script = new Script(source.toString(), { filename: path, cachedData });
  if (cache) saveAtExit(cache, script);
  mapStackTraces(path, require);

  const program = script.runInThisContext() as Program;
  const running = program(require, module, {
    entryMeta: importMeta(module.filename, true, require),
    meta: importMeta(path, false, require),
    parent: module,
    import: (specifier, options) => import(specifier, options),
  });
  watchTopLevel(running);
}
