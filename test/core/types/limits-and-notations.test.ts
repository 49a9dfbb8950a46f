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
      '2023-12-31T23:59',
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

test.each([
  ['--x 6M', {}, true],
  ['--x 1M15d', {}, true],
  ['--x 6m', {}, false],
  ['--x 1H30M', {}, false],
  ['--x 5MS', {}, false],
  ['', { default: '6M' }, false],
  ['', { default: () => '6M' }, false],
])('a duration %j %j warns of months: %s', async (line, config, warns) => {
  const { stderr, exitCode } = await run(typed(types.duration(), config), line);
  expect([exitCode, stderr]).toEqual([0, warns ? expect.stringContaining('not months') : '']);
});

test('Boolean and Number give no false true, and no NaN', async () => {
  const texts = ['false', 'NO', '0', '', 'true', 'other'];
  const booleans = await Promise.all(texts.map((text) => read(Boolean, text)));
  expect(booleans).toEqual([false, false, false, false, true, true]);
  expect([await read(Number, '0x10'), await read(Number, 'Infinity')]).toEqual([16, Infinity]);
  expect(await reason(Number, 'abc')).toContain('expected a number');
});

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
