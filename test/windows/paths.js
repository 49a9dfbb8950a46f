import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { join } from 'node:path';
import { test } from 'node:test';
import { command, types } from 'clovehitch';
import { complete, invoke } from 'clovehitch/testing';
import { folderWith, valuesOf } from './support.js';

const cwd = folderWith({ 'Dir/Inner.txt': 'text', 'Dir/sub/deep': '' });
const inner = join(cwd, 'Dir', 'Inner.txt');
const taking = (type) => command('app').argument('path', { type });

test('a path takes either slash, a drive, `..` and `~`', async () => {
  const env = { USERPROFILE: cwd };
  const forms = ['Dir\\Inner.txt', 'dir/inner.TXT', 'Dir\\sub\\..\\Inner.txt', '~\\Dir\\Inner.txt'];
  for (const text of [...forms, inner, inner.replaceAll('\\', '/')]) {
    const program = taking(types.path({ exists: true, resolve: true }));
    const { path } = await valuesOf(program, [text], { cwd, env });
    assert.equal(path.toLowerCase(), inner.toLowerCase(), text);
  }
});

test('a directory is no file, nor is a name that ends in a backslash', async () => {
  for (const text of ['Dir', 'new\\']) {
    const { exitCode, stderr } = await invoke(taking(types.file('w')), [text], { cwd });
    assert.equal(exitCode, 2, text);
    assert.match(stderr, /directory/);
  }
});

test('paths complete after a backslash, and in any case', async () => {
  const offered = async (word) =>
    (await complete(taking(types.path()), [word], { cwd })).map(({ value }) => value);
  assert.deepEqual(await offered('dir\\'), ['dir\\Inner.txt', 'dir\\sub\\']);
  assert.deepEqual(await offered('Dir/S'), ['Dir/sub/']);
  assert.deepEqual(await offered(`${cwd}\\d`), [`${cwd}\\Dir\\`]);
});

test('PowerShell is offered a directory with the backslash that it expects', async () => {
  const sent = Buffer.from('app\0d').toString('base64');
  const program = taking(types.path()).completionOption();
  const { stdout } = await invoke(program, ['--completion', 'powershell', '--', sent], { cwd });
  assert.match(stdout, /^Dir\\u005c.*ProviderContainer/);
});
