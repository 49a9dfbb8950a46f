// What reaches the disk, in which order, and what is done when the system refuses.
import { CliError, types } from 'clovehitch';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../support/files.js';
import { app, run } from '../../support/run.js';

const real = jest.requireActual<typeof fs>('node:fs');
const { renameSync } = real;
afterEach(() => jest.restoreAllMocks());

const writing = (mode, action) =>
  app()
    .argument('outs', { type: types.file(mode, { atomic: true }), nargs: '+' })
    .action(({ outs }) => Promise.all(outs.map(action)));
const write = (out) => out.write(`new ${out.name}`);
const writeAndClose = (out) => write(out).then(() => out.close());

test.each([
  ['w', write, ['sync 5', 'sync 6', 'rename', 'rename']],
  ['w', writeAndClose, ['sync 5', 'rename', 'sync 6', 'rename']],
  ['a', write, ['sync 8', 'sync 6']],
])('all that was written is synced before it counts (%#)', async (mode, action, steps) => {
  const log: string[] = [];
  jest
    .spyOn(real, 'fsyncSync')
    .mockImplementation((fd) => log.push(`sync ${fs.fstatSync(fd).size}`));
  jest.spyOn(real, 'renameSync').mockImplementation((from, to) => {
    log.push('rename');
    renameSync(from, to);
  });
  await run(writing(mode, action), 'a bb', { cwd: folderWith({ a: 'old' }) });
  expect(log).toEqual(steps);
});

test.each(['w', 'a'])('a failed sync leaves the old file, in mode %s', async (mode) => {
  const cwd = folderWith({ a: 'old' });
  jest.spyOn(real, 'fsyncSync').mockImplementationOnce(() => {
    throw new Error('EIO');
  });
  const { stderr } = await run(writing(mode, write), 'a', { cwd });
  expect(stderr).toBe('error: could not use a: EIO\n');
  expect([fs.readdirSync(cwd), fs.readFileSync(join(cwd, 'a'), 'utf8')]).toEqual([['a'], 'old']);
});

test('the old file is put back on a file system with no hard links', async () => {
  const cwd = folderWith({ a: 'old' });
  jest.spyOn(real, 'linkSync').mockImplementationOnce(() => {
    throw new Error('EPERM');
  });
  const action = (out) => writeAndClose(out).then(() => Promise.reject(new CliError('failed')));
  await run(writing('w', action), 'a', { cwd });
  expect([fs.readdirSync(cwd), fs.readFileSync(join(cwd, 'a'), 'utf8')]).toEqual([['a'], 'old']);
});
