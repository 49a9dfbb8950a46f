// Finding and starting the pager and the editor.
import { join } from 'node:path';
import { style } from 'clovehitch';
import { edit, pager } from 'clovehitch/terminal';
import { isInstalled } from '../../../src/features/terminal/program.js';
import { folderWith } from '../../support/files.js';
import { app, run, sink } from '../../support/run.js';

const { PATH } = process.env;

async function paged(env) {
  const stdout = sink({ isTTY: true });
  await app()
    .action(() => pager(style.red('text')))
    .run([], { env: { PATH, ...env }, stdout });
  return stdout.text;
}

test.each([
  [{}, 'FRX'],
  [{ LESS: '' }, '-R '],
  [{ LESS: 'S' }, '-R S'],
  [{ LESS: '-i -PRow' }, '-R -i -PRow'],
  [{ LESS: '-i -SR' }, '-i -SR'],
  [{ LESS: 'S', NO_COLOR: '1' }, 'S'],
])('less is told to pass colours through, under %j', async (env, options) => {
  expect(await paged({ ...env, PAGER: 'printenv LESS' })).toBe(`${options}\n`);
});

test('with no pager installed, the text is written out', async () => {
  expect(await paged({ PATH: folderWith({}) })).toBe('\x1b[31mtext\x1b[39m\n');
});

test('an editor that is not installed is named, and a word of the shell will do for one', async () => {
  const edited = (EDITOR) =>
    run(
      app().action(() => edit()),
      '',
      { env: { PATH, EDITOR } },
    );
  expect((await edited('no-such-editor -w')).stderr).toMatch(/'no-such-editor -w'.*not found/);
  expect(await edited(':')).toMatchObject({ exitCode: 0, result: undefined });
});

describe('on Windows, a program is looked for as cmd.exe would', () => {
  const cwd = folderWith({
    'bin/code.cmd': '',
    'bin/script': '',
    'my tools/less.exe': '',
    'near.bat': '',
  });
  const env = { Path: `${join(cwd, 'bin')};"${join(cwd, 'my tools')}"`, Tools: 'my tools' };
  test.each([
    ['less', true],
    ['less.exe -R', true],
    ['code --wait', true],
    ['near', true],
    ['"my tools/less" -R', true],
    ['"%TOOLS%/less"', true],
    ['start /wait anything', true],
    ['script', false],
    ['more', false],
    ['elsewhere/less', false],
  ])('%s: %s', (command, isFound) => {
    expect(isInstalled(command, { realEnv: env, cwd, isWindows: true })).toBe(isFound);
  });
});
