// Some dependencies do badly inside a user's bundle, so `imports` in package.json gives a bundler a
// copy of each. Node itself loads the real ones.
import { builtinModules } from 'node:module';
import { build } from 'esbuild';
import { LAZY_PATTERNS } from './bundle.js';
import { manifest } from './project.js';

/**
 * Once bundled into an ES module, a CommonJS package can no longer `require` Node's own modules.
 */
const importBuiltins = {
  name: 'import-builtins',
  setup(plugin) {
    const filter = new RegExp(`^(node:)?(${builtinModules.join('|')})$`);
    plugin.onResolve({ filter }, ({ path, kind }) =>
      kind === 'require-call'
        ? { path: path.replace('node:', ''), namespace: 'builtin' }
        : { path, external: true },
    );
    plugin.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `import builtin from 'node:${path}'; module.exports = builtin;`,
    }));
  },
};

/** The entry `copy:NAME` exports what Node finds in the package NAME. */
const copies = {
  name: 'copies',
  setup(plugin) {
    plugin.onResolve({ filter: /^copy:/ }, ({ path }) => ({
      path: path.slice('copy:'.length),
      namespace: 'copy',
    }));
    plugin.onLoad({ filter: /./, namespace: 'copy' }, async ({ path }) => {
      const names = Object.keys(await import(path)).filter((name) => /^\w+$/.test(name));
      return { contents: `export { ${names} } from '${path}';`, resolveDir: '.' };
    });
  },
};

/** Returns the paths of all that went into the copies. */
export async function writeCopiesForBundlers() {
  const names = Object.keys(manifest.imports).map((alias) => alias.slice(1));
  const { metafile } = await build({
    entryPoints: Object.fromEntries(names.map((name) => [name, `copy:${name}`])),
    outdir: 'dist/bundler',
    bundle: true,
    splitting: true,
    minify: true,
    lineLimit: 160,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    supported: LAZY_PATTERNS,
    metafile: true,
    plugins: [copies, importBuiltins],
  });
  return Object.keys(metafile.inputs);
}
