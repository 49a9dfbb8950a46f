import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { testRunning, testTypes } from '../support/consumer.js';
import { folderWith, manifest, ROOT } from '../support/files.js';

// A copy and not a link, since compilers and Jest treat what is inside node_modules differently.
const project = folderWith({ 'package.json': '{ "type": "module" }' });
for (const name of ['package.json', 'dist']) {
  cpSync(join(ROOT, name), join(project, 'node_modules/clovehitch', name), { recursive: true });
}
for (const name of [...Object.keys(manifest.dependencies), '@types/node']) {
  const path = join(project, 'node_modules', name);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules', name), path);
}

testRunning(() => project);
testTypes(() => project, join(ROOT, 'node_modules/typescript'));
