// Atomic files. Windows refuses to rename over a file that is open.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { command, types } from 'clovehitch';
import { invoke } from 'clovehitch/testing';
import { folderWith } from './support.js';

const OLD = 'old\n'.repeat(100_000);

/** Runs `app f OUT`, and gives the exit code and all that the folder then holds. */
async function rewrite(handler, { mode = 'w', out = 'f', cwd = folderWith({ f: OLD }) } = {}) {
  const program = command('app')
    .argument('input', { type: types.file() })
    .argument('output', { type: types.file(mode, { atomic: true }) })
    .action(handler);
  const { exitCode, stderr } = await invoke(program, ['f', out], { cwd });
  const read = (name) => readFileSync(join(cwd, name), 'utf8').replace(OLD, 'OLD');
  return { exitCode, stderr, files: readdirSync(cwd).map((name) => `${name}: ${read(name)}`) };
}

const succeeded = (...files) => ({ exitCode: 0, stderr: '', files });

test('an atomic file replaces, or adds to, one that was read whole', async () => {
  const handler = async ({ input, output }) => output.write(`${(await input.text()).length}`);
  assert.deepEqual(await rewrite(handler), succeeded('f: 400000'));
  assert.deepEqual(await rewrite(handler, { mode: 'a' }), succeeded('f: OLD400000'));
});

test('it replaces one that the run still has open', async () => {
  const handler = async ({ input, output }) => {
    await once(input.stream(), 'readable');
    await output.write('new');
  };
  assert.deepEqual(await rewrite(handler), succeeded('f: new'));
});

test('so does closing it by hand', async () => {
  const handler = async ({ input, output }) => {
    await once(input.stream(), 'readable');
    await output.write('new');
    await output.close();
  };
  assert.deepEqual(await rewrite(handler), succeeded('f: new'));
});

test('a pipe that is not awaited is waited for', async () => {
  const handler = ({ input, output }) => void input.stream().pipe(output.stream());
  assert.deepEqual(await rewrite(handler), succeeded('f: OLD'));
});

test('a run that fails leaves the target, and no draft', async () => {
  const { exitCode, files } = await rewrite(async ({ output }, ctx) => {
    await output.write('new');
    ctx.exit(3);
  });
  assert.deepEqual([exitCode, files], [3, ['f: OLD']]);
});

test('a target that something else holds open is left, and the run fails', async (t) => {
  const cwd = folderWith({ f: OLD });
  const fd = openSync(join(cwd, 'f'));
  t.after(() => closeSync(fd));
  const { exitCode, stderr, files } = await rewrite(({ output }) => output.write('new'), { cwd });
  assert.deepEqual([exitCode, files], [1, ['f: OLD']]);
  assert.match(stderr, /could not use f: EPERM/);
});
