import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Abort, echo, style, types } from 'clovehitch';
import { confirm, edit, pager, progress, prompt } from 'clovehitch/terminal';
import { progressLine } from '../../../src/features/terminal/progress-line.js';
import { defaultMessages } from '../../../src/core/model/messages.js';
import { folderWith } from '../../support/files.js';
import { app, run, sink } from '../../support/run.js';

const inRun = (handler, io = {}) => run(app().action(handler), '', io);
const { PATH } = process.env;

test('prompt reads any type, and asks again', async () => {
  const asking = async () => [
    await prompt('Size', { type: types.bytes() }),
    await prompt('Point', { type: types.tuple(types.int(), types.int()) }),
    await prompt('Jobs', { default: 2 }),
  ];
  const { result, stderr } = await inRun(asking, { input: 'big\n2k\n1 2\n\n' });
  expect(result).toEqual([2000, [1, 2], 2]);
  expect(stderr).toBe(
    'Size: \nerror: expected a size, such as 512, 2KB or 1MiB\nSize: \nPoint: \nJobs [2]: \n',
  );
});

test('questions asked at once take turns', async () => {
  expect(
    (await inRun(() => Promise.all([prompt('A'), prompt('B')]), { input: '1\n2\n' })).result,
  ).toEqual(['1', '2']);
});

test('confirm', async () => {
  const asking = async () => [
    await confirm('A?'),
    await confirm('B?', { default: true }),
    await confirm('C?', { default: null }),
  ];
  expect(await inRun(asking, { input: '\n\n\ny\n' })).toMatchObject({
    result: [false, true, true],
    stderr: 'A? [y/N]: \nB? [Y/n]: \nC? [y/n]: \nC? [y/n]: \n',
  });
  expect(
    (await inRun(() => confirm('Sure?', { abort: true }), { input: 'n\n' })).error,
  ).toBeInstanceOf(Abort);
});

describe('progress', () => {
  const onTerminal = async (handler) => {
    const stream = sink({ isTTY: true, columns: 70 });
    await app()
      .action(handler)
      .run([], { env: {}, stdout: stream, stderr: stream })
      .catch(() => undefined);
    // What the screen is left with.
    return stream.text.split('\n').map((line) => line.split('\r\x1b[K').at(-1));
  };
  async function* stream() {
    yield* [1, 2];
  }

  test('is quiet where stderr is no terminal, and passes the items on', async () => {
    const { result, stderr } = await inRun(async () => {
      const seen = [...progress(new Set([1, 2]))];
      for await (const item of progress(stream())) seen.push(item);
      return seen;
    });
    expect([result, stderr]).toEqual([[1, 2, 1, 2], '']);
  });

  test('ends on a line of its own, and makes way for echo', async () => {
    const screen = await onTerminal(() => {
      for (const item of progress(['a', 'b'], { label: 'Copy\x1b[2J' })) echo(item);
    });
    expect(screen).toEqual([
      'a',
      'b',
      expect.stringMatching(/^Copy\\x1b\[2J {2}█+ {2}100% {2}2\/2 {2}[\d.]+\/s$/),
      '',
    ]);
  });

  test('driven by hand, it is finished by the end of the run', async () => {
    const screen = await onTerminal(() => {
      progress({ total: 4 }).advance(3);
      throw new Error('failed');
    });
    expect(screen).toEqual([expect.stringContaining(' 75%  3/4'), '']);
  });

  test('shows the rate and the time left, within the width', () => {
    const line = (standing, width) =>
      progressLine(
        { label: 'Go', done: 50, total: 200, seconds: 25, isOver: false, ...standing },
        width,
        defaultMessages,
      );
    expect(line({}, 60)).toBe('Go  █████░░░░░░░░░░░░░░░   25%  50/200  2.0/s  1m15s left');
    expect(line({}, 20)).toBe('Go   25%  50/200  2.');
    expect(line({ total: undefined }, 60)).toBe('Go  50  2.0/s');
  });
});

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
