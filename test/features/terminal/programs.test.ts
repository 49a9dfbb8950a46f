// Finding and starting the pager and the editor.
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { style } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { edit, pager } from 'clovehitch/terminal';
import { isInstalled } from '../../../src/features/terminal/program.js';
import { folderWith } from '../../support/files.js';
import { app, run, sink } from '../../support/run.js';

const { PATH } = process.env;
const inRun = (handler, io = {}) => run(app().action(handler), '', io);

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

describe('pager', () => {
  const shown = async (PAGER, text) => {
    const stdout = sink({ isTTY: true });
    await app()
      .action(() => pager(text))
      .run([], { env: { PAGER, PATH, NO_COLOR: '1' }, stdout });
    return stdout.text;
  };

  test('writes plainly where stdout is no terminal', async () => {
    expect(
      (await inRun(() => pager([style.red('a'), 'b']), { env: { PAGER: 'false' } })).stdout,
    ).toBe('ab\n');
  });

  test('runs $PAGER with its arguments, and falls back when there is none', async () => {
    expect(await shown("tr 'a b' 'A_B'", 'a b')).toBe('A_B\n');
    expect(await shown('no-such-pager 2>/dev/null', ['a', 'b'])).toBe('ab\n');
  });

  test('is a whole shell command', async () => {
    expect(await shown('cat | (tr a-z A-Z)', 'text')).toBe('TEXT\n');
  });

  test.each(['cat | no-such-pager', 'cat (', 'false'])(
    'that fails loses no text: %s',
    async (name) => {
      expect(await shown(`exec 2>/dev/null\n${name}`, ['a', 'b'])).toBe('ab\n');
    },
  );

  test('stops reading when the user quits', async () => {
    function* endless() {
      for (;;) yield 'line\n';
    }
    expect(await shown('head -1', endless())).toBe('line\n');
  });
});

describe('edit', () => {
  const folder = folderWith({
    'my editor/ed it':
      '#!/bin/sh\nfor file; do :; done\nprintf "%s|%s\\r\\n" "$#" "${file##*.}" >> "$file"\nexit ${FAIL:-0}\n',
  });
  const editor = join(folder, 'my editor/ed it');
  chmodSync(editor, 0o755);
  const edited = (env) =>
    inRun(() => edit('old ', { extension: '.md' }), { env: { PATH, ...env } });

  test('takes a path with spaces, or a command with arguments', async () => {
    expect((await edited({ EDITOR: editor })).result).toBe('old 1|md\n');
    expect((await edited({ VISUAL: `'${editor}' --wait`, EDITOR: 'false' })).result).toBe(
      'old 2|md\n',
    );
  });

  test('gives nothing if nothing was saved', async () => {
    expect(await edited({ EDITOR: 'true' })).toMatchObject({ exitCode: 0, result: undefined });
  });

  test('keeps what was written when the editor fails', async () => {
    const { exitCode, stderr } = await edited({ EDITOR: editor, FAIL: '3' });
    const [, draft] = /ended with 3; the text is kept in (.*)\n/.exec(stderr);
    expect([exitCode, readFileSync(draft, 'utf8')]).toEqual([1, 'old 1|md\r\n']);
    rmSync(dirname(draft), { recursive: true });
  });
});

test('an envFile neither chooses the editor nor reaches it', async () => {
  const program = app()
    .use(configOption('--config', { envFile: true }))
    .action(() => edit());
  const cwd = folderWith({ '.env': 'VISUAL=false\nPLANTED=yes' });
  const env = { PATH, EDITOR: 'echo "[$PLANTED]" >' };
  expect(await run(program, '', { cwd, env })).toMatchObject({ exitCode: 0, result: '[]\n' });
});
