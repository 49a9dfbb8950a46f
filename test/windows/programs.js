// `exec`, and the pager and the editor, which start through cmd.exe.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { command } from 'clovehitch';
import { edit, exec, pager } from 'clovehitch/terminal';
import { invoke } from 'clovehitch/testing';
import { folderWith } from './support.js';

const tools = folderWith({
  'page.cjs': 'const fs = require("fs"); fs.writeFileSync("paged", fs.readFileSync(0));',
  'add.cmd': '@echo added>>%1\r\n',
  'args.cjs': 'console.log(JSON.stringify(process.argv.slice(2)));',
  'args.cmd': `@"${process.execPath}" "%~dp0args.cjs" %*\r\n`,
  'idle.cmd': '@exit /b 0\r\n',
  'fail.cmd': '@exit /b 1\r\n',
});
const envWith = (more) => ({ ComSpec: process.env.ComSpec, Path: tools, ...more });

/** What a terminal is sent directly. */
async function page(variables, cwd = folderWith()) {
  let shown = '';
  const stdout = { isTTY: true, write: (text) => (shown += text) };
  const program = command('app').action(() => pager('one\ntwo\n'));
  await program.run([], { stdout, cwd, env: envWith(variables) });
  return shown;
}

test('the text goes to a pager with quotes and arguments', async () => {
  const cwd = folderWith();
  const PAGER = `"${process.execPath}" "${join(tools, 'page.cjs')}"`;
  assert.equal(await page({ PAGER }, cwd), '');
  assert.equal(readFileSync(join(cwd, 'paged'), 'utf8'), 'one\ntwo\n');
});

test('with no less, or a pager that is missing, the text is written out', async () => {
  assert.equal(await page({}), 'one\ntwo\n');
  assert.equal(await page({ PAGER: 'no-such-pager -x' }), 'one\ntwo\n');
});

const editing = (EDITOR) =>
  invoke(
    command('app').action(() => edit('one\n')),
    [],
    { env: envWith({ EDITOR }) },
  );

test('a .cmd file edits, by its name or by a path with a space', async () => {
  for (const editor of ['add', join(tools, 'add.cmd')]) {
    const { result, stderr } = await editing(editor);
    assert.deepEqual([result, stderr], ['one\nadded\n', '']);
  }
});

test('an editor that saves nothing, one that fails and one that is missing are told apart', async () => {
  const idle = await editing('idle');
  assert.deepEqual([idle.exitCode, idle.result], [0, undefined]);
  assert.match((await editing('fail')).stderr, /'fail'.* 1/);
  assert.match((await editing('no-such-editor')).stderr, /'no-such-editor'.*not found/);
});

const executing = (file, args, options, io) =>
  invoke(
    command('app').action(() => exec(file, args, { capture: true, ...options })),
    [],
    { env: envWith({}), ...io },
  );

test('an argument of exec stays one argument, for an .exe and for a .cmd file', async () => {
  const args = ['a b', '', 'say "hi"', 'x&echo no', '^!', 'dir\\'];
  for (const line of [[process.execPath, join(tools, 'args.cjs')], ['args']]) {
    const { result } = await executing(line[0], [...line.slice(1), ...args]);
    assert.deepEqual(JSON.parse(result.stdout), args);
  }
});

test('a percent sign or a line break reaches an .exe, and is refused for a .cmd file', async () => {
  for (const arg of ['%Path%', '100%', 'a\necho no']) {
    const { result } = await executing(process.execPath, [join(tools, 'args.cjs'), arg]);
    assert.deepEqual(JSON.parse(result.stdout), [arg]);
    for (const file of ['args', join(tools, 'args.cmd')]) {
      const { exitCode, stderr } = await executing(file, [arg]);
      assert.equal(exitCode, 126);
      assert.match(stderr, /it is a batch file/);
    }
  }
});

test('exec tells a program that fails from one that is missing', async () => {
  assert.equal((await executing('fail', [])).exitCode, 1);
  assert.equal((await executing('no-such-tool', [])).exitCode, 127);
});

test("exec's variables replace the run's, whatever their case", async () => {
  const script = ['-p', 'process.env.NAME'];
  const io = { env: envWith({ NAME: 'old' }) };
  const { result } = await executing(process.execPath, script, { env: { name: 'new' } }, io);
  assert.equal(result.stdout.trim(), 'new');
});

test('cancelling ends a child', async () => {
  const signal = globalThis.AbortSignal.timeout(500);
  const script = ['-e', 'setInterval(() => {}, 1000)'];
  assert.equal((await executing(process.execPath, script, {}, { signal })).error, signal.reason);
});
