// Builds dist/ from src/: ESM and CommonJS for Node, and ESM for bundlers. Functions keep their
// names and statements their lines, so a stack trace needs no source map.
import { readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { resolve } from 'node:path';
import { defineConfig } from 'rolldown';
import { esmExternalRequirePlugin } from 'rolldown/plugins';
import { tsImport } from 'tsx/esm/api';
import { eager } from './scripts/eager.js';

const { licencesOf } = await tsImport('./src/cli/build/licences.ts', import.meta.url);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const features = Object.keys(manifest.exports).flatMap(
  (path) => /^\.\/(\w+)$/.exec(path)?.[1] ?? [],
);
const entries = {
  index: 'src/index.ts',
  ...Object.fromEntries(features.map((name) => [name, `src/features/${name}/index.ts`])),
};

/**
 * Dependencies and peers stay outside, unless a build inlines them. Other packages go in, and so
 * does picocolors, which is installed only for its types.
 */
function external(...more) {
  const inlined = ['picocolors', ...more];
  const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  return (id) =>
    !inlined.includes(id) && packages.some((name) => id === name || id.startsWith(`${name}/`));
}

/** Writes these files, and the licences of the packages that went into the build. */
const alongside = (files = {}) => ({
  name: 'alongside',
  generateBundle(_, bundle) {
    const licences = licencesOf(
      Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds),
      resolve(entries.index),
    );
    for (const [fileName, source] of Object.entries({ ...files, 'LICENSES.txt': licences })) {
      this.emitFile({ type: 'asset', fileName, source });
    }
  },
});

/** Both builds lead to one set of declarations, so that a builder of either has the same type. */
const declarations = Object.fromEntries(
  Object.entries(entries).map(([name, source]) => [
    `${name}.d.ts`,
    `export * from '${source.replace(/^src(.*)\.ts$/, '../types$1.js')}';\n`,
  ]),
);

/** Node links static imports before any code runs, so only a file in front can explain a missing peer. */
const explain = `(cause) => {
  const isMissing = /^Cannot find (package|module) 'zod/.test(cause.message);
  throw isMissing ? new Error('clovehitch/zod needs zod: npm install zod', { cause }) : cause;
}`;
const { zod, ...others } = entries;
const entriesForNode = { ...others, _zod: zod };
const zodEntry = {
  esm: `export const { schemaOptions, z } = await import('./_zod.js').catch(${explain});\n`,
  cjs: `try {\n  module.exports = require('./_zod.js');\n} catch (error) {\n  (${explain})(error);\n}\n`,
};

const shared = {
  input: entries,
  platform: 'node',
  // V8 takes 30 ms to check the literal /\p{RGI_Emoji}/v, even in code that never runs. For this
  // target it becomes a call of `RegExp`.
  transform: { target: 'es2023' },
  // Its build for Node is CommonJS, from which nothing unused can be dropped.
  resolve: { alias: { yaml: resolve('node_modules/yaml/browser/index.js') } },
  preserveEntrySignatures: 'strict',
  // With merging, rolldown's helpers get a file of their own, which every run then loads.
  experimental: { chunkOptimization: { mergeCommonChunks: false } },
  treeshake: { moduleSideEffects: false },
  checks: { ineffectiveDynamicImport: false, pluginTimings: false },
};

/**
 * Each file costs a start more than its bytes do, so what is loaded together is one chunk. A group
 * takes in what its modules import, unless an earlier group has it.
 */
const groups = [
  { name: 'core', test: /src[\\/]index\.ts$/ },
  { name: 'help', test: /core[\\/]help[\\/]render\.ts$/ },
  { name: 'paths', test: /(system-path|text[\\/]decode)\.ts$/ },
  { name: 'files', test: /files[\\/]disk\.ts$/ },
  { name: 'config', test: /config[\\/](index|load)\.ts$/ },
  { name: 'solver', test: /(analysis[\\/]solver|line-formula)\.ts$/ },
  { name: 'errors', test: /core[\\/](report[\\/]|parsing[\\/]syntax-errors)/ },
  { name: 'completion', test: /completion[\\/]answer\.ts$/ },
];

const forNode = {
  cleanDir: true,
  comments: false,
  minify: { compress: true, mangle: { toplevel: false }, codegen: { removeWhitespace: false } },
  // V8 decodes and holds such a file at one byte for each character.
  charset: 'ascii',
  chunkFileNames: '_[name].js',
  codeSplitting: { groups },
};

export default defineConfig([
  {
    ...shared,
    input: {
      ...entriesForNode,
      cli: 'src/cli/main.ts',
      inspect: 'src/cli/inspect/child.ts',
      'inspect-typescript': 'src/cli/inspect/typescript.ts',
    },
    external: external(),
    plugins: [alongside({ ...declarations, 'zod.js': zodEntry.esm }), eager()],
    output: { ...forNode, dir: 'dist/esm', format: 'esm' },
  },
  {
    ...shared,
    input: entriesForNode,
    // Neither Node 20 nor Jest can `require` a package that is ESM only, or Jest run `import()`.
    external: external('@clack/prompts', 'wrap-ansi'),
    plugins: [
      alongside({
        ...declarations,
        'zod.js': zodEntry.cjs,
        'package.json': '{ "type": "commonjs" }\n',
      }),
      eager(),
    ],
    output: { ...forNode, dir: 'dist/cjs', format: 'cjs', strict: true, dynamicImportInCjs: false },
  },
  {
    // One file for each module, so that a program's bundle holds only those that it uses.
    ...shared,
    // The first three `require` Node's own modules, which fails inside an ESM bundle. The last
    // holds the slow literal.
    external: external('commander', 'cross-spawn', 'dotenv', 'wrap-ansi'),
    // An inlined constant leaves an empty import behind, which esbuild warns of.
    optimization: { inlineConst: false },
    plugins: [alongside(), esmExternalRequirePlugin({ external: [/^node:/, ...builtinModules] })],
    output: {
      dir: 'dist/bundler',
      format: 'esm',
      cleanDir: true,
      comments: { jsdoc: false, legal: false },
      polyfillRequire: false,
      preserveModules: true,
      preserveModulesRoot: 'src',
      // npm does not pack a folder named node_modules.
      entryFileNames: ({ name }) => `${name.replace(/^.*node_modules/, 'packages')}.js`,
    },
  },
  {
    // What `clovehitch build` copies into each launcher.
    input: 'src/cli/build/launcher/launch.ts',
    platform: 'node',
    output: { file: 'dist/launcher.cjs', format: 'cjs', strict: true, comments: false },
  },
]);
