// Programs made by `clovehitch build`, for the tests of that command.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, manifest, projectWith, ROOT } from './files.js';
import { sh } from './process.js';

export const CLOVEHITCH = `node "${join(ROOT, manifest.bin.clovehitch)}"`;

/** Builds `entry` as `app.cjs`, in a folder with no node_modules that is also the home folder. */
export function built(files: Record<string, string>, entry = 'app.ts', flags = '') {
  const [project, folder] = [projectWith(files), folderWith()];
  const build = () =>
    sh(project, `${CLOVEHITCH} build ${entry} --out-dir "${folder}" --name app ${flags}`);
  expect(build()).toMatchObject({ status: 0, stderr: '' });
  return {
    project,
    folder,
    build,
    run: (line = '', env = {}) => sh(folder, `./app.cjs ${line}`, env),
  };
}

/** The folder of the code caches, for a user with this home folder. */
export function cacheFolderIn(home: string): string {
  return join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'clovehitch');
}

export function cachesIn(home: string): string[] {
  return readdirSync(cacheFolderIn(home)).map((name) => join(cacheFolderIn(home), name));
}

/** Runs a line with no cache, and again with the one that it made. The two must agree. */
export function coldAndWarm(folder: string, line: string, env = {}) {
  const home = folderWith();
  const run = () => sh(folder, line, { ...env, HOME: home });
  const cold = run();
  expect(cachesIn(home)).toHaveLength(1);
  expect(run()).toEqual(cold);
  return cold;
}
