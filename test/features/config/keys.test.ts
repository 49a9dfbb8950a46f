import { command, featureSwitch, group, lazyCommand, types } from 'clovehitch';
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
    ['dry-run = true\nsimulate = false', 'dry-run and simulate are the same key'],
    ['no-header = true\nheader = true', 'no-header and header are the same key'],
    ['json = true\nyaml = true', 'json and yaml are the same key'],
    ['db-host = "a"\n[db]\nhost = "b"', 'db-host and db.host are the same key'],
    ['[db]\nhots = "b"', 'unknown key db.hots in c.toml; did you mean db.host?'],
    ['pretend = "ture"', '(from pretend in c.toml): expected'],
    ['no-header = "maybe"', '(from no-header in c.toml): expected'],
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

  test('a null, or an empty list where one value at least is needed, sets nothing', async () => {
    const lists = echoing(base().option('--only', { nargs: '+' }).option('--name'));
    const files = { 'c.yaml': 'only: []\nname:', 'c.json': '{"only": ["a"], "name": "n"}' };
    expect((await read(lists, files)).result).toEqual({ only: ['a'], name: 'n' });
  });

  test('a key that starts with x- is passed over, unless it names an option', async () => {
    const axes = echoing(base().option('--x-axis'));
    expect(await read(axes, 'x-axis = "t"\nx-own = 1')).toMatchObject({
      result: { xAxis: 't' },
      stderr: '',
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
    expect(await codes(program(undefined), '', io)).toEqual(['bad-config', 'bad-config']);
    expect(await run(program('warn'), '', io)).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(/^warning: unknown key prot in c.toml; did you mean port\?\n/),
    });
    expect((await read(program('ignore').flag('--a, --b'), 'b = "ture"')).exitCode).toBe(2);
    expect(await run(program('ignore'), '', io)).toMatchObject({ exitCode: 0, stderr: '' });
  });

  test.each([
    '{token:Zq7tulip}',
    '{token Zq7tulip}',
    '{token: ab,Zq7tulip}',
    '{token=Zq7tulip: 1}',
  ])('the secret in %s is not told as an unknown key', async (yaml) => {
    const { stderr } = await read(base().option('--token', { secret: true }), { 'c.yaml': yaml });
    expect(stderr).toMatch(/^error: unknown key (?!.*tulip)/);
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
    const find = (name) => (name === 'ext' ? echoing(command(name).option('--size')) : undefined);
    const root = group('app', { plugins: { find } }).use(searching()).addCommand(command('go'));
    expect(await read(root, '[ext]\nsize = 1', 'ext')).toMatchObject({
      result: { size: '1' },
      stderr: '',
    });
    expect((await read(root, '[ext]\nsize = 1', 'go')).exitCode).toBe(0);
    expect((await read(root, '[exd]\nsize = 1', 'go')).stderr).toContain('error: unknown key exd');
  });

  test("a subcommand's key in its group's table is told where it belongs", async () => {
    expect((await read(mocha(), 'path = "p"', 'init')).stderr).toContain(
      'unknown key path in c.toml; it belongs in the table init',
    );
  });
});

describe('a key that cannot be used is refused', () => {
  const late = (key) => `error: ${key} cannot be used: --dir gets its value before that is read`;

  test('for an option that has its value before the file is read', async () => {
    const eager = app()
      .option('--dir', { eager: true, envvar: 'DIR' })
      .use(searching({ envFile: true, unknownKeys: 'ignore' }));
    expect((await read(eager, 'dir = "x"')).stderr).toContain(late('dir in c.toml'));
    expect((await read(eager, { '.env': 'DIR=x' })).stderr).toContain(late('DIR in .env'));
    const both = { 'c.toml': 'dir = "x"', '.env': 'DIR=x' };
    expect((await read(eager, both, '--dir y')).exitCode).toBe(0);
    const root = group('app')
      .option('--dir', { global: true })
      .addCommand(command('go').use(searching()));
    expect((await read(root, 'dir = "x"', 'go')).stderr).toContain(late('dir in c.toml'));
  });

  const chain = group('app', { chain: true })
    .use(searching())
    .option('--env', { global: true })
    .option('--tag.*', { global: true })
    .flag('--fast/--no-fast', { global: true })
    .option('--jobs', { global: true, default: 2 })
    .option('--host', { global: true, multiple: true, accumulate: true })
    .addCommand(echoing(command('test')))
    .addCommand(echoing(command('deploy')));

  test.each([
    ['test.env = "s"\ndeploy.env = "p"', 'test.env in c.toml and deploy.env in c.toml differ'],
    ['env = "p"\ntest.env = "s"', 'test.env in c.toml and env in c.toml differ'],
    [
      { 'c.toml': 'test.env = "s"', 'c.yaml': 'deploy: {env: p}' },
      'and deploy.env in c.yaml differ',
    ],
    ['test.tag.a = 1\ndeploy.tag.a = 2', 'test.tag in c.toml and deploy.tag in c.toml differ'],
    ['deploy.env = "p"', 'deploy.env in c.toml would hold for test too'],
    ['test.fast = true', 'test.fast in c.toml would hold for deploy too'],
    ['test.tag.a = 1\ndeploy.tag.b = 2', 'deploy.tag in c.toml would hold for test too'],
    ['host = "a"\ndeploy.host = "b"', 'deploy.host in c.toml would hold for test too'],
  ])('for %j in a chain', async (files, message) => {
    expect(await read(chain, files, 'test deploy')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(message),
    });
  });

  test.each([
    ['test.env = "s"\ndeploy.env = "s"', 'test deploy'],
    ['test.fast = false\ndeploy.no-fast = true', 'test deploy'],
    ['env = "p"\ntest.env = "s"', 'test test'],
    ['test.env = "s"\ndeploy.env = "p"', '--env x test deploy'],
    ['deploy.env = "p"', '--env x test deploy'],
    ['deploy.jobs = 2\ntest.no-fast = true', 'test deploy'],
    ['host = "a"\ntag.a = 1\ntest.tag.a = 1', 'test deploy'],
    ['test.tag.a = 1\ndeploy.tag.a = 2', '--tag.a 3 test deploy'],
  ])('but not for %j in the chain %s', async (files, line) => {
    expect(await read(chain, files, line)).toMatchObject({ exitCode: 0, stderr: '' });
  });
});

describe('ctx.call', () => {
  const purge = echoing(command('purge').flag('--dry-run'));
  const drop = echoing(command('drop').flag('--dry-run'));
  const root = group('app')
    .use(searching())
    .option('--env', { global: true })
    .addCommand(purge)
    .addCommand(lazyCommand('db', {}, async () => group('db').addCommand(drop)));
  root
    .command('all')
    .action(async (values, ctx) => [
      await ctx.call(purge),
      await ctx.call(purge, { dryRun: false }),
      await ctx.call(drop),
      values.env,
    ]);

  test("reads the called command's table, wherever that command stands", async () => {
    const toml =
      'env = "a"\n[purge]\ndry_run = true\nenv = "b"\n[db.drop]\ndry_run = true\nenv = "c"';
    expect((await read(root, toml, 'all')).result).toEqual([
      { dryRun: true, env: 'b' },
      { dryRun: false, env: 'b' },
      { dryRun: true },
      'a',
    ]);
    expect((await read(root, toml, '--env typed all')).result[0].env).toBe('typed');
  });

  test.each(['purge', 'db.drop'])('refuses an unknown key in [%s]', async (table) => {
    expect(await read(root, `[${table}]\ndryrun = true`, 'all')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(`unknown key ${table}.dryrun in c.toml`),
    });
  });
});
