import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

assert.equal(process.platform, 'win32', 'Run these with `npm run test:windows`.');

const root = mkdtempSync(join(tmpdir(), 'clovehitch '));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** A temporary folder that holds these files. Its path has a space, as many do on Windows. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, 'f'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The values of a line that must be accepted. */
export function valuesOf(program, argv, io) {
  return program.action((values) => ({ ...values })).run(argv, io);
}
