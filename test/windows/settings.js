// Variables and config files.
import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { join } from 'node:path';
import { test } from 'node:test';
import { command, types } from 'clovehitch';
import { configOption, standardPlaces } from 'clovehitch/config';
import { folderWith, valuesOf } from './support.js';

const app = () => command('app').option('--host', { envvar: 'APP_HOST' });
const searching = () => app().use(configOption('--config', { search: standardPlaces('app') }));

test("a variable's name may be in any case, with or without a file of variables", async (t) => {
  process.env.app_Host = 'set';
  t.after(() => delete process.env.app_Host);
  const cwd = folderWith({ '.env': 'APP_HOST=file\r\n' });
  assert.equal((await valuesOf(app(), [])).host, 'set');
  assert.equal(
    (await valuesOf(app().use(configOption('--config', { envFile: '.env' })), [], { cwd })).host,
    'set',
  );
});

test('so may a name in a file of variables', async () => {
  const cwd = folderWith({ '.env': 'app_host=file\r\n' });
  assert.equal(
    (await valuesOf(app().use(configOption('--config', { envFile: '.env' })), [], { cwd })).host,
    'file',
  );
});

test('a list of paths in a variable is split at semicolons', async () => {
  const program = app().option('--dir', { type: types.path(), multiple: true, envvar: 'DIRS' });
  const { dir } = await valuesOf(program, [], { env: { DIRS: 'C:\\a b;D:\\c' } });
  assert.deepEqual(dir, ['C:\\a b', 'D:\\c']);
});

test("the user's config is under %APPDATA%, below the project's", async (t) => {
  const { APPDATA } = process.env;
  t.after(() => Object.assign(process.env, { APPDATA }));
  process.env.APPDATA = folderWith({ 'app/config.toml': 'host = "user"\r\n' });
  assert.equal((await valuesOf(searching(), [], { cwd: folderWith() })).host, 'user');
  const cwd = folderWith({ '.apprc': 'host: project\r\n' });
  assert.equal((await valuesOf(searching(), [], { cwd })).host, 'project');
});

test('searchUp finds a parent, and ends at the root of the drive', async () => {
  const program = () => app().use(configOption('--config', { search: 'up.json', searchUp: true }));
  const cwd = join(folderWith({ 'up.json': '{"host":"up"}', 'a/b/c': '' }), 'a', 'b');
  assert.equal((await valuesOf(program(), [], { cwd })).host, 'up');
  assert.equal((await valuesOf(program(), [], { cwd: folderWith(), env: {} })).host, undefined);
});

test('a UTF-16 config file opens, and its paths start from its folder', async () => {
  const cwd = folderWith({ 'c/a.toml': Buffer.from("\ufeffout = 'x\\é'\r\n", 'utf16le') });
  const program = searching().option('--out', { type: types.path() });
  const { out } = await valuesOf(program, ['--config', 'c\\a.toml'], { cwd, env: {} });
  assert.equal(out, join(cwd, 'c', 'x', 'é'));
});

test('config code is imported from a path with a drive', async () => {
  const cwd = folderWith({ 'a.mjs': 'export default { host: "code" };' });
  const program = app().use(configOption('--config', { allowCode: true }));
  assert.equal((await valuesOf(program, ['--config', 'a.mjs'], { cwd })).host, 'code');
});
