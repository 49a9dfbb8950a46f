import { inspect } from 'node:util';
import {
  Abort,
  BadParameter,
  CliError,
  command,
  ConstraintViolated,
  defaultMessages,
  flag,
  group,
  If,
  option,
  requireAll,
  requireOne,
  types,
  UsageError,
} from 'clovehitch';
import { app, codes, help, problems, refusal, run } from '../../support/run.js';

const fetch = command('fetch')
  .use(requireOne(option('--file'), option('--url')))
  .option('--retries', { default: 1 })
  .flag('-v, --verbose');
const throwing = (error, settings = {}) =>
  app(settings)
    .option('--n')
    .action(() => Promise.reject(error));

test('the report has every problem, carets and tips', async () => {
  expect((await run(fetch, '--file a.txt --url https://example.org --retires 3')).stderr)
    .toBe(`error: --file and --url cannot be used together
  fetch --file a.txt --url https://example.org --retires 3
        ^^^^^^       ^^^^^
  tip: remove one of them
error: unknown option --retires
  tip: did you mean --retries?

Usage: fetch [OPTIONS]
Try 'fetch --help' for help.
`);
});

test('one problem throws its subclass, and several a plain UsageError', async () => {
  const thrown = async (line) => (await run(fetch, line)).error;
  expect(await thrown('--file a --retries x')).toBeInstanceOf(BadParameter);
  expect(await thrown('')).toBeInstanceOf(ConstraintViolated);
  expect((await thrown('--retries x')).constructor).toBe(UsageError);
  expect((await problems(fetch, '--retries x')).map(({ params }) => params)).toEqual([
    ['retries'],
    ['file', 'url'],
  ]);
});

test.each([
  ['--fiel a', 'unknown option --fiel | did you mean --file?'],
  ['--file a --zzz 3', 'unknown option --zzz'],
  ['--file a -verbose', 'unknown option -verbose | did you mean --verbose?'],
  ['--file a --ret=3', 'unknown option --ret | did you mean --retries?'],
  ['--file a -vQ', 'unknown option -Q'],
  [
    '--file --verbose',
    '--file needs a value | if the next word is its value, write --file=--verbose',
  ],
  ['--file a --verbose=no', '--verbose takes no value | remove --verbose'],
  [
    '--file a b c',
    "unexpected arguments 'b' 'c' | remove what is extra, or put quotes around a value that holds spaces",
  ],
])('%s has one problem, and none that only follows from it', async (line, text) => {
  expect(await refusal(fetch, line)).toBe(text);
});

test("a group's option after the subcommand gets a tip", async () => {
  const root = group('app').option('--db', { required: true }).addCommand(command('init'));
  expect(await refusal(root, 'init --db x')).toBe("unknown option --db | put --db before 'init'");
});

test('a missing parameter says how to give it', async () => {
  expect(await refusal(app().option('--key', { required: true, envvar: 'KEY' }), '')).toBe(
    'missing option --key | add --key TEXT, or set KEY',
  );
  expect(await refusal(app().argument('f', { missingHint: 'try a.txt' }), '')).toBe(
    'missing argument F | try a.txt',
  );
  expect(
    await refusal(
      app().optionGroup('G', [flag('-a'), flag('-b')], {
        constraint: requireOne,
        missingHint: 'pick',
      }),
      '',
    ),
  ).toBe('one of -a or -b is required | pick');
});

test.each([
  [
    ['--file', '日本語', '--retries=x'],
    80,
    '  fetch --file 日本語 --retries=x\n                                ^\n',
  ],
  [
    ['--file', 'a b', '--retries', '\x1b[2J'],
    80,
    "  fetch --file 'a b' --retries \\x1b[2J\n                               ^^^^^^^\n",
  ],
  [
    ['--file', '', '--retries', ''],
    80,
    "  fetch --file '' --retries ''\n                            ^^\n",
  ],
  [
    ['--file', 'x'.repeat(90), '--retries', 'bad', '-v', '--file', 'y'.repeat(90)],
    40,
    '  ... --retries bad -v --file yyyyyy...\n                ^^^\n',
  ],
])('carets line up under %j', async (argv, width, echoed) => {
  expect((await run(fetch, argv, { width })).stderr).toContain(echoed);
});

describe('a secret', () => {
  const picky = (text) => {
    throw new Error(`"${text}" is no good`);
  };
  const root = group('app').option('-p, --pin', {
    secret: true,
    envvar: 'PIN',
    global: true,
    default: 'hunter2',
  });
  root
    .command('sub')
    .option('--key', { secret: true, type: picky })
    .flag('-v')
    .flag('--a')
    .constraint(If('pin', requireAll), ['a']);
  root.command('leak').action(({ pin }) => Promise.reject(new CliError(`rejected ${pin}`)));

  test.each([
    'sub --key hunter2',
    'sub --key=hunter2',
    'sub -vphunter2',
    'sub --pni hunter2',
    'sub --pni=hunter2',
    'sub --zzz hunter2',
    'sub -Zhunter2',
    'sub --pinhunter2',
    'sub --pin:hunter2',
    'sub -v=hunter2',
    'sub --pin --hunter2',
    'sub hunter2',
    'hunter2',
    'sbu --key hunter2',
    'leak --pin hunter2',
  ])('is not in the report of %s', async (line) => {
    const { stderr, exitCode } = await run(root, line);
    expect(exitCode).not.toBe(0);
    expect(stderr).not.toMatch(/unter2/);
  });

  test('is not in help, or in the error itself', async () => {
    expect(await help(root)).not.toContain('hunter2');
    expect((await run(root, 'sub --key hunter2')).error.message).toBe(
      `invalid value '***' for --key: "***" is no good`,
    );
  });
});

test.each([
  [new CliError('no luck\x1b[2J', { exitCode: 4 }), 4, /^error: no luck\\x1b\[2J\n$/],
  [new Abort(), 1, /^Aborted\.\n$/],
  [new UsageError('think again'), 2, /^error: think again\n\nUsage: app/],
  [
    new BadParameter('too odd', { param: 'n' }),
    2,
    /^error: invalid value '3' for --n: too odd\n {2}app --n 3\n {10}\^\n/,
  ],
  [new RangeError('bug'), 1, /^RangeError: bug\n {4}at /],
  [undefined, 1, /^undefined\n$/],
])('a handler that throws %p exits %i', async (error, exitCode, stderr) => {
  expect(await run(throwing(error), '--n 3')).toMatchObject({
    exitCode,
    stderr: expect.stringMatching(stderr),
  });
});

test('errorHandler picks the exit code, or leaves the error to the usual report', async () => {
  const errorHandler = (error, ctx) =>
    error instanceof RangeError ? ctx.commandPath.length : undefined;
  expect(await run(throwing(new RangeError(), { errorHandler }), '')).toMatchObject({
    exitCode: 3,
    stderr: '',
  });
  expect(await codes(throwing(new RangeError(), { errorHandler }), '--zzz')).toEqual([
    'unknown-option',
  ]);
});

test('a subclass of an error is only itself', () => {
  class Mine extends CliError {}
  expect([
    new Mine('') instanceof CliError,
    new CliError('') instanceof Mine,
    new CliError('') instanceof UsageError,
  ]).toEqual([true, false, false]);
});

test('messages replaces every built-in word', async () => {
  const messages = Object.fromEntries(
    Object.entries(defaultMessages).map(([key, text]) => [
      key,
      typeof text === 'string' ? '§' : () => '§',
    ]),
  );
  const root = group('_', { settings: { messages, helpFlags: ['-?'] } }).option('-1', {
    default: 1,
    envvar: '_',
    global: true,
  });
  root
    .command('2', { aliases: ['3'], deprecated: true, examples: [{ command: '_' }] })
    .use(requireOne(option('-4', { type: types.bytes() }), flag('-5')))
    .argument('6', { help: '_', type: types.date() });
  for (const line of ['-?', '2 -?', '', '9', '2', '2 -4 . -5 --7 . . -1']) {
    const { stdout, stderr } = await run(root, line);
    expect(stdout + stderr).toContain('§');
    expect(stdout + stderr).not.toMatch(/[a-z]/i);
  }
});

describe('a secret stays out of', () => {
  const quoting = (value) => {
    throw new BadParameter(`${value} has expired`);
  };
  const secret = (config) => app().option('-k, --key', { secret: true, ...config });
  test.each([
    ['the tip of another option', secret({}).option('--user'), '--user --key=hunter2'],
    ['that tip, in a cluster', secret({}).option('--user'), '--user -khunter2'],
    ['a complaint about its default', secret({ default: () => 'hunter2', callback: quoting }), ''],
    ['a message that cuts it short', secret({ type: JSON.parse }), `-k ${'hunter2'.repeat(9)}`],
    [
      'a message about its value',
      secret({ type: (text) => text.toLowerCase(), callback: quoting }),
      '-k HUNTER2',
    ],
    [
      'a message about another value',
      secret({}).option('--x', { callback: (_, ctx) => quoting(ctx.values.key) }),
      '-k hunter2 --x 1',
    ],
    ["a handler's error", secret({ default: 'hunter2' }).action(({ key }) => quoting(key)), ''],
  ])('%s', async (_, program, line) => {
    const { stderr, exitCode } = await run(program, line);
    expect([exitCode, stderr]).toEqual([2, expect.not.stringContaining('hunter')]);
  });

  test('an error that is printed whole', async () => {
    const program = secret({ default: 'hunter2' }).flag('-a').constraint(requireAll, ['key', 'a']);
    expect(inspect((await run(program, '')).error, { depth: 9 })).not.toContain('hunter2');
  });
});

test("an error from a group's handler is reported against the group", async () => {
  const program = group('app', { commands: [command('a')] })
    .option('--m')
    .action(() => {
      throw new BadParameter('too late', { param: 'm' });
    });
  expect((await run(program, '--m 1 a')).stderr).toMatch(/'1' for --m: too late[^]*Usage: app \[/);
});

test('a rule that is checked in a callback throws its own class', async () => {
  const callback = (_, ctx) => requireAll.check(['a', 'b'], ctx);
  const { error } = await run(app().option('--a', { callback }).option('--b'), '--a 1');
  expect(error).toBeInstanceOf(ConstraintViolated);
});

test("an action that fails after a failed handler does not hide the handler's error", async () => {
  const fail = (text) => () => Promise.reject(new CliError(text));
  const program = app({ alwaysRunAfterMain: true })
    .actionFlag('-z', fail('second'), { when: 'after' })
    .action(fail('first'));
  expect((await run(program, '-z')).stderr).toBe('error: first\nerror: second\n');
});
