import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from 'clovehitch/testing';
import { compile } from './support/compile.js';
import { projectWith, ROOT } from './support/files.js';
import { EXAMPLES, install, replay, UPDATING } from './support/transcripts.js';

test('the examples compile, each file with declarations that stand alone', () => {
  const entries = EXAMPLES.map((name) => join(ROOT, 'examples', name, 'main.ts'));
  const options = ['--noEmit', '--declaration', '--isolatedDeclarations'];
  expect(compile(projectWith(), entries, options)).toBe('');
});

describe.each(EXAMPLES)('%s', (name) => {
  const folder = join(ROOT, 'examples', name);

  test('prints its transcript', () => {
    const project = projectWith();
    cpSync(folder, project, { recursive: true });
    install(project, name, join(project, 'main.ts'));
    const path = join(folder, 'transcript.txt');
    const replayed = replay(readFileSync(path, 'utf8'), project);
    if (UPDATING) writeFileSync(path, replayed);
    expect(replayed).toBe(readFileSync(path, 'utf8'));
  });

  test('has a sound definition', async () => {
    expect(await verify((await import(join(folder, 'cli.ts'))).default)).toEqual([]);
  });
});
