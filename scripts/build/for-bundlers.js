// The build that the `module` condition shows to bundlers. It is shaped for tree shaking.
import { builtinModules } from 'node:module';
import { resolve } from 'node:path';
import { esmExternalRequirePlugin } from 'rolldown/plugins';
import { bundle } from './bundle.js';
import { entries } from './project.js';
import { shakable } from './shakable.js';
import { writeMapped } from './source-maps.js';

/** CommonJS packages that `require` Node's own modules, which fails inside an ESM bundle. */
const REQUIRE_BUILTINS = ['commander', 'dotenv', 'yaml'];

/**
 * Bundlers wrap each file that an `import()` reaches, and all that it imports, in code to load it
 * late. For our many small modules those wrappers come to 8 kB, so all that the main entry can
 * reach is one file.
 */
function reachedFromMain(modules) {
  const reached = new Set([resolve(entries.index)]);
  for (const id of reached) {
    const { importedIds = [], dynamicallyImportedIds = [] } = modules.getModuleInfo(id) ?? {};
    for (const each of [...importedIds, ...dynamicallyImportedIds]) reached.add(each);
  }
  return reached;
}

/** rolldown adds these only to fix an order of loading, and esbuild warns that it drops them. */
const IDLE_IMPORT = /^import "(\.\/_[\w-]+\.js|node:\w+)";$/gm;

let core;
const groups = [
  {
    debugName: 'core',
    name: (id, modules) => ((core ??= reachedFromMain(modules)).has(id) ? 'core' : null),
  },
];

export async function buildForBundlers() {
  const { files, sources } = await bundle({
    input: entries,
    inlined: REQUIRE_BUILTINS,
    plugins: [esmExternalRequirePlugin({ external: [/^node:/, ...builtinModules] })],
    output: {
      dir: 'dist/bundler',
      format: 'esm',
      polyfillRequire: false,
      codeSplitting: { groups },
    },
  });
  for (const file of files) {
    const lean = { ...file, code: file.code.replace(IDLE_IMPORT, '') };
    const holdsPackage = file.sources.some((path) => path.includes('node_modules'));
    writeMapped('dist/bundler', holdsPackage ? lean : shakable(lean));
  }
  return sources;
}
