import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { command, group, types } from 'clovehitch';
import { complete } from 'clovehitch/testing';
import { z } from 'zod';
import { splitShellLine } from '../../../src/features/completion/shell-words.js';
import { folderWith } from '../../support/files.js';
import { app, run } from '../../support/run.js';

const cwd = folderWith({ 'a.sh': '', 'a.txt': '', 'dir/sub/x': '', 'dir/y': '' });
chmodSync(join(cwd, 'a.sh'), 0o755);

async function offered(type, word: string): Promise<string> {
  const candidates = await complete(app().option('--x', { type }), ['--x', word], { cwd });
  return candidates.map(({ value }) => value).join(' ');
}

test.each([
  [{ executable: true }, '', 'a.sh dir/'],
  [{ absent: true }, '', 'dir/'],
  [{ allowDash: true }, '', '- a.sh a.txt dir/'],
  [{ allowDash: true }, '-', '-'],
  [{ allowDash: true }, 'd', 'dir/'],
  [{}, '-', ''],
  [{}, 'A', ''],
])('a path with %j completes %j as %j', async (config, word, values) => {
  expect(await offered(types.path(config), word)).toBe(values);
});

test('`link/..` completes where the system takes it to lead', async () => {
  const folder = folderWith();
  symlinkSync(join(cwd, 'dir/sub'), join(folder, 'link'));
  expect(await offered(types.path(), `${folder}/link/../y`)).toBe(`${folder}/link/../y`);
});

test('a union of literals and a number offers its literals', async () => {
  const type = z.union([z.literal('auto'), z.literal('all'), z.literal('max'), z.number()]);
  expect([await offered(type, ''), await offered(type, 'a')]).toEqual(['auto all max', 'auto all']);
});

test.each([
  ['app >', ['app', ''], true],
  ['app a>>o', ['app', 'a', 'o'], true],
  ["app 2> 'o p", ['app', 'o p'], true],
  ['app 2>&1 &>o <i a', ['app', 'a'], false],
  ["app '>' \\> a", ['app', '>', '>', 'a'], false],
])('%j is split around its redirections', (line, words, isRedirected) => {
  expect(splitShellLine(line)).toMatchObject({ words, isRedirected });
});

test.each([
  ['bash', ['app d', 'd'], 'nospace\ndir/\n'],
  ['zsh', ['app d'], '/dir/\n'],
  ['fish', ['d'], 'dir/\n'],
])('a %s script that was saved from 0.1 is still answered', async (shell, sent, lines) => {
  const program = app().completionOption().argument('path', { type: types.path() });
  expect((await run(program, ['--completion', shell, '--', ...sent], { cwd })).stdout).toBe(lines);
});

test("a group's options are offered among the words of its unnamed default command", async () => {
  const defaultCommand = command('run').argument('files', { nargs: '*' });
  const program = group('app', { defaultCommand }).flag('--zed').flag('--zip', { global: true });
  const offered = await complete(program, ['a', '--z']);
  expect(offered.map(({ value }) => value).sort()).toEqual(['--zed', '--zip']);
});
