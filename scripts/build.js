// Builds dist/: ESM and CommonJS from the same sources, and one set of declarations for both.
// docs/architecture.md says why each step is there.
import { chmodSync, rmSync } from 'node:fs';
import { bundle, minified } from './build/bundle.js';
import { writeCopiesForBundlers } from './build/copies-for-bundlers.js';
import { writeDeclarations } from './build/declarations.js';
import { compiledEagerly, functionsRunAtStartUp } from './build/eager.js';
import { writeNotices } from './build/notices.js';
import { withCoreInIndex } from './build/one-file.js';
import { entries, manifest, write } from './build/project.js';

rmSync('dist', { recursive: true, force: true });

// Node takes longer to import picocolors, which is CommonJS, than to run all of it.
const esm = await bundle('esm', { ...entries, cli: 'src/cli/main.ts' }, ['picocolors']);
// `require` cannot load an ES module on Node 20 or in Jest.
const cjs = await bundle('cjs', entries, ['picocolors', 'wrap-ansi', 'string-width']);
write('dist/cjs/package.json', '{ "type": "commonjs" }\n');

const builds = { 'dist/esm': withCoreInIndex(esm.files), 'dist/cjs': cjs.files };
for (const [folder, files] of Object.entries(builds)) {
  for (const [name, code] of files) write(`${folder}/${name}`, code);
  const hot = functionsRunAtStartUp(folder);
  for (const [name, code] of files) {
    write(`${folder}/${name}`, minified(compiledEagerly(code, hot.get(name))));
  }
}
chmodSync(manifest.bin.clovehitch, 0o755);

writeNotices([...esm.sources, ...cjs.sources, ...(await writeCopiesForBundlers())]);
writeDeclarations();
