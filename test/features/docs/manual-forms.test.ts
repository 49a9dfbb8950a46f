import {
  CliError,
  command,
  Equal,
  group,
  helpCommand,
  If,
  requireAll,
  type AnyCommand,
} from 'clovehitch';
import { breakingChanges, describeCommand, toMan, toMarkdown, toRst } from 'clovehitch/docs';
import { schemaOptions, z } from 'clovehitch/zod';
import { readDescription } from '../../../src/features/docs/description/read.js';

const markdown = async (program) => toMarkdown(await describeCommand(program));

const everything = () =>
  group('mocha', {
    settings: { negatableFlags: true },
    defaultCommand: command('run', { help: 'Run the tests.' })
      .argument('spec', { nargs: '*' })
      .option('--timeout/--no-timeout', { offValue: false, envvar: 'TIMEOUT' })
      .option('--env.*')
      .flag('--watch')
      .featureSwitch('mode', { '--debug': { value: 'debug', envvar: 'DEBUG' } }),
    plugins: { find: () => undefined, list: () => [{ name: 'plugged' }] },
  })
    .addCommand(helpCommand())
    .addCommand(command('init', { aliases: { new: 'Start afresh.' }, effect: 'write' }), {
      name: 'setup',
    })
    .addCommand(command('exec', { raw: true, synopsis: 'PROGRAM [WORD]...' }))
    .addCommand(group('on').argument('host').addCommand(command('go')));

test('a manual has each form in its place, and no plug-in', async () => {
  const text = await markdown(everything());
  for (const part of [
    'Run the tests.\n\n```text\nmocha [OPTIONS] [SPEC]...\nmocha [OPTIONS] COMMAND [ARGS]...\n```',
    '--no-timeout',
    '`--env.*',
    '`--[no-]watch`',
    '- `TIMEOUT`: \\--timeout\n- `DEBUG`: \\--debug',
    '## mocha help',
    '## mocha setup\n\nAliases: new\n\n- `new`: Start afresh.',
    'mocha exec PROGRAM [WORD]...',
    'mocha on HOST go [OPTIONS]',
  ]) {
    expect(text).toContain(part);
  }
  expect(text).not.toMatch(/mocha run|plugged/);
  expect(toMan(await describeCommand(everything()))).toContain('[SPEC]...\n.br\n\\fBmocha\\fR');
});

test('every field that is written is read back', async () => {
  const description = await describeCommand(everything());
  expect(readDescription(description)).toEqual(description);
});

test('a manual follows helpStyle', async () => {
  const program = command('app', { settings: { helpStyle: 'sentences' } })
    .choice('--format', ['text', 'pdf'])
    .option('--out', { help: 'Where.' })
    .constraint(If(Equal('format', 'pdf'), requireAll), ['out']);
  const text = await markdown(program);
  expect(text).toContain('Where. Required when --format is pdf.');
  expect(text).not.toContain('Constraints');
});

test('a paragraph that starts with import or export is no code to MDX', async () => {
  const text = await markdown(
    command('app', { help: 'import a file.\n\nexport it.\n\nimportant.' }),
  );
  expect(text).toContain('&#105;mport a file.\n\n&#101;xport it.\n\nimportant.');
});

test.each([toMarkdown, toMan, toRst])(
  '%p shows the control characters in names',
  async (render) => {
    const bad = 'a\x1b[2J\x07b';
    const program = group(bad, {
      settings: { messages: { nameHeading: bad, aliasesHeading: bad } },
    })
      .option('--x', { envvar: bad, metavar: bad, deprecated: bad })
      .addCommand(command(bad, { aliases: { [`${bad}c`]: bad }, synopsis: bad }));
    const text = render(await describeCommand(program));
    expect(['\x1b', '\x07', '[u001B]', '[u0007]'].filter((each) => text.includes(each))).toEqual(
      [],
    );
    expect(text).toContain('x1b');
  },
);

test('a description holds no secret, wherever its value was written', async () => {
  const secret = { secret: true };
  const program = command('app', { settings: { defaultMap: { mapped: 'hunter1' } } })
    .option('--mapped', secret)
    .option('--off/--no-off', { ...secret, offValue: 'hunter2' })
    .option('--bare', { ...secret, optionalValue: 'hunter3' })
    .option('--keys.*', { ...secret, default: { a: 'hunter4' } })
    .option('--schema', { ...secret, type: z.string().default('hunter5') })
    .featureSwitch('key', { '--test-key': { value: 'hunter6' } }, secret)
    .use(
      schemaOptions(z.object({ db: z.object({ pass: z.string() }).default({ pass: 'hunter7' }) }), {
        'db.pass': secret,
      }),
    );
  expect(JSON.stringify(await describeCommand(program)).match(/hunter\d/g)).toBeNull();
});

describe('a deep tree', () => {
  const nested = (levels) => {
    let inner: AnyCommand = command('end').flag('--last');
    for (let count = 0; count < levels; count++) inner = group('g').addCommand(inner);
    return inner;
  };

  test('of 1,000 levels has its manuals, and can be compared', async () => {
    const description = await describeCommand(nested(1000));
    for (const render of [toMarkdown, toMan, toRst]) expect(render(description)).toContain('-last');
    expect(breakingChanges(description, description)).toEqual([]);
  });

  test('of more, or a description that holds itself, is refused', async () => {
    await expect(describeCommand(nested(1001))).rejects.toThrow('at most 1000 levels');
    const description = await describeCommand(nested(1));
    Object.assign(description.command, { commands: [description.command] });
    expect(() => toMarkdown(description)).toThrow(CliError);
  });
});
