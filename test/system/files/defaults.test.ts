// With no setting at all, a run loses no file and leaves no stale one.
import { CliError, command, group, types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../support/files.js';
import { app, refusal, run, values } from '../../support/run.js';

const contents = (cwd) =>
  Object.fromEntries(
    fs.readdirSync(cwd).map((name) => [name, fs.readFileSync(join(cwd, name), 'utf8')]),
  );
const output = (config = {}, mode: 'w' | 'a' = 'w') => ({ type: types.file(mode, config) });
const writing = (action, config = {}) => app().argument('out', output(config)).action(action);
const failing = (action) => async (given) => {
  await action(given);
  throw new CliError('failed');
};

/** The exit code of a run in a folder with these files, and what the folder then holds. */
async function after(program, line, files = { f: 'old' }) {
  const cwd = folderWith(files);
  return [(await run(program, line, { cwd })).exitCode, contents(cwd)];
}

describe('an output that is also an input', () => {
  const quoting = (name, mode: 'w' | 'a' = 'w') =>
    command(name)
      .argument('from', { type: types.file() })
      .argument('to', output({}, mode))
      .action(async ({ from, to }) => {
        await to.write('> ');
        for await (const chunk of from.stream()) await to.write(chunk);
      });

  test.each([
    ['its own name', () => undefined, 'f', { f: '> old' }],
    ['a symbolic link', fs.symlinkSync, 'g', { f: '> old', g: '> old' }],
    ['a hard link', fs.linkSync, 'g', { f: 'old', g: '> old' }],
  ])('is atomic, by %s', async (_, link, name, files) => {
    const cwd = folderWith({ f: 'old' });
    link(join(cwd, 'f'), join(cwd, 'g'));
    await run(quoting('app'), ['f', name], { cwd });
    expect(contents(cwd)).toEqual(files);
  });

  test('does not read its own appends', async () => {
    expect(await after(quoting('app', 'a'), 'f f')).toEqual([0, { f: 'old> old' }]);
  });

  test("is atomic when it is a group's, opened before a subcommand that has it as a path", async () => {
    const program = group('app').option('--out', { ...output({ lazy: false }), global: true });
    program
      .command('size')
      .argument('from', { type: types.path() })
      .action(({ from, out }, { cwd }) => out.write(`${fs.statSync(join(cwd, from)).size}`));
    expect(await after(program, 'size f --out f')).toEqual([0, { f: '3' }]);
  });

  test.each([
    ['quote f f quote f g', { f: '> old', g: '> > old' }],
    ['quote f f quote f f', { f: '> > old' }],
    ['add f f quote f g', { f: 'old> old', g: '> old> old' }],
    ['--out f stamp quote f g', { f: 'stamp', g: '> stamp' }],
  ])('is read by a later command of a chain: %s', async (line, files) => {
    const program = group('app', {
      chain: true,
      commands: [quoting('quote'), quoting('add', 'a')],
    }).option('--out', { ...output(), global: true });
    program.command('stamp').action(({ out }) => out.write('stamp'));
    expect(await after(program, line)).toEqual([0, files]);
  });
});

describe('two outputs', () => {
  const pair = () => app().option('--a', output()).option('--b', output());

  test.each([
    [pair(), '--a f --b ./f'],
    [pair(), '--a new --b dangling'],
    [app().option('--a', { ...output(), multiple: true }), '--a f --a f'],
    [app().option('--a', { type: types.list(types.file('w')) }), '--a f,f'],
    [
      app()
        .option('--a', output())
        .option('--b', { ...output(), default: 'f' }),
      '--a f',
    ],
    [
      app()
        .option('--a', { ...output(), optionalValue: 'f' })
        .option('--b', output()),
      '--b f --a',
    ],
  ])('cannot be one file (%#)', async (program, line) => {
    const cwd = folderWith({ f: 'old' });
    fs.symlinkSync('new', join(cwd, 'dangling'));
    expect(await refusal(program, line, { cwd })).toContain('--a writes to that file too');
  });

  test.each(['--a - --b -', '--a /dev/null --b /dev/null', '--a new --a new'])(
    'may be %s',
    async (line) => {
      expect(await after(pair(), line)).toEqual([0, { f: 'old' }]);
    },
  );

  test('of which one appends both land', async () => {
    const program = writing(async ({ out, log }) => {
      await log.write('log');
      await out.write('out');
    }).argument('log', output({}, 'a'));
    expect(await after(program, 'f f')).toEqual([0, { f: 'outlog' }]);
  });
});

describe('an output that is never written to', () => {
  const nothing = () => undefined;
  const close = ({ out }) => out.close();

  test('fails the run, which says what to write', async () => {
    const { exitCode, stderr } = await run(writing(nothing), 'f', {
      cwd: folderWith({ f: 'old' }),
    });
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/'f'.*lazy: false.*lazy: true/)]);
  });

  test.each([
    ['lazy: true', writing(nothing, { lazy: true }), 'f'],
    ['ctx.exit', writing((_, ctx) => ctx.exit(0)), 'f'],
    ['help', writing(nothing), 'f --help'],
    [
      'an action flag',
      app({ actionAfterActionFlags: false })
        .argument('out', output())
        .actionFlag('--list', nothing),
      'f --list',
    ],
    ['middleware that skips the handler', writing(nothing).around(nothing), 'f'],
    [
      'a default',
      app()
        .option('--out', { ...output(), default: 'f' })
        .action(nothing),
      '',
    ],
    ['an append', app().argument('out', output({}, 'a')).action(nothing), 'f'],
    ['a new file', writing(nothing), 'new'],
  ])('is left in silence after %s', async (_, program, line) => {
    expect(await after(program, line)).toEqual([0, { f: 'old' }]);
  });

  test('may have been written by its path', async () => {
    const program = writing(({ out }) => fs.writeFileSync(out.path, 'newer'));
    expect(await after(program, 'f')).toEqual([0, { f: 'newer' }]);
  });

  test.each([{}, { atomic: true }, { lazy: true }, { atomic: true, lazy: true }])(
    'is emptied by close() if the run succeeds: %j',
    async (config) => {
      expect(await after(writing(close, config), 'f')).toEqual([0, { f: '' }]);
      expect(await after(writing(close, config), 'g')).toEqual([0, { f: 'old', g: '' }]);
      expect(await after(writing(failing(close), config), 'f')).toEqual([1, { f: 'old' }]);
    },
  );
});

describe('an atomic file that is closed by hand', () => {
  const finish = async ({ out }) => {
    await out.write('new');
    await out.close();
    return fs.readFileSync(out.path, 'utf8');
  };
  const atomic = (action, mode) =>
    app()
      .argument('out', output({ atomic: true }, mode))
      .action(action);

  test.each([
    ['w', 'new', 'new'],
    ['a', 'old', 'oldnew'],
  ])('in mode %s holds %s at once', async (mode, atOnce, atEnd) => {
    const cwd = folderWith({ f: 'old' });
    expect((await run(atomic(finish, mode), 'f', { cwd })).result).toBe(atOnce);
    expect(contents(cwd)).toEqual({ f: atEnd });
  });

  test("is not put back over another run's", async () => {
    const other = async (given) => {
      await finish(given);
      fs.writeFileSync(`${given.out.path}2`, 'theirs');
      fs.renameSync(`${given.out.path}2`, given.out.path);
    };
    expect(await after(atomic(failing(other), 'w'), 'f')).toEqual([1, { f: 'theirs' }]);
  });

  test.each(['w', 'a'])('lands for good when it comes from parse, in mode %s', async (mode) => {
    const cwd = folderWith({ f: '' });
    await finish(await values(atomic(finish, mode), 'f', { cwd }));
    expect(contents(cwd)).toEqual({ f: 'new' });
  });
});

test.each([
  ['write', (out) => out.write('more')],
  ["the stream's write", (out) => out.stream().write('more')],
  ["the stream's end", (out) => out.stream().end('more')],
])('%s after close() fails the run', async (_, more) => {
  const program = writing(async ({ out }) => {
    await out.write('new');
    await out.close();
    void more(out);
  });
  expect((await run(program, 'f', { cwd: folderWith() })).stderr).toContain('had been closed');
});

test('a path is absolute once the run has changed its folder', async () => {
  const cwd = folderWith({ 'sub/dir/f': '' });
  const program = app()
    .option('-C', { eager: true, callback: (to, ctx) => void (ctx.cwd = to) })
    .argument('paths', { type: types.path(), nargs: '+' });
  expect((await values(program, 'f dir/', { cwd })).paths).toEqual(['f', 'dir/']);
  expect((await values(program, '-C sub f dir/', { cwd })).paths).toEqual([
    `${cwd}/sub/f`,
    `${cwd}/sub/dir/`,
  ]);
});

test.each([types.path(), types.file('w')])(
  'a control character is refused in a path from a file or a variable (%#)',
  async (type) => {
    const cwd = folderWith({ 'a.json': '{ "to": "C:\\temp" }' });
    const program = app().use(configOption()).option('--to', { type, envvar: 'TO' });
    expect(await refusal(program, '--config a.json', { cwd })).toContain('backslash');
    expect(await refusal(program, '', { cwd, env: { TO: 'a\tb' } })).toContain('backslash');
    expect((await run(program, ['--to', 'a\tb'], { cwd })).exitCode).toBe(0);
  },
);
