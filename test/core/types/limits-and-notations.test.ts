import { DefinitionError, types } from 'clovehitch';
import { z } from 'clovehitch/zod';
import { app, help, refusal, run, values } from '../../support/run.js';

const typed = (type, config = {}) => app().option('--x', { type, ...config });
const read = async (type, text) => (await values(typed(type), [`--x=${text}`])).x;
const reason = (type, text) => refusal(typed(type), [`--x=${text}`]);

describe('min and max', () => {
  test.each([
    [types.bigint({ min: 1n, max: '10' }), '10', 10n, '11', 'at least 1 and at most 10'],
    [types.bytes({ max: '1KiB' }), '1024', 1024, '2KB', 'at most 1KiB'],
    [types.duration({ min: 90_000 }), '90s', 90_000, '1m', 'at least 90s'],
    [
      types.date({ min: new Date('2024-01-01') }),
      '2024-01-01',
      new Date('2024-01-01'),
      '2023-12-31T23:59Z',
      'at least 2024-01-01',
    ],
  ])(
    'are included, and named in the error and in help (%#)',
    async (type, good, value, bad, why) => {
      expect(await read(type, good)).toEqual(value);
      expect(await reason(type, bad)).toContain(`must be ${why}`);
      expect(await help(typed(type, { default: good }))).toContain(`=${why.split(' ').at(-1)}`);
    },
  );

  test('hold for a default', async () => {
    const program = typed(types.duration({ max: '1s' }), { default: 2000 });
    await expect(values(program, '')).rejects.toThrow('at most 1s');
  });

  test.each([
    () => types.duration({ max: 'soon' }),
    () => types.bytes({ min: '2KB', max: 1000 }),
    () => types.date({ min: new Date(NaN) }),
    () => types.regex('q'),
    () => types.json({} as never),
  ])('bad type %# is refused', (make) => {
    expect(make).toThrow(DefinitionError);
  });
});

test('in a duration, M is minutes only after hours', async () => {
  for (const text of ['6M', '1M15d', '1d6M']) {
    expect(await reason(types.duration(), text)).toMatch(/write \dm for minutes, or days/);
  }
  const good = await Promise.all(
    ['6m', '1H30M', '5MS'].map((text) => read(types.duration(), text)),
  );
  expect(good).toEqual([360_000, 5_400_000, 5]);
  await expect(values(typed(types.duration(), { default: '6M' }), '')).rejects.toThrow(
    DefinitionError,
  );
});

test('a constructor is the built-in type of its name', async () => {
  expect([await read(Boolean, 'NO'), await read(Number, '2.5'), await read(BigInt, '7')]).toEqual([
    false,
    2.5,
    7n,
  ]);
  expect(await read(Date, '2024-03-31')).toEqual(new Date('2024-03-31'));
  expect(await reason(Boolean, 'flase')).toContain('expected true or false');
  for (const type of [Number, BigInt]) expect(await reason(type, '')).toContain('it is blank');
  expect(await read(types.list(Number), '1,2')).toEqual([1, 2]);
});

test("a URL's scheme is followed by two slashes", async () => {
  for (const text of [
    'user:pw@host',
    'C:\\data',
    'localhost:3000',
    'mailto:a@b.c',
    'a:b/http://c',
  ]) {
    expect(await reason(types.url(), text)).toContain('expected a URL');
  }
  expect((await read(types.url(), 'file:///tmp/a')).pathname).toBe('/tmp/a');
});

test('json refuses a number that it would round, and nesting past the limit', async () => {
  const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
  for (const text of ['9007199254740993', '{"id":[-9007199254740993]}', '1e999']) {
    expect(await reason(types.json(), text)).toContain('too large');
  }
  expect(await reason(types.json(), nested(20_000))).toContain('more than 100 levels');
  for (const text of [nested(100), '["\\"9007199254740993",0.1,1e21]']) {
    expect(await read(types.json(), text)).toEqual(JSON.parse(text));
  }
});

test('a type inside another has to be called', () => {
  expect(() => types.list(types.int as never)).toThrow('has to be called: types.int()');
});

test.each(['string', 'boolean', 'url', 'uuid', 'int', 'bytes', 'date', 'duration'])(
  'types.%s refuses a key that it does not know',
  (name) => expect(() => types[name]({ least: 1 })).toThrow("unknown key 'least'"),
);

test('json', async () => {
  expect(await read(types.json(), '[1,null]')).toEqual([1, null]);
  expect(await read(types.json(z.int().transform(String)), '4')).toBe('4');
  expect(await reason(types.json(z.object({ a: z.int() })), '{"a":"b"}')).toContain('a: Invalid');
  expect(await reason(types.json(), '{a:1}')).toContain('at character 2');
  expect(await values(typed(types.json(), { default: { a: 1 } }), '')).toEqual({ x: { a: 1 } });
});

test('regex', async () => {
  expect(await read(types.regex('i'), '^a+')).toEqual(/^a+/i);
  expect(await reason(types.regex(), '(')).toMatch(/not a regular expression: Unterminated group$/);
  expect(await help(typed(types.regex(), { default: /a+/ }))).toContain('REGEX   [default: a+]');
});

test.each([types.json(), types.regex()])('a secret that is refused is not shown', async (type) => {
  const { stderr, exitCode } = await run(typed(type, { secret: true }), ['--x', 'tulip42(']);
  expect([exitCode, stderr.includes('tulip')]).toEqual([2, false]);
});
