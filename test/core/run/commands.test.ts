import { setTimeout as sleep } from 'node:timers/promises';
import {
  CliError,
  command,
  currentContext,
  defineState,
  echo,
  flag,
  group,
  lazyCommand,
  mutuallyExclusive,
  requireAny,
  Section,
  style,
  types,
} from 'clovehitch';
import { app, codes, help, journal, refusal, run, sink, values } from '../../support/run.js';

const named = (name, config = {}) => command(name, config).action((v, ctx) => [ctx.commandPath, v]);
const result = async (program, line, io = {}) => (await run(program, line, io)).result;

test('a group runs before its subcommand, and only if the whole line is good', async () => {
  const { log, note } = journal();
  const root = group('app')
    .argument('repo')
    .action((v, ctx) => void log.push([v.repo, ctx.invokedSubcommand]));
  root
    .command('sub', { aliases: ['s'] })
    .argument('n', { type: types.int() })
    .action(note('sub'));
  expect(await codes(root, 'r sub x')).toEqual(['bad-value']);
  await run(root, 'r s 1');
  expect(log).toEqual([['r', 'sub'], 'sub']);
});

test('no subcommand prints the help on stderr', async () => {
  const root = group('app', { commands: [named('a')] });
  expect(await codes(root, '')).toEqual(['missing-command']);
  expect((await run(root, '')).stderr).toBe(`${await help(root)}\nerror: a command is required\n`);
  expect(await help(root, 'nope')).toBe(await help(root));
});

test('a hidden command runs but is never offered, and a deprecated one warns', async () => {
  const root = group('app', {
    commands: [
      named('secret', { hidden: true }),
      named('old', { deprecated: 'use new', help: 'Old.' }),
    ],
  });
  expect(await result(root, 'secret')).toEqual(['app secret', {}]);
  expect(await refusal(root, 'secrte')).toBe("unknown command 'secrte' | choose from old");
  expect(await help(root)).toMatch(/Commands:\n {2}old {2}\[deprecated\] Old\.\n$/);
  expect((await run(root, 'old')).stderr).toBe("warning: 'old' is deprecated: use new\n");
});

describe('global options', () => {
  const globals = mutuallyExclusive(
    flag('-q, --quiet', { global: true }),
    flag('--loud', { global: true }),
  ).counter('-v', { global: true });
  const root = group('app').use(globals);
  root
    .group('a')
    .addCommand(named('b').use(globals))
    .addCommand(named('own').option('-q, --query'))
    .addCommand(named('clash').flag('--quiet'));

  test('are read at any depth, and add up', async () => {
    expect(await result(root, '-v a -v b -vq')).toEqual([
      'app a b',
      { quiet: true, loud: false, v: 3 },
    ]);
    expect(await codes(root, '--loud a b -q')).toEqual(['constraint']);
  });

  test("lose a spelling to a subcommand's own, but may not share a key", async () => {
    expect((await result(root, 'a own -q x --quiet'))[1]).toMatchObject({
      query: 'x',
      quiet: true,
    });
    expect(await help(root, 'a own')).toMatch(
      /Global options:\n {2}--quiet\n[^]*\{--quiet, --loud\} {2}mutually exclusive/,
    );
    await expect(root.run(['a', 'clash'])).rejects.toThrow('the global --quiet have the same key');
  });
});

test('the longest name of several words wins', async () => {
  const make = (settings) =>
    group('app', {
      settings,
      commands: [named('show').argument('what'), named('show log'), named('remote add')],
    });
  expect(await result(make({}), 'show log')).toEqual(['app show log', {}]);
  expect(await result(make({}), 'show it')).toEqual(['app show', { what: 'it' }]);
  expect(await refusal(make({}), 'remote ad')).toBe(
    "unknown command 'remote ad' | did you mean remote add?",
  );
  await expect(make({ rejectAmbiguousPositionals: true }).run([])).rejects.toThrow(
    "'show log' could also be 'show' followed by 'log'",
  );
});

test('a lazy command is loaded only to run it or show its own help', async () => {
  const load = jest.fn(async () => ({ default: named('big', { help: 'In full.' }) }));
  const root = group('app', {
    commands: [
      lazyCommand('big', { help: 'Heavy.', aliases: ['b'] }, load),
      named('small'),
      lazyCommand('odd', {}, () => named('other')),
    ],
  });
  for (const line of ['--help', '--help big', 'small', 'bgi']) await run(root, line);
  expect(load).not.toHaveBeenCalled();
  expect(await help(root, 'b')).toContain('In full.');
  expect(await result(root, 'big')).toEqual(['app big', {}]);
  expect(load).toHaveBeenCalledTimes(1);
  await expect(root.run(['odd'])).rejects.toThrow("loaded a command called 'other'");
});

test('defaultCommand gets what the group does not know', async () => {
  const root = group('app', {
    defaultCommand: 'run',
    commands: [named('run').flag('--fast').argument('file', { required: false }), named('init')],
  }).flag('-v');
  expect(await result(root, '')).toEqual(['app run', { fast: false }]);
  expect(await result(root, '-v --fast init')).toEqual(['app run', { fast: true, file: 'init' }]);
  expect(await result(root, '-- init')).toEqual(['app run', { fast: false, file: 'init' }]);
  expect(await help(root)).toContain('run   [default]');
});

test("invokeWithoutCommand and localChoices run the group's own handler", async () => {
  const root = group('app', {
    invokeWithoutCommand: 'List them.',
    localChoices: { all: 'List more.' },
  })
    .flag('-v')
    .action((v, ctx) => [ctx.invokedSubcommand, v.v]);
  expect(await result(root, '')).toEqual([undefined, false]);
  expect(await result(root, 'all -v')).toEqual(['all', true]);
  expect(await codes(root, 'other')).toEqual(['unknown-command']);
  expect(await help(root)).toContain('Commands:\n  (none)  List them.\n  all     List more.\n');
});

test('a chain runs its subcommands in turn, after checking them all', async () => {
  const root = group('app', {
    chain: true,
    commands: [
      named('add').argument('n', { type: types.int() }),
      named('tag').argument('tags', { nargs: '*' }),
    ],
  });
  expect(await result(root, 'add 1 tag a b add 2')).toEqual([
    ['app add', { n: 1 }],
    ['app tag', { tags: ['a', 'b'] }],
    ['app add', { n: 2 }],
  ]);
  expect(await codes(root, 'add x add 1 nope')).toEqual(['bad-value', 'unknown-command']);
});

test('verbs share the parameters', async () => {
  const make = (status) =>
    app()
      .flag('-q')
      .argument('unit', { required: false })
      .verbs({
        start: (v) => ['start', v],
        'dry run': (v) => ['dry', v],
        status: { run: (v) => ['status', v], ...status },
      });
  expect(await result(make({}), '-q dry run web')).toEqual(['dry', { q: true, unit: 'web' }]);
  expect(await result(make({ default: true }), 'web')).toEqual([
    'status',
    { q: false, unit: 'web' },
  ]);
  expect(await refusal(make({}), 'strat')).toBe("unknown command 'strat' | did you mean start?");
  expect(await codes(make({}), '-q')).toEqual(['missing-command']);
});

test('sections', async () => {
  const later = Section.sorted('Later');
  const root = group('app', {
    sections: [Section('First', [named('z'), named('y')], { help: 'Start here.' })],
    sectionTitle: 'Rest',
  });
  root
    .addCommand(named('n'), { section: later })
    .addCommand(named('b'))
    .addCommand(named('a'))
    .command('m', { section: later });
  expect(await help(root)).toContain(
    'First:\n  Start here.\n  z\n  y\n\nLater:\n  m\n  n\n\nRest:\n  a\n  b\n',
  );
  expect(later.commands.map(({ name }) => name)).toEqual(['n', 'm']);
});

test('allowMissing requires nothing, and still refuses a clash', async () => {
  const program = command('app', { allowMissing: true })
    .argument('a')
    .use(mutuallyExclusive.and(requireAny)(flag('-b'), flag('-c')));
  expect(await values(program, '')).toEqual({ b: false, c: false });
  expect(await codes(program, '-bc')).toEqual(['constraint']);
});

describe('action flags', () => {
  const ran = async (settings, line, main?) => {
    const { log, note } = journal();
    const program = app(settings)
      .actionFlag('-a', note('a'), { order: 2 })
      .actionFlag('-b', note('b'), { envvar: 'B' })
      .actionFlag('-z', note('z'), { when: 'after' })
      .actionFlag('-V', (v) => void log.push(v), { when: 'first' })
      .option('--n', { default: 1 })
      .argument('x')
      .action(main ?? note('main'));
    const { exitCode } = await run(program, line, { env: { B: line.includes('env') ? '1' : '' } });
    return [exitCode, ...log];
  };
  const fail = () => Promise.reject(new CliError('no'));

  test('run by phase, then order', async () => {
    expect(await ran({}, 'env -za')).toEqual([0, 'b', 'a', 'main', 'z']);
    expect(await ran({}, '-aV --n 2 --nope')).toEqual([0, { n: 2 }]);
  });

  test('obey their settings', async () => {
    expect(await ran({}, 'x -z', fail)).toEqual([1]);
    expect(await ran({ alwaysRunAfterMain: true }, 'x -z', fail)).toEqual([1, 'z']);
    expect(await ran({ multipleActionFlags: false }, 'x -ab')).toEqual([2]);
    expect(await ran({ actionAfterActionFlags: false }, 'x -az')).toEqual([0, 'a', 'z']);
    const verbs = app({ actionAfterActionFlags: false })
      .actionFlag('-a', () => 0)
      .verbs({ go: () => 0 });
    expect(await refusal(verbs, 'go -a')).toBe(
      '-a and go cannot be used together | keep only one of them',
    );
  });

  test('versionOption leaves the key `version` free', async () => {
    const program = app().versionOption('1.2').argument('version');
    expect((await run(program, '--version', { programName: 'tool' })).stdout).toBe('tool 1.2\n');
    expect(await values(program, '3')).toEqual({ version: '3' });
  });
});

test('the nearest setting wins, and io.settings beats all', async () => {
  const root = group('app', { settings: { choiceDelimiter: ',', formatter: { width: 50 } } });
  root
    .group('a', { settings: { choiceDelimiter: '/', formatter: { colSpacing: 3 } } })
    .command('b')
    .action((_, { settings }) => [settings.choiceDelimiter, settings.formatter]);
  expect(await result(root, 'a b')).toEqual(['/', { width: 50, colSpacing: 3 }]);
  expect((await result(root, 'a b', { settings: { choiceDelimiter: '+' } }))[0]).toBe('+');
});

describe('the context', () => {
  test('tells what was typed', async () => {
    const root = group('app').option('--db', { default: 'main' });
    root
      .command('sub')
      .option('-e', { multiple: true, type: types.int() })
      .flag('-v')
      .option('--out')
      .argument('files', { nargs: '*' })
      .action((_, ctx) => ctx);
    const ctx = await result(root, 'sub -e 01 a -ve2 b', { width: 60 });
    expect(ctx.occurrences.map(({ key, value }) => `${key}=${JSON.stringify(value)}`)).toEqual([
      'e=1',
      'files="a"',
      'v=true',
      'e=2',
      'files="b"',
    ]);
    expect([
      ctx.timesGiven('e'),
      ctx.raw('e'),
      ctx.parent.command.name,
      ctx.terminalWidth,
      ctx.resilient,
    ]).toEqual([2, ['01', '2'], 'app', 60, false]);
    expect(ctx.params.map(({ key }) => key)).toEqual(['e', 'v', 'out', 'files']);
    expect(ctx.parsed({ only: ['db', 'out'], missing: null })).toEqual({ db: 'main', out: null });
    expect(ctx.parsed({ includeDefaults: false, exclude: ['files'] })).toStrictEqual({
      e: [1, 2],
      v: true,
    });
    expect(ctx.parsed({ recursive: false })).not.toHaveProperty('db');
    expect(await ctx.getHelp()).toContain('Usage: app sub');
  });

  test('shares typed state', async () => {
    const api = defineState<string>('api');
    const root = group('app')
      .flag('--set')
      .action((v, ctx) => v.set && ctx.set(api, 'real'));
    root.command('sub').action((_, ctx) => ctx.get(api));
    expect(await result(root, '--set sub')).toBe('real');
    expect(await result(root, 'sub', { state: [[api, 'fake']] })).toBe('fake');
    await expect(root.run(['sub'])).rejects.toThrow("the state 'api' is not set");
  });

  test('calls another command with defaults, globals and checks', async () => {
    const build = named('build')
      .option('--jobs', { default: 1, callback: (n) => n * 2 })
      .argument('target');
    const root = group('app', { commands: [build] }).flag('-v', { global: true });
    root
      .command('all')
      .flag('--bare')
      .action((v, ctx) => ctx.call(build, v.bare ? {} : { target: 't' }));
    expect(await result(root, 'all -v')).toEqual(['app build', { v: true, jobs: 2, target: 't' }]);
    expect(await codes(root, 'all --bare')).toEqual(['missing-parameter']);
  });

  test('closes last first, however the run ends', async () => {
    const closing = async (end) => {
      const log = [];
      const program = app().action((_, ctx) => {
        ctx.onClose(({ error }) => log.push(error?.message));
        ctx.onClose(() => sleep(5).then(() => log.push('slow')));
        end(ctx);
      });
      return [(await run(program, '')).exitCode, ...log];
    };
    expect(await closing(() => 0)).toEqual([0, 'slow', undefined]);
    expect(await closing((ctx) => ctx.exit())).toEqual([0, 'slow', undefined]);
    expect(await closing((ctx) => ctx.fail('bad'))).toEqual([2, 'slow', 'bad']);
    expect(await closing((ctx) => ctx.onClose(() => Promise.reject(new CliError('late'))))).toEqual(
      [1, 'slow', 'late'],
    );
  });

  test('keeps concurrent runs apart, console included', async () => {
    const { log } = console;
    const program = app()
      .argument('n', { type: types.int() })
      .action(async ({ n }) => {
        await sleep(20 - n);
        echo(currentContext().values.n);
        console.log('log %d', n);
        console.error(n);
      });
    const runs = await Promise.all([1, 9, 19].map((n) => run(program, [String(n)])));
    expect(runs.map(({ stdout, stderr }) => stdout + stderr)).toEqual([
      '1\nlog 1\n1\n',
      '9\nlog 9\n9\n',
      '19\nlog 19\n19\n',
    ]);
    expect([console.log, currentContext({ silent: true })]).toEqual([log, undefined]);
    expect(() => currentContext()).toThrow('no command is running');
  });
});

test('run returns the result, and parse runs no handler', async () => {
  const handler = jest.fn((v, ctx) => (v.n > 1 ? ctx.exit(v.n) : 'done'));
  const program = app().option('--n', { default: 1 }).action(handler);
  expect(await program.parse([])).toEqual({ n: 1 });
  expect(handler).not.toHaveBeenCalled();
  expect(await program.run([])).toBe('done');
  await expect(program.run(['--n', '3'])).rejects.toMatchObject({ exitCode: 3 });
  expect(await program.run(['-h'], { stdout: sink() })).toBeUndefined();
});

test.each([
  [{}, {}, false],
  [{}, { isTTY: true }, true],
  [{ env: { TERM: 'dumb' } }, { isTTY: true }, false],
  [{ env: { NO_COLOR: '1', FORCE_COLOR: '1' } }, { isTTY: true }, false],
  [{ env: { NO_COLOR: '', FORCE_COLOR: '1' } }, {}, true],
  [{ env: { FORCE_COLOR: '0' } }, { isTTY: true }, false],
  [{ env: { FORCE_COLOR: 'false' } }, { isTTY: true }, false],
  [{ env: { CI: '1' } }, {}, false],
  [{ env: { NO_COLOR: '1' }, color: true }, {}, true],
])('with %j and a stream of %j, colour is %j', async (io, stream, isOn) => {
  const [stdout, stderr] = [sink(stream), sink()];
  await app()
    .action(() => [echo(style.red('a'), { newline: false }), echo(style.red('b'), { err: true })])
    .run([], { env: {}, ...io, stdout, stderr });
  expect(stdout.text).toBe(isOn ? style.red('a') : 'a');
  if (stream.isTTY) expect(stderr.text).toBe('b\n');
});

test('a cluster may hold letters of the group and then of its default command', async () => {
  const commands = [command('run').flag('-f').option('-n'), command('list')];
  const program = group('app', { commands, defaultCommand: 'run' }).flag('-q');
  expect(await values(program, '-qfn3')).toEqual({ q: true, f: true, n: '3' });
  expect(await refusal(program, '-qfZ')).toBe('unknown option -Z');
  expect(await refusal(program, 'lsit')).toBe("unexpected argument 'lsit' | did you mean list?");
});

test('a lazy command is deprecated if its entry says so', async () => {
  const lazy = lazyCommand('old', { help: '', deprecated: 'use new' }, () => command('old'));
  const program = group('app', { commands: [lazy] });
  expect((await run(program, 'old')).stderr).toBe("warning: 'old' is deprecated: use new\n");
  expect(await help(program, 'old')).toContain('[deprecated: use new]');
});

test.each([
  [[{ required: false }, {}], 'the optional A comes before a required argument'],
  [[{ nargs: '*' }, { required: false }], 'the optional B comes after a variadic argument'],
])('rejectAmbiguousPositionals refuses the arguments %j', async ([a, b], message) => {
  const make = (settings) => command('app', { settings }).argument('a', a).argument('b', b);
  await expect(make({ rejectAmbiguousPositionals: true }).parse(['x'])).rejects.toThrow(message);
  expect(await make({}).parse(['x', 'y'])).toMatchObject({ b: 'y' });
});

test('an abbreviation does not end the first sentence', async () => {
  const get = command('get', { help: 'Fetch data, e.g. from a URL (i.e. slowly). More.' });
  expect(await group('app', { commands: [get] }).getHelp()).toContain(
    'get  Fetch data, e.g. from a URL (i.e. slowly).\n',
  );
});

test("ctx.call holds a value for a global option to its group's rules", async () => {
  const global = { global: true };
  const root = group('app').use(
    mutuallyExclusive(flag('-a', global), flag('-b', global), flag('-c')),
  );
  const target = root.command('target').action((v) => v);
  root.command('caller').action((_, ctx) => ctx.call(target, { a: true }));
  expect(await result(root, 'caller')).toEqual({ a: true, b: false });
  expect(await codes(root, 'caller -b')).toEqual(['constraint']);
  expect(await codes(root, '-c caller')).toEqual(['constraint']);
});
