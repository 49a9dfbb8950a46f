// Rules that would run, and mean something other than they say.
import { acceptNone, allOrNone, AnySet, choice, DefinitionError, Equal, If } from 'clovehitch';
import { mutuallyExclusive, option, requireAll, requireOne, types } from 'clovehitch';
import { complete } from 'clovehitch/testing';
import { z } from 'clovehitch/zod';
import { app, refusal, values } from '../../support/run.js';

describe('a flag in a condition', () => {
  const serve = (condition, config = {}) =>
    app()
      .flag('--tls/--no-tls', { default: true, ...config })
      .option('--cert')
      .constraint(If(condition, requireAll, acceptNone), ['cert']);

  test.each(['tls', ['tls'], AnySet('tls')])(
    'is set when it is true by default (%#)',
    async (on) => {
      expect(await refusal(serve(on), '')).toMatch(/^--cert is required because --tls is set/);
      expect(await values(serve(on), '--cert c')).toEqual({ tls: true, cert: 'c' });
      expect(await values(serve(on), '--no-tls')).toEqual({ tls: false });
    },
  );

  test('is set when a default function makes it true', async () => {
    expect(await refusal(serve('tls', { default: () => true }), '')).toContain(
      '--cert is required',
    );
  });

  test('is the same for tips and completion', async () => {
    expect(await refusal(serve('tls'), '')).toMatch(
      /\| add (--no-tls or --cert|--cert or --no-tls)/,
    );
    expect(await complete(serve('tls'), ['--no-tls', '--c'])).toEqual([]);
  });
});

describe('a choice whose default is only its first value', () => {
  const ruled = (rule, config?) =>
    app()
      .flag('--all')
      .use(rule(choice('--scope', ['user', 'team'], config), option('--id')));

  test.each([requireOne, allOrNone, If('all', requireAll)])(
    'cannot be required (%#)',
    async (rule) => {
      await expect(values(ruled(rule), '--id 1')).rejects.toThrow(/--scope .*`required: false`/);
    },
  );

  test.each([mutuallyExclusive, If('all', acceptNone)])('may be forbidden (%#)', async (rule) => {
    expect(await values(ruled(rule), '')).toEqual({ all: false, scope: 'user' });
  });

  test('is mended by saying what is meant', async () => {
    expect(await refusal(ruled(requireOne, { required: false }), '')).toContain('is required');
    expect((await values(ruled(requireOne, { default: 'user' }), '')).scope).toBe('user');
  });
});

describe('Equal', () => {
  const comparing = (key, value) =>
    app()
      .choice('--level', { low: 1, high: 2 })
      .option('--tags', { type: types.choice(['a', 'b']), multiple: true })
      .option('--mode/--no-mode', { type: types.choice(['fast']), offValue: 'off' })
      .flag('--all')
      .option('--port', { type: types.int() })
      .option('--size', { type: z.int() })
      .option('--jobs', { type: z.union([z.literal('auto'), z.int()]) })
      .option('--name', { multiple: true })
      .option('--env.*')
      .option('--out')
      .constraint(If(Equal(key, value), acceptNone), ['out']);

  test.each([
    ['level', 'low', "--level with 'low', but its value is one of 1, 2"],
    ['tags', 'a', 'its value is a list of'],
    ['port', '80', "--port with '80', but its value is a number"],
    ['size', '1', 'its value is a number'],
    ['name', 'a', 'its value is a list'],
    ['env', 'x', 'its value is an object'],
    ['out', 1, 'its value is a string'],
    ['all', 'true', 'one of true, false'],
  ])('refuses a value that %s cannot have', async (key, value, message) => {
    const error = await values(comparing(key, value), '').catch((thrown) => thrown);
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain(message);
  });

  test.each([
    ['level', 2],
    ['port', 80],
    ['jobs', 'auto'],
    ['name', ['a']],
    ['tags', ['a']],
    ['mode', 'off'],
    ['mode', undefined],
    ['all', false],
  ])('takes %s with %j', async (key, value) => {
    expect((await values(comparing(key, value), '')).level).toBe(1);
  });
});
