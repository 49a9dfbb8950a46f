import { command, group, lazyCommand, types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { compile } from '../../../src/core/compile/compile.js';
import { outputSchemaOf } from '../../../src/features/docs/description/output-schema.js';
import { toolFaults, toolsOf } from '../../../src/features/docs/description/tools.js';

const go = () => undefined;
const read = { effect: 'read' } as const;
const tools = (root) => toolsOf(compile(root));
const names = async (root) => (await tools(root)).map(({ name }) => name);
const faults = async (root) => toolFaults(await tools(root)).map(({ message }) => message);

test('a tool is a command that states an effect, can run, and is not hidden', async () => {
  const root = group('app', {
    commands: [
      command('plain'),
      command('pr list', read),
      command('db:drop', read),
      command('service', read).verbs({ start: go, stop: go }),
      group('needy', { ...read, commands: [command('in', read)] }),
      group('alone', { ...read, invokeWithoutCommand: true }),
      group('shy', { hidden: true, commands: [command('in', read)] }),
      lazyCommand('lazy', {}, () => command('lazy', read)),
      lazyCommand('unlisted', { hidden: true }, () => command('unlisted', read)),
    ],
  });
  expect(await names(root)).toEqual([
    'pr_list',
    'db_drop',
    'service_start',
    'service_stop',
    'needy_in',
    'alone',
    'lazy',
  ]);
  expect(await names(command('lone', read))).toEqual(['lone']);
});

test("its input has the keys of every level, but for those that are not an agent's", async () => {
  const child = command('rm', read)
    .argument('file')
    .option('--token', { secret: true })
    .flag('--debug', { hidden: true })
    .option('--chdir', { eager: true })
    .actionFlag('--clean', go)
    .confirmationOption();
  const root = group('app').use(configOption()).versionOption('1').option('--repo');
  const [tool] = await tools(root.addCommand(child));
  expect(tool.inputs.map(({ param }) => param.key)).toEqual(['repo', 'file', 'yes']);
});

test('a shared name, a long name and a shared key are faults', async () => {
  const root = group('app', {
    commands: [
      command('a b', read),
      command('a_b', read),
      command('n'.repeat(64), read),
      command('n'.repeat(65), read),
      command('c', read).option('--repo'),
    ],
  }).option('--repo');
  expect(await faults(root)).toEqual([
    "'app a b' and 'app a_b' are both the tool 'a_b'; rename one",
    expect.stringContaining('longer than 64 characters'),
    "the tool 'c' has the key 'repo' from both 'app' and 'c'; give one parameter a name",
  ]);
});

test('a key that hosts refuse is a fault', async () => {
  expect(await faults(command('a', read).option('--größe'))).toEqual([
    expect.stringContaining("the key 'größe', which hosts refuse"),
  ]);
  expect(await faults(command('a', read).option('--größe', { name: 'size' }))).toEqual([]);
});

test('a tool that only reads is given no file to write, and may require none', async () => {
  const output = types.file('w');
  const program = (effect) =>
    command('a', { effect })
      .option('--from', { type: types.file() })
      .option('--log', { type: types.file('a') })
      .option('--all', { type: types.list(output) })
      .option('--pair', { type: types.tuple(types.int(), output) })
      .option('--named', { type: types.keyValue(output) })
      .option('--to.*', { type: output });
  const keysOf = async (root) => (await tools(root))[0].inputs.map(({ param }) => param.key);
  expect(await keysOf(program('read'))).toEqual(['from']);
  expect(await keysOf(program('write'))).toHaveLength(6);
  expect(await faults(program('read').argument('out', { type: output }))).toEqual([
    expect.stringContaining('requires OUT, a file to write'),
  ]);
});

test.each([z, mini])('an output schema says what is written as text (%#)', async (lib) => {
  const schema = await outputSchemaOf(lib.object({ at: lib.date(), n: lib.bigint() }));
  expect(schema).not.toHaveProperty('$schema');
  expect(schema).toMatchObject({ properties: { at: { type: 'string' }, n: { type: 'string' } } });
});

test('a schema that offers no JSON Schema, or fails to, has none', async () => {
  const output = () => {
    throw new Error('cannot');
  };
  expect(await outputSchemaOf({ '~standard': { validate: go } })).toBeUndefined();
  expect(await outputSchemaOf({ '~standard': { jsonSchema: { output } } })).toBeUndefined();
});

test('what is optional may be null, but for a field, which is left out', async () => {
  const optional = () => z.string().optional();
  const orNull = { type: ['string', 'null'] };
  expect(await outputSchemaOf(optional())).toEqual(orNull);
  const schema = await outputSchemaOf(z.object({ a: optional(), properties: z.array(optional()) }));
  expect(schema?.properties).toEqual({
    a: { type: 'string' },
    properties: { type: 'array', items: orNull },
  });
});
