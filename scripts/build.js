// Builds dist/: ESM and CommonJS from the same sources, and one set of declarations for both.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { build, transform } from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const subpaths = Object.keys(manifest.exports).flatMap(
  (path) => /^\.\/(\w+)$/.exec(path)?.[1] ?? [],
);
const entries = {
  index: 'src/index.ts',
  ...Object.fromEntries(subpaths.map((name) => [name, `src/${name}/index.ts`])),
};
const dependencies = Object.keys(manifest.dependencies);
const common = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};
// Names are kept, for the sake of stack traces.
const compact = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * Node pays for each file that it loads, and esbuild makes a chunk for each set of entries that
 * share code. With every entry importing all of the core, the core stays one file.
 */
function oneCoreChunk(roots) {
  return {
    name: 'one-core-chunk',
    setup(plugin) {
      plugin.onResolve({ filter: /^core$/ }, () => ({
        path: resolve(entries.index),
        sideEffects: true,
      }));
      plugin.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (!roots.has(path)) return undefined;
        return { contents: `${readFileSync(path, 'utf8')}\nimport 'core';`, loader: 'ts' };
      });
    },
  };
}

async function bundle(entryPoints, options) {
  const settings = {
    ...common,
    ...compact,
    entryPoints,
    splitting: true,
    write: false,
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    ...options,
  };
  const { metafile } = await build({ ...settings, metafile: true });
  const roots = Object.values(metafile.outputs).flatMap(({ entryPoint }) =>
    entryPoint && entryPoint !== entries.index ? resolve(entryPoint) : [],
  );
  const result = await build({
    ...settings,
    metafile: true,
    ignoreAnnotations: true,
    plugins: [oneCoreChunk(new Set(roots))],
  });
  noteInlined(result.metafile);
  return result.outputFiles.map(({ path, text }) => ({
    name: path.slice(resolve('dist').length + 1),
    text,
  }));
}

const inlined = new Set();

function noteInlined({ inputs }) {
  for (const path of Object.keys(inputs)) {
    const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
    if (folder) inlined.add(folder);
  }
}

/** Node loads a CommonJS dependency itself. A bundler is given an ES module: see `imports` in package.json. */
async function buildEsm() {
  const aliased = Object.keys(manifest.imports);
  const alias = Object.fromEntries(aliased.map((name) => [name.slice(1), name]));
  const files = await bundle(
    { ...entries, cli: 'src/cli/main.ts' },
    { alias, external: [...dependencies.filter((name) => !alias[name]), ...aliased] },
  );
  for (const { name, text } of files) write(join('dist/esm', name), text);
  chmodSync('dist/esm/cli.js', 0o755);
}

/** The two ESM-only dependencies are inlined, since `require` cannot load them on Node 20 or in Jest. */
async function buildCjs() {
  const files = await bundle(entries, {
    external: dependencies.filter((name) => !['wrap-ansi', 'string-width'].includes(name)),
  });
  for (const { name, text } of files) {
    const { code } = await transform(text, {
      ...compact,
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      supported: { 'dynamic-import': false },
    });
    write(join('dist/cjs', name), `'use strict';${code}`);
  }
  write('dist/cjs/package.json', '{ "type": "commonjs" }\n');
}

/** In an ES module bundle, a CommonJS package cannot `require` Node's own modules. These copies import them. */
async function buildForBundlers() {
  const builtins = {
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
  for (const [alias, { module }] of Object.entries(manifest.imports)) {
    const name = alias.slice(1);
    const names = Object.keys(createRequire(import.meta.url)(name)).filter(
      (key) => key !== 'default',
    );
    const contents = `const all = require('${name}'); export default all; export const { ${names.join(', ')} } = all;`;
    const { metafile } = await build({
      ...common,
      ...compact,
      stdin: { contents, resolveDir: '.' },
      outfile: module,
      metafile: true,
      plugins: [builtins],
    });
    noteInlined(metafile);
  }
}

function buildTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(
    process.execPath,
    [tsc, '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/cjs/types'],
    { stdio: 'inherit' },
  );
  for (const [name, source] of Object.entries(entries)) {
    write(
      `dist/cjs/${name}.d.ts`,
      `export * from './types/${source.slice('src/'.length, -'.ts'.length)}.js';\n`,
    );
    write(`dist/esm/${name}.d.ts`, `export * from '../cjs/${name}.js';\n`);
  }
}

function writeNotices() {
  const notices = [...inlined].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${basename(folder)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  write('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(72)}\n\n`));
}

if (existsSync('dist')) rmSync('dist', { recursive: true });
await Promise.all([buildEsm(), buildCjs(), buildForBundlers()]);
buildTypes();
writeNotices();
