// Whole processes, with each library installed in node_modules.
import { inTurn, node, printTable } from './measure.js';
import { BARE_NODE, LIBRARIES, SCENES, SMALL, sourceOf, timed } from './scenes.js';

const peak = (script) => () =>
  node(['--require', './peak-memory.cjs', script, ...SMALL.words], SMALL.prints).stderr / 1024;

/** Each figure, with clovehitch's as a multiple of it. The floor comes last. */
const cells = (figures, unit) =>
  figures.map(
    (each, index) =>
      `${each.toFixed(1)} ${unit}${index > 0 ? ` (${(figures[0] / each).toFixed(2)}×)` : ''}`,
  );

export function installed() {
  const columns = Object.values(SCENES).map((scene) => {
    const jobs = LIBRARIES.map((name) => timed(sourceOf(name, scene), scene));
    return cells(inTurn([...jobs, timed(BARE_NODE, SMALL)]), 'ms');
  });
  const scripts = [...LIBRARIES.map((name) => sourceOf(name, SMALL)), BARE_NODE];
  columns.push(cells(inTurn(scripts.map(peak), 5), 'MB'));
  printTable('Installed. In brackets: clovehitch as a multiple of that figure.', [
    ['', ...Object.keys(SCENES), 'peak memory'],
    ...[...LIBRARIES, 'bare Node'].map((name, row) => [
      name,
      ...columns.map((column) => column[row]),
    ]),
  ]);
}
