import { command, featureSwitch, group, types } from 'clovehitch';
import { base, echoing, read, searching } from '../../support/config.js';
import { folderWith } from '../../support/files.js';
import { app, codes, run } from '../../support/run.js';

describe('keys', () => {
  const program = echoing(
    base({}, { negatableFlags: true })
      .flag('--simulate, --dry-run, --pretend')
      .flag('--header/--no-header', { default: true })
      .flag('--cache', { default: true })
      .option('--timeout/--no-timeout', { type: types.int(), offValue: false, optionalValue: '5' })
      .use(featureSwitch('format', { '--json': { value: 'j' }, '--yaml': { value: 'y' } }))
      .flag('--db')
      .option('--db.host')
      .option('--db.pool.max-size', { type: types.int() })
      .option('--env.*')
      .option('--env.mode', { name: 'mode' }),
  );

  test.each([
    ['dry_run = true', { simulate: true }],
    ['no-header = true', { header: false }],
    ['noHeader = false', { header: true }],
    ['no-cache = true', { cache: false }],
    ['no-timeout = true', { timeout: false }],
    ['no-timeout = false\ntimeout = 3', { timeout: 3 }],
    ['timeout = false', { timeout: false }],
    ['timeout = true', { timeout: 5 }],
    ['json = false\nyaml = true', { format: 'y' }],
    ['db = true\n"db.host" = "h"', { db: true, 'db.host': 'h' }],
    ['[db]\nhost = "h"\npool.max_size = 2', { db: false, 'db.host': 'h', 'db.pool.maxSize': 2 }],
    ['[env]\nA = 1\nb.c = "x"\nmode = "m"', { env: { A: '1', 'b.c': 'x' }, mode: 'm' }],
    ['"env.my_Name" = "x"', { env: { my_Name: 'x' } }],
  ])('%j', async (toml, result) => {
    expect(await read(program, toml)).toMatchObject({ result, stderr: '' });
  });

  test.each([
    [
      'dry-run = true\nsimulate = false',
      { simulate: false },
      'dry-run in c.toml is not used: simulate sets',
    ],
    [
      'dry-run = true\npretend = false',
      { simulate: true },
      'pretend in c.toml is not used: dry-run sets',
    ],
    [
      'no-header = true\nheader = true',
      { header: true },
      'no-header in c.toml is not used: header sets',
    ],
    [
      'db-host = "a"\n[db]\nhost = "b"',
      { 'db.host': 'a' },
      'db.host in c.toml is not used: db-host sets',
    ],
    ['[db]\nhots = "b"', {}, 'unknown key db.hots in c.toml; did you mean db.host?'],
  ])('%j only warns', async (toml, result, warning) => {
    expect(await read(program, toml)).toMatchObject({
      result,
      stderr: expect.stringContaining(warning),
    });
  });

  test.each([
    ['header = "maybe"', '(from header in c.toml): expected'],
    ['no-timeout = "maybe"', '(from no-timeout in c.toml): expected'],
    ['[db.pool]\nmax-size = "x"', '(from db.pool.max-size in c.toml): expected'],
    ['env = "A=1"', '(from env in c.toml): expected a table'],
    ['[env]\n__proto__ = "x"', '__proto__'],
    ['"env.A" = 1\n[env]\nA = 2', 'env.A is set twice'],
  ])('%j is refused', async (toml, message) => {
    expect(await read(program, toml)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
  });

  describe('a bad value for a key that 0.1 passed over', () => {
    const older = (config?) =>
      echoing(
        base(config)
          .flag('--header/--no-header', { default: true })
          .option('--jobs, --workers', { default: 1 })
          .option('--cache.size', { default: 1 }),
      );
    const files = ['no-header = "maybe"', 'workers = [2]', '[cache]\nsize = "big"'];

    test.each(files)('%j only warns', async (toml) => {
      expect(await read(older(), toml)).toMatchObject({
        result: { header: true, jobs: 1, 'cache.size': 1 },
        stderr: expect.stringMatching(/^warning: invalid value .* in c\.toml\).*; ignoring it\n$/),
      });
    });

    test.each(files)("%j is refused under unknownKeys: 'error'", async (toml) => {
      expect((await read(older({ unknownKeys: 'error' }), toml)).exitCode).toBe(2);
    });

    test('gives way to a weaker file', async () => {
      const both = { 'c.toml': 'workers = "many"', 'c.yaml': 'jobs: 3' };
      expect((await read(older(), both)).result.jobs).toBe(3);
    });
  });

  test('the members of a family come from every source', async () => {
    const files = { 'c.toml': 'env = { A = "1", B = "1" }', 'c.yaml': 'env: { B: 2, C: 2 }' };
    expect((await read(program, files, '--env.A 0')).result.env).toEqual({
      A: '0',
      B: '1',
      C: '2',
    });
  });

  test('a family stands beside an option of its name', async () => {
    const both = echoing(base().option('--out').option('--out.*', { name: 'outs' }));
    const files = { 'c.toml': 'out = "a"', 'c.yaml': 'out: { x: b }' };
    expect((await read(both, files)).result).toEqual({ out: 'a', outs: { x: 'b' } });
  });

  test('a subcommand keeps the table of its name', async () => {
    const root = group('app').use(searching()).option('--db.host', { global: true });
    echoing(root.command('db').option('--host'));
    expect((await read(root, '[db]\nhost = "h"', 'db')).result).toEqual({
      host: 'h',
      'db.host': undefined,
    });
  });

  test('unknownKeys', async () => {
    const io = { cwd: folderWith({ 'c.toml': '"$schema" = "x"\nprot = 1\nother = 2' }) };
    const program = (unknownKeys) => base({ unknownKeys }).option('--port');
    expect(await codes(program('error'), '', io)).toEqual(['bad-config', 'bad-config']);
    expect(await run(program('ignore'), '', io)).toMatchObject({ exitCode: 0, stderr: '' });
  });

  test.each([
    '{token:Zq7tulip}',
    '{token Zq7tulip}',
    '{token: ab,Zq7tulip}',
    '{token=Zq7tulip: 1}',
  ])('the secret in %s is not told as an unknown key', async (yaml) => {
    const { stderr } = await read(base().option('--token', { secret: true }), { 'c.yaml': yaml });
    expect(stderr).toMatch(/^warning: unknown key (?!.*tulip)/);
  });
});

describe('tables', () => {
  const defaultCommand = echoing(command('run').option('--reporter').option('--bail'));
  const mocha = (settings?) =>
    group('mocha', { defaultCommand, settings })
      .use(searching())
      .addCommand(echoing(command('setup').option('--path')), { name: 'init' });
  const toml = 'reporter = "dot"\n[init]\npath = "p"';

  test("an unnamed default command has the group's, and a renamed one that of its new name", async () => {
    expect(await read(mocha(), toml)).toMatchObject({ result: { reporter: 'dot' }, stderr: '' });
    expect(await read(mocha(), toml, 'init')).toMatchObject({ result: { path: 'p' }, stderr: '' });
    expect((await read(mocha(), '[run]\nbail = 1')).stderr).toContain('unknown key run in');
  });

  test('so it is in defaultMap', async () => {
    const mapped = mocha({ defaultMap: { bail: 'b', init: { path: 'p' } } });
    expect((await read(mapped, '')).result.bail).toBe('b');
    expect((await read(mapped, '', 'init')).result.path).toBe('p');
  });

  test('a plug-in has one, which is not unknown while another command runs', async () => {
    const find = (name) => echoing(command(name).option('--size'));
    const root = group('app', { plugins: { find } }).use(searching()).addCommand(command('go'));
    expect(await read(root, '[ext]\nsize = 1', 'ext')).toMatchObject({
      result: { size: '1' },
      stderr: '',
    });
    expect((await read(root, 'typo = 1\n[ext]\nsize = 1', 'go')).stderr).toBe(
      'warning: unknown key typo in c.toml\n',
    );
  });
});

describe('a key that is not used gets a warning', () => {
  const late = (key, file = 'c.toml') =>
    `warning: ${key} in ${file} is not used: --dir gets its value before that file is read\n`;

  test('for an option that is settled before the file is read', async () => {
    const eager = app()
      .option('--dir', { eager: true, envvar: 'DIR' })
      .use(searching({ envFile: true }));
    expect((await read(eager, 'dir = "x"')).stderr).toBe(late('dir'));
    expect((await read(eager, { '.env': 'DIR=x' })).stderr).toBe(late('DIR', '.env'));
    expect((await read(eager, { 'c.toml': 'dir = "x"', '.env': 'DIR=x' }, '--dir y')).stderr).toBe(
      '',
    );
    const root = group('app')
      .option('--dir', { global: true })
      .addCommand(command('go').use(searching()));
    expect((await read(root, 'dir = "x"', 'go')).stderr).toBe(late('dir'));
  });

  const chain = group('app', { chain: true })
    .use(searching())
    .option('--env', { global: true })
    .addCommand(echoing(command('test')))
    .addCommand(echoing(command('deploy')));
  const clash = (used, other) =>
    `warning: ${used} overrides ${other}: --env has one value for all the commands on a line\n`;

  test.each([
    [
      'test.env = "s"\ndeploy.env = "p"',
      'test deploy',
      clash('deploy.env in c.toml', 'test.env in c.toml'),
    ],
    ['env = "p"\ntest.env = "s"', 'test deploy', clash('test.env in c.toml', 'env in c.toml')],
    [
      { 'c.toml': 'test.env = "s"', 'c.yaml': 'deploy: {env: p}' },
      'test deploy',
      clash('test.env in c.toml', 'deploy.env in c.yaml'),
    ],
    ['test.env = "s"\ndeploy.env = "s"', 'test deploy', ''],
    ['env = "p"\ntest.env = "s"', 'test test', ''],
    ['test.env = "s"\ndeploy.env = "p"', '--env x test deploy', ''],
  ])('for %j in the chain %s', async (files, line, stderr) => {
    expect(await read(chain, files, line)).toMatchObject({ exitCode: 0, stderr });
  });
});

test.each([
  ['PW=tulip#42', 'tulip', true],
  ['export PW = #00aa55', undefined, true],
  ['PW=#', undefined, true],
  ['PW=tulip # a note', 'tulip', false],
  ['PW= # a note', undefined, false],
  ['PW="tulip#42"', 'tulip#42', false],
  ["PW='tulip'#note", 'tulip', false],
  ['A="\nPW=x#y\n"', undefined, false],
])('the env file %j', async (text, pw, warns) => {
  const program = echoing(base({ envFile: true }).option('--pw', { envvar: 'PW' }));
  expect(await read(program, { '.env': text })).toMatchObject({
    result: { pw },
    stderr: warns ? 'warning: PW in .env is cut short at #; put its value in quotes\n' : '',
  });
});
