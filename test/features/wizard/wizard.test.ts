import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import {
  Abort,
  acceptNone,
  allOrNone,
  BadParameter,
  CliError,
  colorOption,
  command,
  definePredicate,
  Equal,
  flag,
  group,
  helpCommand,
  If,
  lazyCommand,
  mutuallyExclusive,
  noInputOption,
  option,
  requireAll,
  requireOne,
  returns,
  types,
} from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { verbosityOption, wizardOption } from 'clovehitch/terminal';
import { verify } from 'clovehitch/testing';
import { folderWith } from '../../support/files.js';
import { codes, help, problems, run } from '../../support/run.js';

const wizard = (settings?) => command('app', { settings }).use(wizardOption());
const tree = (config?) => group('app', config).use(wizardOption());
const give = (v) => v;

/** The lines of stderr, and the result. */
async function session(program, answers: string[], line = '', io = {}) {
  const input = answers.map((answer) => `${answer}\n`).join('');
  const { stderr, result, error } = await run(program, `${line} --interactive`, { input, ...io });
  return { said: stderr.split(/ ?\n/).slice(0, -1), result, error };
}

test('it asks for what is required, then for what a rule needs, then offers the rest', async () => {
  const program = wizard()
    .option('--level', { type: types.int({ min: 1, max: 9 }), help: 'How hard. Slow at 9.' })
    .optionGroup('Mode', [flag('--create'), flag('--list')], { constraint: requireOne })
    .option('--out')
    .option('--trace', { hidden: true })
    .argument('archive')
    .constraint(If('create', requireAll), ['out'])
    .action(give);
  expect(await session(program, ['', 'my rope', 'create', 'o', 'level', '12', '3'])).toMatchObject({
    said: [
      'ARCHIVE:',
      'ARCHIVE:',
      'Mode (--create, --list):',
      '--out:',
      'Anything else? (run, --level) [run]:',
      'How hard (--level, 1<=x<=9):',
      expect.stringMatching(/^error: .*--level/),
      'How hard (--level, 1<=x<=9):',
      "Running: app --create --out o --level 3 'my rope'",
    ],
    result: { archive: 'my rope', create: true, list: false, out: 'o', level: 3 },
  });
});

test('it offers no answer that the rules would refuse later', async () => {
  const program = wizard()
    .choice('--format', ['text', 'pdf', 'csv'], { required: true })
    .option('--name')
    .option('--dpi')
    .flag('--raw')
    .constraint(If(Equal('format', 'pdf'), requireAll), ['dpi'])
    .constraint(mutuallyExclusive, ['dpi', 'raw'])
    .constraint(If(Equal('name', 'root'), acceptNone), ['raw'])
    .action(give);
  expect((await session(program, ['csv', 'name', 'root', 'ann'], '--raw')).said).toEqual([
    '--format (text, csv):',
    'Anything else? (run, --name) [run]:',
    '--name:',
    expect.stringMatching(/^error: .*--raw/),
    '--name:',
    'Running: app --raw --format csv --name ann',
  ]);
});

test('it knows what a callback makes of each choice', async () => {
  const program = wizard()
    .choice('--size', ['s', 'm'], { required: true, callback: (size) => size.toUpperCase() })
    .flag('--wide')
    .constraint(If(Equal('size', 'S'), acceptNone), ['wide']);
  expect((await session(program, [''], '--wide')).said[0]).toBe('--size (m) [m]:');
});

test('it asks nothing that the line, a variable or a file has settled', async () => {
  const cwd = folderWith({ 'app.json': '{ "go": { "c": "file" } }' });
  const root = tree().use(configOption('--config', { search: 'app.json' }));
  root
    .command('go')
    .option('--a', { required: true })
    .option('--b', { required: true, envvar: 'B' })
    .option('--c', { required: true })
    .option('--d', { required: true })
    .action(give);
  const io = { cwd, env: { B: 'env' } };
  expect(await session(root, ['asked', ''], 'go --a typed', io)).toMatchObject({
    said: ['--d:', 'Anything else? (run, --config) [run]:', 'Running: app go --a typed --d asked'],
    result: { a: 'typed', b: 'env', c: 'file', d: 'asked' },
  });
});

describe('a config file', () => {
  const cwd = folderWith({
    'conf/app.json': '{ "from": "in.txt", "level": 3 }',
    'conf/in.txt': '',
  });
  const copying = () =>
    wizard()
      .use(configOption())
      .argument('from', { type: types.path({ exists: true }) })
      .argument('to')
      .option('--level', { type: types.int(), default: 1 })
      .action(give);
  const result = { from: join(cwd, 'conf/in.txt'), to: 'out', level: 3 };

  test('gives its values to the line that runs, and its paths stay its own', async () => {
    expect(await session(copying(), ['out'], '--config conf/app.json', { cwd })).toMatchObject({
      said: ['TO:', `Running: app --config conf/app.json ${result.from} out`],
      result,
    });
  });

  test('counts from the moment that an answer names it', async () => {
    const answers = ['config', 'conf/app.json'];
    const { said, result } = await session(copying(), answers, 'conf/in.txt out', { cwd });
    expect([said.length, result.level]).toEqual([3, 3]);
  });
});

test('it has no questions about how the run itself behaves', async () => {
  const program = wizard().use(verbosityOption()).use(noInputOption()).use(colorOption());
  expect((await session(program.flag('--a'), [''])).said[0]).toBe(
    'Anything else? (run, --a) [run]:',
  );
});

test('a hidden answer is masked in an error that ends the wizard', async () => {
  const isKnown = definePredicate({
    description: 'it is known',
    test(ctx) {
      if (ctx.values.pin) throw new CliError(`${ctx.values.pin} is unknown`);
      return false;
    },
  });
  const program = wizard()
    .option('--pin', { required: true, secret: true })
    .option('--b')
    .constraint(If(isKnown, requireAll), ['b']);
  expect((await session(program, ['hunter2'])).said.at(-1)).toBe('error: *** is unknown');
});

describe('subcommands', () => {
  test('it goes down through groups and verbs, past those that lead nowhere', async () => {
    const root = tree().flag('--json', { global: true }).argument('host').addCommand(helpCommand());
    const plain = (parent, name) => parent.command(name).constraint(acceptNone, ['json']);
    plain(root, 'shell');
    plain(root.group('tty'), 'open');
    root.command('secret', { hidden: true });
    root
      .group('db')
      .command('table', { aliases: ['t'] })
      .verbs({ list: (v) => v.name, drop: give })
      .argument('name');
    expect(await session(root, ['db', 'table', 'list', 'db', 'users'], '--json')).toMatchObject({
      said: [
        'Command (db) [db]:',
        'Command (table) [table]:',
        'Command (list, drop):',
        'HOST:',
        'NAME:',
        'Running: app --json db db table list users',
      ],
      result: 'users',
    });
  });

  test('a default command is the default answer, and stays unnamed', async () => {
    const root = tree({ defaultCommand: command('run').argument('spec').action(give) });
    root.command('init');
    expect(await session(root, ['', 'init'])).toMatchObject({
      said: ['Command ((default), init) [(default)]:', 'SPEC:', 'Running: app -- init'],
      result: { spec: 'init' },
    });
    expect((await session(root, [], 'a.js')).said).toEqual(['Running: app a.js']);
  });

  test('a group that runs by itself can be left so', async () => {
    const root = tree({ invokeWithoutCommand: true }).action(() => 'own');
    root.command('sub');
    expect((await session(root, ['(none)'])).result).toBe('own');
  });

  test('a chain that was typed is completed at each link', async () => {
    const root = tree({ chain: true });
    for (const name of ['a', 'b']) {
      root.command(name).option('--n', { required: true }).action(give);
    }
    expect((await session(root, ['1', '2'], 'a b')).result).toEqual([{ n: '1' }, { n: '2' }]);
  });

  test('one that a bad variable spoils is left out, with the reason', async () => {
    const root = tree();
    root.command('a').option('--n', { default: 1, envvar: 'N' });
    root.command('b');
    expect((await session(root, ['b'], '', { env: { N: 'x' } })).said).toEqual([
      expect.stringMatching(/^warning: .*--n.*N/),
      'Command (b) [b]:',
      'Running: app b',
    ]);
  });
});

describe('the line that it shows', () => {
  test.each(["it's $HOME", '-x', '--help', '--', '*', "a\x1b[2J\x85\\'\u202e", 'é  '])(
    'gives a shell the value %j',
    async (value) => {
      const program = wizard().option('--a', { required: true }).argument('b').action(give);
      const { said, result } = await session(program, [value, value]);
      const shown = said.at(-1).replace('Running: app', '');
      // eslint-disable-next-line no-control-regex -- none may reach the terminal
      expect(shown).not.toMatch(/[\x00-\x1f\x85\u202e]/);
      const argv = execFileSync('bash', ['-c', `printf '%s\\0' ${shown}`], { encoding: 'utf8' });
      expect(result).toEqual({ a: value, b: value });
      expect((await run(program, argv.split('\0').slice(0, -1))).result).toEqual(result);
    },
  );

  test('masks secrets, typed or answered, as do complaints', async () => {
    const callback = (pin) => {
      if (pin !== 'sesame') throw new BadParameter(`${pin} has expired`);
      return pin;
    };
    const program = wizard()
      .option('--token', { secret: true })
      .passwordOption('--pin', { callback })
      .action(give);
    const { said, result } = await session(program, ['hunter2', 'sesame', 'sesame'], '--token=abc');
    expect(said.at(-1)).toBe("Running: app --token '***' --pin '***'");
    expect(said.join()).not.toMatch(/hunter2|sesame|abc/);
    expect(result).toEqual({ token: 'abc', pin: 'sesame' });
  });

  test("spells out a source's argument where another follows it", async () => {
    const program = wizard().argument('a', { envvar: 'A' }).argument('b').action(give);
    expect((await session(program, ['two'], '', { env: { A: 'one' } })).said).toEqual([
      'B:',
      'Running: app one two',
    ]);
  });

  test('keeps what was typed', async () => {
    const program = wizard({ flagValues: true })
      .counter('-v')
      .flag('--watch')
      .option('--color', { optionalValue: 'auto', takeNext: true })
      .argument('a')
      .passThrough('rest');
    const input = 'x\n';
    const { stderr } = await run(program, '--interactive -vv --watch=0 --color -- -y z', { input });
    expect(stderr).toBe('A: \nRunning: app x -v -v --watch=0 --color -- -y z\n');
  });

  test('writes a list whose items start with a dash, and JSON as it was typed', async () => {
    const program = wizard()
      .option('--pass', { nargs: '+', required: true })
      .option('--meta', { type: types.json(), multiple: true, required: true })
      .action(give);
    const { said, result } = await session(program, ['-a b -c', '{"a": "b c"}']);
    expect(said.at(-1)).toBe(`Running: app --pass=-a --pass=b --pass=-c --meta '{"a": "b c"}'`);
    expect(result).toEqual({ pass: ['-a', 'b', '-c'], meta: [{ a: 'b c' }] });
  });

  test('refuses an answer that no line could hold', async () => {
    const program = wizard().option('--pair', { nargs: 2, required: true });
    expect((await session(program, ['a --help', '-a "b c"'])).said.slice(1)).toEqual([
      'error: that cannot be written on a command line',
      expect.stringMatching(/^--pair/),
      "Running: app --pair=-a 'b c'",
    ]);
  });
});

test.each([
  [{ multiple: true }, '--x', 'a, "b c" d', ['a', 'b c', 'd']],
  [{ multiple: true, type: types.choice(['a', 'b', 'c']) }, '--x', 'c, a', ['a', 'c']],
  [{ type: types.tuple(types.int(), types.string()) }, '--x', '-1 b', [-1, 'b']],
  [{ type: types.boolean() }, '--x', 'false', false],
  [{ type: types.int(), offValue: null }, '--x/--no-x', '--no-x', null],
  [{ type: types.int() }, '--x.*', 'A=1 b.c=2', { A: 1, 'b.c': 2 }],
])('each kind of value can be given (%#)', async (config, decl, answer, x) => {
  const program = wizard().option(decl, config).action(give);
  expect((await session(program, [decl.split('/')[0], answer])).result).toEqual({ x });
});

describe('an off side', () => {
  const timeout = (config?) => option('--t/--no-t', { offValue: false, ...config });

  test('answers for a required option', async () => {
    const program = wizard()
      .use(timeout({ required: true }))
      .action(give);
    expect(await session(program, ['--no-t'])).toMatchObject({
      said: ['--t (or --no-t):', 'Running: app --no-t'],
      result: { t: false },
    });
  });

  test('answers for a required flag', async () => {
    const program = wizard().flag('--c/--no-c', { required: true }).action(give);
    expect(await session(program, ['--no-c'])).toMatchObject({
      said: ['Choose one (--c, --no-c):', 'Running: app --no-c'],
      result: { c: false },
    });
  });

  test('is the only answer where a rule excludes what is required', async () => {
    const program = wizard()
      .use(timeout({ required: true }))
      .flag('--u')
      .constraint(If('u', acceptNone), ['t']);
    expect((await session(program, [''], '--u')).said).toEqual([
      '--t (--no-t) [--no-t]:',
      'Running: app --u --no-t',
    ]);
  });

  test('is not offered where a rule needs a value', async () => {
    const program = wizard().use(allOrNone(timeout(), flag('--u')));
    expect((await session(program, ['5'], '--u')).said).toEqual(['--t:', 'Running: app --u --t 5']);
  });

  test('is not offered for a rule that it does nothing to meet', async () => {
    const program = wizard().use(requireOne(timeout(), flag('--c/--no-c')));
    const question = 'Choose one (--t, --c):';
    expect((await session(program, ['t', '5'])).said).toEqual([
      question,
      '--t:',
      'Running: app --t 5',
    ]);
    expect((await session(program, ['c'])).said).toEqual([question, 'Running: app --c']);
  });

  test('is offered for a rule that it does meet', async () => {
    const program = wizard()
      .flag('--c/--no-c', { default: true })
      .option('--dir')
      .constraint(If(Equal('c', true), requireAll), ['dir']);
    expect((await session(program, ['c', '--no-c', ''])).said).toEqual([
      'Choose one (--dir, --c):',
      'Choose one (--c, --no-c) [--c]:',
      'Anything else? (run, --dir) [run]:',
      'Running: app --no-c',
    ]);
  });

  test('can replace a default that is refused', async () => {
    const type = types.path({ exists: true });
    const program = wizard().use(timeout({ type, default: 'gone' }));
    expect((await session(program, ['--no-t'], '', { cwd: folderWith({}) })).said).toEqual([
      '--t (or --no-t) [gone]:',
      'Running: app --no-t',
    ]);
  });
});

test('an empty answer backs out of an optional value', async () => {
  const program = wizard().option('--n', { default: 1 }).action(give);
  expect(await session(program, ['n', '', ''])).toMatchObject({
    said: [expect.any(String), '--n [1]:', expect.any(String), 'Running: app'],
    result: { n: 1 },
  });
});

test('a default that does not exist on the disk is asked about', async () => {
  const cwd = folderWith({ 'b.txt': '' });
  const program = wizard().option('--in', { type: types.path({ exists: true }), default: 'a.txt' });
  expect((await session(program, ['', 'b.txt'], '', { cwd })).said).toEqual([
    '--in [a.txt]:',
    expect.stringMatching(/^error: /),
    '--in [a.txt]:',
    'Running: app --in b.txt',
  ]);
});

test('prompts are asked once, and a confirmation after the line is shown', async () => {
  const program = wizard()
    .confirmationOption()
    .option('--seats', { prompt: 'Seats', default: 2 })
    .action(give);
  expect(await session(program, ['', 'y'])).toMatchObject({
    said: ['Seats [2]:', 'Running: app --seats 2', 'Do you want to continue? [y/N]:'],
    result: { seats: 2 },
  });
});

test('when a custom condition refuses the line, an answer can be added or changed', async () => {
  const isBig = definePredicate({ description: 'it is big', test: (ctx) => ctx.values.n > 5 });
  const program = wizard()
    .option('--n', { type: types.int(), required: true })
    .flag('--force')
    .constraint(If(isBig, requireAll), ['force'])
    .action(give);
  const { said, result } = await session(program, ['9', 'n', '2', '']);
  expect(said.slice(1, 3)).toEqual([
    expect.stringMatching(/^error: .*--force/),
    'What should change? (--force, --n):',
  ]);
  expect(result).toEqual({ n: 2, force: false });
  expect((await session(program, ['9', 'force'])).result).toEqual({ n: 9, force: true });
});

describe('it asks nothing, and is a usage error', () => {
  const program = () =>
    wizard()
      .use(noInputOption())
      .use(mutuallyExclusive(flag('--a'), flag('--b')))
      .use(allOrNone(option('--n', { type: types.int() }), option('--in', { type: types.file() })))
      .option('--name', { required: true });

  test.each([
    ['--nope', 'unknown-option'],
    ['--n x', 'bad-value'],
    ['--a --b', 'constraint'],
  ])('for %s', async (line, code) => {
    expect(await codes(program(), `--interactive ${line}`, { input: 'x\n' })).toEqual([code]);
  });

  test.each([
    ['--no-input', {}],
    ['', { interactive: false }],
    ['--in -', {}],
  ])('where nobody can answer: %j, %j', async (line, io) => {
    expect(
      await problems(program(), `--interactive ${line}`, { input: 'x\n', ...io }),
    ).toMatchObject([{ message: '--interactive asks questions, and there is nobody to answer' }]);
  });
});

describe('once an answer gives stdin to a file, the rest of the pipe is data', () => {
  const type = types.file();
  const read = async ({ f, o }) => [o, await f.text()];
  const nobody = '--interactive asks questions, and there is nobody to answer';
  const messages = async (program, input) =>
    (await problems(program, '--interactive', { input })).map(({ message }) => message);

  test.each(['-', '/dev/stdin'])('after %s, what is required is missing', async (answer) => {
    const program = wizard().argument('f', { type }).option('--o', { required: true }).action(read);
    expect(await messages(program, `${answer}\nline1\nline2\n`)).toEqual([
      'missing option --o',
      nobody,
    ]);
  });

  test('a line that lacks nothing runs, with its defaults', async () => {
    const program = wizard()
      .argument('f', { type })
      .option('--o', { prompt: true, default: 'd' })
      .flag('--x')
      .action(read);
    expect(await session(program, ['-', 'line1', 'x'])).toMatchObject({
      said: ['F:', 'Running: app -'],
      result: ['d', 'line1\nx\n'],
    });
  });

  test('as it is after a subcommand whose file is stdin by default', async () => {
    const root = tree();
    root.command('cat').option('--f', { type, default: '-' }).option('--o').action(read);
    root.group('db').option('--f', { type, default: '-' }).command('load');
    expect((await session(root, ['cat', 'o', 'line2'])).result).toEqual([undefined, 'o\nline2\n']);
    expect(await messages(root, 'db\nload\n')).toEqual([expect.stringMatching(/command/), nobody]);
  });
});

test('the end of input runs nothing, even at the last question', async () => {
  const program = wizard().flag('--a').action(give);
  expect(await session(program, [])).toMatchObject({ error: expect.any(Abort), result: undefined });
});

test('it is in help, which beats it, and adds no value', async () => {
  const program = command('app').use(wizardOption('-i, --ask')).action(give);
  expect(await help(program, '-i')).toMatch(/-i, --ask +Ask for what the command needs\./);
  expect(Object.keys((await run(program, '-i')).result)).toEqual([]);
});

test('it works beside returns, and verify and descriptions know it', async () => {
  const program = () =>
    command('app')
      .option('--n', { type: types.int(), required: true })
      .use(returns())
      .action(({ n }) => ({ n }));
  const asking = program().use(wizardOption());
  for (const [line, input] of [
    ['--interactive --json', '4\n'],
    ['--interactive', '4\njson\n'],
  ]) {
    expect(await run(asking, line, { input })).toMatchObject({ exitCode: 0, stdout: '{"n":4}\n' });
  }
  expect(await verify(asking)).toEqual([]);
  const [before, after] = await Promise.all([describeCommand(program()), describeCommand(asking)]);
  expect([breakingChanges(before, after).length, breakingChanges(after, before).length]).toEqual([
    0, 1,
  ]);
});

test.each([
  ['nothing, under noArgsIsHelp', wizard({ noArgsIsHelp: true }).flag('--a'), '', [''], 'app --'],
  [
    'words to pass through',
    wizard().passThrough('cmd', { required: true }),
    '',
    ['ls -l'],
    'app -- ls -l',
  ],
  [
    'options before arguments',
    wizard({ allowInterspersed: false })
      .argument('a', { nargs: '+' })
      .option('--o', { nargs: '+', required: true }),
    '',
    ['x', '1 2'],
    'app --o 1 2 x',
  ],
  [
    'unknown words',
    wizard({ ignoreUnknown: true }).option('--o', { required: true }),
    '--what x',
    ['1'],
    'app --o 1 --what x',
  ],
  ['a counter', wizard().counter('-v'), '', ['v', '2'], 'app -v -v'],
  [
    'a default verb',
    wizard().verbs({ a: give, b: { run: give, default: true } }),
    '',
    [''],
    'app b',
  ],
  ['a raw command', tree().addCommand(command('git', { raw: true })), '', ['git'], 'app git'],
  [
    'a name of two words',
    tree().addCommand(command('remote add').argument('n')),
    '',
    ['remote add', 'x'],
    'app remote add x',
  ],
  [
    'a lazy command',
    tree().addCommand(lazyCommand('late', {}, async () => command('late').argument('n'))),
    '',
    ['late', 'x'],
    'app late x',
  ],
  [
    'a plug-in that was typed',
    tree({ plugins: { find: (name) => command(name, { raw: true }) } }),
    'ext -x',
    [],
    'app ext -x',
  ],
  [
    '[SRC] DEST with one word',
    wizard().argument('src', { required: false }).argument('dest'),
    'd',
    ['src', 's'],
    'app s d',
  ],
  [
    'a secret that slipped',
    wizard().option('--key', { secret: true }).argument('a'),
    '--key= sesame',
    [],
    "app --key '***' '***'",
  ],
])('it writes %s', async (_, program, line, answers, shown) => {
  const input = answers.map((answer) => `${answer}\n`).join('');
  const { stderr, exitCode } = await run(program, `--interactive ${line}`, { input });
  expect([stderr.split('\n').at(-2), exitCode]).toEqual([`Running: ${shown}`, 0]);
});
