// Where the nested keys of `schemaOptions`, and schemas that fill in a value, meet rules.
import {
  acceptNone,
  allOrNone,
  command,
  definePredicate,
  Equal,
  group,
  If,
  mutuallyExclusive,
  option,
  requireAll,
  requireOne,
  types,
} from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { complete, verify } from 'clovehitch/testing';
import { schemaOptions, z } from 'clovehitch/zod';
import { folderWith } from '../../support/files.js';
import { app, help, problems, refusal, values, words } from '../../support/run.js';

const db = z.object({ host: z.string(), port: z.int().default(5) });
const options = (shape, perKey?) => schemaOptions(z.object(shape), perKey);
const offered = async (program, line) =>
  (await complete(program, words(line))).map(({ value }) => value);

describe('a rule that names a nested key', () => {
  const ruled = (rule, keys = ['db', 'url']) =>
    app()
      .use(configOption())
      .use(options({ db: db.optional() }, { 'db.host': { envvar: 'HOST' } }))
      .option('--url')
      .flag('--move')
      .constraint(rule, keys);

  test('tells of its dotted options, and of none that would not be enough', async () => {
    expect(await problems(ruled(requireOne), '')).toMatchObject([
      {
        message: 'one of (--db.host, --db.port) or --url is required',
        repairs: [{ add: ['db.host'] }, { add: ['url'] }],
      },
    ]);
    expect(await refusal(ruled(If('move', requireAll), ['db']), '--move')).toContain(
      '| add --db.host, or remove --move',
    );
    expect(await refusal(ruled(acceptNone), '--db.host h')).toBe(
      '--db.host cannot be used | remove --db.host',
    );
  });

  test('is shown in help, where a key of an optional object is not plainly required', async () => {
    const page = await help(ruled(requireOne));
    expect(page).toMatch(/\{\(--db.host, --db.port\), --url\}\s+exactly 1 required/);
    expect(page).not.toContain('required]');
  });

  test('is obeyed by completion', async () => {
    expect(await offered(ruled(requireOne), '--url u --d')).toEqual([]);
    expect(await offered(ruled(requireOne), '--db.host h --u')).toEqual([]);
    expect(await offered(ruled(requireOne), '--db.host h --d')).toEqual(['--db.port']);
  });

  test('lets a typed member displace a part from a file or a variable', async () => {
    const cwd = folderWith({ 'c.toml': '[db]\nhost = "h"' });
    const program = ruled(mutuallyExclusive);
    const expected = { db: undefined, url: 'u', move: false };
    expect(await values(program, '--config c.toml --url u', { cwd })).toEqual(expected);
    expect(await values(program, '--url u', { env: { HOST: 'h' } })).toEqual(expected);
  });
});

test('a rule around the whole object counts each key once, with its default', async () => {
  const a = z.string().optional();
  const labels = z.record(z.string(), z.string()).default({ k: 'v' });
  expect(await values(app().use(requireAll(options({ a, labels }))), '--a 1')).toEqual({
    a: '1',
    labels: { k: 'v' },
  });
  const both = app().use(allOrNone(options({ a, db: db.default({ host: 'h', port: 1 }) })));
  expect(await values(both, '--a 1')).toEqual({ a: '1', db: { host: 'h', port: 1 } });
  const one = app().use(mutuallyExclusive(options({ a, db: db.optional() })));
  expect((await values(one, '--db.host h --db.port 2')).db).toEqual({ host: 'h', port: 2 });
  expect(await refusal(one, '--db.host h --a 1')).toContain('cannot be used together');
});

test("the outer object's checks run when an optional object is left out", async () => {
  const schema = z.object({ db: db.optional() }).refine((all) => all.db, 'give a database');
  expect(await refusal(app().use(schemaOptions(schema)), '')).toBe('give a database');
});

test('verify knows that an example lacks a required nested key', async () => {
  const findings = (line) =>
    verify(command('app', { examples: [{ command: line }] }).use(options({ db })));
  expect(await findings('app')).toMatchObject([{ code: 'bad-example', params: ['db.host'] }]);
  expect(await findings('app --db.host h')).toEqual([]);
  expect(await findings(`app --db '{"host":"h"}'`)).toEqual([]);
});

test('an object with a catch supplies the keys that it lacks', async () => {
  const program = app().use(options({ db: db.catch({ host: 'h', port: 1 }) }));
  expect((await values(program, '--db.port 2')).db).toEqual({ host: 'h', port: 1 });
});

test('a dotted option gives way to an earlier one, and leaves another its variable', async () => {
  const twins = z.object({ userName: z.string(), user_name: z.string().optional() }).optional();
  expect(await values(app().use(options({ db: twins })), '--db.user-name a')).toEqual({
    db: { userName: 'a' },
  });
  const program = app({ autoEnvvarPrefix: 'A' }).use(
    options({ db: db.optional(), dbHost: z.string().optional() }),
  );
  expect(await values(program, '', { env: { A_DB_HOST: 'h' } })).toEqual({ dbHost: 'h' });
});

describe.each([
  ['a catch', z.int().catch(3), 3],
  ['a preprocess', z.preprocess((text) => text ?? 'd', z.string()), 'd'],
])('what %s makes of no input', (_, type, filled) => {
  const program = () => app().option('--x', { type }).option('--y');

  test('is the value, unless a rule names the option', async () => {
    expect((await values(program(), '')).x).toBe(filled);
    expect((await values(program().constraint(If('x', requireAll), ['y']), '')).x).toBeUndefined();
    expect(await refusal(program().constraint(requireOne, ['x', 'y']), '')).toContain('required');
  });

  test("gives way to a subcommand's rule too", async () => {
    const root = group('app').option('--x', { type, global: true });
    root.addCommand(command('go').use(option('--y')).constraint(mutuallyExclusive, ['x', 'y']));
    expect(await values(root, 'go --y 1')).toEqual({ y: '1' });
  });

  test('stays in schemaOptions, whose key is typed as having it', async () => {
    const keyed = app()
      .use(options({ x: type }))
      .option('--y')
      .constraint(mutuallyExclusive, ['x', 'y']);
    expect((await values(keyed, '')).x).toBe(filled);
  });
});

test('a variable for a list of JSON values may hold spaces', async () => {
  const from = async (config, X) =>
    (await values(app().option('--x', { envvar: 'X', ...config }), '', { env: { X } })).x;
  const points = { type: z.array(z.object({ a: z.int() })) };
  expect(await from(points, '[{"a": 1}, {"a": 2}]')).toEqual([{ a: 1 }, { a: 2 }]);
  expect(await from(points, '{"a":1} {"a":2}')).toEqual([{ a: 1 }, { a: 2 }]);
  expect(await from({ type: types.json(), multiple: true }, '{"a": 1}')).toEqual([{ a: 1 }]);
});

test('verify finds a spelling that a group shares with its unnamed default command', async () => {
  const defaultCommand = command('run').option('-o, --out');
  const root = group('app', { defaultCommand }).flag('-o, --offline');
  expect(await verify(root)).toMatchObject([
    { code: 'definition', message: expect.stringContaining('its group also has -o') },
  ]);
});

test("a condition that a nested key's default would meet is refused, with its way out", async () => {
  const server = z.object({ tls: z.boolean().default(true), port: z.int().default(5) });
  const when = (condition) =>
    app()
      .use(options({ server: server.prefault({}) }))
      .option('--cert')
      .constraint(If(condition, requireAll), ['cert']);
  for (const condition of ['server.tls', Equal('server.port', 5)]) {
    await expect(values(when(condition), '')).rejects.toThrow('with definePredicate');
  }
  expect(await refusal(when(Equal('server.port', 443)), '--server.port 443')).toContain('--cert');
  const isTls = definePredicate({ description: 'TLS is on', test: (ctx) => ctx.values.server.tls });
  expect(await refusal(when(isTls), '')).toContain('--cert is required');
});
