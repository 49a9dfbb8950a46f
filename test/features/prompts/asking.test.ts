// When nobody can be asked, and how questions and answers are worded.
import { CliError, group, noInputOption, types } from 'clovehitch';
import { confirm, edit, multiselect, pager, prompt, select } from 'clovehitch/terminal';
import { app, problems, run, sink } from '../../support/run.js';

const answered = async (program, input, line = '', io = {}) => {
  const { result, stderr } = await run(
    program.action((v) => v),
    line,
    { input, ...io },
  );
  return [result, stderr];
};

describe.each([
  ['--no-input', {}],
  ['', { interactive: false }],
  ['', { env: { BATCH: '1' } }],
])('asking nobody, with %j and %j', (line, io) => {
  const quiet = () => app().use(noInputOption('--no-input', { envvar: 'BATCH' }));
  const handling = (handler) => run(quiet().action(handler), line, { ...io, input: 'y\ny\n' });

  test('a default applies, through its callback', async () => {
    const program = quiet()
      .option('--seats', { prompt: true, default: 2, callback: (n) => n * 10 })
      .option('--note', { prompt: true })
      .flag('--ok', { prompt: true });
    expect(await answered(program, '5\nx\ny\n', line, io)).toEqual([{ seats: 20, ok: false }, '']);
  });

  test('all that is missing is reported with the rest', async () => {
    const root = group('app').use(noInputOption('--no-input', { envvar: 'BATCH' }));
    root
      .command('drop')
      .confirmationOption('-y, --yes')
      .passwordOption('--password', { required: true })
      .argument('table', { prompt: true })
      .option('--n', { default: 1 });
    const found = await problems(root, `drop --n x ${line}`, { ...io, input: 'y\n' });
    expect(found.map(({ code, params }) => `${code} ${params}`).sort()).toEqual([
      'bad-value n',
      'missing-parameter password',
      'missing-parameter table',
      'missing-parameter yes',
    ]);
    expect(found.find(({ params }) => params[0] === 'yes').message).toContain('--yes');
  });

  test('prompt, select and multiselect give their default', async () => {
    const { result, stderr } = await handling(async () => [
      await prompt('Size', { type: types.bytes(), default: '2k' }),
      await select('Rope', ['hemp', 'nylon'], { default: 'nylon' }),
      await multiselect('Knots', ['a', 'b'], { default: [] }),
    ]);
    expect([result, stderr]).toEqual([[2000, 'nylon', []], '']);
  });

  test.each([
    [() => prompt('Why?'), "'Why?'"],
    [() => select('Why?', ['y']), "'Why?'"],
    [() => multiselect('Why?', ['y']), "'Why?'"],
    [() => confirm('Why?', { default: true }), "'Why?'"],
    [() => edit('text', { editor: 'true' }), 'editor'],
  ])('the rest fail (%#)', async (handler, quoted) => {
    const { error, exitCode } = await handling(handler);
    expect([error, exitCode]).toEqual([expect.any(CliError), 1]);
    expect(error.message).toContain(quoted);
  });

  test('the pager is not started', async () => {
    const stdout = sink({ isTTY: true });
    const env = { PATH: process.env.PATH, PAGER: 'tr a b', BATCH: io.env?.BATCH };
    await quiet()
      .action(() => pager('a'))
      .run(line ? [line] : [], { ...io, env, stdout });
    expect(stdout.text).toBe('a\n');
  });
});

describe('data on stdin is no answer', () => {
  const input = 'y\nrow\n';
  const file = types.file();
  const titled = () => app().option('--title', { prompt: true, default: 'none' });
  const reading = (program) => program.action(async (v) => [v.title, await [v.a].flat()[0].text()]);

  test.each([
    ['typed', titled().argument('a', { type: file }), '-', {}],
    ['a default', titled().argument('a', { type: file, default: '-' }), '', {}],
    [
      'a computed default',
      app()
        .option('--a', { type: file, default: () => '-' })
        .option('--title', { prompt: true, default: 'none' }),
      '',
      {},
    ],
    ['a variable', titled().option('--a', { type: file, envvar: 'A' }), '', { A: '-' }],
    ['in a list', titled().option('--a', { type: types.list(file) }), '--a -', {}],
  ])('where - is %s', async (_, program, line, env) => {
    const { result, stderr } = await run(reading(program), line, { input, env });
    expect([result, stderr]).toEqual([['none', input], '']);
  });

  test('to a confirmation of the group above', async () => {
    const root = group('app').confirmationOption();
    root.command('load').argument('a', { type: file });
    expect(await problems(root, 'load -', { input })).toMatchObject([
      { code: 'missing-parameter', params: ['yes'] },
    ]);
  });

  test("to a handler's question", async () => {
    const program = app()
      .argument('a', { type: file })
      .action(() => confirm('Sure?'));
    expect((await run(program, '-', { input })).error).toBeInstanceOf(CliError);
  });

  test('but - for a file to write leaves stdin free', async () => {
    const program = titled()
      .argument('a', { type: types.file('w') })
      .action((v) => v.title);
    expect((await run(program, '-', { input })).result).toBe('y');
  });
});

test('control characters in a question are shown, and do not act', async () => {
  const program = app().choice('--c', ['a', 'b\x1b[2J'], {
    prompt: 'Pick\x1b[H',
    showDefault: '\x07',
  });
  expect(await answered(program, '\n')).toEqual([
    { c: 'a' },
    'Pick\\x1b[H (a, b\\x1b[2J) [\\x07]: \n',
  ]);
});

describe('what a question shows can be typed back', () => {
  const point = types.tuple(types.int(), types.int());
  test.each([
    [
      { multiple: true, default: ['red', 'blue'] },
      'red, blue',
      'green, sky blue',
      ['green', 'sky blue'],
    ],
    [{ multiple: true, default: ['a, b', 'c'] }, 'a, b, c', 'x y,z', ['x', 'y,z']],
    [{ multiple: true, default: ['New York'] }, 'New York', 'a b', ['a', 'b']],
    [{ nargs: '+', type: types.path(), default: ['a', 'b'] }, 'a, b', 'c, d', ['c', 'd']],
    [{ nargs: 2, type: types.int(), default: [1, 2] }, '1, 2', '3, 4', [3, 4]],
    [{ type: point, default: [1, 2] }, '1, 2', '3, 4', [3, 4]],
    [
      { type: point, multiple: true, default: [[1, 2]] },
      '1, 2',
      '3 4, 5 6',
      [
        [3, 4],
        [5, 6],
      ],
    ],
    [{ type: types.list(types.int(), { separator: ':' }), default: [1, 2] }, '1:2', '3:4', [3, 4]],
    [
      { type: types.json(), multiple: true, default: [1] },
      '1',
      '{"a": 1, "b": 2}',
      [{ a: 1, b: 2 }],
    ],
    [{ default: 'a, b' }, 'a, b', 'c, d', 'c, d'],
  ])('%#', async (config, shown, other, value) => {
    const program = () => app().option('--x', { ...config, prompt: true });
    expect(await answered(program(), `${shown}\n`)).toEqual([
      { x: config.default },
      `X [${shown}]: \n`,
    ]);
    expect((await answered(program(), `${other}\n`))[0]).toEqual({ x: value });
  });
});

test('a blank answer for several values counts as none', async () => {
  const asked = (config, input) =>
    answered(app().option('--x', { nargs: '+', prompt: true, ...config }), input);
  expect(await asked({}, ' \t\na\n')).toEqual([{ x: ['a'] }, 'X: \nX: \n']);
  expect(await asked({ type: types.path() }, ':\na\n')).toEqual([{ x: ['a'] }, 'X: \nX: \n']);
  expect(await asked({ default: ['d'] }, '  \n')).toEqual([{ x: ['d'] }, 'X [d]: \n']);
});

test('the end of input names what would have answered', async () => {
  const ending = async (program, input = '') => (await run(program, '', { input })).error.message;
  expect(await ending(app().argument('table', { prompt: 'Which' }))).toMatch(/give TABLE instead$/);
  expect(await ending(app().confirmationOption('-f, --force'))).toMatch(/give --force instead$/);
  expect(await ending(app().passwordOption(), 'once\n')).toMatch(/give --password instead$/);
  expect(await ending(app().action(() => prompt('Name')))).toMatch(/no answer to 'Name'$/);
});

test('an option with an off side is answered with a value, or with that side', async () => {
  const asked = (input, more = {}) =>
    answered(
      app().option('--wait/--no-wait', {
        offValue: false,
        type: types.int(),
        prompt: true,
        ...more,
      }),
      input,
    );
  expect(await asked('5\n')).toEqual([{ wait: 5 }, 'Wait (or --no-wait): \n']);
  expect((await asked('--no-wait\n', { default: 3 }))[0]).toEqual({ wait: false });
  expect(await asked('\n', { default: false })).toEqual([
    { wait: false },
    'Wait (or --no-wait) [--no-wait]: \n',
  ]);
});

test('a family is answered with pairs', async () => {
  const asked = (input, more = {}) =>
    answered(app().option('--env.*', { type: types.int(), prompt: 'Env', ...more }), input);
  expect(await asked('A\nA=1 b.c=2\n')).toEqual([
    { env: { A: 1, 'b.c': 2 } },
    expect.stringMatching(/^Env \(NAME=VALUE \.\.\.\): \nerror: .*\nEnv/),
  ]);
  expect((await asked('\n'))[0]).toEqual({ env: {} });
  expect(await asked('A=3, B=4\n', { default: { A: 1, B: 2 } })).toEqual([
    { env: { A: 3, B: 4 } },
    'Env (NAME=VALUE ...) [A=1, B=2]: \n',
  ]);
});
