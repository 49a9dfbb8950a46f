// Builds dist/: ESM and CommonJS from the same sources, and one set of declarations for both.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { rolldown } from 'rolldown';
import { asciiOnly, coreInIndex, leanPicocolors } from './quick-to-load.js';
import { copyForBundlers } from './copy-for-bundlers.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const subpaths = Object.keys(manifest.exports).flatMap(
  (path) => /^\.\/(\w+)$/.exec(path)?.[1] ?? [],
);
const entries = {
  index: 'src/index.ts',
  ...Object.fromEntries(subpaths.map((name) => [name, `src/${name}/index.ts`])),
};
/** The files of other packages that went into ours. */
const inlined = [];

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Node pays for each file that it loads. These, with all that they import, make the one that every run needs. */
const CORE =
  /src[\\/](index|builders|definition[\\/]terms|help[\\/](formatter|row-separators|theme)|run[\\/]echo|types[\\/]index)/;

async function bundle(format, input, inline, paths = {}) {
  const external = Object.keys(manifest.dependencies).filter((name) => !inline.includes(name));
  const build = await rolldown({
    input,
    external,
    platform: 'node',
    transform: { target: 'node20' },
    preserveEntrySignatures: 'strict',
    plugins: [leanPicocolors, asciiOnly, ...(format === 'esm' ? [coreInIndex] : [])],
  });
  const { output } = await build.write({
    format,
    dir: `dist/${format}`,
    paths,
    chunkFileNames: '_[name].js',
    codeSplitting: { groups: [{ name: 'core', test: CORE }] },
    // Parsing is most of the library's start-up, and it goes by the byte.
    minify: true,
    // Jest cannot run `import()` without a flag.
    dynamicImportInCjs: false,
  });
  inlined.push(...output.flatMap(({ moduleIds }) => moduleIds));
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
  const folders = new Set(
    inlined.flatMap((path) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders].map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${basename(folder)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  write('dist/THIRD-PARTY-LICENSES.txt', notices.sort().join(`\n${'-'.repeat(72)}\n\n`));
}

rmSync('dist', { recursive: true, force: true });

// picocolors is 2 kB, and Node takes milliseconds to import a CommonJS file. For the rest, see `imports` in package.json.
await bundle(
  'esm',
  { ...entries, cli: 'src/cli/main.ts' },
  ['picocolors'],
  Object.fromEntries(Object.keys(manifest.imports).map((alias) => [alias.slice(1), alias])),
);
chmodSync('dist/esm/cli.js', 0o755);
for (const [alias, { module }] of Object.entries(manifest.imports))
  inlined.push(...(await copyForBundlers(alias.slice(1), module)));

// `require` cannot load an ES module on Node 20 or in Jest.
await bundle('cjs', entries, ['picocolors', 'wrap-ansi', 'string-width']);
write('dist/cjs/package.json', '{ "type": "commonjs" }\n');

buildTypes();
writeNotices();
