import {
  acceptNone,
  command,
  Equal,
  group,
  If,
  lazyCommand,
  mutuallyExclusive,
  flag,
  types,
} from 'clovehitch';
import { complete } from 'clovehitch/testing';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { quoteForBash, splitShellLine } from '../../../src/features/completion/shell-words.js';
import { folderWith } from '../../support/files.js';
import { app, journal, run } from '../../support/run.js';

const offered = async (program, line, io = {}) =>
  (await complete(program, line.split(' '), io)).map(({ value }) => value).join(' ');

const root = group('app').flag('-v, --verbose', { global: true, help: 'Say more. Much more.' });
root.command('remote add', { help: 'Add one.' });
root.command('remote rm');
root.command('secret', { hidden: true });
root
  .command('show', { aliases: ['view'] })
  .choice('-f, --format', ['text', 'pdf'], { caseSensitive: false })
  .flag('--plain/--no-plain')
  .option('--tag', {
    multiple: true,
    complete: async (_, ctx) => ['a', { value: `b-${ctx.values.format}`, help: 'B.' }],
  })
  .option('--pair', { type: types.tuple(types.choice(['k']), types.boolean()) })
  .option('--cols', { type: types.list(types.choice(['id', 'name'])) })
  .flag('--old', { hidden: true })
  .argument('what', { type: types.choice(['head', 'tail']) })
  .constraint(If(Equal('format', 'pdf'), acceptNone), ['plain']);

test.each([
  ['', 'remote show'],
  ['v', 'view'],
  ['remote ', 'add rm'],
  ['-', '-v --verbose -h --help'],
  ['-v show --', '--format --plain --no-plain --tag --pair --cols --help'],
  ['show -f pdf --tag a --p', '--pair'],
  ['show -f pdf --no', '--no-plain'],
  ['show --tag a --t', '--tag'],
  ['show -f ', 'text pdf'],
  ['show -vf P', 'pdf'],
  ['show --plain -f ', 'text'],
  ['show --format=p', '--format=pdf'],
  ['show -f pdf --tag ', 'a b-pdf'],
  ['show --pair k ', 'true false'],
  ['show --cols id,n', 'id,name'],
  ['view ', 'head tail'],
  ['show head ', ''],
  ['show -- -', ''],
  ['nope ', ''],
])('%j offers %j', async (line, values) => {
  expect(await offered(root, line)).toBe(values);
});

test('candidates carry the first sentence of their help', async () => {
  expect(await complete(root, ['--v'])).toEqual([{ value: '--verbose', help: 'Say more.' }]);
  expect(await complete(root, ['remote', 'a'])).toEqual([{ value: 'add', help: 'Add one.' }]);
});

test('a variable excludes nothing, since a typed option would displace it', async () => {
  const program = app().use(mutuallyExclusive(flag('--json', { envvar: 'JSON' }), flag('--yaml')));
  expect(await offered(program, '--', { env: { JSON: '1' } })).toBe('--json --yaml --help');
  expect(await offered(program, '--json --')).toBe('--help');
});

test('paths', async () => {
  const cwd = folderWith({ 'a.txt': '', '.hidden': '', 'dir/b c': '' });
  const program = app()
    .option('-d', { type: types.path({ directory: true }) })
    .argument('file', { type: types.file() });
  expect([
    await offered(program, '', { cwd }),
    await offered(program, '-d ', { cwd }),
    await offered(program, '.', { cwd }),
  ]).toEqual(['a.txt dir/', 'dir/', '.hidden']);
  expect(await offered(program, '~/dir/', { env: { HOME: cwd } })).toBe('~/dir/b c');
  expect(await offered(program, 'none/', { cwd })).toBe('');
});

test('verbs, chains and default commands', async () => {
  expect(await offered(app().verbs({ start: () => 0, 'dry run': () => 0 }), '')).toBe('start dry');
  const commands = [command('build').flag('--fast'), command('push')];
  expect(await offered(group('app', { chain: true, commands }), 'build --fast p')).toBe('push');
  expect(await offered(group('app', { defaultCommand: 'build', commands }), '--')).toBe(
    '--help --fast',
  );
});

test('no handler or prompt runs, and only lazy commands on the path load', async () => {
  const { log, note } = journal();
  const lazy = (name) =>
    lazyCommand(
      name,
      {},
      () => (
        log.push(name),
        command(name)
          .option('--user', { prompt: true })
          .confirmationOption()
          .action(note('handler'))
      ),
    );
  const program = group('app', { commands: [lazy('one'), lazy('two')] })
    .option('--a', { default: 'x', callback: (_, ctx) => log.push(ctx.resilient) })
    .action(note('group'));
  expect(await offered(program, 'two --u')).toBe('--user');
  expect(log).toEqual(['two', true]);
});

test('completionOption prints a script, and refuses another shell', async () => {
  const program = app().completionOption().argument('needed');
  expect((await run(program, '--completion bash')).stdout).toContain(
    'complete -F _clovehitch_app -- app',
  );
  expect(await run(program, '--completion csh')).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringContaining('expected bash, zsh, fish, powershell or nushell'),
  });
});

test('bash reads back whatever is quoted for it, as splitShellLine does', () => {
  const texts = fc.sample(
    fc.string({ unit: fc.constantFrom(...'a \'"\\$`!*?[]{}()<>|&;#~=:é'), minLength: 1 }),
    { seed: 5, numRuns: 200 },
  );
  for (const quote of ['', "'", '"']) {
    const line = texts.map((text) => quote + quoteForBash(text, quote) + quote).join(' ');
    expect(splitShellLine(line).words).toEqual(texts);
    expect(spawnSync('bash', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' }).stdout).toBe(
      `${texts.join('\n')}\n`,
    );
  }
});

test('a value attached to a letter, and the argument after a variadic one, complete', async () => {
  const program = app()
    .choice('-e', ['prod'])
    .argument('from', { nargs: '+', complete: () => ['source'] })
    .argument('to', { complete: () => ['target'] });
  const offered = async (...words) => (await complete(program, words)).map(({ value }) => value);
  expect(await offered('-ep')).toEqual(['-eprod']);
  expect([await offered(''), await offered('a', '')]).toEqual([['source'], ['source', 'target']]);
});

test('neither a redirection nor what a callback logs reaches the shell', async () => {
  const program = app()
    .completionOption()
    .argument('a', { complete: () => (console.log('noise'), ['one']) });
  const { stdout } = await run(program, [
    '--completion',
    'bash',
    '--',
    'app 2>/dev/null < in o',
    'o',
  ]);
  expect(stdout).toBe('space\none\n');
});
