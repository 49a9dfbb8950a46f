import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, projectWith } from '../../support/files.js';
import { sh } from '../../support/process.js';

const project = projectWith({
  'app.js': `
    import { command, types } from 'clovehitch';
    import { PassThrough } from 'node:stream';
    await command('app')
      .argument('out', { type: types.file('w', { atomic: true }) })
      .option('--then')
      .action(async ({ out, then }) => {
        await out.write('new');
        if (then === 'exit') process.exit(0);
        if (then === 'close') await out.close().then(() => process.exit(0));
        if (then === 'undo') await out.close().then(() => process.exit(3));
        if (then === 'late') setTimeout(() => out.write('late').catch(() => {}), 300);
        if (then === 'crash') setTimeout(() => { throw new Error('crash'); }, 300);
        const open = new PassThrough();
        if (then === 'pipe') open.pipe(out.stream());
        open.write('!');
      })
      .main();`,
});

function after(flags: string, words: string) {
  const folder = folderWith({ out: 'old' });
  const out = join(folder, 'out');
  chmodSync(out, 0o640);
  const { status, stderr } = sh(
    project,
    `cd ${folder}; node ${flags} ${project}/app.js out ${words}`,
  );
  expect([readdirSync(folder), statSync(out).mode & 0o777]).toEqual([['out'], 0o640]);
  return [status, stderr, readFileSync(out, 'utf8')];
}

test('process.exit(0) with a draft pending is a failure that names the file', () => {
  expect(after('', '--then exit')).toEqual([1, "error: 'out' was left as it was\n", 'old']);
});

test('a stream that is piped in and never ended does not hold the run up', () => {
  expect(after('', '--then pipe')).toEqual([0, '', 'new!']);
});

test("an atomic file works under Node's permission model", () => {
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
  const flag = isStable ? '--permission' : '--experimental-permission';
  const flags = `${flag} --no-warnings --allow-fs-read='*' --allow-fs-write="$PWD/*"`;
  expect(after(flags, '')).toEqual([0, '', 'new']);
});

test('process.exit keeps a file that was closed only if the code is 0', () => {
  expect(after('', '--then close')).toEqual([0, '', 'new']);
  expect(after('', '--then undo')).toEqual([3, '', 'old']);
});

test('a write after the run has ended fails the process, and the old content is put back', () => {
  expect(after('', '--then late')).toEqual([1, expect.stringMatching(/'out'.* await /), 'old']);
});

test('so does an error that nobody catches', () => {
  expect(after('', '--then crash')).toEqual([1, expect.stringContaining('crash'), 'old']);
});

describe('with the shell', () => {
  const project = projectWith({
    'app.js': `
      import { command, types } from 'clovehitch';
      const { MODE = 'w', ATOMIC } = process.env;
      await command('app')
        .argument('from', { type: types.file() })
        .argument('to', { type: types.file(MODE, { atomic: Boolean(ATOMIC) }) })
        .action(async ({ from, to }) => {
          await to.write('<');
          await to.write((await from.text()) + '>');
        })
        .main();`,
  });
  const output = (line) => sh(project, `printf a > f; ${line}; cat f`).stdout;

  test.each(['', 'ATOMIC=1'])('an inherited descriptor is never reopened %s', (setting) => {
    const app = `printf b | ${setting} node app.js -`;
    const line = `ln -sf /dev/stderr link; { ${app} /dev/stdout; ${app} /dev/fd/7 7>&1; ${app} link 2>&1; printf c; } >> f`;
    expect(output(line)).toBe('a<b><b><b>c');
  });

  test('an output that is also stdin is atomic', () => {
    expect(output('node app.js - f < f')).toBe('<a>');
  });

  test('the appends of several processes all land, each whole', () => {
    const line =
      'for n in 1 2 3 4 5 6; do (sleep 1; printf b) | MODE=a ATOMIC=1 node app.js - f & done; wait';
    expect(output(line)).toBe(`a${'<b>'.repeat(6)}`);
  });
});

const TEXT = 'a knot\n'.repeat(30_000);

test('listeners that are still reading are waited for', () => {
  const project = projectWith({
    a: TEXT,
    'app.js': `
      import { command, types } from 'clovehitch';
      await command('app')
        .argument('from', { type: types.file() })
        .argument('to', { type: types.file('w', { atomic: true }) })
        .flag('--head')
        .action(({ from, to, head }) => {
          const [source, out] = [from.stream(), to.stream()];
          source.on('data', (data) => (head ? source.pause() && out.write('top') : out.write(data)));
        })
        .main();`,
  });
  const line =
    'node app.js a a && cat a | node app.js - - | cmp - a && node app.js a b --head && cat b';
  expect(sh(project, line)).toEqual({ status: 0, stdout: 'top', stderr: '' });
  expect(readFileSync(join(project, 'a')).length).toBe(TEXT.length);
});

test('waiting for a reader never lets Node emit beforeExit before the run has ended', () => {
  const project = projectWith({
    in: TEXT,
    'app.js': `
      import { command, types } from 'clovehitch';
      import { createInterface } from 'node:readline';
      import { createGunzip, createGzip } from 'node:zlib';
      const ways = [
        (from, out) => from.stream().pipe(out),
        (from, out) => from.stream().on('data', (data) => out.write(data)),
        (from, out) => from.stream().pipe(createGzip()).pipe(createGunzip()).pipe(out),
        (from, out) => createInterface({ input: from.stream() }).on('line', (line) => out.write(line)),
        (from, out) => from.text().then((text) => out.write(text)),
      ];
      let idle = 0;
      process.on('beforeExit', () => idle++);
      for (const way of ways) {
        await command('app')
          .argument('from', { type: types.file() })
          .argument('to', { type: types.file('w', { atomic: true }) })
          .action(({ from, to }) => void way(from, to.stream()))
          .run(['in', 'out']);
        console.log(idle);
      }`,
  });
  expect(sh(project, 'node app.js')).toEqual({ status: 0, stdout: '0\n'.repeat(5), stderr: '' });
});
