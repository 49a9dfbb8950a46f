import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { inTurn, node, printTable } from './measure.js';

const LIBRARIES = (
  process.env.LIBRARIES ?? 'clovehitch,commander,cac,stricli,yargs,optique,oclif'
).split(',');
const GREETING = 'Hello, Ada! x3 loud';
const GREET = ['Ada', '--count', '3', '--loud'];
const SCENES = {
  'small program': ['small', GREET, GREETING],
  'with a cluster': ['small', ['Ada', '-lj', '--count', '3'], GREETING],
  '`--help`': ['small', ['--help'], 'How many times.'],
  '500 × 20': ['large', ['cmd250', '--opt7', 'x'], 'cmd250 x'],
};
const timed = (args, expected) => () => node(args, expected).ms;
const peak = (args) => () =>
  node(['--require', './peak-memory.cjs', ...args], GREETING).stderr / 1024;
const FLOOR = ['programs/node.js'];

/** Each figure, with clovehitch's as a multiple of it. The floor comes last. */
const cells = (figures, unit) =>
  figures.map(
    (each, index) =>
      `${each.toFixed(1)} ${unit}${index > 0 ? ` (${(figures[0] / each).toFixed(2)}×)` : ''}`,
  );

export function wholeProcesses() {
  const columns = Object.values(SCENES).map(([program, args, expected]) =>
    cells(
      inTurn([
        ...LIBRARIES.map((name) => timed([`programs/${name}/${program}.js`, ...args], expected)),
        timed(FLOOR, GREETING),
      ]),
      'ms',
    ),
  );
  columns.push(
    cells(
      inTurn(
        [...LIBRARIES.map((name) => peak([`programs/${name}/small.js`, ...GREET])), peak(FLOOR)],
        5,
      ),
      'MB',
    ),
  );
  printTable('Whole processes. In brackets: clovehitch as a multiple of that figure.', [
    ['', ...Object.keys(SCENES), 'peak memory'],
    ...[...LIBRARIES, 'bare Node'].map((name, row) => [
      name,
      ...columns.map((column) => column[row]),
    ]),
  ]);
}

export function bundledAndCompleting() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const names = ['clovehitch', 'commander', 'cac'];
  const files = names.map((name) => join(folder, `${name}.cjs`));
  names.forEach((name, index) =>
    buildSync({
      entryPoints: [`programs/${name}/small.js`],
      outfile: files[index],
      bundle: true,
      minify: true,
      platform: 'node',
    }),
  );
  const completion = timed(
    ['programs/clovehitch/completing.js', '--completion', 'bash', '--', 'greet --json --c', '--c'],
    'space\n--count\n--completion\n',
  );
  const times = inTurn([...files.map((file) => timed([file, ...GREET], GREETING)), completion]);
  printTable(
    'The small program, bundled and minified by esbuild; and one completion, not bundled.',
    [
      ['', 'time', 'size'],
      ...names.map((name, index) => [
        name,
        `${times[index].toFixed(1)} ms`,
        `${Math.round(statSync(files[index]).size / 1000)} kB`,
      ]),
      ['completion', `${times.at(-1).toFixed(1)} ms`, ''],
    ],
  );
  rmSync(folder, { recursive: true });
}
