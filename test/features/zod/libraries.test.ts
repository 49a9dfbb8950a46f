// The same promises, for each version of zod and for valibot.
import { command, types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { listTools } from 'clovehitch/mcp';
import { schemaOptions } from 'clovehitch/zod';
import * as v from 'valibot';
import { z as newest } from 'zod';
import { z as zod3 } from 'zod-3';
import { z as zod4In3 } from 'zod-3/v4';
import { z as zod40 } from 'zod-4.0';
import * as mini from 'zod/mini';
import { folderWith } from '../../support/files.js';
import { app, refusal, values } from '../../support/run.js';

const typed = (type) => app().option('--x', { type });
const read = async (type, text) => (await values(typed(type), ['--x', text])).x;
const fromCode = (type, source) =>
  [
    typed(type).use(configOption('--config', { allowCode: true })),
    '--config c.cjs',
    { cwd: folderWith({ 'c.cjs': `module.exports = { x: ${source} };` }) },
  ] as const;
const ZOD_4 = Object.entries({ newest, zod40, zod4In3, mini });

describe.each([...ZOD_4, ...Object.entries({ zod3, valibot: v })])('%s', (_, z) => {
  test('text is read as what the schema takes', async () => {
    expect(await read(z.number(), '5')).toBe(5);
    expect(await read(z.string(), '5')).toBe('5');
    expect(await read(z.boolean(), 'false')).toBe(false);
    expect(await read(z.bigint(), '9007199254740993')).toBe(9007199254740993n);
    expect(await read(z.date(), '2024-03-31')).toEqual(new Date('2024-03-31'));
    expect(await read(z.object({ on: z.date() }), '{"on":"2024-03-31"}')).toEqual({
      on: new Date('2024-03-31'),
    });
  });

  test.each(['five', '', '9007199254740993'])('%j is no number', async (text) => {
    expect(await refusal(typed(z.number()), ['--x', text])).toContain('for --x');
  });

  test("a code file's functions and RegExps reach the schema as they are", async () => {
    const anything = z.custom(() => true);
    expect((await values(...fromCode(anything, '(n) => n + 1'))).x(1)).toBe(2);
    const { x } = await values(
      ...fromCode(z.object({ all: z.array(anything) }), '{ all: [/a/i] }'),
    );
    expect(x.all.map(String)).toEqual(['/a/i']);
    expect((await values(...fromCode(z.array(z.number()), '[1, 2]'))).x).toEqual([1, 2]);
  });
});

test('a schema that takes only text is not told about JSON', async () => {
  expect(await refusal(typed(zod3.string().min(3)), '--x 5')).toContain('at least 3');
  expect(await refusal(typed(v.pipe(v.number(), v.minValue(6))), '--x 5')).toContain('>=6');
});

test("only types.regex, of the built-in types, takes a code file's RegExp", async () => {
  expect(String((await values(...fromCode(types.regex(), '/a/i'))).x)).toBe('/a/i');
  expect(await refusal(...fromCode(types.string(), '/a/i'))).toContain('cannot take a RegExp');
  expect(await refusal(...fromCode(types.regex(), '() => 1'))).toContain('cannot take a function');
});

describe.each(ZOD_4)('%s', (_, z) => {
  const db = z.object({ host: z.string(), port: z.optional(z.int()) });

  test("a tool's schema has the structure of an object", async () => {
    const [tool] = await listTools(command('app', { effect: 'read' }).option('--db', { type: db }));
    expect(tool.inputSchema.properties.db).toMatchObject({
      type: 'object',
      properties: { host: { type: 'string' }, port: { type: 'integer' } },
      required: ['host'],
    });
  });

  test('schemaOptions gives dotted options, and runs refinements', async () => {
    const isRemote = z.refine((all) => all.db.host !== 'localhost', 'not here');
    const program = app().use(schemaOptions(z.object({ db }).check(isRemote)));
    expect(await values(program, '--db.host h --db.port 1')).toEqual({
      db: { host: 'h', port: 1 },
    });
    expect(await refusal(program, '--db.host localhost')).toBe('not here');
  });

  test('each run gets its own copy of a default', async () => {
    const x = z._default(z.object({ tags: z.array(z.string()) }), { tags: [] });
    for (const program of [typed(x), app().use(schemaOptions(z.object({ x })))]) {
      (await values(program, '')).x.tags.push('stale');
      expect(await values(program, '')).toEqual({ x: { tags: [] } });
    }
  });
});

test('schemaOptions says that it needs zod 4', () => {
  for (const schema of [zod3.object({}), v.object({})]) {
    expect(() => schemaOptions(schema as never)).toThrow('needs zod 4');
  }
});

test('a fallback does not swallow good text', async () => {
  for (const type of [zod3.number().catch(7).optional(), v.fallback(v.number(), 7)]) {
    expect([await read(type, '5'), await read(type, 'x'), await read(type, '[]')]).toEqual([
      5, 7, 7,
    ]);
  }
  expect(await read(zod3.array(zod3.number()).catch([]), '[1]')).toEqual([1]);
  expect(await read(zod3.coerce.boolean(), 'false')).toBe(false);
  expect(await read(zod3.string().catch('x'), '5')).toBe('5');
  expect(
    await read(
      zod3
        .string()
        .transform((s) => s.length)
        .catch(0),
      '55',
    ),
  ).toBe(2);
});

test.each([
  { type: newest.object({ tags: newest.any() }).prefault({ tags: [] }) },
  { type: newest.object({ tags: newest.any() }).transform((x) => x), default: { tags: [] } },
  { type: types.json(newest.any()), default: { tags: [] } },
])('each run gets its own copy of default %#', async (config) => {
  const program = app().option('--x', config);
  (await values(program, '')).x.tags.push('stale');
  expect(await values(program, '')).toEqual({ x: { tags: [] } });
});
