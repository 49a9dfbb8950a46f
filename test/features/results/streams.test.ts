// Generators as results, chains, and a group's `returns`.
import { Readable, Writable } from 'node:stream';
import {
  CliError,
  command,
  echo,
  flag,
  group,
  lazyCommand,
  mutuallyExclusive,
  returns,
} from 'clovehitch';
import { callTool } from 'clovehitch/mcp';
import { z } from 'zod';
import { app, codes, help, journal, run } from '../../support/run.js';

const transaction = (log) => async (_, __, next) => {
  try {
    const result = await next();
    log.push('commit');
    return result;
  } catch (error) {
    log.push('rollback');
    throw error;
  }
};

/** It changes the row that it has yielded. */
async function* rows() {
  const row = { n: 0 };
  for (; row.n < 2; row.n++) yield row;
}

describe('a stream', () => {
  test.each([
    ['', ['work', 'commit']],
    ['--bad', ['work', 'rollback']],
  ])('is read inside middleware, with or without returns: %s', async (line, expected) => {
    for (const builder of [returns(), flag('--other')]) {
      const { log } = journal();
      const program = app()
        .flag('--bad')
        .use(builder)
        .around(transaction(log))
        .action(async function* ({ bad }) {
          yield log.push('work');
          if (bad) throw new CliError('no');
        });
      await run(program, line);
      expect(log).toEqual(expected);
    }
  });

  test("may be a plain generator or a Node stream, and a group's generator runs too", async () => {
    const root = group('app').action(function* () {
      yield echo('group');
    });
    root
      .command('plain')
      .use(returns())
      .action(function* () {
        yield* [1, 2];
      });
    root
      .command('node')
      .use(returns())
      .action(() => Readable.from([3]));
    expect((await run(root, 'plain')).stdout).toBe('group\n1\n2\n');
    expect((await run(root, 'node')).stdout).toBe('group\n3\n');
  });

  test('goes unread to the caller of run and ctx.call', async () => {
    const inner = command('inner').use(returns()).action(rows);
    const first = async (stream) => ({ ...(await stream.next()).value });
    expect(await first(await inner.run([]))).toEqual({ n: 0 });
    const outer = app().action(async (_, ctx) => first(await ctx.call(inner)));
    expect(await run(outer, '')).toMatchObject({ stdout: '', result: { n: 0 } });
  });

  test('cannot be read again by middleware, which need not pass it on', async () => {
    const wrapped = (middleware) => app().use(returns()).around(middleware).action(rows);
    const reader = wrapped(async (_, __, next) => {
      for await (const row of await next()) echo(row.n);
    });
    expect((await run(reader, '')).stderr).toContain("wrap the handler's generator");
    const dropper = wrapped(async (_, __, next) => void (await next()));
    expect((await run(dropper, '--json')).stdout).toBe('{"n":0}\n{"n":1}\n');
  });

  test('may come from middleware', async () => {
    const program = app().use(returns()).around(rows);
    expect((await run(program, '--json')).stdout).toBe('{"n":0}\n{"n":1}\n');
  });

  test('is copied as it comes in a tool call', async () => {
    const { log } = journal();
    const root = group('app').around(transaction(log));
    root.command('rows', { effect: 'read' }).action(async function* () {
      yield* rows();
      log.push('work');
    });
    expect(await callTool(root, 'rows')).toMatchObject({ result: [{ n: 0 }, { n: 1 }] });
    expect(log).toEqual(['work', 'commit']);
  });
});

test('what a handler with no returns gives by the way does not fail a tool call', async () => {
  const circular = { all: [] };
  circular.all.push(circular);
  for (const value of [new Writable(), circular]) {
    const root = group('app');
    root.command('go', { effect: 'write' }).action(() => value);
    expect(await callTool(root, 'go')).toEqual({ ok: true, result: undefined, text: '' });
  }
});

describe('in a chain', () => {
  const chained = (root) =>
    root
      .addCommand(
        command('mint')
          .use(returns({ text: String }))
          .action(() => 'key'),
      )
      .addCommand(
        command('rows')
          .use(returns({ text: ({ n }) => `row ${n}` }))
          .action(rows),
      )
      .addCommand(
        command('fail').action(() => {
          throw new CliError('no');
        }),
      );
  const plain = () => group('app', { chain: true });

  test.each([
    ['bare', plain()],
    ['under middleware', plain().around((_, __, next) => next())],
  ])('%s, text keeps its order and survives a later failure', async (_, root) => {
    chained(root);
    expect((await run(root, 'mint rows mint')).stdout).toBe('key\nrow 0\nrow 1\nkey\n');
    expect(await run(root, 'mint fail')).toMatchObject({ exitCode: 1, stdout: 'key\n' });
    expect(await run(root, 'mint --json rows fail')).toMatchObject({
      stdout: '',
      stderr: expect.stringMatching(/^key\nrow 0\nrow 1\n\{"error".*\n$/),
    });
  });

  test('middleware may change the results', async () => {
    const root = chained(plain().around(async (_, __, next) => (await next()).map(() => 'hidden')));
    expect((await run(root, 'mint mint')).stdout).toBe('hidden\nhidden\n');
  });

  test("a stream is a list in the JSON, and for the group's text", async () => {
    const root = chained(plain().use(returns({ text: (all) => all[1].length })));
    expect((await run(root, 'mint rows --json')).stdout).toBe('["key",[{"n":0},{"n":1}]]\n');
    expect((await run(root, 'mint rows')).stdout).toBe('2\n');
  });
});

describe("a group's returns", () => {
  const own = returns({ text: (json) => `json is ${json}` });
  const root = group('app')
    .use(returns({ schema: z.number(), text: (n) => `got ${n}` }))
    .addCommand(command('one').action(() => 1))
    .addCommand(command('none').action(() => undefined))
    .addCommand(
      command('mine')
        .flag('--json')
        .action(({ json }) => Number(json)),
    )
    .addCommand(
      group('deep').addCommand(
        command('own')
          .use(mutuallyExclusive(own, flag('--csv')))
          .action(({ json }) => json),
      ),
    );

  test.each([
    ['one', 'got 1\n'],
    ['one --json', '1\n'],
    ['none', ''],
    ['none --json', 'null\n'],
    ['deep own', 'json is false\n'],
    ['deep own --json', 'true\n'],
    ['--json deep own', 'true\n'],
    ['mine --json', 'got 1\n'],
  ])('covers %s', async (line, stdout) => {
    expect(await run(root, line)).toMatchObject({ exitCode: 0, stdout });
  });

  test("is one flag with a subcommand's, for help and rules", async () => {
    expect((await help(root, 'deep own')).match(/^ +--json/gm)).toHaveLength(1);
    expect(await codes(root, '--json deep own --csv')).toEqual(['constraint']);
  });

  test('keeps its schema and text if it has a result of its own', async () => {
    const both = group('app', { invokeWithoutCommand: true })
      .use(returns({ schema: z.number(), text: String }))
      .action(() => 1)
      .addCommand(command('go').action(() => 'text'));
    expect((await run(both, '')).stdout).toBe('1\n');
    expect((await run(both, 'go --json')).stdout).toBe('"text"\n');
  });
});

test('no value silently becomes {}', async () => {
  const giving = (value) =>
    run(
      app()
        .use(returns())
        .action(() => ({ value })),
      '--json',
    );
  const all = [new TypeError('no'), /x/i, new Set([1]).values(), new URLSearchParams('a=b')];
  expect((await giving(all)).stdout).toBe(
    '{"value":[{"name":"TypeError","message":"no"},"/x/i",[1],[["a","b"]]]}\n',
  );
  for (const value of [Promise.resolve(1), rows()]) {
    expect(await giving(value)).toMatchObject({ exitCode: 1, stdout: '' });
  }
});

describe('loading a command', () => {
  const load = () => {
    console.log('logged');
    echo('echoed');
    return command('ls').action(() => console.log('ran'));
  };

  test.each([
    ['lazily', group('app').addCommand(lazyCommand('ls', {}, load))],
    ['as a plug-in', group('app', { plugins: { find: load } })],
  ])('%s logs to stderr', async (_, root) => {
    expect(await run(root, 'ls')).toMatchObject({ stdout: 'ran\n', stderr: 'logged\nechoed\n' });
  });

  test('gives it the help that it lacks from its listing', async () => {
    const root = group('app')
      .addCommand(lazyCommand('a', { help: 'Listed.' }, () => command('a')))
      .addCommand(lazyCommand('b', { help: 'Listed.' }, () => command('b', { help: 'Own.' })));
    expect(await help(root, 'a')).toContain('Listed.');
    expect(await help(root, 'b')).not.toContain('Listed.');
  });
});
