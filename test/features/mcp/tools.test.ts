import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CliError,
  colorOption,
  command,
  DefinitionError,
  echo,
  Equal,
  group,
  If,
  lazyCommand,
  option,
  requireAll,
  requireOne,
  returns,
  types,
} from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { callTool, listTools } from 'clovehitch/mcp';
import { confirm } from 'clovehitch/terminal';
import { z } from 'clovehitch/zod';
import { folderWith } from '../../support/files.js';
import { sink, values } from '../../support/run.js';

const tool = (config = {}) => command('app', { effect: 'read', ...config });
const echoing = (program) => program.action((given) => ({ ...given }));
const call = (program, input, io = {}) =>
  callTool(program, 'app', input, { env: {}, stderr: sink(), ...io });
const problemsOf = async (program, input, io = {}) =>
  (await call(program, input, io)).error.problems;

describe('listTools', () => {
  test('lists only what states an effect, and is neither hidden, raw nor a plug-in', async () => {
    const root = group('app', { plugins: { find: (name) => command(name, { effect: 'read' }) } });
    root.command('plain');
    root.command('unseen', { effect: 'read', hidden: true });
    root.command('passed', { effect: 'read', raw: true });
    root.group('inner', { hidden: true }).command('x', { effect: 'read' });
    root.group('pr').command('list all', { effect: 'read' });
    root
      .command('svc', { effect: 'write' })
      .verbs({ start: () => 'started', stop: () => 'stopped' });
    root.addCommand(lazyCommand('late', {}, () => command('late', { effect: 'destructive' })));
    expect((await listTools(root)).map(({ name, effect }) => `${name} ${effect}`)).toEqual([
      'pr_list_all read',
      'svc_start write',
      'svc_stop write',
      'late destructive',
    ]);
    expect((await callTool(root, 'svc_stop')).result).toBe('stopped');
    for (const name of ['plain', 'unseen', 'passed', 'inner_x', 'plugin', '__proto__']) {
      expect((await callTool(root, name, {})).error.problems[0].code).toBe('unknown-command');
    }
  });

  test('refuses two tools of one name', async () => {
    const root = group('app', {
      commands: ['a b', 'a_b'].map((name) => command(name, { effect: 'read' })),
    });
    await expect(listTools(root)).rejects.toThrow(DefinitionError);
  });

  test('gives types, choices, bounds, defaults, help and rules, and nothing that hosts refuse', async () => {
    const tree = z
      .object({
        name: z.string(),
        get parts() {
          return z.array(tree);
        },
      })
      .strict();
    const [{ inputSchema, description }] = await listTools(
      tool({ help: 'Make a\nreport.' })
        .argument('files', { nargs: '+' })
        .choice('--format', ['text', 'pdf'], { help: 'What to write.' })
        .option('--dpi', { type: types.int({ min: 72, max: 600 }), default: '300' })
        .option('--wait/--no-wait', { type: types.duration(), default: 5000, offValue: false })
        .option('--tree', { type: types.json(tree) })
        .option('--env.*')
        .option('--token', { secret: true, default: 'Zq7tulip' })
        .option('--old', { hidden: true })
        .option('-C', { eager: true })
        .actionFlag('--time', () => 0)
        .use(colorOption().use(configOption()).use(returns()))
        .confirmationOption()
        .constraint(If(Equal('format', 'pdf'), requireAll), ['dpi']),
    );
    expect(description).toBe(
      'Make a report.\n\nConstraints:\n- {dpi}: all required if format="pdf"',
    );
    expect(Object.keys(inputSchema.properties)).toEqual([
      'files',
      'format',
      'dpi',
      'wait',
      'tree',
      'env',
      'yes',
    ]);
    expect(inputSchema).toMatchObject({
      required: ['files', 'yes'],
      properties: {
        files: { type: 'array', items: { type: 'string' }, minItems: 1 },
        format: {
          enum: ['text', 'pdf'],
          default: 'text',
          description: expect.stringMatching(/^What to write\./),
        },
        dpi: { type: 'integer', minimum: 72, maximum: 600, default: 300 },
        wait: { anyOf: [{ type: 'string' }, { enum: [false] }], default: '5000ms' },
        tree: { type: 'object', required: ['name', 'parts'] },
        yes: { type: 'boolean' },
      },
    });
    expect(JSON.stringify(inputSchema)).not.toMatch(/\$schema|\$ref|additionalProperties|Zq7/);
  });

  test('the output schema of a stream is an array of its items', async () => {
    const program = tool()
      .use(returns({ schema: z.int(), text: (n) => `#${n}` }))
      .action(async function* () {
        yield* [1, 2];
      });
    expect((await listTools(program))[0].outputSchema).toMatchObject({
      type: 'array',
      items: { type: 'integer' },
    });
    expect(await call(program, {})).toEqual({ ok: true, result: [1, 2], text: '#1\n#2\n' });
  });
});

describe('callTool', () => {
  test.each([
    [(c) => c.option('--x').flag('--force'), { x: '--force' }, '--x=--force'],
    [
      (c) => c.argument('x', { nargs: '*' }),
      { x: ['--help', '--', ''] },
      ['--', '--help', '--', ''],
    ],
    [
      (c) => c.option('--x', { default: 'd' }).flag('--y', { default: true }),
      { x: null, y: null },
      '',
    ],
    [
      (c) => c.option('--x', { default: 'd' }).flag('--y/--no-y', { default: true }),
      { x: '', y: false },
      '--x= --no-y',
    ],
    [(c) => c.counter('-v'), { v: 2 }, '-vv'],
    [(c) => c.featureSwitch('m', { '--a': { value: 1 }, '--b': { value: 'b' } }), { m: 1 }, '--a'],
    [(c) => c.choice('--x', { low: 1, high: 2 }), { x: 'high' }, '--x high'],
    [(c) => c.option('--x', { type: types.list(types.int()) }), { x: [1, 2] }, '--x 1,2'],
    [
      (c) => c.option('--x', { type: types.tuple(types.int(), types.boolean()), multiple: true }),
      { x: [[1, true]] },
      '--x 1 yes',
    ],
    [(c) => c.option('--x', { type: types.keyValue(), multiple: true }), { x: ['a=b'] }, '--x a=b'],
    [(c) => c.option('--x', { optionalValue: true }), { x: true }, '--x'],
    [(c) => c.option('--x', { type: types.json() }), { x: { a: [1] } }, '--x {"a":[1]}'],
    [
      (c) => c.option('--x', { type: z.array(z.object({ a: z.int() })) }),
      { x: [{ a: 1 }] },
      '--x {"a":1}',
    ],
    [(c) => c.passThrough('rest'), { rest: ['-x'] }, '-- -x'],
  ])('%s takes %j as it takes %p', async (define, input, line) => {
    const program = echoing(define(tool()));
    expect((await call(program, input)).result).toEqual(await values(program, line));
  });

  test('its input counts as typed, beside variables, files, middleware and clean-up', async () => {
    const cwd = folderWith({ 'a.toml': 'region = "eu"' });
    const root = group('app')
      .use(configOption('--config', { search: 'a.toml' }))
      .option('--region')
      .around(async (_, ctx, next) => (ctx.onClose(() => echo('closed')), echo('before'), next()));
    root
      .command('go', { effect: 'read' })
      .use(requireOne(option('--file', { envvar: 'FILE' }), option('--url')))
      .use(returns({ text: () => 'done' }))
      .action(({ file }, ctx) => [
        file,
        ctx.source('url'),
        ctx.timesGiven('url'),
        ctx.parent.values.region,
        ctx.interactive,
      ]);
    expect(await callTool(root, 'go', { url: 'u' }, { cwd, env: { FILE: 'f' } })).toEqual({
      ok: true,
      result: [undefined, 'argv', 1, 'eu', false],
      text: 'before\ndone\nclosed\n',
    });
  });

  test('problems name input keys, and come with repairs', async () => {
    const program = tool()
      .use(requireOne(option('--file-name'), option('--url')))
      .option('-n', { default: 1 })
      .argument('to');
    expect(await problemsOf(program, { fileName: 'f', url: 'u', n: 'x', zzz: 1 })).toMatchObject([
      { message: "unknown key 'zzz'", code: 'unknown-option', repairs: [{ remove: ['zzz'] }] },
      { message: expect.stringMatching(/^invalid value 'x' for n:/) },
      { message: 'missing to', tip: 'add to', repairs: [{ add: ['to'] }] },
      {
        message: 'fileName and url cannot be used together',
        repairs: [{ remove: ['fileName'] }, { remove: ['url'] }],
      },
    ]);
  });

  test('no repair asks for what an agent cannot give', async () => {
    const program = tool().use(requireOne(option('--token', { secret: true }), option('--user')));
    expect((await problemsOf(program, {}))[0].repairs).toEqual([{ add: ['user'], remove: [] }]);
    const locked = tool().option('--token', { secret: true, required: true, envvar: 'TOKEN' });
    expect(await problemsOf(locked, {})).toEqual([
      { code: 'missing-parameter', message: 'missing token', params: ['token'], tip: 'set TOKEN' },
    ]);
  });

  test('input of the wrong shape, depth or size runs no handler', async () => {
    const handler = jest.fn();
    const program = tool()
      .option('--x')
      .option('--tags', { multiple: true })
      .option('--big', { type: types.bigint() })
      .option('--data', { type: types.json() })
      .use(configOption())
      .action(handler);
    const deep = Array.from({ length: 100_000 }).reduce((inner) => [inner], []);
    const circle = { data: {} };
    circle.data = circle;
    for (const [input, message] of [
      [[], 'must be an object'],
      ['x', 'must be an object'],
      [{ x: ['a'] }, 'expected one value'],
      [{ x: {} }, 'expected one value'],
      [{ tags: [null] }, 'plain values'],
      [{ big: 2 ** 60 }, 'too large'],
      [{ config: 'a.toml' }, 'unknown key'],
      [{ help: true }, 'unknown key'],
      [JSON.parse('{"__proto__":{"x":1}}'), 'unknown key'],
      [{ data: deep }, '64 levels'],
      [circle, '64 levels'],
      [{ tags: Array(100_001).fill('') }, '100000 values'],
      [{ x: 'x'.repeat(5_000_001) }, '5000000 characters'],
    ]) {
      expect((await call(program, input)).error).toMatchObject({
        code: 'usage',
        message: expect.stringContaining(message),
      });
    }
    expect(handler).not.toHaveBeenCalled();
  });

  test('nothing is asked, and - is no file', async () => {
    const sure = tool()
      .confirmationOption()
      .action(() => 'done');
    for (const input of [{}, { yes: false }]) {
      expect(await problemsOf(sure, input)).toMatchObject([
        { code: 'missing-parameter', repairs: [{ add: ['yes'] }] },
      ]);
    }
    expect((await call(sure, { yes: true })).result).toBe('done');
    expect(
      (
        await call(
          tool().action(() => confirm('Sure?')),
          {},
        )
      ).error,
    ).toMatchObject({ code: 'failed', message: expect.stringContaining('Sure?') });
    for (const mode of ['r', 'w']) {
      expect(
        await problemsOf(tool({ effect: 'write' }).argument('f', { type: types.file(mode) }), {
          f: '-',
        }),
      ).toMatchObject([{ code: 'bad-value' }]);
    }
  });

  test('overlapping calls keep their output, exit code and files apart', async () => {
    const cwd = folderWith();
    const program = tool({ effect: 'write' })
      .argument('how')
      .option('--out', { type: types.file('w', { atomic: true }) })
      .action(async ({ how, out }, ctx) => {
        echo(how);
        await out.write(how);
        if (how === 'set') process.exitCode = 4;
        await sleep(how === 'set' ? 30 : 10);
        if (how === 'exit') ctx.exit(3);
        if (how === 'throw') throw new CliError('thrown');
      });
    const ways = ['set', 'fine', 'exit', 'throw'];
    const all = await Promise.all(ways.map((how) => call(program, { how, out: how }, { cwd })));
    expect(all.map(({ text, error }) => text ?? error.exitCode)).toEqual([4, 'fine\n', 3, 1]);
    expect(ways.filter((name) => existsSync(join(cwd, name)))).toEqual(['fine']);
    expect([readFileSync(join(cwd, 'fine'), 'utf8'), process.exitCode]).toEqual([
      'fine',
      undefined,
    ]);
  });

  test('io.signal aborts it', async () => {
    const program = tool().action((_, { signal }) => sleep(9000, undefined, { signal }));
    expect((await call(program, {}, { signal: AbortSignal.timeout(10) })).error.code).toBe(
      'aborted',
    );
  });
});
