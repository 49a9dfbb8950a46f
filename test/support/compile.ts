import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './files.js';

export function tsc(cwd: string, args: string[]): string {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [join(ROOT, 'node_modules/typescript/bin/tsc'), ...args],
    { cwd, encoding: 'utf8', maxBuffer: 1 << 26 },
  );
  return stdout + stderr;
}

/** What the compiler says of these files, against the built package's declarations. */
export function compile(project: string, files: string[], more = ['--noEmit']): string {
  return tsc(project, [
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--types',
    'node',
    '--skipLibCheck',
    ...more,
    ...files,
  ]);
}
