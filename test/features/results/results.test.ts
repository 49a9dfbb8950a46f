import {
  Abort,
  CliError,
  command,
  echo,
  group,
  helpCommand,
  returns,
  style,
  types,
} from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { z } from 'clovehitch/zod';
import { folderWith } from '../../support/files.js';
import { app, run, sink } from '../../support/run.js';

const counted = { schema: z.object({ n: z.int().max(9) }), text: ({ n }) => `got ${n}` };
const counter = (handler, settings?) =>
  app(settings).option('--n', { default: 1 }).use(returns(counted)).action(handler);
const errorOf = ({ stderr }) => JSON.parse(stderr.trimEnd().split('\n').at(-1)).error;
const throwing = (error) => () => {
  throw error;
};

test('a result is printed as text, or under --json as one line and nothing else', async () => {
  const program = app()
    .option('--out', {
      type: types.file('w'),
      default: '-',
      callback: (file) => (console.log('callback'), file),
    })
    .use(returns(counted))
    .action(async ({ json, out }, ctx) => {
      echo(`json is ${json}`);
      console.info('logged');
      await out.write('written\n');
      ctx.onClose(() => console.log('closed'));
      return { n: 1, unlisted: true };
    });
  expect((await run(program, '')).stdout).toBe(
    'callback\njson is false\nlogged\nwritten\ngot 1\nclosed\n',
  );
  expect(await run(program, '--json')).toMatchObject({
    stdout: '{"n":1}\n',
    stderr: 'callback\njson is true\nlogged\nwritten\nclosed\n',
  });
  expect((await run(program, '--json --help')).stdout).toContain('--json');
});

test('with no text it is indented JSON, in which every value has a form', async () => {
  const giving = (value, line = '--json') =>
    run(
      app()
        .use(returns())
        .action(() => value),
      line,
    ).then(({ stdout }) => stdout);
  expect(await giving({ a: [1] }, '')).toBe('{\n  "a": [\n    1\n  ]\n}\n');
  expect(await giving(undefined)).toBe('null\n');
  expect(
    await giving([2n, new Set([1]), new Map([['k', undefined]]), undefined, new Date(0)]),
  ).toBe('["2",[1],{},null,"1970-01-01T00:00:00.000Z"]\n');
  expect(await giving('\x1b[31m\x9b\u202e')).toBe('"\\u001b[31m\\u009b\\u202e"\n');
});

test('what is printed is the result after middleware; run and ctx.call print nothing', async () => {
  const program = counter(({ n }) => ({ n })).around(async (_, __, next) => ({
    n: (await next()).n + 1,
  }));
  expect((await run(program, '')).stdout).toBe('got 2\n');
  const stdout = sink();
  expect([await program.run(['--json'], { stdout }), stdout.text]).toEqual([{ n: 2 }, '']);
  expect(
    (
      await run(
        app().action((_, ctx) => ctx.call(program)),
        '',
      )
    ).stdout,
  ).toBe('');
  await expect(program.run(['--n', '9'])).rejects.toThrow(/does not fit its schema: n: /);
});

test('an async iterable is written as it comes, and is closed if an item is wrong', async () => {
  let isClosed = false;
  const program = counter(async function* () {
    try {
      yield { n: 1 };
      echo('between');
      yield { n: 10 };
    } finally {
      isClosed = true;
    }
  });
  expect(await run(program, '')).toMatchObject({ stdout: 'got 1\nbetween\n', exitCode: 1 });
  const json = await run(program, '--json');
  expect([json.stdout, errorOf(json).code, isClosed]).toEqual(['{"n":1}\n', 'internal', true]);
});

test.each([
  [
    new CliError(style.red('locked'), { exitCode: 75 }),
    { code: 'failed', message: 'locked', exitCode: 75 },
  ],
  [new Abort(), { code: 'aborted', message: 'Aborted.', exitCode: 1 }],
  [new TypeError('a bug'), { code: 'internal', message: 'a bug', exitCode: 1 }],
])('under --json, %p ends stderr with JSON', async (error, expected) => {
  const ran = await run(counter(throwing(error)), '--json');
  expect([ran.stdout, ran.exitCode, errorOf(ran)]).toEqual([
    '',
    expected.exitCode,
    { ...expected, problems: [] },
  ]);
});

test('a usage error has its problems and repairs, with the flag anywhere or in a variable', async () => {
  const program = counter(() => ({ n: 1 }), { autoEnvvarPrefix: 'APP' }).option('--to', {
    required: true,
  });
  const problem = {
    code: 'missing-parameter',
    params: ['to'],
    repairs: [{ add: ['to'], remove: [] }],
  };
  expect(errorOf(await run(program, '', { env: { APP_JSON: '1' } }))).toMatchObject({
    code: 'usage',
    exitCode: 2,
    problems: [problem],
  });
  const { stderr } = await run(program, '--nope --to x --json');
  expect(JSON.parse(stderr).error.problems[0].code).toBe('unknown-option');
});

test('ctx.exit and errorHandler decide the exit code that the JSON tells', async () => {
  expect(
    errorOf(
      await run(
        counter((_, ctx) => ctx.exit(3)),
        '--json',
      ),
    ),
  ).toMatchObject({ code: 'failed', exitCode: 3 });
  const errorHandler = () => (console.log('handled'), 66);
  const ran = await run(counter(throwing(new CliError('gone')), { errorHandler }), '--json');
  expect([ran.stdout, errorOf(ran)]).toMatchObject(['', { message: 'gone', exitCode: 66 }]);
});

test('the flag may have another name, and come from a config file', async () => {
  const program = app()
    .use(configOption())
    .use(returns({ decl: '-m, --machine' }))
    .action(({ machine }) => (echo('aside'), { machine }));
  const cwd = folderWith({ 'a.toml': 'machine = true' });
  expect((await run(program, '--config a.toml', { cwd })).stdout).toBe('{"machine":true}\n');
});

test('in a chain each command prints its own text, and the JSON is one array', async () => {
  const root = group('app', { chain: true });
  root
    .command('a')
    .use(returns(counted))
    .action(() => ({ n: 1 }));
  root.command('quiet').action(() => 'unprinted');
  expect((await run(root, 'a quiet a')).stdout).toBe('got 1\ngot 1\n');
  expect((await run(root, 'a --json quiet')).stdout).toBe('[{"n":1},"unprinted"]\n');
});

test("a group's bare returns() covers its subcommands, but not help", async () => {
  const root = group('app')
    .use(returns())
    .addCommand(helpCommand())
    .addCommand(command('go').action(() => [1]));
  expect((await run(root, '--json go')).stdout).toBe('[1]\n');
  expect((await run(root, '--json help go')).stdout).toBe((await run(root, 'go --help')).stdout);
});

test("the error's JSON has a line of its own, after output that did not end one", async () => {
  const program = counter(() => {
    echo('working...', { newline: false });
    throw new CliError('no');
  });
  expect((await run(program, '--json')).stderr).toMatch(/^working\.\.\.\n\{"error".*\}\n$/);
});

test('an action flag that replaces the handler leaves no result to check or print', async () => {
  const program = counter(() => ({ n: 1 }), { actionAfterActionFlags: false }).actionFlag(
    '--list',
    () => echo('listed'),
  );
  expect(await run(program, '--list')).toMatchObject({ exitCode: 0, stdout: 'listed\n' });
});

test("a chain's bare returns() leaves each command its own schema and text", async () => {
  const root = group('app', { chain: true }).use(returns());
  root
    .command('a')
    .option('--n', { default: 1 })
    .use(returns(counted))
    .action(({ n }) => ({ n }));
  expect((await run(root, 'a a --n 2')).stdout).toBe('got 1\ngot 2\n');
  expect((await run(root, '--json a a')).stdout).toBe('[{"n":1},{"n":1}]\n');
  expect(errorOf(await run(root, '--json a --n 10')).code).toBe('internal');
});

test('a stream that waits for nothing can still be aborted from outside', async () => {
  const aborter = new AbortController();
  const program = app()
    .use(returns({ text: () => undefined }))
    .action(async function* () {
      setTimeout(() => aborter.abort());
      for (const end = Date.now() + 3000; Date.now() < end;) yield 1;
      echo('ran to its end');
    });
  const { exitCode, stdout } = await run(program, '', { signal: aborter.signal });
  expect([exitCode === 0, stdout]).toEqual([false, '']);
});

describe.each([
  ['process.exitCode', () => void (process.exitCode = 3), '1\n'],
  ['ctx.exit', (ctx) => ctx.exit(3), ''],
])('a code given through %s', (_, end, stdout) => {
  const program = app()
    .option('--out', { type: types.file('w', { atomic: true }) })
    .use(returns())
    .action(async ({ out }, ctx) => {
      await out?.write('new');
      end(ctx);
      return 1;
    });

  test.each([
    ['', 'exit code 3'],
    ['--out o', "exit code 3; 'o' was left as it was"],
  ])('is one line of JSON under --json %s', async (line, message) => {
    const error = { code: 'failed', message, exitCode: 3, problems: [] };
    expect(await run(program, `--json ${line}`, { cwd: folderWith({ o: 'old' }) })).toMatchObject({
      exitCode: 3,
      stdout,
      stderr: `${JSON.stringify({ error })}\n`,
    });
  });

  test('is silent without --json', async () => {
    expect(await run(program, '')).toMatchObject({ exitCode: 3, stdout, stderr: '' });
  });
});

test('a Map with objects for keys loses no entry', async () => {
  const program = app()
    .use(returns())
    .action(() => new Map([1, 2].map((id) => [{ id }, id])));
  expect((await run(program, '--json')).stdout).toBe('[[{"id":1},1],[{"id":2},2]]\n');
});

test("invoke captures writes to the process's streams, and then leaves them alone", async () => {
  const { write } = process.stdout;
  const program = app()
    .use(returns())
    .action(() => {
      process.stdout.write('out\n');
      process.stderr.write('err\n');
      return 1;
    });
  expect(await run(program, '')).toMatchObject({ stdout: 'out\n1\n', stderr: 'err\n' });
  expect(await run(program, '--json')).toMatchObject({ stdout: '1\n', stderr: 'out\nerr\n' });
  expect(process.stdout.write).toBe(write);
});
