import { command, group, types } from 'clovehitch';
import { configOption, profileOption } from 'clovehitch/config';
import { describeCommand, toConfigSchema } from 'clovehitch/docs';
import { schemaOptions } from 'clovehitch/zod';
import { z } from 'zod';
import { folderWith } from '../../support/files.js';
import { app, run } from '../../support/run.js';

const schemaOf = async (program) => toConfigSchema(await describeCommand(program));
const accepts = async (program, data) =>
  z.fromJSONSchema(await schemaOf(program)).safeParse(data).success;

const root = group('app', { defaultCommand: command('run').flag('--bail') })
  .use(configOption('--config', { extends: true }))
  .use(profileOption('--stage'))
  .option('--log-level', { global: true, type: types.choice(['info', 'debug']), help: 'How much.' })
  .option('--port', { type: types.int({ min: 1, max: 9 }), default: 8 })
  .option('--token', { secret: true, default: 'Zq7tulipX9' })
  .option('--db-url', { type: types.url(), default: 'pg://ann:Zq7tulipX9@db' })
  .flag('--header/--no-header')
  .flag('--simulate, --dry-run')
  .counter('-v')
  .option('--timeout/--no-timeout', { type: types.float(), offValue: false })
  .option('--tag', { multiple: true })
  .option('--point', { type: types.tuple(types.int(), types.string()) })
  .option('--pair', { type: types.keyValue(), multiple: true })
  .option('--db.max-size', { type: types.bytes() })
  .option('--env.*', { type: types.int() })
  .addCommand(command('remote add').option('--url'));

test.each([
  [{ $schema: 'x', logLevel: 'info', port: 9, bail: true, v: 2 }, true],
  [{ log_level: 'debug', 'no-header': true, dryRun: true, timeout: false }, true],
  [{ tag: 'a', point: [1, 'b'], pair: { a: 'b' }, timeout: 1.5 }, true],
  [{ tag: ['a'], pair: ['a=b'], db: { max_size: '1kb' }, env: { A: 1 } }, true],
  [{ 'db.maxSize': 5, remote: { add: { url: 'u', 'log-level': 'info' } } }, true],
  [{ 'remote add': { url: 'u' } }, true],
  [{ 'x-own': [1], extends: [], profile: 'a', profiles: { a: { port: 2, extends: [] } } }, true],
  [{ stage: 'a', profiles: { a: { prot: 2 } } }, false],
  [{ stage: 'a', profiles: { a: { profiles: {} } } }, false],
  [{ extends: 1 }, false],
  [{ prot: 1 }, false],
  [{ port: 10 }, false],
  [{ logLevel: 'loud' }, false],
  [{ help: true }, false],
  [{ config: 'a' }, false],
  [{ timeout: true }, false],
  [{ point: [1] }, false],
  [{ db: { other: 1 } }, false],
  [{ env: { A: 'x' } }, false],
  [{ remote: { add: { port: 1 } } }, false],
])('the schema and the reader agree on %j', async (data, isGood) => {
  const cwd = folderWith({ 'c.json': JSON.stringify(data) });
  expect(await accepts(root, data)).toBe(isGood);
  expect((await run(root, '--config c.json remote add', { cwd })).exitCode).toBe(isGood ? 0 : 2);
});

test('the schema knows the profiles of a subcommand', async () => {
  const root = group('app').use(configOption()).addCommand(command('go').use(profileOption()));
  expect(await schemaOf(root)).toMatchObject({
    properties: { profile: { type: 'string' }, profiles: { type: 'object' } },
  });
});

test('it carries help and defaults, and no secret', async () => {
  const schema = await schemaOf(root);
  expect(schema.properties.port).toEqual({ type: 'integer', minimum: 1, maximum: 9, default: 8 });
  expect(schema.properties['log-level']).toEqual({
    description: 'How much.',
    enum: ['info', 'debug'],
  });
  expect(JSON.stringify(schema)).not.toContain('tulip');
});

test('a default is as a file would give it, and a schema library has its say', async () => {
  const { properties } = await schemaOf(
    app()
      .use(configOption())
      .option('--wait', { type: types.duration(), default: '5s' })
      .option('--jobs', { type: z.union([z.literal('auto'), z.number()]) })
      .option('--rule', { type: z.object({ deep: z.object({ on: z.boolean() }) }) }),
  );
  expect(properties.wait.default).toBe('5s');
  const takes = (key, data) => z.fromJSONSchema(properties[key]).safeParse(data).success;
  expect(['auto', 2, 'other'].map((data) => takes('jobs', data))).toEqual([true, true, false]);
  expect([true, 1].map((on) => takes('rule', { deep: { on } }))).toEqual([true, false]);
});

test('an object with an option for each key is checked key by key, as the reader does', async () => {
  const db = z.object({ host: z.string(), port: z.int() }).optional();
  const program = app()
    .use(configOption())
    .use(schemaOptions(z.object({ db })));
  expect(await accepts(program, { db: { host: 'h' } })).toBe(true);
  expect(await accepts(program, { db: { host: 'h', port: 1, prot: 1 } })).toBe(false);
});

test('a description that has no schemas of its own, as 0.2 saved it, gives the same', async () => {
  const saved = JSON.stringify(await describeCommand(root), (key, value) =>
    key === 'configSchema' ? undefined : value,
  );
  const withoutDefaults = (schema) =>
    JSON.stringify(schema, (key, value) => (key === 'default' ? undefined : value));
  const schema = toConfigSchema(JSON.parse(saved));
  expect(withoutDefaults(schema)).toBe(withoutDefaults(await schemaOf(root)));
  expect(schema.properties.port.default).toBe(8);
});

test("unknownKeys: 'ignore' leaves room for the program's own keys", async () => {
  expect(
    await accepts(app().use(configOption('--config', { unknownKeys: 'ignore' })), { own: 1 }),
  ).toBe(true);
});

test('the file belongs to the command that has the option', async () => {
  const below = group('app').option('--top').option('--all', { global: true });
  below.command('go').use(configOption()).option('--fast');
  expect(Object.keys((await schemaOf(below)).properties)).toEqual(['$schema', 'fast']);
  await expect(schemaOf(app())).rejects.toThrow("'app' has no configOption");
});
