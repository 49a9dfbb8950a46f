import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { DefinitionError, types } from 'clovehitch';
import { folderWith } from '../../support/files.js';
import { app, help, refusal, run, values } from '../../support/run.js';

const read = async (type, text, io = {}) =>
  (await values(app().option('--x', { type }), [`--x=${text}`], io)).x;
const reason = async (type, text, io = {}) =>
  (await refusal(app().option('--x', { type }), [`--x=${text}`], io)).replace(/^.*? for --x: /, '');

enum Level {
  Low,
  High,
}

test.each([
  [types.int(), ' +1_000 ', 1000],
  [types.int(), '010', 10],
  [types.int(), '-0', 0],
  [types.int({ min: 0, max: 10, minOpen: true, clamp: true }), '-5', 1],
  [types.float(), '2.', 2],
  [types.float(), '123456789012345670000', 1.2345678901234567e20],
  [types.float(), '-.25e2', -25],
  [
    types.float({ max: 1, maxOpen: true, clamp: (bound, direction) => bound + direction / 100 }),
    '7',
    0.99,
  ],
  [types.bigint(), '9_007_199_254_740_993', 9007199254740993n],
  [types.boolean(), ' YES ', true],
  [types.boolean(), 'f', false],
  [types.range(0, 10, { step: 4, clamp: true }), '2', 0],
  [types.range(0, 10, { step: 4, clamp: true }), '3', 4],
  [types.range(10, 0, { step: -3 }), '1', 1],
  [types.bytes(), '1 mib', 1048576],
  [types.bytes({ base: 2 }), '3k', 3072],
  [types.bytes({ fractions: true }), '1.0005KB', 1001],
  [types.bytes({ negative: true }), '-2B', -2],
  [types.uuid(), '123E4567E89B12D3A456426614174000', '123e4567-e89b-12d3-a456-426614174000'],
  [types.url(), 'https://example.org', new URL('https://example.org/')],
  [types.date(), '2024-02-29', new Date('2024-02-29T00:00:00Z')],
  [types.date(), '2024-02-29 10:30', new Date('2024-02-29T10:30:00Z')],
  [types.date(), '0099-01-01T10:30:15.5+0100', new Date('0099-01-01T09:30:15.500Z')],
  [types.duration(), '1h 30m', 5_400_000],
  [types.duration(), '1.5s', 1500],
  [types.choice([1, 2]), '2', 2],
  [types.choice(Level), 'High', Level.High],
  [types.choice(['Straße'], { caseSensitive: false }), 'STRASSE', 'Straße'],
  [types.list(types.int(), { separator: ':' }), '1: 2', [1, 2]],
  [types.list(types.string()), '', []],
  [types.keyValue(types.list(types.int())), 'a=1,2', ['a', [1, 2]]],
  [async (text, ctx) => text + ctx.commandPath, 'my', 'myapp'],
  [
    types.custom({
      name: 'even',
      parse: async (text, ctx) => (await types.int().parse(text, ctx)) * 2,
    }),
    '4',
    8,
  ],
])('good text %# is read', async (type, text, value) => {
  expect(await read(type, text)).toEqual(value);
});

test.each([
  [types.int(), ' ', 'it is blank'],
  [types.int(), '0x10', 'only decimal'],
  [types.int(), '1,000', 'a comma in a number is ambiguous'],
  [types.int(), '1e3', 'expected a whole number, such as 42'],
  [types.int(), '1__0', 'expected a whole number'],
  [types.int(), '9007199254740992', 'too large'],
  [types.int({ min: 1, max: 5, maxOpen: true }), '5', 'must be at least 1 and less than 5'],
  [types.float(), 'NaN', 'finite'],
  [types.float(), '9007199254740993', 'too large to hold exactly'],
  [types.int(), 'Infinity', 'finite number, such as 42'],
  [types.float(), '1e309', 'too large'],
  [types.range(0, 10, { step: 3 }), '4', 'from 0 to 9, in steps of 3'],
  [types.boolean(), 'maybe', 'expected true or false'],
  [types.bytes(), '1.5MB', 'fractions'],
  [types.bytes(), '-1', 'negative'],
  [types.bytes({ short: false }), '1k', 'expected a size'],
  [types.uuid(), '123', 'expected a UUID'],
  [types.url(), 'localhost:3000', 'with its scheme'],
  [types.date(), '2023-02-29', 'no such date'],
  [types.date(), '2023-01-01T24:00', 'no such date'],
  [types.date(), '03/04/2024', 'ISO 8601'],
  [types.duration(), '5', 'with a unit'],
  [types.duration(), '', 'with a unit'],
  [types.choice(Level), '0', 'expected Low or High'],
  [types.choice(['red', 'green']), 'RED', 'did you mean red?'],
  [types.list(types.int()), '1,x', 'item 2: expected a whole number'],
  [types.keyValue(), '=a', 'KEY=VALUE'],
  [() => Promise.reject(new Error('no \x1b[2J')), 'a', 'no \\x1b[2J'],
])('bad text %# is refused, with the cause', async (type, text, why) => {
  expect(await reason(type, text)).toContain(why);
});

test.each([
  () => types.float({ max: 1, maxOpen: true, clamp: true }),
  () => types.int({ min: 1, max: 2, minOpen: true, maxOpen: true }),
  () => types.int({ mni: 1 }),
  () => types.range(5, 5),
  () => types.bytes({ base: 8 }),
  () => types.file('r', { atomic: true }),
  () => types.list(types.tuple(types.int())),
  () => types.custom({ name: 'x' }),
])('bad type %# is refused', (make) => {
  expect(make).toThrow(DefinitionError);
});

test('each type has its metavar and its note', async () => {
  const kinds = {
    'INTEGER RANGE [x>0]': types.int({ min: 0, minOpen: true }),
    'FLOAT RANGE [x<=1]': types.float({ max: 1 }),
    'INTEGER RANGE [0<=x<=9; in steps of 3]': types.range(0, 10, { step: 3 }),
    'SIZE [e.g. 2KB]': types.bytes(),
    'DURATION [e.g. 1h30m]': types.duration(),
    'DATE [e.g. 2024-03-31]': types.date(),
    'DIRECTORY [must exist]': types.path({ directory: true, exists: true }),
    'INTEGER[,...]': types.list(types.int()),
    'KEY=VALUE': types.keyValue(),
    FILENAME: types.file(),
    UUID: types.uuid(),
    'X Y': types.custom({ name: 'point', metavar: 'X Y', parse: String }),
  };
  for (const [row, type] of Object.entries(kinds)) {
    expect((await help(app().option('--x', { type }))).replace(/ +/g, ' ')).toContain(
      `--x ${row}\n`,
    );
  }
});

describe('path', () => {
  const cwd = folderWith({ 'a.txt': '', 'dir/b.txt': '' });
  symlinkSync('dir', join(cwd, 'link'));

  test('is checked against ctx.cwd and given as typed', async () => {
    expect(await read(types.path({ exists: true }), 'a.txt', { cwd })).toBe('a.txt');
    expect(await read(types.path({ resolve: true }), 'link/b.txt', { cwd })).toBe(
      join(cwd, 'dir/b.txt'),
    );
    expect(await read(types.path(), '~/x', { env: { HOME: '/home/me' } })).toBe('/home/me/x');
    expect(await read(types.path(), '~/x')).toBe('~/x');
  });

  test.each([
    [{ exists: true }, 'none', 'no such file'],
    [{ exists: true }, 'a.txt/none', 'no such file'],
    [{ file: true }, 'dir', 'it is a directory'],
    [{ file: false }, 'a.txt', 'it is a file'],
    [{}, 'a\0b', 'not a usable path'],
  ])('%j refuses %j', async (config, text, why) => {
    expect(await reason(types.path(config), text, { cwd })).toContain(why);
  });

  test('a default that is not on the disk is the user’s problem', async () => {
    const program = app().option('--x', { type: types.path({ exists: true }), default: 'gone' });
    expect(await refusal(program, '', { cwd })).toBe(
      "invalid value 'gone' for --x (from its default): no such file or directory",
    );
  });
});

describe('file', () => {
  const copier = (mode, config, after?) =>
    app()
      .argument('from', { type: types.file('r') })
      .argument('to', { type: types.file(mode, config) })
      .action(async ({ from, to }, ctx) => {
        await to.write(await from.text());
        after?.(ctx);
      });
  const fail = () => {
    throw new Error('failed');
  };

  test('reads, writes and appends', async () => {
    const cwd = folderWith({ a: '\uFEFFone' });
    await run(copier('w', {}), 'a b', { cwd });
    await run(copier('a', {}), '- b', { cwd, input: 'two' });
    expect((await run(copier('w', {}), 'b -', { cwd })).stdout).toBe('onetwo');
  });

  test('opens nothing until it is used', async () => {
    const cwd = folderWith({ kept: 'old' });
    await run(app().argument('files', { type: types.file('w'), nargs: '+' }), 'kept new', { cwd });
    expect([readdirSync(cwd), readFileSync(join(cwd, 'kept'), 'utf8')]).toEqual([['kept'], 'old']);
  });

  test('is checked before the handler', async () => {
    expect(await reason(types.file('r'), 'none', { cwd: folderWith() })).toBe(
      'no such file or directory',
    );
    expect(await reason(types.file('w'), 'none/a', { cwd: folderWith() })).toBe(
      'its directory does not exist',
    );
  });

  test('streams close with the context, after onClose has had its turn', async () => {
    const cwd = folderWith({ a: 'text' });
    const program = app()
      .argument('from', { type: types.file() })
      .argument('to', { type: types.file('w', { atomic: true }) })
      .action(async ({ from, to }, ctx) => {
        ctx.onClose(() => void to.write('!'));
        await pipeline(from.stream(), to.stream(), { end: false });
        return [from.stream(), to.stream()];
      });
    const { result } = await run(program, 'a b', { cwd });
    expect(result.map((stream) => stream.closed)).toEqual([true, true]);
    expect(readFileSync(join(cwd, 'b'), 'utf8')).toBe('text!');
  });

  test.each([
    ['a throw', fail],
    ['exit 3', (ctx) => ctx.exit(3)],
    ['a throw while closing', (ctx) => ctx.onClose(fail)],
  ])('an atomic target is as it was after %s', async (_, after) => {
    const cwd = folderWith({ a: 'new', b: 'old' });
    for (const mode of ['w', 'a']) {
      expect((await run(copier(mode, { atomic: true }, after), 'a b', { cwd })).exitCode).not.toBe(
        0,
      );
    }
    await run(copier('w', { atomic: true }, after), 'a c', { cwd });
    expect([readdirSync(cwd), readFileSync(join(cwd, 'b'), 'utf8')]).toEqual([['a', 'b'], 'old']);
  });

  test('an atomic target keeps its mode and its links', async () => {
    const cwd = folderWith({ a: '+new', b: 'old' });
    chmodSync(join(cwd, 'b'), 0o640);
    symlinkSync('b', join(cwd, 'link'));
    await run(
      copier('a', { atomic: true }, (ctx) => ctx.exit(0)),
      'a link',
      { cwd },
    );
    expect([readFileSync(join(cwd, 'b'), 'utf8'), statSync(join(cwd, 'b')).mode & 0o777]).toEqual([
      'old+new',
      0o640,
    ]);
  });

  (existsSync('/dev/full') ? test : test.skip)(
    'a failed write fails the run, even if nobody awaits it',
    async () => {
      const program = app()
        .argument('to', { type: types.file('w') })
        .action(({ to }) => void to.write('x'));
      expect(await run(program, '/dev/full')).toMatchObject({
        exitCode: 1,
        stderr: expect.stringMatching(/^error: could not use \/dev\/full: ENOSPC.*\n$/),
      });
    },
  );
});

describe('text that would silently mean something else', () => {
  test.each([
    [types.duration(), '0.4ms', 'rounded to 0'],
    [types.bytes({ fractions: true }), '0.0001KB', 'rounded to 0'],
    [parseInt, 'ten', 'expected a number'],
  ])('case %# is refused', async (type, text, reason) => {
    expect(await refusal(app().option('--x', { type }), ['--x', text])).toContain(reason);
  });

  test('a type with no settings refuses one after its own arguments', () => {
    const keyValue = types.keyValue as (...args: unknown[]) => unknown;
    expect(() => keyValue(types.int(), { separator: ':' })).toThrow(
      "types.keyValue: unknown key 'separator'",
    );
  });
});
