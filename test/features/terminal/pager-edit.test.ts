import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { style } from 'clovehitch';
import { edit, pager } from 'clovehitch/terminal';
import { folderWith } from '../../support/files.js';
import { app, run, sink } from '../../support/run.js';

const inRun = (handler, io = {}) => run(app().action(handler), '', io);
const { PATH } = process.env;

describe('pager', () => {
  const paged = async (PAGER, text) => {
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
    expect(await paged("tr 'a b' 'A_B'", 'a b')).toBe('A_B\n');
    expect(await paged('no-such-pager 2>/dev/null', ['a', 'b'])).toBe('ab\n');
  });

  test('stops reading when the user quits', async () => {
    function* endless() {
      for (;;) yield 'line\n';
    }
    expect(await paged('head -1', endless())).toBe('line\n');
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
