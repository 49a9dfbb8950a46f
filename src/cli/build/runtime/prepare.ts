// The part of starting a built program that can wait until the code cache is loaded. This folder
// goes into the bundle, where the cache holds it too.
import type { Launch } from '../launcher/launch.js';
import { importMeta } from './import-meta.js';
import { saveAtExit } from './save-cache.js';
import { mapStackTraces } from './stack-traces.js';

/** Sets up what a program would have had from Node, and gives its `import.meta`. */
export function prepare(
  require: NodeJS.Require,
  { filename, path, source, script, cache }: Launch,
): object {
  if (cache) saveAtExit(cache, script);
  mapStackTraces(path, source, require);
  return importMeta(filename, require);
}
