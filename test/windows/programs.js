// The pager and the editor, which start through cmd.exe.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { command } from 'clovehitch';
import { edit, pager } from 'clovehitch/terminal';
import { invoke } from 'clovehitch/testing';
import { folderWith } from './support.js';

const tools = folderWith({
  'page.cjs': 'const fs = require("fs"); fs.writeFileSync("paged", fs.readFileSync(0));',
  'add.cmd': '@echo added>>%1\r\n',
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
