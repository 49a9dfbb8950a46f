import { command, types } from 'clovehitch';
import { callTool } from 'clovehitch/mcp';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../support/files.js';
import { run, sink } from '../../support/run.js';

const appending = (action) =>
  command('add', { effect: 'write' })
    .option('--log', { type: types.file('a', { atomic: true }), default: 'log' })
    .argument('text')
    .action(action);

function logIn(cwd: string): string {
  expect(fs.readdirSync(cwd)).toEqual(['log']);
  return fs.readFileSync(join(cwd, 'log'), 'utf8');
}

test.each([[{ log: '0' }], [{}]])('overlapping runs all land whole, in %j', async (files) => {
  const cwd = folderWith(files);
  const texts = ['1', '2', 'fail', '3'];
  let begun = 0;
  const program = appending(async ({ log, text }) => {
    await log.write(`<${text}`);
    for (begun++; begun < texts.length;) await new Promise(setImmediate);
    await log.write('>');
    if (text === 'fail') throw new Error('failed');
  });
  await Promise.all(
    texts.map((text) => callTool(program, 'add', { text }, { cwd, stderr: sink() })),
  );
  const parts = logIn(cwd).split(/(?=<)/).sort();
  expect(parts).toEqual([...Object.values(files), '<1>', '<2>', '<3>']);
});

describe.each([
  ['the run ends', () => undefined],
  ['it is closed by hand', (log) => log.close()],
])('an append follows what the target holds when %s', (_, then) => {
  const long = 'knot '.repeat(50_000);

  test.each([
    ['grown', (path) => fs.appendFileSync(path, '+'), 'old+'],
    ['cut short', (path) => fs.writeFileSync(path, 'o'), 'o'],
    ['removed', (path) => fs.rmSync(path), ''],
    [
      'replaced by one of its size',
      (path) => (fs.writeFileSync(`${path}2`, 'new'), fs.renameSync(`${path}2`, path)),
      'new',
    ],
  ])('%s', async (_, change, start) => {
    const cwd = folderWith({ log: 'old' });
    const program = appending(async ({ log }) => {
      await log.write(long);
      change(log.path);
      await then(log);
    });
    expect((await run(program, 'x', { cwd })).exitCode).toBe(0);
    expect(logIn(cwd) === start + long).toBe(true);
  });
});

test('a target that was made meanwhile keeps its mode, and is put back if a later rename fails', async () => {
  for (const fails of [false, true]) {
    const cwd = folderWith();
    const program = appending(async ({ log, other }) => {
      await log.write('new');
      fs.writeFileSync(log.path, 'old', { mode: 0o640 });
      if (fails) await other.write('x').then(() => fs.mkdirSync(other.path));
    }).option('--other', { type: types.file('w', { atomic: true }), default: 'other' });
    expect((await run(program, 'x', { cwd })).exitCode).toBe(Number(fails));
    if (fails) fs.rmdirSync(join(cwd, 'other'));
    expect(logIn(cwd)).toBe(fails ? 'old' : 'oldnew');
    expect(fs.statSync(join(cwd, 'log')).mode & 0o777).toBe(0o640);
  }
});
