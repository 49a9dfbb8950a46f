import { delimiter, join } from 'node:path';
import { BadParameter, command, group, types } from 'clovehitch';
import { folderWith } from '../../support/files.js';
import { app, codes, help, journal, refusal, run, values } from '../../support/run.js';

test('argv beats a variable, which beats defaultMap, a prompt and the default', async () => {
  const where = async (line, { settings = {}, ...io }, prompt = false) => {
    const program = app(settings).option('-n, --num', { default: 1, envvar: ['A', 'B'], prompt });
    return (
      await run(
        program.action(({ num }, ctx) => [
          num,
          ctx.source('num'),
          ctx.origin('num'),
          ctx.raw('num'),
        ]),
        line,
        io,
      )
    ).result;
  };
  const settings = { defaultMap: { num: 3 } };
  expect(await where('-n 05', { env: { A: '4' }, settings })).toEqual([5, 'argv', '-n', '05']);
  expect(await where('', { env: { A: '', B: '04' }, settings })).toEqual([4, 'env', 'B', '04']);
  expect(await where('', { settings, input: '2\n' }, true)).toEqual([
    3,
    'config',
    'defaultMap',
    '3',
  ]);
  expect(await where('', { input: '2\n' }, true)).toEqual([2, 'prompt', undefined, '2']);
  expect(await where('', {})).toEqual([1, 'default', undefined, undefined]);
});

test('a variable is split for a parameter that takes several values', async () => {
  const program = app({ autoEnvvarPrefix: 'X' })
    .option('--one')
    .option('--tags', { multiple: true })
    .option('--dirs', { multiple: true, type: types.path() })
    .option('--pairs', { multiple: true, nargs: 2, type: types.int() })
    .option('--own', {
      multiple: true,
      type: types.custom({ name: 'own', parse: String, splitEnv: ';' }),
    })
    .flag('--force')
    .counter('-v');
  const env = {
    X_ONE: 'a b',
    X_TAGS: ' a\tb ',
    X_DIRS: `a b${delimiter}c`,
    X_PAIRS: '1 2 3 4',
    X_OWN: 'a b;c',
    X_FORCE: 'false',
    X_V: '2',
  };
  expect(await values(program, '', { env })).toEqual({
    one: 'a b',
    tags: ['a', 'b'],
    dirs: ['a b', 'c'],
    pairs: [
      [1, 2],
      [3, 4],
    ],
    own: ['a b', 'c'],
    force: false,
    v: 2,
  });
  expect(await refusal(program, '', { env: { X_PAIRS: '1 2 3' } })).toBe(
    "invalid value '3' for --pairs (from X_PAIRS): expected 2 values, got 1",
  );
  expect(await codes(program, '', { env: { X_FORCE: 'maybe', X_V: '-1' } })).toEqual([
    'bad-value',
    'bad-value',
  ]);
});

test("autoEnvvarPrefix follows the subcommands, and a global option reads its group's", async () => {
  const root = group('app', { settings: { autoEnvvarPrefix: 'WEB' } }).option('--log-level', {
    global: true,
  });
  root.command('run-server').option('--host').argument('dir', { required: false });
  const env = {
    WEB_LOG_LEVEL: 'a',
    WEB_RUN_SERVER_LOG_LEVEL: 'wrong',
    WEB_RUN_SERVER_HOST: 'h',
    WEB_RUN_SERVER_DIR: 'wrong',
    WEB_HELP: '1',
  };
  expect(await values(root, 'run-server', { env })).toEqual({ logLevel: 'a', host: 'h' });
});

test('strictEnv off warns, and goes on to the next source', async () => {
  const program = app({ defaultMap: { n: 7 } })
    .option('--n', { default: 1, envvar: 'N', strictEnv: false })
    .action(({ n }) => n);
  expect(await run(program, '', { env: { N: 'x' } })).toMatchObject({
    result: 7,
    stderr:
      "warning: invalid value 'x' for --n (from N): expected a whole number, such as 42; ignoring it\n",
  });
});

test('defaultMap nests by subcommand, and is checked', async () => {
  const make = (drop) => {
    const root = group('app', { settings: { defaultMap: { db: { drop } } } });
    root
      .group('db')
      .command('drop')
      .flag('--force')
      .option('--tags', { multiple: true })
      .choice('--level', { low: 1, high: 2 })
      .option('--n', { default: 1 });
    return root;
  };
  expect(
    await values(make({ force: true, tags: ['a', 'b'], level: 'high', n: '3' }), 'db drop'),
  ).toEqual({ force: true, tags: ['a', 'b'], level: 2, n: 3 });
  expect(await values(make({ tags: 'a', level: 2 }), 'db drop')).toEqual({
    force: false,
    tags: ['a'],
    level: 2,
    n: 1,
  });
  expect(await refusal(make({ n: 1.5 }), 'db drop')).toContain("'1.5' for --n (from defaultMap)");
});

test('a default is converted, computed only when needed, and copied', async () => {
  const { log, note } = journal();
  const program = app()
    .option('--size', { type: types.bytes(), default: '2KB' })
    .option('--raw', { type: types.int(), default: 'auto', strictDefault: true })
    .option('--url', { default: async (ctx) => `size:${ctx.values.size}` })
    .option('--never', { default: note('called') })
    .option('--list', { multiple: true, default: ['a'] });
  const first = await values(program, '--never x');
  expect(first).toEqual({ size: 2000, raw: 'auto', url: 'size:2000', never: 'x', list: ['a'] });
  first.list.push('b');
  expect((await values(program, '--never x')).list).toEqual(['a']);
  expect(log).toEqual([]);
});

test('a callback runs for the default, not for no value, and may refuse', async () => {
  const double = (n) => {
    if (n > 9) throw new BadParameter('keep it small');
    return n * 2;
  };
  const program = app()
    .option('--a', { default: 2, callback: double })
    .option('--b', { type: types.int(), callback: double, exposeValue: false })
    .option('--c', { callback: () => 'ran' });
  expect(await values(program, '--b 1')).toStrictEqual({ a: 4, c: undefined });
  expect(await refusal(program, '--b 10')).toBe("invalid value '10' for --b: keep it small");
});

test('code that trips over a bad or missing value adds no stack trace', async () => {
  const program = app()
    .option('--host', { required: true })
    .option('--url', { default: (ctx) => ctx.values.host.toUpperCase() });
  expect(await codes(program, '')).toEqual(['missing-parameter']);
  await expect(
    app()
      .option('--a', { default: () => null.x })
      .run([]),
  ).rejects.toThrow(TypeError);
});

test('everything is resolved before any handler: root first, eager first', async () => {
  const { log, note } = journal();
  const noted = (label, eager = false) => ({ default: 'x', callback: note(label), eager });
  const root = group('app')
    .option('--a', noted('a'))
    .option('--b', noted('b', true))
    .action(note('root'));
  root.addCommand(
    command('sub').option('--c', noted('c')).option('--d', noted('d', true)).action(note('sub')),
  );
  await run(root, 'sub --c 1');
  expect(log).toEqual(['b', 'a', 'd', 'c', 'root', 'sub']);
});

test('an eager callback may move ctx.cwd', async () => {
  const cwd = folderWith({ 'inner/a.txt': '' });
  const program = app()
    .argument('file', { type: types.path({ exists: true, resolve: true }) })
    .option('-C', { eager: true, callback: (dir, ctx) => (ctx.cwd = dir) });
  expect((await values(program, 'a.txt -C inner', { cwd })).file).toBe(join(cwd, 'inner/a.txt'));
});

test('a deprecated option warns from any source, and only when used', async () => {
  const program = app().flag('--old', { deprecated: 'use --new', envvar: 'OLD' });
  expect((await run(program, '--old')).stderr).toBe('warning: --old is deprecated: use --new\n');
  expect((await run(program, '', { env: { OLD: '1' } })).stderr).toBe(
    'warning: --old (from OLD) is deprecated: use --new\n',
  );
  expect((await run(program, '')).stderr).toBe('');
});

describe('defaultMap', () => {
  const mapped = (n, config) => app({ defaultMap: { n } }).option('--n', config);
  test.each([
    [80, { type: (text) => `:${text}` }, ':80'],
    [[1, 2], { multiple: true }, ['1', '2']],
    [['one'], { multiple: true, type: types.choice({ one: 1 }) }, [1]],
    [5000, { type: types.duration() }, 5000],
  ])('converts %j', async (value, config, n) => {
    expect(await values(mapped(value, config), '')).toEqual({ n });
  });

  test.each([
    [['x'], { type: types.uuid() }],
    [{ a: 1 }, { type: types.path() }],
    [[1, 9], { multiple: true, type: types.int({ max: 5 }) }],
  ])('refuses %j', async (value, config) => {
    expect(await codes(mapped(value, config), '')).toEqual(['bad-value']);
  });

  test('is the default that help shows', async () => {
    expect(await help(mapped(7, { default: 3 }))).toContain('[default: 7]');
  });
});

test('strictEnv off judges a path in its turn, and goes on to the next variable', async () => {
  const program = app()
    .option('--f', { type: types.path({ exists: true }), envvar: ['E', 'F'], strictEnv: false })
    .option('-C', { eager: true, callback: (path, ctx) => (ctx.cwd = path) })
    .action(({ f }) => f);
  const env = { E: 'gone.txt', F: 'here.txt' };
  expect(await run(program, ['-C', folderWith({ 'here.txt': '' })], { env })).toMatchObject({
    result: expect.stringMatching(/.[/\\]here\.txt$/),
    stderr: expect.stringMatching(/^warning: .*gone.txt.*ignoring it\n$/),
  });
});

test('an automatic variable is in upper case, with the words of its option', async () => {
  const program = app({ autoEnvvarPrefix: 'web' }).option('--level-2');
  expect(await values(program, '', { env: { WEB_LEVEL_2: 'x' } })).toEqual({ level2: 'x' });
});

test('a blank variable gives a list nothing', async () => {
  const program = app().argument('a', { nargs: '+', envvar: 'X' });
  expect(await codes(program, '', { env: { X: ' ' } })).toEqual(['missing-parameter']);
});

test.each(['dryRun', 'dry-run', 'dry_run'])('defaultMap takes the key as %s', async (key) => {
  const program = app({ defaultMap: { [key]: true, c: true, ab: true } })
    .flag('--dry-run')
    .flag('-C')
    .flag('--ab')
    .flag('--AB');
  expect(await values(program, '')).toEqual({ dryRun: true, C: false, ab: true, AB: false });
});
