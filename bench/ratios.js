// The start-up ratios that a release has to keep, each from pairs of runs made one after the other.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withCodeCache } from './built.js';
import { median, printTable, samplesOf } from './measure.js';
import { BARE_NODE, REALISTIC, SCENES, SMALL, sourceOf, timed } from './scenes.js';

const TAB = {
  program: 'completing',
  words: ['--completion', 'bash', '--', 'greet --json --c', '--c'],
  prints: '--count\n--completion\n',
};

const installed = (library, scene) => timed(sourceOf(library, scene), scene);

function againstCommander(name, scene, theirs = scene) {
  return [name, installed('clovehitch', scene), 'commander', installed('commander', theirs)];
}

/** Ours reads any format. With commander, each format is another program. */
function withConfigFile(format) {
  const scene = { ...REALISTIC, words: REALISTIC.words.with(-1, `programs/serve.${format}`) };
  const theirs = { ...scene, program: `realistic-${format}` };
  return againstCommander(`zod and ${format.toUpperCase()}`, scene, theirs);
}

function rowsIn(folder) {
  const built = (scene) => withCodeCache('clovehitch', scene, mkdtempSync(join(folder, 'out-')));
  const [small, realistic] = [SMALL, REALISTIC].map((scene) => built(scene).warm.job);
  const bare = timed(BARE_NODE, SMALL);
  return [
    ...Object.entries(SCENES).map(([name, scene]) => againstCommander(name, scene)),
    ...['json', 'yaml'].map(withConfigFile),
    ['one Tab', installed('clovehitch', TAB), 'bare Node', bare],
    ['small program, built', small, 'bare Node', bare],
    ['small program, built', small, 'cac, installed', installed('cac', SMALL)],
    ['zod and TOML, built', realistic, 'bare Node', bare],
  ];
}

export function ratios() {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    const rows = rowsIn(folder).map(([name, job, peer, peerJob]) => {
      const [ours, theirs] = samplesOf([job, peerJob]);
      const ratio = median(ours.map((ms, round) => ms / theirs[round]));
      return [name, `${median(ours).toFixed(0)} ms`, peer, `${ratio.toFixed(2)}×`];
    });
    printTable('Start-up', [['', 'time', 'against', 'ratio'], ...rows]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
