import { stripVTControlCharacters } from 'node:util';
import {
  allOrNone,
  command,
  countMultilineRows,
  currentContext,
  flag,
  getTotalWidth,
  group,
  HelpFormatter,
  HelpTheme,
  Hline,
  If,
  multilineRowsAreAtLeast,
  mutuallyExclusive,
  option,
  optionGroup,
  requireAll,
  requireAny,
  requireOne,
  RowSepIf,
  style,
  types,
} from 'clovehitch';
import { app, help, sink } from '../../support/run.js';

const rows = [
  ['-a', 'Short.'],
  ['--a-much-longer-term', 'Text that is long enough to need a second line here.'],
  ['-b', ''],
];
const render = (settings, section = {}) =>
  new HelpFormatter(settings).render({ sections: [{ heading: 'H', rows, ...section }] });
const squeezed = async (program, line = '') => (await help(program, line)).replace(/ +/g, ' ');

test('a whole page', async () => {
  const program = command('app', {
    aliases: ['a'],
    help: `Copy things,
      well-known or not.

      \b
      kept   as
        it is\fNot shown.`,
    epilog: 'See the manual.',
    examples: [{ command: 'app a b', help: 'Copy a.' }],
    settings: { formatter: { width: 70 } },
  })
    .argument('sources', { nargs: '+', help: 'What to copy.' })
    .argument('mode', { type: types.choice(['x', 'y']) })
    .optionGroup(
      'Speed',
      [
        option('--jobs, -j', {
          type: types.int({ min: 0, max: 5 }),
          default: 4,
          envvar: 'J',
          help: 'Workers.',
        }),
        flag('--secret', { hidden: true }),
      ],
      { help: 'Tune it.', constraint: requireAny },
    )
    .flag('--cache/--no-cache', { default: true })
    .flag('--color/--no-color', { help: 'On.', offHelp: 'Off.' })
    .option('--when', { optionalValue: 'now', required: true, deprecated: 'use --at' })
    .passThrough('rest');
  expect(await help(program)).toBe(`Usage: app [OPTIONS] SOURCES... {x|y} [-- REST...]
Aliases: a

  Copy things, well-known or not.

  kept   as
    it is

Positional arguments:
  SOURCES...                What to copy.
  {x|y}
  [-- REST...]

Speed: [at least 1 required]
  Tune it.
  -j, --jobs INTEGER RANGE  Workers.  [env var: J; default: 4;
                            0<=x<=5]

Other options:
  --cache / --no-cache      [default: cache]
  --color                   On.
  --no-color                Off.
  --when[=TEXT]             [required; deprecated: use --at]
  -h, --help                Show this message and exit.

Examples:
  app a b
     Copy a.

See the manual.
`);
});

describe('the formatter', () => {
  test('puts the text of a long term on the next line', async () => {
    expect(await render({ width: 50, col1MaxWidth: 10 })).toBe(
      'H:\n  -a  Short.\n  --a-much-longer-term\n      Text that is long enough to need a second\n      line here.\n  -b\n',
    );
  });

  test('or breaks the term, with wrapTerms', async () => {
    expect(await render({ width: 50, col1MaxWidth: 10, wrapTerms: true })).toContain(
      '  --a-much-l  Text that is long enough to need a\n  onger-term  second line here.\n',
    );
  });

  test('stacks rows when the second column would be narrow, with no separator', async () => {
    expect(await render({ width: 40, rowSep: '-' })).toBe(
      'H:\n  -a\n     Short.\n\n  --a-much-longer-term\n     Text that is long enough to need a\n     second line here.\n\n  -b\n',
    );
  });

  test.each([
    ['', '\n\n'],
    [Hline('-='), `\n  ${'-='.repeat(29)}\n`],
    [Hline.solid, `\n  ${'─'.repeat(58)}\n`],
    [Hline.dashed, `\n  ${'-'.repeat(58)}\n`],
    [Hline.denselyDashed, `\n  ${'╌'.repeat(58)}\n`],
    [Hline.dotted, `\n  ${'┄'.repeat(58)}\n`],
    [RowSepIf(multilineRowsAreAtLeast(1), '*'), '\n  *\n'],
    [RowSepIf(multilineRowsAreAtLeast(2), '*'), '\n  --a'],
    [RowSepIf(multilineRowsAreAtLeast(0.3)), '\n\n'],
    [RowSepIf(multilineRowsAreAtLeast(0.4)), '\n  --a'],
    [
      (width, table) =>
        `${width} ${getTotalWidth(table.colWidths, table.colSpacing)} ${countMultilineRows(table.rows, table.colWidths)}`,
      '\n  58 58 1\n',
    ],
  ])('separator %#', async (rowSep, between) => {
    expect(await render({ width: 60, rowSep })).toContain(`Short.${between}`);
  });

  test('counts cells, not characters', async () => {
    const text = await render(
      { width: 46 },
      {
        rows: [
          ['名前', '日本語'.repeat(8)],
          ['👩‍💻é', style.red('x')],
        ],
      },
    );
    expect(stripVTControlCharacters(text)).toBe(
      `H:\n  名前  ${'日本語'.repeat(6)}日\n        本語日本語\n  👩‍💻é   x\n`,
    );
  });

  test('shows control characters as text', async () => {
    expect(await render({ width: 60 }, { rows: [['a\x1b[2J', 'b\x07']] })).toBe(
      'H:\n  a\\x1b[2J  b\\x07\n',
    );
  });

  test('a subclass changes one part and keeps the rest', async () => {
    class Loud extends HelpFormatter {
      writeHeading(heading) {
        super.writeHeading(heading.toUpperCase());
      }
      writeUsage(usage) {
        super.writeUsage(`${usage} !`);
      }
      writeRows(given) {
        super.writeRows(given.map(([term, text]) => [term, text.toLowerCase()]));
      }
      writeSection(section) {
        super.writeSection(section);
        this.writeLine('--');
      }
      writeText(text, styled) {
        super.writeText(`> ${text}`, styled);
      }
    }
    const program = app({ formatter: (settings) => new Loud(settings) }).optionGroup(
      'g',
      [flag('-a', { help: 'A' })],
      { constraint: requireOne, help: 'h' },
    );
    expect(await help(program)).toBe(
      'Usage: app [OPTIONS] !\n\nG: [exactly 1 required]\n  > h\n  -a          a\n--\n\nOTHER OPTIONS:\n  -h, --help  show this message and exit.\n--\n',
    );
  });

  test.each([
    { width: 0 },
    { colSpacing: 1.5 },
    { rowSep: '\n' },
    { widht: 1 },
    { theme: { headings: String } },
  ])('refuses %j', (settings) => {
    expect(() => new HelpFormatter(settings)).toThrow(/the (formatter|theme)/);
  });
});

test.each([
  [{}, {}, 80],
  [{ columns: 50 }, {}, 49],
  [{ columns: 200 }, {}, 80],
  [{ columns: 200 }, { maxWidth: 120 }, 120],
  [{ columns: 50 }, { width: 70 }, 70],
])('a terminal of %j with %j gives a width of %i', async (terminal, formatter, width) => {
  const text = await command('app', { help: 'x'.repeat(300), settings: { formatter } }).getHelp({
    stdout: sink(terminal),
  });
  expect(Math.max(...text.split('\n').map(({ length }) => length))).toBe(width);
});

test('a theme changes no layout, and is dropped where colour is off', async () => {
  const make = (theme) =>
    group('app', { help: 'Words. '.repeat(30), epilog: 'End.', settings: { formatter: { theme } } })
      .optionGroup('G', [flag('-a')], { constraint: requireOne, help: 'h' })
      .addCommand(command('c', { aliases: ['d'] }));
  const plain = await help(make(HelpTheme.dark));
  expect(plain).not.toContain('\x1b');
  for (const theme of [undefined, HelpTheme.dark, HelpTheme.light]) {
    const coloured = await help(make(theme), '', { color: true });
    expect([coloured === plain, stripVTControlCharacters(coloured)]).toEqual([false, plain]);
  }
  for (const [part, text] of Object.entries({
    invokedCommand: 'app',
    heading: 'G:',
    constraint: '[exactly 1 required]',
    sectionHelp: 'h',
    col1: '-a',
    col2: 'Show this message and exit.',
    alias: '(d)',
    epilog: 'End.',
  })) {
    expect(await help(make({ [part]: style.red }), '', { color: true })).toContain(style.red(text));
  }
});

describe('settings', () => {
  test.each([
    ['never', []],
    ['truthy', ['x']],
    ['non-empty', ['x', '0']],
    ['any', ['x', '0', '""']],
  ])('showDefaults %s', async (showDefaults, shown) => {
    const program = app({ showDefaults })
      .option('-a', { default: 'x' })
      .option('-b', { default: 0 })
      .option('-c', { default: '' })
      .flag('-d', { default: false })
      .counter('-e')
      .option('-f', { default: 'y', help: 'Default: y.' });
    expect(
      [...(await help(program)).matchAll(/\[default: (.*)\]/g)].map(([, text]) => text),
    ).toEqual(shown);
  });

  test("a parameter's own showDefault, showEnvvar and showChoices win", async () => {
    const program = app({ showDefaults: 'never', showEnvvars: false })
      .option('-a', { default: () => 'x', showDefault: 'your name', envvar: 'A' })
      .choice(
        '-b',
        { one: 1 },
        { showDefault: true, showEnvvar: true, showChoices: false, envvar: 'B' },
      );
    expect(await squeezed(program)).toContain(
      '-a TEXT [default: your name]\n -b TEXT [env var: B; default: one]\n',
    );
  });

  test.each([
    ['combine', 'show (s, v) Print.\n'],
    ['repeat', 'show Print.\n s Print.\n v Print.\n'],
    ['alias', 'show Print.\n s Alias of: show\n v Alias of: show\n'],
    ['hide', 'show Print.\n'],
    ['{alias}={choice}: {help}', 'show Print.\n s s=show: Print.\n v v=show: Print.\n'],
  ])('aliasMode %s', async (aliasMode, listed) => {
    const root = group('app', {
      settings: { aliasMode },
      commands: [command('show', { aliases: ['s', 'v'], help: 'Print. Not this.' })],
    });
    expect((await squeezed(root)).split('Commands:\n ')[1]).toBe(listed);
  });

  const nested = (settings) =>
    app(settings)
      .optionGroup(
        'Auth',
        [
          option('--token'),
          optionGroup('Login', [option('--user'), option('--pass')], { constraint: allOrNone }),
        ],
        { constraint: requireOne },
      )
      .optionGroup('Wrapper', [
        optionGroup('Out', [mutuallyExclusive(flag('--json'), flag('--yaml'))]),
      ])
      .choice('--mode', ['b', 'a'], { multiple: true });

  test.each([
    [
      { usage: 'full', wrapUsage: false },
      'Usage: app (--token TEXT | --user TEXT --pass TEXT) [--json | --yaml] [--mode [b|a]]... [--help]\n',
    ],
    [
      { usage: 'full', wrapUsage: 40 },
      'Usage: app (--token TEXT | --user TEXT\n           --pass TEXT) [--json |\n',
    ],
    [
      { showGroupTree: true },
      'Auth: [exactly 1 required]\n  ¦ --token TEXT\n  ¦\n  ¦ Login: [provide all or none]\n  ¦ ║ --user TEXT\n  ¦ ║ --pass TEXT\n\nOut:\n  │ --json\n',
    ],
    [{ showGroupTree: true, groupTreeSpacers: ['x', 'y', 'z'] }, '  x y --user'],
    [{ constraintsInHeadings: false }, '  {--token, (--user, --pass)}  exactly 1 required\n'],
    [{ typeMetavar: false }, '--token TOKEN'],
    [{ sortChoices: true }, '[a|b]'],
    [{ choiceDelimiter: ', ' }, '[b, a]'],
    [{ alignOptionGroups: false }, '-h, --help    Show'],
    [
      { formatParam: (param, [term], ctx) => [term, `${ctx.commandPath}.${param.key}`] },
      'app.token',
    ],
  ])('%j', async (settings, text) => {
    expect(await help(nested(settings))).toContain(text);
    expect(await help(nested({}))).not.toContain(text);
  });

  test('showConstraints', async () => {
    expect(await help(nested({}))).toContain(
      'Constraints:\n  {--json, --yaml}  mutually exclusive\n',
    );
    expect(await help(nested({ showConstraints: false }))).not.toContain('Constraints');
    expect(await help(app().use(requireOne.hidden()(flag('-a'))))).not.toContain('Constraints');
  });

  test('alignSections', async () => {
    const make = (alignSections) =>
      group('app', { settings: { alignSections } })
        .section('A', [command('a', { help: 'x' })])
        .section('B', [command('longer')]);
    expect(await help(make(true))).toContain('  a       x');
    expect(await help(make(false))).toContain('  a  x');
  });
});

test("a group's list cuts a long first sentence at a word, and keeps shortHelp whole", async () => {
  const long = 'Word '.repeat(20).trim();
  const root = group('app', {
    settings: { formatter: { width: 45 } },
    commands: [command('a', { help: long }), command('b', { shortHelp: long })],
  });
  expect(await help(root)).toContain(
    `  a  ${'Word '.repeat(7).trim()}...\n  b  ${'Word '.repeat(8).trim()}\n     Word`,
  );
});

test('showDefault shows the off side of a flag and the zero of a counter', async () => {
  const shown = { showDefault: true };
  const text = await help(app().flag('--x/--no-x', shown).counter('-v', shown).flag('-f', shown));
  expect(text.match(/default: [^\]]+/g)).toEqual(['default: no-x', 'default: 0']);
});

test("an argument's metavar is shown as it is written", async () => {
  const program = app().argument('files', { nargs: '*', metavar: 'PATH' });
  expect(await help(program)).toMatch(/^Usage: app \[OPTIONS\] PATH\n/);
});

test('under allowMissing, help words only what a rule still forbids', async () => {
  const program = command('app', { allowMissing: true })
    .use(requireOne(flag('-a'), flag('-b')))
    .constraint(If('a', requireAll), ['b']);
  expect(await help(program)).toMatch(/Constraints:\n {2}\{-a, -b\} {2}at most 1 accepted\n$/);
});

test('the first column widens for terms that a subclass lengthens', async () => {
  class Starred extends HelpFormatter {
    override writeRows(rows) {
      super.writeRows(rows.map(([term, text]) => [`* ${term}`, text]));
    }
  }
  const text = await help(app({ formatter: (settings) => new Starred(settings) }));
  expect(text).toContain('* -h, --help  Show this');
});

test('an endless col2MinWidth stacks every row', async () => {
  expect(await help(app({ formatter: { col2MinWidth: Infinity } }))).toContain('--help\n     Show');
});

test("the program's own functions have the context while help is written", async () => {
  const name = () => currentContext().commandPath;
  const rule = requireAll.rephrased({ help: name });
  expect(await help(app().use(rule(flag('-a'))))).toContain('{-a}  app');
  expect(await help(app({ formatParam: (_, [term]) => [term, name()] }))).toContain('--help  app');
});

test("a subcommand's full usage draws the rules on global options", async () => {
  const root = group('app', { settings: { usage: 'full' } }).use(
    requireOne(flag('--json', { global: true }), flag('--yaml', { global: true })),
  );
  root.command('sub');
  expect(await help(root, 'sub')).toContain('Usage: app sub (--json | --yaml) [--help]\n');
});

test.each([
  ['invokedCommand', 'app'],
  ['alias', 'ap'],
  ['commandHelp', 'About.'],
  ['heading', 'Title:'],
  ['constraint', '[rule]'],
  ['sectionHelp', 'Intro.'],
  ['col1', '--term'],
  ['col2', 'Text.'],
  ['epilog', 'End.'],
])("a theme's %s styles %s", async (part, text) => {
  const page = await new HelpFormatter({ width: 80, theme: { [part]: style.red } }).render({
    usage: 'app [OPTIONS]',
    aliases: ['ap'],
    description: 'About.',
    sections: [
      { heading: 'Title', constraint: 'rule', help: 'Intro.', rows: [['--term', 'Text.']] },
    ],
    epilog: 'End.',
  });
  expect(page).toContain(style.red(text));
});
