// The build that the `module` condition shows to bundlers. It is shaped for tree shaking.
import { builtinModules } from 'node:module';
import { resolve } from 'node:path';
import { transform } from 'esbuild';
import { esmExternalRequirePlugin } from 'rolldown/plugins';
import { bundle, LAZY_PATTERNS } from './bundle.js';
import { entries } from './project.js';
import { shakable } from './shakable.js';
import { edited, writeMapped } from './source-maps.js';

/** CommonJS packages that `require` Node's own modules, which fails inside an ESM bundle. */
const REQUIRE_BUILTINS = ['yaml', 'dotenv'];
/** This holds patterns that would slow every start of a bundle; see `LAZY_PATTERNS`. */
const HOLD_SLOW_PATTERNS = ['string-width'];

/**
 * Bundlers wrap each file that an `import()` reaches, and all that it imports, in code to load it
 * late. For our many small modules those wrappers come to 8 kB, so all that the main entry can
 * reach is one file. Only the measuring of wide text, which is slow to load, stays apart.
 */
function reachedFromMain(modules) {
  const reached = new Set([resolve(entries.index)]);
  for (const id of reached) {
    const { importedIds = [], dynamicallyImportedIds = [] } = modules.getModuleInfo(id) ?? {};
    const onDemand = dynamicallyImportedIds.filter((each) => each !== resolve('src/text/wide.ts'));
    for (const each of [...importedIds, ...onDemand]) reached.add(each);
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

async function withLazyPatterns(file) {
  return edited(file, await transform(file.code, { supported: LAZY_PATTERNS, sourcemap: true }));
}

export async function buildForBundlers() {
  const { files, sources } = await bundle({
    input: entries,
    inlined: [...REQUIRE_BUILTINS, ...HOLD_SLOW_PATTERNS],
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
    writeMapped('dist/bundler', holdsPackage ? await withLazyPatterns(lean) : shakable(lean));
  }
  return sources;
}
