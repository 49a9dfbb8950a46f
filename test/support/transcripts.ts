import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT, writeFiles } from './files.js';

/**
 * With `UPDATE=1`, a transcript is rewritten from what the program prints, and not compared with
 * it.
 */
export const UPDATING = process.env.UPDATE === '1';

export const EXAMPLES = readdirSync(join(ROOT, 'examples'), { withFileTypes: true }).flatMap(
  (entry) => (entry.isDirectory() ? entry.name : []),
);

/** Makes a TypeScript file a command in the project's `bin` folder. */
export function install(project: string, name: string, source: string): void {
  const outfile = join(project, 'bin', `${name}.mjs`);
  buildSync({
    entryPoints: [source],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    tsconfigRaw: {},
  });
  link(project, name, outfile);
}

export function link(project: string, name: string, script: string): void {
  writeFiles(project, {
    [`bin/${name}`]: `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`,
  });
  chmodSync(join(project, 'bin', name), 0o755);
}

export function environmentOf(project: string): NodeJS.ProcessEnv {
  return {
    PATH: [
      join(project, 'bin'),
      dirname(process.execPath),
      '/usr/local/bin',
      '/usr/bin',
      '/bin',
    ].join(':'),
    HOME: project,
    LANG: 'C.UTF-8',
  };
}

/** Runs the `$ ` lines of a transcript in a shell, and gives the transcript that they make. */
export function replay(transcript: string, project: string): string {
  const commands = transcript.split('\n').filter((line) => line.startsWith('$ '));
  const run = (line: string) =>
    spawnSync('/bin/sh', ['-c', `exec 2>&1\n${line.slice(2)}`], {
      cwd: project,
      env: environmentOf(project),
      encoding: 'utf8',
      input: '',
    }).stdout;
  // A prompt ends in a space, which editors would strip from the file.
  return commands.map((line) => `${line}\n${run(line)}`.replace(/ +$/gm, '')).join('\n');
}
