// A default function that reads a value which is declared after it.
import { DefinitionError, group, types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { folderWith } from '../../support/files.js';
import { app, codes, journal, run, values } from '../../support/run.js';

const named = { default: (ctx) => `${ctx.values.name}.txt` };
const withName = (config) => app().option('--out', named).option('--name', config);

test.each<[string, object, string, object]>([
  ['the command line', {}, '--name a', {}],
  ['a variable', { envvar: 'NAME' }, '', { env: { NAME: 'a' } }],
  ['its default', { default: 'a' }, '', {}],
])('sees it from %s', async (_, config, line, io) => {
  expect(await values(withName(config), line, io)).toEqual({ out: 'a.txt', name: 'a' });
});

test('sees it from a config file, and so does a function in defaultMap', async () => {
  const cwd = folderWith({ 'app.toml': 'name = "a"' });
  const program = app({ defaultMap: { out: named.default } })
    .use(configOption('--config', { search: 'app.toml' }))
    .option('--out')
    .option('--name');
  expect(await values(program, '', { cwd })).toEqual({ out: 'a.txt', name: 'a' });
});

test('sees a global option that is typed after the subcommand', async () => {
  const program = group('app').option('--out', named).option('--name', { global: true });
  program.command('go');
  expect(await values(program, 'go --name a')).toMatchObject({ out: 'a.txt' });
});

test("changes no callback's turn", async () => {
  const { log, note } = journal();
  const callback = (label) => (value) => (note(label)(), value);
  const program = app()
    .option('--out', { ...named, callback: callback('out') })
    .option('--other', { default: 'o', callback: callback('other') })
    .option('--name', { type: types.int() });
  expect(await values(program, '--name 1')).toMatchObject({ out: '1.txt' });
  expect(log).toEqual(['out', 'other']);
});

test.each([
  ['a callback', { callback: String }],
  ['a prompt', { prompt: true }],
  ['a default function', { default: () => 'a' }],
])('is refused where that option has %s', async (_, config) => {
  const { error } = await run(withName(config), '--name a');
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain('declare --name first');
});

test('is not refused for a value that it does not read', async () => {
  const program = withName({}).option('--late', { callback: String });
  expect(await values(program, '--name a --late b')).toEqual({
    out: 'a.txt',
    name: 'a',
    late: 'b',
  });
});

test("a bad value is the user's only problem", async () => {
  expect(await codes(withName({ type: types.int() }), '--name a')).toEqual(['bad-value']);
});
