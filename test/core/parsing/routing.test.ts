// The ways in which a word finds its command: unnamed defaults, raw commands, plug-ins, other names.
import { command, DefinitionError, group, helpCommand, lazyCommand, nest } from 'clovehitch';
import { complete } from 'clovehitch/testing';
import { codes, help, journal, refusal, run, words } from '../../support/run.js';

const tell = (values, ctx) => [ctx.commandPath, values, ...ctx.args];
const result = (program, line, env = {}) => program.run(words(line), { env });

describe('an unnamed default command', () => {
  const main = () =>
    command('run').argument('spec', { nargs: '*' }).flag('-b, --bail').action(tell);
  const make = (defaultCommand) =>
    group('app', { defaultCommand, settings: { autoEnvvarPrefix: 'APP' } }).addCommand(
      command('init').action(tell),
    );

  test.each([main(), lazyCommand('run', {}, main)])('is never matched by name', async (given) => {
    const program = make(given);
    expect(await result(program, 'run -b')).toEqual(['app', { spec: ['run'], bail: true }]);
    expect(await result(program, 'init')).toEqual(['app init', {}]);
    expect(await result(program, '', { APP_BAIL: '1' })).toEqual(['app', { spec: [], bail: true }]);
  });

  test("has its group's help, and is not suggested", async () => {
    expect(await help(make(main()), '-b')).toBe(await help(make(main())));
    expect(await refusal(make(command('run')), 'rnu')).not.toContain('run');
  });

  test('keeps its name where it is also a subcommand', async () => {
    const shared = main();
    const program = make(shared).addCommand(shared);
    expect(await result(program, 'run', { APP_RUN_BAIL: '1' })).toEqual([
      'app run',
      { spec: [], bail: true },
    ]);
  });

  test('is a command', () =>
    expect(
      result(
        make(() => 1),
        '',
      ),
    ).rejects.toThrow('defaultCommand is a command'));
});

describe('a raw command', () => {
  const raw = () => command('ext', { raw: true }).action(tell);

  test('gets every word after its name', async () => {
    const program = group('app', { chain: true }).flag('-q', { global: true }).addCommand(raw());
    expect(await result(program, '-q ext -q --help ext -- a')).toEqual([
      ['app ext', { q: true }, '-q', '--help', 'ext', '--', 'a'],
    ]);
  });

  test('as a default, gets whole words', async () => {
    const program = group('app', { defaultCommand: raw() }).flag('-q', { global: true });
    expect(await result(program, '-qx -- a')).toEqual(['app', { q: false }, '-qx', '--', 'a']);
  });

  test('has no parameters, and is no group', async () => {
    await expect(result(raw().flag('-x'), '')).rejects.toThrow('it is raw');
    await expect(result(group('g', { raw: true } as object), '')).rejects.toThrow(
      "unknown key 'raw'",
    );
  });
});

describe('plug-ins', () => {
  function make(config = {}) {
    const find = jest.fn(async (name) =>
      name === 'lint' ? command('any').flag('--fix').action(tell) : undefined,
    );
    const list = jest.fn(() => [
      { name: 'lint', help: 'Check.' },
      { name: 'go' },
      { name: '../x' },
    ]);
    const program = group('app', {
      plugins: { find, list },
      settings: { autoEnvvarPrefix: 'A' },
      ...config,
    }).addCommand(command('go').argument('to', { required: false }).action(tell));
    return { program, find, list };
  }

  test('are found by name, which their variables follow', async () => {
    const { program, find, list } = make();
    const env = { A_LINT_FIX: '1' };
    expect(await result(program, 'lint', env)).toEqual(['app lint', { fix: true }]);
    expect(find.mock.calls).toEqual([['lint', { env, cwd: process.cwd() }]]);
    expect(list).not.toHaveBeenCalled();
  });

  test.each([
    ['go'],
    ['./lint'],
    ['.lint'],
    ['a/b'],
    ['a\\b'],
    ['--', '-x'],
    ['-5'],
    [''],
    ['--nope', 'lint'],
  ])('are not asked for %j', async (...line) => {
    const { program, find } = make();
    await run(program, line);
    expect(find).not.toHaveBeenCalled();
  });

  test('come before the default command, and are asked once', async () => {
    const { program, find } = make({ defaultCommand: 'go', chain: true });
    expect(await result(program, 'home lint lint')).toEqual([
      ['app go', { to: 'home' }],
      ['app lint', { fix: false }],
      ['app lint', { fix: false }],
    ]);
    expect(find.mock.calls.map(([name]) => name)).toEqual(['home', 'lint']);
  });

  test('are suggested, but for those that cannot be typed', async () => {
    expect(await refusal(make().program, 'lnit')).toBe(
      "unknown command 'lnit' | did you mean lint?",
    );
    expect(await refusal(make().program, 'xyzzy')).toContain('choose from go, lint');
  });

  test('a list that fails does not hide the error', async () => {
    const plugins = { find: () => undefined, list: () => Promise.reject(new Error('no disk')) };
    expect(await codes(group('app', { plugins }), 'x')).toEqual(['unknown-command']);
  });

  test.each([{ find: () => 'lint' }, {}])('a wrong finder is a DefinitionError', (plugins) =>
    expect(result(group('app', { plugins } as object), 'x')).rejects.toThrow(DefinitionError),
  );
});

describe('another name', () => {
  test('is followed by variables, and leaves the command as it was', async () => {
    const old = command('old', { aliases: { o: 'Short.' } }).option('--x');
    const program = group('app', { settings: { autoEnvvarPrefix: 'A' } })
      .addCommand(old, { name: 'new one' })
      .addCommand(old);
    old.action((values, ctx) => [ctx.commandPath, values.x, ctx.command === old]);
    const env = { A_NEW_ONE_X: 'n', A_OLD_X: 'o' };
    expect(await result(program, 'new one', env)).toEqual(['app new one', 'n', true]);
    expect(await result(program, 'o', env)).toEqual(['app old', 'o', true]);
  });

  test('works for a lazy command', async () => {
    const lazy = lazyCommand('old', {}, () => command('old').action(tell));
    const program = group('app').addCommand(lazy, { name: 'new' });
    expect(await result(program, 'new')).toEqual(['app new', {}]);
    expect(await codes(program, 'old')).toEqual(['unknown-command']);
  });
});

test('localChoices may be a list', async () => {
  const program = group('app', { localChoices: ['a', 'b c'] }).action(
    (_, ctx) => ctx.invokedSubcommand,
  );
  expect(await result(program, 'b c')).toBe('b c');
});

describe('helpCommand', () => {
  const { log, note } = journal();
  const pr = group('pr', { aliases: ['p'] })
    .addCommand(command('list', { help: 'List them.' }).flag('--all'))
    .addCommand(command('mark ready'))
    .addCommand(command('purge', { hidden: true }))
    .addCommand(helpCommand());
  const ext = command('ext', { raw: true }).action((values, ctx) => [values, ctx.args]);
  const plugins = {
    find: (name) => (name === 'ext' ? ext : undefined),
    list: () => [{ name: 'ext' }],
  };
  const program = group('app', { plugins, chain: true })
    .option('--token', { required: true, prompt: true })
    .option('--level', { default: 3, global: true })
    .around(note('around'))
    .action(note('root'))
    .addCommand(helpCommand())
    .addCommand(pr)
    .addCommand(lazyCommand('big', {}, () => command('big').verbs({ start: note('start') })));
  afterEach(() => expect(log).toEqual([]));

  test.each(['', 'pr', 'p list', 'pr mark ready', 'pr purge', 'big', 'big start', 'help'])(
    'help %s',
    async (names) => {
      const { stdout, exitCode } = await run(program, `help ${names}`);
      expect([exitCode, stdout]).toEqual([0, await help(program, names)]);
    },
  );

  test('starts from its own group, and needs none of its arguments', async () => {
    expect((await run(program, 'pr help list')).stdout).toBe(await help(program, 'pr list'));
    const host = group('app').argument('host').addCommand(helpCommand());
    expect((await run(host, 'help')).stdout).toBe(await help(host));
  });

  test('a raw command answers for itself', async () => {
    expect(await result(program, 'help ext sub')).toEqual([{ level: 3 }, ['sub', '--help']]);
  });

  test('refuses an unknown name', async () => {
    expect(await refusal(program, 'help pr lst')).toBe(
      "unknown command 'lst' | did you mean list?",
    );
    expect(await codes(program, 'help pr list all')).toEqual(['unknown-command']);
  });

  test.each([
    [
      ['help', ''],
      ['help', 'pr', 'big', 'ext'],
    ],
    [
      ['help', 'p', ''],
      ['list', 'mark', 'help'],
    ],
    [['help', 'pr', 'mark', ''], ['ready']],
    [['help', 'big', 's'], ['start']],
  ])('completes %j', async (line, expected) => {
    expect((await complete(program, line)).map((each) => each.value ?? each)).toEqual(expected);
  });
});

describe('nest', () => {
  test('nests dotted keys in a copy', () => {
    const tags = { 'a.b': 1 };
    const flat = { 'db.host': 'h', 'db.pool.max': 4, tags };
    expect(nest(flat)).toEqual({ db: { host: 'h', pool: { max: 4 } }, tags });
    expect(Object.keys(flat)).toHaveLength(3);
  });

  test.each([
    { a: {}, 'a.b': 1 },
    { 'a.b.c': 1, 'a.b': undefined },
  ])('refuses %j', (values) => {
    expect(() => nest(values as object)).toThrow(DefinitionError);
  });

  test('keys that a user chose reach no prototype', () => {
    const nested = nest({ '__proto__.x': 1, 'constructor.prototype.y': 2 });
    expect(JSON.stringify(nested)).toBe(
      '{"__proto__":{"x":1},"constructor":{"prototype":{"y":2}}}',
    );
    expect([Object.getPrototypeOf(nested), 'x' in {}, 'y' in {}]).toEqual([
      Object.prototype,
      false,
      false,
    ]);
  });
});
