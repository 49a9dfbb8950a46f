import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import {
  Abort,
  allOrNone,
  BadParameter,
  CliError,
  command,
  ConstraintViolated,
  DefinitionError,
  Equal,
  group,
  If,
  mutuallyExclusive,
  option,
  passwordOption,
  requireAll,
  requireOne,
  types,
} from 'clovehitch';
import { callTool } from 'clovehitch/mcp';
import { app, codes, problems, run } from '../../support/run.js';

const answers = async (program, input, line = '') => {
  const { result, stderr, stdout } = await run(
    program.action((v) => v),
    line,
    { input },
  );
  expect(stdout).toBe('');
  return [result, stderr];
};

test('questions go to stderr, and offer the default and the choices', async () => {
  const program = app()
    .option('--user-name', { prompt: true })
    .option('--age', { prompt: 'Age?', default: 30 })
    .choice('--size', ['s', 'm'], { prompt: true })
    .flag('--ok', { prompt: true });
  expect(await answers(program, '\uFEFFann\r\n\nm\ny')).toEqual([
    { userName: 'ann', age: 30, size: 'm', ok: true },
    'User name: \nAge? [30]: \nSize (s, m) [s]: \nOk [y/N]: \n',
  ]);
});

test('a bad or empty answer is asked for again', async () => {
  const odd = (n) => {
    if (n % 2 === 0) throw new BadParameter('it must be odd');
    return n;
  };
  expect(
    await answers(
      app().option('--n', { prompt: true, type: types.int(), callback: odd }),
      '\nx\n2\n3\n',
    ),
  ).toEqual([
    { n: 3 },
    'N: \nN: \nerror: expected a whole number, such as 42\nN: \nerror: it must be odd\nN: \n',
  ]);
});

test('a password is asked for until both answers agree', async () => {
  const [result, stderr] = await answers(app().passwordOption(), 'one\ntwo\n s3 \n s3 \n');
  expect(result).toEqual({ password: ' s3 ' });
  expect(stderr).toBe(
    'Password: \nRepeat for confirmation: \nerror: the two answers differ\nPassword: \nRepeat for confirmation: \n',
  );
});

test('end of input aborts', async () => {
  const { exitCode, error, stderr } = await run(
    app().option('--user', { prompt: true, default: 'x' }),
    '',
  );
  expect([exitCode, stderr]).toEqual([
    1,
    "User [x]: \nerror: input ended with no answer to 'User [x]'; give --user instead\nAborted.\n",
  ]);
  expect(error).toBeInstanceOf(Abort);
});

test('what follows the answers is left in the pipe for the handler', async () => {
  const stdin = Readable.from([Buffer.from('é\nline 1\nline 2\n')], { objectMode: false });
  const program = app()
    .option('--to', { prompt: true, hideInput: true })
    .action(async ({ to }) => [to, await text(stdin)]);
  expect((await run(program, '', { stdin })).result).toEqual(['é', 'line 1\nline 2\n']);
});

test('data that is piped to - is no password', async () => {
  const program = app()
    .option('--pin', { prompt: true, hideInput: true, required: true, envvar: 'PIN' })
    .argument('body', { type: types.file() })
    .action(async ({ pin, body }) => [pin, await body.text()]);
  const input = 'row 1\nrow 2\n';
  expect(await codes(program, '-', { input })).toEqual(['missing-parameter']);
  expect((await run(program, '-', { input, env: { PIN: '7' } })).result).toEqual(['7', input]);
});

describe('a confirmation that names its object', () => {
  const dropping = (prompt) =>
    command('drop', { effect: 'destructive' })
      .confirmationOption('-y, --yes', { prompt })
      .argument('table', { prompt: 'Table', callback: (name) => name.toUpperCase() })
      .option('--key', { secret: true })
      .action(({ table }) => table);

  test('is asked last, with the values that the handler gets', async () => {
    const program = dropping(async ({ table }, ctx) => `${ctx.commandPath} ${table}?`);
    expect(await run(program, '', { input: 'logs\ny\n' })).toMatchObject({
      stderr: 'Table: \ndrop LOGS? [y/N]: \n',
      result: 'LOGS',
    });
    expect((await run(program, 'logs', { input: 'n\n' })).error).toBeInstanceOf(Abort);
  });

  test('shows no secret, and no control character acts', async () => {
    const program = dropping(({ table, key }) => `${table} with ${key}?`);
    const { stderr } = await run(program, ['a\x1b[2J', '--key', 'swordfish'], { input: 'y\n' });
    expect(stderr).toBe('A\\x1b[2J with ***? [y/N]: \n');
  });

  test('is not worded unless it is asked', async () => {
    const prompt = jest.fn();
    const program = dropping(prompt);
    expect((await run(program, 'logs -y')).result).toBe('LOGS');
    expect(await codes(program, 'logs --nope')).toEqual(['unknown-option']);
    expect(await codes(program, 'logs', { interactive: false })).toEqual(['missing-parameter']);
    expect(await callTool(program, 'drop', { table: 'logs' })).toMatchObject({
      error: { problems: [{ params: ['yes'] }] },
    });
    expect(prompt).not.toHaveBeenCalled();
  });

  test('runs nothing if its function throws, or gives no question', async () => {
    const ending = (prompt) => run(dropping(prompt), 'logs', { input: 'y\n' });
    expect(await ending(() => Promise.reject(new CliError('no such table')))).toMatchObject({
      stderr: 'error: no such table\n',
      result: undefined,
    });
    expect((await ending(() => undefined)).error).toBeInstanceOf(DefinitionError);
  });
});

test('confirmationOption reads only argv and its own variable', async () => {
  const exit = async (config, line, io) =>
    (
      await run(
        app({ autoEnvvarPrefix: 'APP', defaultMap: { yes: true } }).confirmationOption(
          '-y, --yes',
          config,
        ),
        line,
        io,
      )
    ).exitCode;
  expect(await exit({}, '-y', {})).toBe(0);
  expect(await exit({}, '', { input: 'what\nYES\n' })).toBe(0);
  expect(await exit({}, '', { input: '\n', env: { APP_YES: '1' } })).toBe(1);
  expect(await exit({ envvar: 'SURE' }, '', { env: { SURE: '1' } })).toBe(0);
  expect(await exit({}, '--nope', {})).toBe(2);
});

test.each([
  ['--zzz sub x', 'unknown-option'],
  ['--n bad sub x', 'bad-value'],
  ['sub', 'missing-parameter'],
  ['sub x --a 1 --b 2', 'constraint'],
  ['sub x --file none', 'bad-value'],
])('nothing is asked when %s has a problem, wherever on the line it is', async (line, code) => {
  const root = group('app')
    .option('--user', { prompt: true, required: true })
    .option('--n', { default: 1 });
  root
    .command('sub')
    .argument('x')
    .use(mutuallyExclusive(option('--a'), option('--b')))
    .option('--file', { type: types.file() });
  expect(await codes(root, line, { input: 'ann\n' })).toEqual([code]);
  expect((await run(root, line, { input: 'ann\n' })).stderr).not.toContain('User');
});

test('an option is asked for only where the rules leave room for it', async () => {
  const make = () =>
    app().use(
      requireOne(
        option('--token'),
        allOrNone(option('--user'), passwordOption('--password', { confirmationPrompt: false })),
      ),
    );
  expect(await answers(make(), '', '--token t')).toEqual([{ token: 't' }, '']);
  expect(await answers(make(), 'p\n', '--user u')).toEqual([
    { user: 'u', password: 'p' },
    'Password: \n',
  ]);
  expect(await codes(make(), '', { input: 'p\n' })).toEqual(['constraint']);
  const rivals = app().use(
    mutuallyExclusive(option('--a', { prompt: true }), option('--b', { prompt: true })),
  );
  expect(await answers(rivals, '1\n2\n')).toEqual([{ a: '1' }, 'A: \n']);
});

test('io.signal ends a wait for an answer', async () => {
  const { PassThrough } = await import('node:stream');
  const controller = new AbortController();
  const waiting = run(app().option('--a', { prompt: true }), '', {
    stdin: new PassThrough(),
    signal: controller.signal,
  });
  setTimeout(() => controller.abort(new Abort()), 20);
  expect((await waiting).error).toBeInstanceOf(Abort);
});

test.each([
  [app().flag('--backup', { required: true, prompt: true }), '', 'n\nn\n'],
  [app().option('--l', { required: true, type: types.list(types.string()) }), '--l=', 'n\n'],
  [app().option('--f', { nargs: '*', required: true }), '--f', 'n\n'],
])(
  'a value that is given but off (%#) does not keep a confirmation from being asked',
  async (program, line, input) => {
    const { error, result } = await run(
      program.confirmationOption().action(() => 'ran'),
      line,
      { input },
    );
    expect([error, result]).toEqual([expect.any(Abort), undefined]);
  },
);

describe('a question that was put off while the line looked wrong', () => {
  // Until its turn, `--a=` seems to clash with --b. It comes to an empty list, which sets nothing.
  const LINE = '--a= --b 1';
  const doubtful = (program) =>
    program
      .option('--a', { type: (value, ctx) => value.split(ctx.cwd).filter(Boolean) })
      .option('--b')
      .constraint(mutuallyExclusive, ['a', 'b'])
      .action(() => 'ran');

  test('is asked once the line turns out to be good', async () => {
    const program = doubtful(app().confirmationOption());
    expect((await run(program, LINE, { input: 'n\n' })).error).toBeInstanceOf(Abort);
    expect((await run(program, LINE, { input: 'y\n' })).result).toBe('ran');
  });

  test('has its answer checked by the rules', async () => {
    const program = doubtful(app().option('--mode', { prompt: true }))
      .option('--cert')
      .constraint(If(Equal('mode', 'tls'), requireAll), ['cert']);
    expect((await run(program, LINE, { input: 'plain\n' })).result).toBe('ran');
    expect(await codes(program, LINE, { input: 'tls\n' })).toEqual(['constraint']);
  });

  test('is left out if a rule excludes it', async () => {
    const program = doubtful(app().option('--c', { prompt: true }));
    program.constraint(mutuallyExclusive, ['b', 'c']);
    expect(await run(program, LINE)).toMatchObject({ result: 'ran', stderr: '' });
  });

  test('still comes before a confirmation that names its answer', async () => {
    const program = doubtful(
      app()
        .confirmationOption('--yes', { prompt: ({ to }) => `Send to ${to}?` })
        .option('--to', { prompt: true }),
    );
    const { stderr } = await run(program, LINE, { input: 'north\ny\n' });
    expect(stderr).toBe('To: \nSend to north? [y/N]: \n');
  });
});

test('a rule with a member that would be asked for is still reported whole', async () => {
  const login = () => requireAll(option('--user'), passwordOption());
  for (const rule of [login(), requireOne(option('--token'), login())]) {
    const { error } = await run(app().use(rule), '');
    expect(error).toBeInstanceOf(ConstraintViolated);
    expect(error.problems[0].tip).toMatch(/^add /);
  }
  const found = await problems(app().use(login()).option('--n', { default: 1 }), '--n x');
  expect(found.map(({ message }) => message)).toEqual([
    expect.stringContaining('--n'),
    '--user is required',
  ]);
});

test('hideInput makes a secret of the answer and of the default', async () => {
  const callback = (pin) => {
    if (pin !== 'right') throw new BadParameter(`${pin} has expired`);
    return pin;
  };
  const config = { prompt: true, hideInput: true, default: 'fallback', callback };
  expect(await answers(app().option('--pin', config), 'hunter2\nright\n')).toEqual([
    { pin: 'right' },
    'Pin: \nerror: *** has expired\nPin: \n',
  ]);
});
