import { builtinModules, createRequire } from 'node:module';
import { build } from 'esbuild';

const importBuiltins = {
  name: 'import-builtins',
  setup(plugin) {
    plugin.onResolve(
      { filter: new RegExp(`^(node:)?(${builtinModules.join('|')})$`) },
      ({ path, kind }) =>
        kind === 'require-call'
          ? { path: path.replace('node:', ''), namespace: 'builtin' }
          : { path, external: true },
    );
    plugin.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `import builtin from 'node:${path}'; module.exports = builtin;`,
    }));
  },
};

/**
 * Once bundled into an ES module, a CommonJS package can no longer `require` Node's own modules, and
 * fails when it is first used. This writes a copy that imports them. Returns the files that it took.
 */
export async function copyForBundlers(name, outfile) {
  const names = Object.keys(createRequire(import.meta.url)(name)).filter(
    (key) => key !== 'default',
  );
  const contents = `const all = require('${name}'); export default all; export const { ${names.join(', ')} } = all;`;
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    metafile: true,
  };
  const { metafile } = await build({
    ...options,
    stdin: { contents, resolveDir: '.' },
    outfile,
    plugins: [importBuiltins],
  });
  return Object.keys(metafile.inputs);
}
