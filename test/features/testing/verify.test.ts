import {
  acceptNone,
  command,
  defineConstraint,
  Equal,
  flag,
  group,
  helpCommand,
  If,
  lazyCommand,
  mutuallyExclusive,
  Or,
  requireAll,
  Section,
  types,
  versionOption,
} from 'clovehitch';
import { verify } from 'clovehitch/testing';
import { z } from 'clovehitch/zod';
import { commandsIn } from '../../../src/features/testing/verify/shell.js';
import { app } from '../../support/run.js';

const found = async (program) =>
  (await verify(program)).map(({ code, message }) => `${code}: ${message}`);
const examples = (...lines: string[]) => lines.map((line) => ({ command: line }));

describe('examples', () => {
  const withExample = (line: string) =>
    group('app', { examples: examples(line) })
      .use(versionOption('1'))
      .addCommand(
        command('go')
          .argument('file', { type: types.path({ exists: true }) })
          .option('-n', { type: types.int({ max: 9 }) })
          .choice('--format', ['text', 'pdf'])
          .option('--out')
          .option('--level', { type: z.enum(['low', 'high']) })
          .use(mutuallyExclusive(flag('-a'), flag('-b')))
          .constraint(If(Equal('format', 'pdf'), requireAll), ['out']),
      )
      .addCommand(command('in').option('--token', { required: true, envvar: 'TOKEN' }));

  test.each([
    'app go nowhere.txt -n 3',
    '$ app go "two words" # and a comment --nope',
    "cat x | LANG=C app go - --out='a b' 2>&1 >out.txt && echo done",
    'app go *.md -n $N --format "$FORMAT"',
    'app go <file> -n <count>',
    'app go $(ls | head -1) \\\n  -a',
    'app go f <<END\napp --nope\nEND',
    'app go [OPTIONS] ...',
    'app "$VERB"',
    'for f in a b; do ./bin/app go "$f"; done',
    'app in',
    'app --version',
    'app go --help',
    'other --nope',
  ])('%j passes', async (line) => {
    expect(await found(withExample(line))).toEqual([]);
  });

  test.each([
    ['app go f --nope', '--nope'],
    ['app og f', "'og'"],
    ['app', 'command'],
    ['app go', 'FILE'],
    ['app go > f', 'FILE'],
    ['app go f g', "'g'"],
    ['app go f -n 10', '10'],
    ['app go f --level mid', 'mid'],
    ['app go f -ab', '-a and -b cannot be used together'],
    ['app go f --format pdf', '--out is required'],
    ['echo | X=1 sudo app go *.md --nope="$X"', '--nope'],
    ['app go f\napp go f -n x', "'x'"],
    ['app go "f', 'a quote is left open'],
  ])('%j is refused', async (line, reason) => {
    const findings = await verify(withExample(line));
    expect(findings).toMatchObject([{ code: 'bad-example', command: 'app' }]);
    expect(findings[0].message.split('is refused: ')[1]).toContain(reason);
  });

  test("none of the program's code runs", async () => {
    const act = jest.fn(() => undefined);
    const lines = examples('app go --a 1 --b 2 --e 3', 'app plugin --x');
    const go = command('go')
      .option('--a', { callback: act })
      .option('--b', { type: types.custom({ name: 'b', parse: act }) })
      .option('--c', { default: act })
      .option('--d', { prompt: true, required: true })
      .option('--e', { type: z.string().transform(act) })
      .constraint(Or(acceptNone, defineConstraint({ help: 'sane', check: act })), ['a'])
      .action(act);
    const root = group('app', {
      examples: lines,
      plugins: { find: act, list: act },
      commands: [go],
    });
    expect(await found(root)).toEqual([]);
    expect(act).not.toHaveBeenCalled();
  });

  test('words are read as a shell reads them', () => {
    const [{ words, assigned }] =
      commandsIn(String.raw`A=1 app a\ b 'c "d' "e \" \n"f "" 2>/dev/null x#y`) ?? [];
    expect(words.map(({ text }) => text)).toEqual(['app', 'a b', 'c "d', 'e " \\nf', '', 'x#y']);
    expect(assigned).toEqual(['A']);
  });
});

test.each([
  [app().verbs({}), 'no verbs'],
  [group('app', { sections: [Section('', [command('a')])] }), 'a section needs a title'],
  [app().verbs({ '-x': () => 1 }), "the verb '-x' would be read as an option"],
  [app().flag(' /--no-color'), 'needs an on side'],
  [
    app({ normalizeToken: (token) => token.toLowerCase() }).choice('--c', ['a', 'A']),
    "'a' and 'A'",
  ],
  [app({ autoEnvvarPrefix: '' }), 'autoEnvvarPrefix is empty'],
])('%#: a definition that would mislead is refused', async (program, reason) => {
  expect(await verify(program)).toMatchObject([
    { code: 'definition', message: expect.stringContaining(reason) },
  ]);
  await expect(program.parse([])).rejects.toThrow(reason);
});

test.each([
  group('app'),
  app().optionGroup('G', []),
  app().optionGroup('', [flag('-a')]),
  app().option('--old', { deprecated: true, required: true }),
])('%#: a harmless oddity is no finding', async (program) => {
  expect(await verify(program)).toEqual([]);
});

test("an unnamed default command is judged under its group's name", async () => {
  const inner = command('run').option('--a').constraint(acceptNone, ['a']);
  const root = group('app', { defaultCommand: lazyCommand('run', {}, async () => inner) });
  expect(await verify(root)).toMatchObject([
    { code: 'unusable-parameter', command: 'app', params: ['a'] },
  ]);
});

test("an alias that a lazy command's listing lacks is a finding", async () => {
  const load = async () => command('remove', { aliases: ['rm', 'del'] });
  const listing = (aliases) =>
    group('app', { commands: [lazyCommand('remove', { aliases }, load)] });
  expect(await found(listing(['rm']))).toEqual([expect.stringMatching(/^definition: .*'del'/)]);
  expect(await found(listing(['rm', 'del']))).toEqual([]);
});

test('tools that cannot be listed are findings', async () => {
  const tool = (name: string) => command(name, { effect: 'read' });
  const root = group('app', {
    commands: [tool('a_b'), group('a', { commands: [tool('b')] }), tool('x'.repeat(65))],
  });
  const findings = await verify(root);
  expect(findings.map(({ code }) => code)).toEqual(['definition', 'definition']);
  expect(findings.map(({ command: path }) => path)).toContain('app a b');
});

test('an example of the help command has to name commands', async () => {
  const findings = (line) =>
    verify(
      group('app', { examples: [{ command: line }] })
        .addCommand(helpCommand())
        .addCommand(group('db').addCommand(command('load').argument('file'))),
    );
  for (const line of ['app help', 'app help db', 'app help db load', 'app help help']) {
    expect(await findings(line)).toEqual([]);
  }
  for (const line of ['app help nope', 'app help db nope']) {
    expect(await findings(line)).toMatchObject([{ code: 'bad-example' }]);
  }
});
