import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { testRunning, testTypes, testWithoutPeers } from '../support/consumer.js';
import { folderWith, manifest, ROOT } from '../support/files.js';
import { sh } from '../support/process.js';

/** A copy and not a link, since compilers and Jest treat what is inside node_modules differently. */
function installedWith(...packages: string[]): string {
  const project = folderWith({ 'package.json': '{ "type": "module" }' });
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(project, 'node_modules/clovehitch', name), { recursive: true });
  }
  for (const name of [...Object.keys(manifest.dependencies), ...packages]) {
    const path = join(project, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), path);
  }
  return project;
}

const project = installedWith('zod', '@types/node');
testRunning(() => project);
testTypes(() => project, join(ROOT, 'node_modules/typescript'));

describe('with neither zod nor the MCP SDK', () => {
  const bare = installedWith('rolldown');
  testWithoutPeers(() => bare);

  test('clovehitch build needs only its bundler', () => {
    const cli = `node node_modules/clovehitch/${manifest.bin.clovehitch}`;
    const line = `${cli} build plain.mjs --out-dir out >&2 && out/plain.cjs --json`;
    expect(sh(bare, line)).toMatchObject({ status: 0, stdout: '2\n' });
  });
});
