import { verify } from 'clovehitch/testing';
import { readProgram } from '../../../src/features/commander/read.js';
import { sourceOf, todosIn } from '../../../src/features/commander/source.js';
import { portOf, runPort, runProgram } from '../../support/commander-ports.js';
import { commanderOf, VERSIONS } from '../../support/commander-programs.js';

const migrated = (program) => sourceOf(readProgram(program, 'app'));
const todosOf = (program) => todosIn(migrated(program)).map(({ text }) => text);
const never = (): never => {
  throw new Error("the program's code must not run");
};

const { Argument, Command, Option } = commanderOf('commander');
type Define = (program) => unknown;
const app = () => new Command('app');

test('a port is written with the builders that a person would use', () => {
  const program = app().description('Keep notes.').option('--no-color', 'Plain text.');
  program
    .command('find')
    .alias('f')
    .helpGroup('Reading:')
    .argument('<word>', 'What to look for.')
    .addOption(new Option('--sort <key>').choices(['date', 'title']).default('date'))
    .addOption(new Option('--json').conflicts('csv').helpGroup('Output:'))
    .addOption(new Option('--csv').helpGroup('Output:'))
    .action(never);
  expect(migrated(program)).toMatchInlineSnapshot(`
   "import { flag, group, helpCommand, mutuallyExclusive, Section } from 'clovehitch';

   const program = group('app', {
     help: 'Keep notes.',
     settings: { usageExitCode: 1, allowLeadingDash: 'always' },
   })
     .featureSwitch(
       'color',
       { '--no-color': { value: false, help: 'Plain text.' } },
       { default: true, showDefault: false, global: true },
     )
     .addCommand(helpCommand());

   const readingSection = Section('Reading');

   program
     // TODO: commander let a parent's option stand between an option and its values; here it cannot.
     .command('find', { aliases: ['f'], section: readingSection })
     .argument('word', { help: 'What to look for.' })
     .choice('--sort', ['date', 'title'], { default: 'date' })
     .optionGroup('Output', [flag('--json', { tristate: true }), flag('--csv', { tristate: true })])
     .constraint(mutuallyExclusive, ['json', 'csv'])
     // TODO: port the action.
     .action(({ word, ...options }) => {
       throw new Error('app find is not ported yet');
     });

   export default program;
   "
  `);
});

test.each<[string, Define]>([
  ['port the parser of --port (never)', (p) => p.option('--port <n>', '', never)],
  ['port the parser of size', (p) => p.argument('<size>', '', never)],
  [
    'port the parser of --to',
    (p) => p.addOption(new Option('--to <x>').choices(['a']).argParser(never)),
  ],
  ['port the preAction hook', (p) => p.hook('preAction', never)],
  ['--fast implies { level: 1 }', (p) => p.addOption(new Option('--fast').implies({ level: 1 }))],
  ["port the listener on 'option:debug'", (p) => p.option('--debug').on('option:debug', never)],
  ["port the listener on 'command:*'", (p) => p.on('command:*', never)],
  ['port the default of --since', (p) => p.option('--since <date>', '', new Date())],
  ['port what the program adds to this help', (p) => p.addHelpText('after', never)],
  ['port what the program adds to this help', (p) => p.configureHelp({ visibleOptions: never })],
  ['another program reads this command line', (p) => p.command('sync', 'Runs apart.')],
  [
    "in this command's opts(), env was always 'dev'",
    (p) => p.option('--env <name>').command('seed').option('--env <name>', '', 'dev'),
  ],
  ["opts() also had 'mode'", (p) => p.setOptionValue('mode', 1)],
  ['--a/b is left out', (p) => p.option('--a/b')],
  [
    '-cx gives --color the value x',
    (p) => p.combineFlagAndOptionalValue(false).option('-c, --color [x]'),
  ],
  ['is a path on this machine', (p) => p.option('--out <dir>', '', `${process.cwd()}/out`)],
])('TODO: %s', async (todo, define) => {
  const program = app();
  define(program);
  expect(todosOf(program)).toContainEqual(expect.stringContaining(todo));
  expect(await verify(portOf(migrated(program)))).toEqual([]);
});

test('a default that came from an environment variable is not written down', () => {
  process.env.APP_TOKEN = 'tok-0123456789';
  const source = migrated(app().option('--token <t>', '', process.env.APP_TOKEN));
  delete process.env.APP_TOKEN;
  expect(source).toContain('default: (ctx) => ctx.env.APP_TOKEN');
  expect(source).not.toContain('0123456789');
});

test('an executable subcommand keeps the arguments in its usage line', () => {
  const source = migrated(app().command('install [name]', 'Runs apart.'));
  expect(source).toContain("synopsis: '[options] [name]'");
});

test('help still shows what is a list or optional, and no default for a negation', async () => {
  const program = app().argument('[in...]').option('--tag <names...>').option('--no-cache');
  const help = await portOf(migrated(program)).getHelp();
  expect(help).toContain('[IN]...');
  expect(help).toContain('--tag names...');
  expect(help).not.toContain('default');
});

test('the handler throws until it is ported', async () => {
  const body = migrated(app().action(never));
  await expect(portOf(body, false).run([])).rejects.toThrow('app is not ported yet');
});

test.each<[string, Define, string]>([
  ['a counting parser', (p) => p.option('-v', '', (_, n) => n + 1, 0), '-vvv'],
  [
    'a collecting parser',
    (p) => p.option('--tag <t>', '', (t, all) => [...all, t], []),
    '--tag a --tag b',
  ],
  [
    'keys that this library would make otherwise',
    (p) => p.option('--max_age <n>').option('--HTTP-2').option('-X'),
    '--max_age 1 --HTTP-2 -X',
  ],
  ['a dotted name and a digit', (p) => p.option('--db.host <h>').option('-1'), '--db.host h -1'],
  ['two long spellings', (p) => p.option('--ws, --workspace <w>'), '--ws a'],
  [
    'its own -h and --help',
    (p) => p.helpOption('-?').option('-h <host>').option('--help'),
    '-h a --help',
  ],
  ['a default that JSON lacks', (p) => p.option('--max <n>', '', Infinity), ''],
  ['an optional argument before a required one', (p) => p.arguments('[a] <b>'), '1 2'],
  ['names that code cannot have', (p) => p.arguments('<in> <2nd> [options...]'), '1 2 3'],
  [
    'a choice that is no word',
    (p) => p.addArgument(new Argument('<x>').choices(['a b', '', 'c', 'c'])),
    'c',
  ],
  [
    'the * command',
    (p) =>
      p
        .command('*')
        .argument('[x]')
        .action(() => undefined),
    'what',
  ],
  [
    'options kept as properties',
    (p) => p.storeOptionsAsProperties().option('--to <x>', '', 'a'),
    '',
  ],
])('%s', async (_, define, text) => {
  const program = app();
  define(program);
  const port = portOf(migrated(program));
  const line = { argv: text.split(' ').filter(Boolean), env: {} };
  const expected = runProgram(program, line);
  expect(expected.refusal).toBeUndefined();
  expect(await runPort(port, line)).toEqual(expected);
});

describe.each(VERSIONS)('with %s', (version) => {
  const commander = commanderOf(version);

  test.each([
    `It's "quoted", \`ticked\`, \${run()} */ \\n and \u2028 more`,
    `A long text, of \`several\` lines, that holds \${run()} and a \\ backslash\n// TODO: and this`,
    `A long text, of \`several\` lines, that holds \${run()} and a \\ backslash\nand a \r return`,
  ])('help stays text: %j', (text) => {
    const source = migrated(new commander.Command('app').description(text).option('--x', text));
    const port = portOf(source);
    expect(port.definition.config.help).toBe(text);
    expect(todosIn(source)).toHaveLength(1);
  });

  test('help, its flags and the version are kept', async () => {
    const program = new commander.Command('app')
      .version('1.2.3', '-v, --vers')
      .helpOption('-H, --HELP')
      .usage('<thing>')
      .addHelpText('afterAll', 'See the web site.');
    program.command('shown').description('Listed.');
    program.command('secret', { hidden: true });
    const port = portOf(migrated(program));
    const help = await port.getHelp();
    for (const text of [
      'app <thing>',
      '-v, --vers',
      '-H, --HELP',
      'Listed.',
      'help ',
      'web site',
    ]) {
      expect(help).toContain(text);
    }
    expect(help).not.toContain('secret');
  });

  test('a value outside the choices is refused', async () => {
    const program = new commander.Command().addOption(
      new commander.Option('--to <x>').choices(['a']),
    );
    const { refusal } = await runPort(portOf(migrated(program)), { argv: ['--to', 'b'], env: {} });
    expect(refusal).toContain('--to');
  });
});
