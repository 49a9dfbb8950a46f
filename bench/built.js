// Whole processes of programs that are shipped as one file: by `clovehitch build`, or by esbuild.
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { inTurn, node, printTable } from './measure.js';
import { BARE_NODE, LIBRARIES, REALISTIC, SMALL, sourceOf, timed } from './scenes.js';

/** yargs and oclif read files that lie beside their own code, so they are left out. */
const BUNDLED = LIBRARIES.filter((name) => !['yargs', 'oclif'].includes(name));

function bundledByEsbuild(library, scene, folder) {
  const outfile = join(folder, `${library}-bundled.cjs`);
  const entryPoints = [sourceOf(library, scene)];
  buildSync({ entryPoints, outfile, bundle: true, minify: true, platform: 'node' });
  return { job: timed(outfile, scene), size: statSync(outfile).size };
}

/** The command builds any program, so the peers get its code cache too. */
export function withCodeCache(library, scene, folder) {
  const flags = ['--out-dir', folder, '--name', library];
  node(
    ['node_modules/clovehitch/dist/esm/cli.js', 'build', sourceOf(library, scene), ...flags],
    '',
  );
  const launcher = join(folder, `${library}.cjs`);
  const { size } = statSync(join(folder, `${library}.bundle.js`));
  const withNewCache = () =>
    timed(launcher, scene, { XDG_CACHE_HOME: mkdtempSync(join(folder, 'cache-')) });

  const home = mkdtempSync(join(folder, 'cache-'));
  const warm = timed(launcher, scene, { XDG_CACHE_HOME: home });
  warm();
  if (readdirSync(join(home, 'clovehitch')).length !== 1) throw new Error('no cache was made');
  return {
    warm: { job: warm, size },
    cold: { job: () => withNewCache()(), size },
    off: { job: timed(launcher, scene, { NODE_DISABLE_COMPILE_CACHE: '1' }), size },
  };
}

function rowsFor(scene, folder) {
  const ours = withCodeCache('clovehitch', scene, folder);
  const peers = BUNDLED.filter((name) => name !== 'clovehitch');
  const installed = (name) => ({ job: timed(sourceOf(name, scene), scene) });
  return [
    ['clovehitch, built', ours.warm],
    ['the same, on its first run', ours.cold],
    ['the same, with the cache off', ours.off],
    ...BUNDLED.map((name) => [
      `${name}, bundled by esbuild`,
      bundledByEsbuild(name, scene, folder),
    ]),
    ...peers.map((name) => [
      `${name}, with our code cache`,
      withCodeCache(name, scene, folder).warm,
    ]),
    ...['clovehitch', 'commander', 'cac'].map((name) => [`${name}, installed`, installed(name)]),
    ['bare Node, as CommonJS', { job: timed('programs/node.cjs', SMALL) }],
    ['bare Node', { job: timed(BARE_NODE, SMALL) }],
  ];
}

function measured(scene) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    const rows = rowsFor(scene, folder);
    const times = inTurn(rows.map(([, { job }]) => job));
    return rows.map(([name, { size }], row) => [
      name,
      `${times[row].toFixed(1)} ms (${(times[row] / times.at(-1)).toFixed(2)}×)`,
      size ? `${Math.round(size / 1000)} kB` : '',
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function built() {
  const [small, realistic] = [SMALL, REALISTIC].map(measured);
  printTable('Built and bundled. In brackets: as a multiple of bare Node.', [
    ['', 'small program', 'size', 'zod and TOML', 'size'],
    ...small.map((cells, row) => [...cells, ...realistic[row].slice(1)]),
  ]);
}
