// What a tool's listing says of an input must hold for a call.
import { command, group, returns, types } from 'clovehitch';
import { callTool, listTools } from 'clovehitch/mcp';
import { schemaOptions, z } from 'clovehitch/zod';
import * as v from 'valibot';
import * as z3 from 'zod-3';

const tool = () => command('app', { effect: 'read' }).action((values) => ({ ...values }));
const call = (program, input) => callTool(program, 'app', input, { env: {} });
const schemaOf = async (program) => (await listTools(program))[0].inputSchema;

test('a record goes by the key that its value has, in problems too', async () => {
  const program = tool().use(schemaOptions(z.object({ limits: z.record(z.string(), z.int()) })));
  expect((await schemaOf(program)).properties).toEqual({
    limits: { type: 'object', description: '[{NAME: INTEGER}]' },
  });
  expect((await call(program, { limits: { a: 1 } })).result).toEqual({ limits: { a: 1 } });
  expect((await call(program, { limits: { a: 'x' } })).error.problems).toMatchObject([
    { params: ['limits'], message: expect.stringContaining('for limits.a:') },
  ]);
});

test.each([
  [undefined, 'abc', 'abc'],
  [undefined, '12', '12'],
  [undefined, '{"a":1}', { a: 1 }],
  [z.string(), '[draft]', '[draft]'],
  [z.number(), '12', 12],
])('a string for a JSON type is the value, or else JSON text: %#', async (schema, data, value) => {
  const program = tool().option('--data', { type: types.json(schema) });
  expect((await call(program, { data })).result).toEqual({ data: value });
});

test('a file that would be read from stdin is required, and has no default', async () => {
  const program = tool().option('--from', { type: types.file(), default: '-' });
  expect(await schemaOf(program)).toMatchObject({ required: ['from'] });
  expect((await schemaOf(program)).properties.from).toEqual({ type: 'string' });
  expect((await call(program, {})).error.problems).toMatchObject([{ params: ['from'] }]);
});

test('what a string must look like is told', async () => {
  const program = tool()
    .option('--id', { type: z.string().min(2).max(8).regex(/^a/) })
    .option('--mail', { type: z.email() })
    .option('--home', { type: types.url() });
  expect((await schemaOf(program)).properties).toEqual({
    id: { type: 'string', minLength: 2, maxLength: 8, pattern: '^a' },
    mail: { type: 'string', description: '[email]' },
    home: { type: 'string', description: '[URL]' },
  });
});

test.each([
  [z3.number(), 5],
  [v.boolean(), true],
  [v.object({ at: v.number() }), { at: 1 }],
])('a schema that does not describe itself is listed with no type (%#)', async (type, x) => {
  const program = tool().option('--x', { type });
  expect((await schemaOf(program)).properties).toEqual({ x: {} });
  expect((await call(program, { x })).result).toEqual({ x });
});

test('how long a list must be is told', async () => {
  const program = tool()
    .option('--tag', { type: z.array(z.string()).min(1).max(3) })
    .argument('ids', { type: z.array(z.int().min(5).max(9)).length(2) });
  expect((await schemaOf(program)).properties).toMatchObject({
    tag: { type: 'array', minItems: 1, maxItems: 3 },
    ids: { type: 'array', minItems: 2, maxItems: 2, items: { minimum: 5, maximum: 9 } },
  });
  expect((await call(program, { tag: ['a'], ids: [5, 6, 7] })).ok).toBe(false);
});

test("a tool in a chain gives its own result, whatever the group's returns() says", async () => {
  const root = group('root', { chain: true }).use(returns({ schema: z.array(z.int()) }));
  root
    .command('app', { effect: 'read' })
    .use(returns({ schema: z.int() }))
    .action(() => 7);
  expect(await call(root, {})).toEqual({ ok: true, result: 7, text: '7\n' });
});

test('text that is a JSON list is that list, where a list is wanted', async () => {
  const program = tool().option('--label', { multiple: true }).option('--title');
  expect((await call(program, { label: '["bug","ui"]', title: '["a"]' })).result).toEqual({
    label: ['bug', 'ui'],
    title: '["a"]',
  });
  expect((await call(program, { label: '[draft]' })).result.label).toEqual(['[draft]']);
});

describe('an output schema', () => {
  const listed = async (schema) =>
    (await listTools(tool().use(returns({ schema }))))[0].outputSchema;

  test('gives only structure and types', async () => {
    const schema = z.strictObject({
      format: z.url().describe('Where.'),
      pattern: z.string().regex(/x/i).min(1),
      step: z.number().multipleOf(0.1),
      pair: z.tuple([z.email(), z.int()]),
      either: z.xor([z.string().max(1), z.string().min(2)]),
      kind: z.enum(['a', 'b']),
    });
    const text = { type: 'string' };
    expect(await listed(schema)).toEqual({
      type: 'object',
      properties: {
        format: { ...text, description: 'Where.' },
        pattern: text,
        step: { type: 'number' },
        pair: { type: 'array', items: { anyOf: [text, { type: 'integer' }] } },
        either: { anyOf: [text, text] },
        kind: { ...text, enum: ['a', 'b'] },
      },
      required: Object.keys(schema.shape),
    });
  });

  test('requires no key that may be undefined', async () => {
    const schema = z.object({
      unknown: z.unknown(),
      named: z.any().meta({ id: 'named' }),
      never: z.undefined(),
      union: z.union([z.string(), z.undefined()]),
      made: z.string().transform(() => undefined),
      nullable: z.string().nullable(),
      get inner() {
        return z.array(schema);
      },
    });
    const output = await listed(schema);
    expect(output.required).toEqual(['nullable', 'inner']);
    expect(JSON.stringify(output)).not.toContain('isUndefined');
  });
});
