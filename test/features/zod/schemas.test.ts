import { configOption } from 'clovehitch/config';
import { command, flag, group, requireOne, types } from 'clovehitch';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { complete } from 'clovehitch/testing';
import { schemaOptions, z } from 'clovehitch/zod';
import * as v from 'valibot';
import * as mini from 'zod/mini';
import { specOf } from '../../../src/core/types/type-like.js';
import { folderWith } from '../../support/files.js';
import { app, codes, help, refusal, run, values } from '../../support/run.js';

const typed = (type, config = {}) => app().option('--x', { type, ...config });
const options = (shape, perKey?) => app().use(schemaOptions(z.object(shape), perKey));
const rows = async (program) => (await help(program)).replace(/ +/g, ' ');
const same = (value) => value;
const point = z.object({ a: z.int() });

test.each([
  [z.preprocess(same, z.string().default('a')), '', 'a'],
  [z.preprocess((text) => text ?? 'b', z.string()), '', 'b'],
  [z.preprocess((text) => String(text).toUpperCase(), z.string()), '', undefined],
  [z.preprocess(async (text: string) => text.trim(), z.string()), '', undefined],
  [z.preprocess((text: string) => ({ a: text.length }), point), '--x {}', { a: 2 }],
  [z.union([z.enum(['a', 'b']), z.enum(['b', 'c'])]), '--x b', 'b'],
  [z.int().catch(5), '--x abc', 5],
  [z.enum(['a', 'b']).catch('a'), '--x c', 'a'],
  [z.array(z.int()).catch([0]), '--x 1 --x c', [0]],
  [z.tuple([z.string()], z.int()), '--x a 1 2', ['a', 1, 2]],
  [z.tuple([z.string()], z.int()), '--x a', ['a']],
  [z.set(z.int()), '--x 1 --x 2 --x 1', new Set([1, 2])],
  [z.set(z.int()), '', new Set()],
  [point, '--x {"a":1}', { a: 1 }],
  [z.record(z.string(), z.int()), '--x {"a":1}', { a: 1 }],
  [z.array(point), '--x {"a":1} --x [{"a":2},{"a":3}] --x []', [{ a: 1 }, { a: 2 }, { a: 3 }]],
  [z.array(z.array(z.int())), '--x [1] --x [[2],[3]]', [[1], [2], [3]]],
  [z.union([z.literal('none'), point]), '--x {"a":1}', { a: 1 }],
  [z.union([point, z.string()]), '--x {"a":1}', '{"a":1}'],
  [z.json(), '--x [1]', '[1]'],
  [
    z.object({ on: z.date(), n: z.bigint(), ids: z.set(z.int()) }),
    '--x {"on":"2024-01-02","n":3,"ids":[1]}',
    { on: new Date('2024-01-02'), n: 3n, ids: new Set([1]) },
  ],
])('schema %#', async (schema, line, value) => {
  expect((await values(typed(schema), line)).x).toEqual(value);
});

test('a preprocess that makes nothing of no input is required', async () => {
  const name = z.preprocess(same, z.string());
  expect(await codes(options({ name }), '')).toEqual(['missing-parameter']);
  expect(await codes(app().argument('name', { type: name }), '')).toEqual(['missing-parameter']);
});

test("a tuple's rest of numbers leaves the arguments alone, and its members are needed", async () => {
  const program = typed(z.tuple([z.string()], z.int())).argument('files', { nargs: '*' });
  expect(await values(program, '--x a 1 f g')).toEqual({ x: ['a', 1], files: ['f', 'g'] });
  expect(await refusal(typed(z.tuple([z.int(), z.int()], z.int())), '--x 1')).toContain('2 values');
});

test('bounds after an overwrite are not those of the input', async () => {
  const halved = z.number().overwrite((n) => n / 2);
  expect(await rows(typed(halved.max(5)))).toContain('--x FLOAT\n');
});

test("the object's checks see no absent key, and may overwrite", async () => {
  const schema = z
    .object({ a: z.int().optional(), b: z.int().optional() })
    .refine((given) => Object.keys(given).length === 1, 'give one')
    .overwrite(({ a, b }) => ({ a: a ?? b }));
  expect(await values(app().use(schemaOptions(schema)), '--b 2')).toEqual({ a: 2 });
  expect(await refusal(app().use(schemaOptions(schema)), '')).toBe('give one');
});

test('a stringbool may stand alone', async () => {
  const program = options({ on: z.stringbool({ truthy: ['si'], falsy: ['no'] }).default(false) });
  const lines = ['', '--on', '--on no', '--on=si'];
  const results = await Promise.all(lines.map(async (line) => (await values(program, line)).on));
  expect(results).toEqual([false, true, false, true]);
});

test("zod/mini's descriptions reach help", async () => {
  expect(await rows(typed(mini.string().check(mini.describe('A name.'))))).toContain('A name.');
});

test('a union of literals and a number shows and completes its literals', async () => {
  const type = z.union([z.literal('auto'), z.int()]);
  expect(await rows(typed(type))).toContain('--x [auto|INTEGER]');
  expect(await complete(typed(type), ['--x', 'a'])).toEqual([{ value: 'auto' }]);
  expect(specOf(type).kind).toBe('integer');
});

test('an empty set does not meet a rule', async () => {
  const program = typed(z.set(z.int())).use(flag('--all')).constraint(requireOne, ['x', 'all']);
  expect(await codes(program, '')).toEqual(['constraint']);
});

test('an error in JSON names its place', async () => {
  expect(await refusal(typed(z.object({ p: point })), '--x {"p":{"a":"1"}}')).toContain('p.a: ');
});

test.each([
  [z.never(), true],
  [z.int().gt(1).lt(2), true],
  [z.string().min(3).max(2), true],
  [types.list(z.never()), true],
  [z.number().gt(1).lt(2), false],
  [z.union([z.null(), z.int()]), false],
  [v.optional(v.number()), false],
])('a schema that no input can satisfy is a DefinitionError (%#)', async (type, isRefused) => {
  const outcome = await values(typed(type), '').then(() => 'runs', String);
  expect(outcome).toMatch(isRefused ? /^DefinitionError.*no input can satisfy/ : 'runs');
});

test('a type offers the JSON Schema of one value', () => {
  const expected = { type: 'object', required: ['a'] };
  expect(specOf(z.array(point)).jsonSchema?.()).toMatchObject(expected);
  expect(types.json(point).spec.jsonSchema?.()).toMatchObject(expected);
  expect(specOf(point).jsonSchema?.()).not.toHaveProperty('$schema');
});

describe('a nested object', () => {
  const db = z.object({
    host: z.string().describe('Where.'),
    maxConns: z.int().max(9).default(5),
    tls: z.object({ on: z.boolean().default(true) }),
  });
  const rest = { maxConns: 5, tls: { on: true } };

  test('gains dotted options, and arrives nested', async () => {
    expect(await values(options({ db }), '--db.host h --db.max-conns 2 --no-db.tls.on')).toEqual({
      db: { host: 'h', maxConns: 2, tls: { on: false } },
    });
    const page = await rows(options({ db }));
    expect(page).toContain('--db.host TEXT Where. [required]');
    expect(page).toContain('[default: 5; x<=9]');
    expect(page).not.toContain('--db ');
  });

  test('takes JSON, which is as strong as its source', async () => {
    const program = options({ db }, { db: { envvar: 'DB' }, 'db.host': { envvar: 'HOST' } });
    const hostOf = async (line, env) => (await values(program, line, { env })).db.host;
    expect(await values(program, '--db {"host":"j"}')).toEqual({ db: { host: 'j', ...rest } });
    expect(await hostOf('--db.host h --db {"host":"j"}', {})).toBe('h');
    expect(await hostOf('--db {"host":"j"}', { HOST: 'e' })).toBe('j');
    expect(await hostOf('', { HOST: 'e', DB: '{"host":"j"}' })).toBe('e');
  });

  test.each([
    ['', 'missing option --db.host'],
    ['--db.host h --db.max-conns 10', "invalid value '10' for --db.max-conns: Too big"],
    ['--db.host h --db.max-conns x', "invalid value 'x' for --db.max-conns: expected a whole"],
    ['--db {"host":1}', 'for --db.host (from --db): '],
    ['--db 3', 'expected a table'],
    ['--db {', 'expected JSON'],
  ])('%j is refused once', async (line, message) => {
    expect(await refusal(options({ db }), line)).toContain(message);
  });

  test('that is optional needs its keys only if it is given', async () => {
    const program = options({ db: db.optional() });
    expect(await values(program, '')).toEqual({});
    expect(await refusal(program, '--db.max-conns 1')).toContain('missing option --db.host');
    const defaulted = options({ db: z.object({ host: z.string() }).default({ host: 'd' }) });
    expect(await values(defaulted, '')).toEqual({ db: { host: 'd' } });
  });

  test('is validated once, with its own refinements and transforms', async () => {
    const double = jest.fn((n) => n * 2);
    const span = z
      .strictObject({ low: z.int().transform(double), high: z.int() })
      .refine(({ low, high }) => low < high, 'low is too high')
      .transform(({ low, high }) => high - low);
    expect(await values(options({ span }), '--span.low 1 --span.high 5')).toEqual({ span: 3 });
    expect(double).toHaveBeenCalledTimes(1);
    expect(await refusal(options({ span }), '--span.low 3 --span.high 5')).toBe(
      'invalid value for --span: low is too high',
    );
    expect(await refusal(options({ span }), '--span {"low":1,"high":5,"x":1}')).toContain('"x"');
  });

  test('is there for later defaults, rules and the checks of the outer object', async () => {
    const outer = z.object({ db: db.optional() }).refine((all) => all.db?.host !== 'no', 'not no');
    const program = app()
      .use(schemaOptions(outer))
      .option('--url', { default: (ctx) => (ctx.values.db as { host: string })?.host })
      .flag('--memory')
      .constraint(requireOne, ['db', 'memory']);
    expect((await values(program, '--db.host h')).url).toBe('h');
    expect(await codes(program, '--db.host h --memory')).toEqual(['constraint']);
    expect(await codes(program, '')).toEqual(['constraint']);
    expect(await refusal(program, '--db.host no')).toBe('not no');
  });

  test('may be global, asked for, secret, or given to ctx.call', async () => {
    const perKey = { db: { global: true }, 'db.host': { prompt: true, secret: true } } as const;
    const program = group('app')
      .use(schemaOptions(z.object({ db }), perKey))
      .addCommand(command('go').action(same));
    expect((await run(program, 'go', { input: 'h\n' })).result).toEqual({
      db: { host: 'h', ...rest },
    });
    const { stderr } = await run(program, 'go --db {"host":"tulip42","maxConns":99}');
    expect(stderr).toContain('--db.max-conns');
    expect(stderr).not.toContain('tulip42');

    const given = { db: { host: 'c', maxConns: 99, tls: { on: false } } };
    const caller = app().action((_, ctx) => ctx.call(options({ db }).action(same), given));
    expect((await run(caller, '')).result).toEqual(given);
  });

  test('is fed by a table of a config file, and by variables', async () => {
    const cwd = folderWith({ 'c.toml': '[db]\nhost = "t"\n[db.tls]\non = false\n' });
    const program = app({ autoEnvvarPrefix: 'APP' })
      .use(configOption())
      .use(schemaOptions(z.object({ db })));
    const env = { APP_DB_MAX_CONNS: '3' };
    expect((await values(program, '--config c.toml', { cwd, env })).db).toEqual({
      host: 't',
      maxConns: 3,
      tls: { on: false },
    });
  });

  test('that holds itself takes JSON from there on', async () => {
    const node = z.object({
      n: z.int(),
      get next() {
        return node.optional();
      },
    });
    expect(await values(options({ node }), '--node.n 1 --node.next {"n":2}')).toEqual({
      node: { n: 1, next: { n: 2 } },
    });
  });
});

test('a record gains a family', async () => {
  const limits = z.record(z.string().min(2), z.int().max(9));
  const program = options({ limits, app: z.object({ env: z.record(z.string(), z.string()) }) });
  expect(await values(program, '')).toEqual({ limits: {}, app: { env: {} } });
  expect(await values(program, '--limits {"aa":1,"bb":1} --limits.bb 2 --app.env.A b')).toEqual({
    limits: { aa: 1, bb: 2 },
    app: { env: { A: 'b' } },
  });
  expect(await refusal(program, '--limits.aa 10')).toContain('aa: Too big');
  expect(await codes(program, '--limits.a 1')).toEqual(['bad-value']);
  expect(await values(options({ limits: limits.optional() }), '')).toEqual({});
});

describe("an option of the program's own, beside a dotted one of a schema", () => {
  const db = z.object({ host: z.string(), port: z.number() }).default({ host: 'd', port: 1 });
  const json = ['--db', '{"host":"j","port":2}'];

  test.each([
    ['its spelling and key', '--db.host', {}, 'db.host'],
    ['its spelling', '--db.host', { name: 'host' }, 'host'],
    ['its key', '--host', { name: 'db.host' }, 'db.host'],
  ])('wins when it has %s', async (_, decl, config, key) => {
    const program = options({ db }).option(decl, config);
    expect(await values(program, [decl, 'own'])).toEqual({
      db: { host: 'd', port: 1 },
      [key]: 'own',
    });
    expect(await values(program, [...json, '--db.port', '3', decl, 'own'])).toEqual({
      db: { host: 'j', port: 3 },
      [key]: 'own',
    });
    expect((await help(program)).split(decl)).toHaveLength(2);
    expect(breakingChanges(await describeCommand(program), await describeCommand(program))).toEqual(
      [],
    );
  });
});
