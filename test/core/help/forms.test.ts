import { command, group, mutuallyExclusive, types } from 'clovehitch';
import { z } from 'clovehitch/zod';
import { app, help } from '../../support/run.js';

const wide = async (program, line = '') =>
  (await help(program, line, { width: 200 })).replace(/(\S) {2,}/g, '$1  ');

describe('rows', () => {
  test.each([
    [
      app({ negatableFlags: true }).flag('-b, --bail', { help: 'Stop.' }),
      '  -b, --[no-]bail  Stop.\n',
    ],
    [app({ negatableFlags: true }).flag('--bail').flag('--no-bail'), '  --bail\n  --no-bail\n'],
    [app({ negatableFlags: true, usage: 'full' }).flag('--bail'), 'app [--[no-]bail] [--help]'],
    [
      app({ camelCaseOptions: true, negatableFlags: true })
        .flag('--check-leaks')
        .option('--testTimeout'),
      '  --[no-]check-leaks\n  --testTimeout TEXT\n',
    ],
    [
      app().option('--wait/--no-wait', { offValue: 0, type: types.int(), default: 5 }),
      '  --wait INTEGER / --no-wait  [default: 5]\n',
    ],
    [
      app().option('--wait/--no-wait', { offValue: false, type: types.int(), default: false }),
      '[default: no-wait]',
    ],
    [
      app().option('--wait/--no-wait', { offValue: false, help: 'On.', offHelp: 'Off.' }),
      '  --wait TEXT  On.\n  --no-wait  Off.\n',
    ],
    [
      app({ usage: 'full' }).option('--wait/--no-wait', { offValue: false }),
      '[--wait TEXT | --no-wait]',
    ],
    [
      app({ usage: 'full' }).option('--env.*'),
      '[--env.* TEXT]... [--help]\n\nOptions:\n  --env.* TEXT\n',
    ],
    [app().option('--env.*', { default: { A: '1', B: '2' } }), '[default: A=1, B=2]'],
    [
      app().featureSwitch('mode', {
        '--debug': { value: 1 },
        '--fast': { value: 2, envvar: 'FAST' },
      }),
      '  --debug\n  --fast  [env var: FAST]\n',
    ],
    [
      app().option('--for', { type: types.duration({ min: '1s', max: '1h' }), default: '5m' }),
      '--for DURATION  [default: 5m; 1s<=x<=1h]',
    ],
    [
      app({ defaultMap: { user: () => 'me' } }).option('--user', { default: 'you' }),
      '[default: (dynamic)]',
    ],
    [
      app().option('--jobs', { type: z.union([z.literal('auto'), z.int()]) }),
      '--jobs [auto|INTEGER]\n',
    ],
  ])('%#', async (program, row) => {
    expect(await wide(program)).toContain(row);
  });
});

describe('commands', () => {
  const runner = command('run', { help: 'Run the specs.', examples: [{ command: 'mocha a.js' }] })
    .argument('spec', { nargs: '*', help: 'What to run.' })
    .flag('--bail')
    .flag('--watch')
    .constraint(mutuallyExclusive, ['bail', 'watch']);

  test("a group's page holds its unnamed default command", async () => {
    const root = group('mocha', { defaultCommand: runner })
      .flag('-q', { global: true })
      .addCommand(command('init'));
    const page = await wide(root);
    expect(page).toBe(`Usage: mocha [OPTIONS] [SPEC]...
       mocha [OPTIONS] COMMAND [ARGS]...

  Run the specs.

Positional arguments:
  [SPEC]...  What to run.

Options:
  -q
  --bail
  --watch
  -h, --help  Show this message and exit.

Constraints:
  {--bail, --watch}  mutually exclusive

Commands:
  init

Examples:
  mocha a.js
`);
    expect(await wide(root, 'a.js --bail')).toBe(page);
  });

  test('plug-ins are listed among the commands, as text', async () => {
    const list = async () => [
      { name: 'lint', help: '\x1b[31mCheck it. More.' },
      { name: 'go', help: 'Hidden by go.' },
    ];
    const root = group('app', {
      plugins: { find: () => undefined, list },
      settings: { formatter: { theme: {} } },
      commands: [command('go'), command('run')],
    });
    expect(await help(root, '', { color: true })).toContain(
      'Commands:\n  go\n  lint  Check it.\n  run\n',
    );
  });

  test('a raw command has no options to show', async () => {
    expect(await command('ext', { raw: true }).getHelp()).toBe('Usage: ext [ARGS]...\n');
  });

  test('synopsis replaces what follows the path', async () => {
    const root = group('app').addCommand(command('go', { synopsis: '[-abc] FILE' }));
    expect(await help(root, 'go')).toContain('Usage: app go [-abc] FILE\n');
  });

  test.each(['combine', 'repeat', 'alias'])(
    'an alias with its own help has its own row: %s',
    async (aliasMode) => {
      const root = group('app', { settings: { aliasMode } }).addCommand(
        command('remove', { help: 'Take away.', aliases: { rm: 'For short.' } }),
      );
      expect(await wide(root)).toContain('  remove  Take away.\n  rm  For short.\n');
    },
  );

  test('verbs go under their title', async () => {
    const text = await help(
      command('app').verbs({ stop: () => 1, start: () => 2 }, { title: 'Actions' }),
    );
    expect(text.endsWith('\n\nActions:\n  stop\n  start\n')).toBe(true);
  });
});

test("the subcommands of an unnamed default join its group's, under one usage line", async () => {
  const defaultCommand = group('inner').addCommand(command('up'));
  const page = await help(group('app', { defaultCommand }).addCommand(command('down')));
  expect(page).toMatch(/^Usage: app \[OPTIONS] COMMAND \[ARGS]\.{3}\n\n/);
  expect(page).toMatch(/\nCommands:\n {2}down\n {2}up\n$/);
});
