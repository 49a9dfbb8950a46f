// Words that are mistyped or out of place: what they come to, their tips, and the secrets in them.
import {
  AcceptAtMost,
  command,
  featureSwitch,
  flag,
  group,
  lazyCommand,
  mutuallyExclusive,
  requireOne,
  types,
} from 'clovehitch';
import { app, codes, problems, refusal, run, values } from '../../support/run.js';

const SECRET = 'Zq7tulipX9';

describe('a secret that misses its place', () => {
  const make = (chain) =>
    group('app', { chain })
      .addCommand(command('push').option('-t, --token', { secret: true }))
      .addCommand(command('pull').option('--name'))
      .addCommand(command('broken').flag('--a').flag('--a'));
  const lines = [
    'push --token= @',
    'push --token= --@',
    'push token=@',
    'pull --token @',
    'pull --token=@',
    'pull --token= @',
    'pull token=@',
    'pull --tokn @',
    'pull -t@',
    'pull --name --token @',
    'pull --name --token=@',
    '--token @ push',
    '--token= @ push',
    'token=@ push',
  ];

  test.each([true, false].flatMap((chain) => lines.map((line) => [line, chain])))(
    '%s, chain: %s',
    async (line, chain) => {
      const { exitCode, stderr, error } = await run(make(chain), String(line).replace('@', SECRET));
      expect(exitCode).toBe(2);
      expect(stderr + JSON.stringify(error)).not.toContain(SECRET);
    },
  );

  test('a stray word may be a secret argument of another command', async () => {
    const program = group('app')
      .addCommand(command('login').argument('key', { secret: true }))
      .addCommand(command('logout'));
    expect((await run(program, `logout ${SECRET}`)).stderr).not.toContain(SECRET);
    expect(await refusal(program, 'lgoin')).toBe("unknown command 'lgoin' | did you mean login?");
  });

  test('a plain word is still quoted where no secret can have been meant', async () => {
    expect(await refusal(make(false), 'pull origin')).toMatch(/unexpected argument 'origin'/);
  });
});

test.each([
  ['--force=false', 'remove --force'],
  ['--force=yes', 'write --force'],
  ['--force=never', 'leave out the value, or remove --force'],
  ['--cache=off', 'write --no-cache'],
  ['--no-cache=false', 'write --cache'],
  ['--no-cache=1', 'write --no-cache'],
  ['--json=0', 'remove --json'],
  ['--on=false', undefined],
])('the tip for %s keeps what was meant', async (line, tip) => {
  const program = app()
    .flag('--force')
    .flag('--on', { default: true })
    .flag('--cache/--no-cache')
    .featureSwitch('format', { '--json': { value: 'json' } });
  expect((await refusal(program, line)).split(' | ')[1]).toBe(tip);
});

describe('a typographic dash', () => {
  const program = app().flag('-n, --dry-run').option('--out').argument('files', { nargs: '*' });

  test.each([
    ['—dry-run', '--dry-run'],
    ['–-dry-run', '--dry-run'],
    ['-–dry-run', '--dry-run'],
    ['‑‑dry‑run', '--dry-run'],
    ['−n', '-n'],
    ['—out=x', '--out'],
    ['—out x', '--out'],
  ])('%s is an unknown option', async (line, plain) => {
    expect(await codes(program, line)).toEqual(['unknown-option']);
    expect(await refusal(program, line)).toContain(`write ${plain}, with plain dashes`);
  });

  test.each([
    ['—notes', { files: ['—notes'] }],
    ['-- —dry-run', { files: ['—dry-run'] }],
    ['--out —dry-run', { out: '—dry-run' }],
  ])('%s is text', async (line, expected) => {
    expect(await values(program, line)).toMatchObject(expected);
  });

  test('under a default command', async () => {
    const root = group('root', { defaultCommand: 'app' }).addCommand(program);
    expect(await codes(root, '—dry-run a')).toEqual(['unknown-option']);
  });
});

describe('a featureSwitch that is the only member of an exclusive rule', () => {
  const formats = featureSwitch('format', {
    '-j, --json': { value: 'json' },
    '--yaml': { value: 'yaml' },
  });

  test.each([mutuallyExclusive, requireOne, AcceptAtMost(1)])('takes one switch', async (rule) => {
    const program = app().use(rule(formats));
    expect(await values(program, '-j --json')).toEqual({ format: 'json' });
    expect(await refusal(program, '--json --yaml')).toBe(
      '--json and --yaml cannot be used together | remove one of them',
    );
  });

  test('beside another member, the last still wins', async () => {
    const program = app().use(mutuallyExclusive(formats, flag('-q')));
    expect(await values(program, '--json --yaml')).toMatchObject({ format: 'yaml' });
  });
});

describe('a variadic option of numbers', () => {
  const make = (settings?) =>
    app(settings)
      .option('--ids', { type: types.int({ max: 9 }), nargs: '+' })
      .flag('-v')
      .argument('files', { nargs: '+' });

  test('ends at the first word that is no number', async () => {
    expect(await values(make(), '--ids 1 2 a 3')).toMatchObject({ ids: [1, 2], files: ['a', '3'] });
    expect(await codes(make(), '--ids 1 20 a b')).toEqual(['bad-value']);
  });

  test('only where an argument can take it', async () => {
    const program = app().option('--ids', { type: types.int(), nargs: '+' });
    expect(await codes(program, '--ids 1 a')).toEqual(['bad-value']);
  });

  test('what it leaves does not end the options', async () => {
    expect(await values(make({ allowInterspersed: false }), '--ids 1 a -v')).toEqual({
      ids: [1],
      files: ['a'],
      v: true,
    });
  });
});

test('a negative size is a value', async () => {
  const type = types.bytes({ negative: true });
  const program = app().option('--by', { type }).argument('size', { type, required: false });
  expect(await values(program, '--by -2kb -1kb')).toEqual({ by: -2000, size: -1000 });
  expect(await codes(app().option('--by'), '--by -2kb')).toEqual(['missing-value']);
});

test('without allowBacktrack, a variadic option keeps a verb', async () => {
  const make = (allowBacktrack) =>
    app({ allowBacktrack })
      .option('--tags', { nargs: '+' })
      .verbs({ start: (v) => v });
  expect(await make(true).run(['--tags', 'a', 'start'])).toEqual({ tags: ['a'] });
  expect(await codes(make(false), '--tags a start')).toEqual(['missing-command']);
  expect(await make(false).run(['start', '--tags', 'a'])).toEqual({ tags: ['a'] });
});

describe('tips for a word in the wrong place', () => {
  const make = (config = {}, hidden = false) =>
    group('app', config)
      .flag('--quiet')
      .addCommand(command('build', { hidden }).option('-j'))
      .addCommand(command('go').flag('--fast').option('--to', { required: true }));
  const tips = async (program, line) => (await problems(program, line)).map(({ tip }) => tip);

  test.each([
    ['--fast go --to x', {}, ["put --fast after 'go'"]],
    ['--to x go', {}, ["put --to after 'go'"]],
    ['build --quiet', { defaultCommand: 'build' }, ["put --quiet before 'build'"]],
    ['-j 2 build', { defaultCommand: 'build' }, ["put 'build' first"]],
    ['--fast go', { defaultCommand: 'build' }, ["put 'go' first"]],
    ['buidl', { defaultCommand: 'build' }, ['did you mean build?']],
  ])('%s under %j', async (line, config, expected) => {
    expect(await tips(make(config), line)).toEqual(expected);
  });

  test('below the root, the group is named', async () => {
    const root = group('root').addCommand(make({ defaultCommand: 'build' }));
    expect(await tips(root, 'app -j 2 build')).toEqual(["put 'build' right after 'app'"]);
  });

  test.each(['-j 2 --quiet', '-j 2 build', 'buidl'])(
    '%s names no hidden default command',
    async (line) => {
      expect((await tips(make({ defaultCommand: 'build' }, true), line)).join()).not.toContain(
        'build',
      );
    },
  );

  test('no lazy command is loaded for a tip', async () => {
    const load = jest.fn(() => command('big'));
    const root = make({ defaultCommand: 'build' }).addCommand(lazyCommand('big', {}, load));
    expect(await tips(root, '--wide big')).toEqual(["put 'big' first"]);
    expect(load).not.toHaveBeenCalled();
  });

  test('letters that may be an argument', async () => {
    const program = app().argument('pattern', { required: false });
    expect(await tips(program, '-Qx7')).toEqual(['if it is an argument, put it after --']);
    expect(await tips(program, 'a -Qx7')).toEqual([undefined]);
    expect(await tips(program.passThrough('rest'), '-Qx7')).toEqual([undefined]);
  });
});

test.each([
  ['FILE', 'FILE'],
  ['[FILE]...', 'FILE'],
  ['[HOST:]PATH', '[HOST:]PATH'],
])('an argument with the metavar %s is called %s', async (metavar, name) => {
  const program = app().argument('src', { metavar, type: types.int() });
  expect(await refusal(program, '')).toBe(`missing argument ${name} | add ${name}`);
  expect(await refusal(program, 'x')).toContain(name);
});

describe('an optional argument before a required one', () => {
  const make = (dest = {}, config = {}) =>
    command('app', config).argument('src', { default: '.' }).argument('dest', dest);

  test('gives way to it', async () => {
    expect(await values(make(), 'x')).toEqual({ src: '.', dest: 'x' });
    expect(await values(make(), 'x y')).toEqual({ src: 'x', dest: 'y' });
    expect(await values(make({ nargs: '+' }), 'x')).toEqual({ src: '.', dest: ['x'] });
    expect(await values(make({ nargs: 2 }), 'x y')).toEqual({ src: '.', dest: ['x', 'y'] });
  });

  test('unless something else gives that one, or nothing is required', async () => {
    const env = { DEST: 'e' };
    expect(await values(make({ envvar: 'DEST' }), 'x', { env })).toEqual({ src: 'x', dest: 'e' });
    expect(await values(make({}, { allowMissing: true }), 'x')).toEqual({ src: 'x' });
    const asking = make({ prompt: true }).action((v) => v);
    expect((await run(asking, 'x', { input: 'p\n' })).result).toEqual({ src: 'x', dest: 'p' });
  });
});

test("a subcommand's letter, with its value attached, is sent after the subcommand", async () => {
  const root = group('app').addCommand(command('go').option('-j'));
  expect(await refusal(root, '-j2 go')).toBe("unknown option -j | put -j after 'go'");
});
