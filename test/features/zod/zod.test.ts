import { command, DefinitionError, flag, option, optionGroup, requireOne, types } from 'clovehitch';
import { schemaOptions, z } from 'clovehitch/zod';
import { complete } from 'clovehitch/testing';
import * as mini from 'zod/mini';
import { app, codes, help, refusal, values } from '../../support/run.js';

const typed = (type, config = {}) => app().option('--x', { type, ...config });

enum Hand {
  Rock,
  Paper,
}

test.each([
  [z.number(), '--x 2.5', 2.5],
  [z.int().optional(), '', undefined],
  [z.number().default(3), '', 3],
  [
    z
      .string()
      .transform((text) => text.length)
      .prefault('abc'),
    '',
    3,
  ],
  [
    z
      .number()
      .optional()
      .transform((n) => n ?? 7),
    '',
    7,
  ],
  [z.bigint(), '--x 10', 10n],
  [z.boolean(), '--x off', false],
  [z.date(), '--x 2024-01-02', new Date('2024-01-02')],
  [z.enum(Hand), '--x Paper', Hand.Paper],
  [z.literal([1, true]), '--x true', true],
  [z.union([z.literal('auto'), z.int()]), '--x 4', 4],
  [z.union([z.literal('auto'), z.int()]), '--x auto', 'auto'],
  [z.tuple([z.string(), z.number()]), '--x a 1', ['a', 1]],
  [z.array(z.number()), '--x 1 --x 2', [1, 2]],
  [z.array(z.number()), '', []],
  [z.array(z.string()).transform((all) => new Set(all)), '', new Set()],
  [z.array(z.tuple([z.string(), z.int()])), '--x a 1', [['a', 1]]],
  [
    z
      .number()
      .pipe(z.number().positive())
      .transform(async (n) => n * 2),
    '--x 2',
    4,
  ],
  [z.coerce.string(), '', undefined],
  [mini._default(mini.number(), 5), '--x 6', 6],
])('schema %#', async (schema, line, value) => {
  expect((await values(typed(schema), line)).x).toEqual(value);
});

test('what a schema refuses is a bad value, in its own words', async () => {
  expect(await refusal(typed(z.number().max(9, 'keep it under ten')), '--x 10')).toBe(
    "invalid value '10' for --x: keep it under ten",
  );
  expect(await refusal(typed(z.number()), '--x 0x2')).toContain('only decimal');
  expect(await codes(typed(z.array(z.string()).min(2)), '--x a')).toEqual(['bad-value']);
  expect(await codes(typed(z.array(z.string()).min(1)), '')).toEqual(['missing-parameter']);
});

test('an async refinement runs once', async () => {
  const isFree = jest.fn(async (name) => name !== 'taken');
  expect(await refusal(typed(z.string().refine(isFree, 'in use')), '--x taken')).toContain(
    'in use',
  );
  expect(isFree).toHaveBeenCalledTimes(1);
});

test('an array schema makes an argument variadic', async () => {
  expect(await values(app().argument('x', { type: z.array(z.int()) }), '1 2')).toEqual({
    x: [1, 2],
  });
  expect(await values(typed(z.array(z.int()), { nargs: '+' }), '--x 1 2')).toEqual({ x: [1, 2] });
});

test('any Standard Schema will do', async () => {
  const validate = async (input) =>
    input === undefined
      ? { value: 'NONE' }
      : input === '?'
        ? { issues: [{ message: 'no' }] }
        : { value: input.toUpperCase() };
  const program = typed({ '~standard': { version: 1, vendor: 'test', validate } });
  expect([await values(program, '--x a'), await values(program, '')]).toEqual([
    { x: 'A' },
    { x: 'NONE' },
  ]);
  expect(await refusal(program, '--x ?')).toBe("invalid value '?' for --x: no");
});

test('its default, description, choices and bounds reach help and completion', async () => {
  const program = typed(z.int().gt(0).max(9).default(4).describe('Workers.')).option('--y', {
    type: z.enum(['a', 'b']).optional(),
  });
  expect((await help(program)).replace(/ +/g, ' ')).toContain(
    '--x INTEGER RANGE Workers. [default: 4; 0<x<=9]\n --y [a|b]\n',
  );
  expect(await complete(program, ['--y', ''])).toEqual([{ value: 'a' }, { value: 'b' }]);
});

describe('schemaOptions', () => {
  describe.each([
    ['an enum', z.enum(Hand), Hand.Paper, Hand.Rock],
    ['literals', z.literal(['Rock', 'Paper']), 'Paper', 'Rock'],
  ])('%s', (_, schema, paper, rock) => {
    const make = (hand) => app().use(schemaOptions(z.object({ hand })));
    test.each([
      ['required', schema, 'missing-parameter'],
      ['optional', schema.optional(), undefined],
      ['defaulted', schema.default(rock), rock],
    ])('%s', async (__, field, absent) => {
      expect(await values(make(field), '--hand Paper')).toEqual({ hand: paper });
      expect(await codes(make(field), '--hand Lizard')).toEqual(['bad-value']);
      expect(
        await values(make(field), '').then(
          ({ hand }) => hand,
          ({ problems }) => problems[0].code,
        ),
      ).toBe(absent);
    });
  });

  test('booleans become flags', async () => {
    const program = app().use(
      schemaOptions(
        z.object({
          dryRun: z.boolean().default(false),
          cache: z.boolean().default(true),
          sure: z.boolean(),
          loud: z.boolean().optional(),
          level: z.boolean().transform(Number).default(5),
        }),
      ),
    );
    expect(await values(program, '--no-sure')).toEqual({
      dryRun: false,
      cache: true,
      sure: false,
      level: 5,
    });
    expect(await values(program, '--dry-run --no-cache --sure --loud --level')).toEqual({
      dryRun: true,
      cache: false,
      sure: true,
      loud: true,
      level: 1,
    });
    expect(await codes(program, '')).toEqual(['missing-parameter']);
  });

  test("the object's refinements see each value transformed once", async () => {
    const doubled = z.number().transform((n) => n * 2);
    const schema = z
      .object({ low: doubled, high_mark: doubled })
      .refine(async (v) => v.low < v.high_mark, { path: ['low'], message: 'above the other' })
      .refine((v) => v.high_mark !== 26, 'unlucky');
    const program = app().use(schemaOptions(schema, { low: { decl: '-l', envvar: 'LOW' } }));
    expect(await values(program, '-l 1 --high-mark 2')).toEqual({ low: 2, high_mark: 4 });
    expect(await refusal(program, '--high-mark 2', { env: { LOW: '3' } })).toBe(
      "invalid value '3' for -l (from LOW): above the other",
    );
    expect(await codes(program, '-l 1 --high-mark 13')).toEqual(['constraint']);
    expect(await codes(program, '-l 9')).toEqual(['missing-parameter']);
  });

  test('mistakes', async () => {
    expect(() => schemaOptions(z.string())).toThrow('takes a z.object');
    expect(() => schemaOptions(z.object({}), { a: {} })).toThrow("'a' is not a key");
    await expect(
      app()
        .use(schemaOptions(z.object({ a: z.int() }), { a: { default: 1 } }))
        .run([]),
    ).rejects.toThrow('for the schema to say');
  });
});

describe('a value written in code', () => {
  test.each([
    [z.enum(['a', 'b']), 'zzz'],
    [z.literal([1, 2]), '2'],
    [z.number().max(5), 99],
    [z.array(z.number().max(5)), [1, 9]],
    [z.tuple([z.string(), z.number().max(5)]), ['a', 9]],
  ])('is held to the schema (%#)', async (type, value) => {
    await expect(values(app().option('--n', { type, default: value }), '')).rejects.toThrow(
      DefinitionError,
    );
  });

  test.each([
    [z.array(z.number()), [1, '2'], [1, 2]],
    [z.tuple([z.string(), z.number()]).transform(([a, b]) => [b, a]), [1, 'a'], [1, 'a']],
    [z.tuple([z.string(), z.number()]).transform(([a, b]) => [b, a]), ['a', '1'], [1, 'a']],
    [types.keyValue(z.number()), ['a', '1'], ['a', 1]],
  ])('has its text converted (%#)', async (type, value, n) => {
    expect(await values(app().option('--n', { type, default: value }), '')).toEqual({ n });
  });

  test('in defaultMap goes through a transform', async () => {
    const type = z
      .number()
      .max(99)
      .transform((n) => `p${n}`);
    const mapped = (n) => app({ defaultMap: { n } }).option('--n', { type });
    expect(await values(mapped(80), '')).toEqual({ n: 'p80' });
    expect(await codes(mapped(800), '')).toEqual(['bad-value']);
  });
});

test.each([
  z
    .number()
    .default(9)
    .refine((n) => n < 5),
  z.string().default('').pipe(z.string().min(1)),
  z.string().optional().pipe(z.string()),
])('a schema that refuses what it makes of no input (%#) needs some', async (type) => {
  expect(await codes(app().option('--n', { type }), '')).toEqual(['missing-parameter']);
});

test('a union with undefined in it answers for no input', async () => {
  const type = z.union([z.string(), z.undefined()]).transform((text) => text ?? 'none');
  expect(await values(app().option('--n', { type }), '')).toEqual({ n: 'none' });
});

test('an enum takes its keys and its values', async () => {
  const program = app().argument('c', { type: z.enum({ Red: 'red' }), nargs: '+' });
  expect(await values(program, 'Red red')).toEqual({ c: ['red', 'red'] });
});

test('an error names the items at fault, and what each side of a union takes', async () => {
  const list = app().option('--n', { type: z.array(z.number().max(3)) });
  expect(await refusal(list, '--n 1 --n 7')).toMatch(/^invalid value '7' for/);
  const union = app().option('--n', { type: z.union([z.number(), z.literal('auto')]) });
  expect(await refusal(union, '--n x')).toContain(
    'expected a number, such as 2.5, or expected auto',
  );
});

describe('an array that may not be empty', () => {
  const type = z.array(z.string()).min(1);
  const object = schemaOptions(z.object({ id: type }));

  test.each([
    ['by itself', option('--id', { type })],
    ['when required', option('--id', { type, required: true })],
    ['in an object', object],
  ])('is missing once, %s, and not under allowMissing', async (_, builder) => {
    expect(await codes(app().use(builder), '')).toEqual(['missing-parameter']);
    expect(await values(command('app', { allowMissing: true }).use(builder), '')).toEqual({});
  });

  test('leaves it to a rule whether it is needed', async () => {
    const either = (member) => app().use(requireOne(member, flag('--all')));
    expect(await values(either(option('--id', { type })), '--all')).toEqual({ id: [], all: true });
    expect(await codes(either(option('--id', { type })), '')).toEqual(['constraint']);
    expect(await values(either(optionGroup('G', [object])), '--all')).toEqual({ all: true });
  });
});
