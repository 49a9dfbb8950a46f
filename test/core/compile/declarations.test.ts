import { argument, command, DefinitionError, flag, group, option, types } from 'clovehitch';
import { app, codes, help, run, values } from '../../support/run.js';

test.each([
  ['-f, --foo-bar', '-f', 'fooBar'],
  ['--foo_bar', '--foo_bar', 'fooBar'],
  ['-o, --out <A/B, C>', '--out', 'out'],
  ['-f, --filename, dest', '--filename', 'dest'],
  ['-n, dryRun', '--dry-run', 'dryRun'],
  ['-C', '-C', 'C'],
  ['-ab', '-ab', 'ab'],
  ['--HTTP-proxy', '--HTTP-proxy', 'HTTPProxy'],
  ['--no-cache', '--no-cache', 'noCache'],
  ['/out', '/out', 'out'],
  ['--constructor', '--constructor', 'constructor'],
])('%s, typed as %s, has the key %s', async (decl, typed, key) => {
  expect(await values(app().option(decl), [typed, 'x'])).toEqual({ [key]: 'x' });
});

test.each([
  ['-s, --shout/--no-shout', '-s', '--no-shout'],
  ['--shout/-S, --no-shout', '--shout', '-S'],
  ['+shout/-shout', '+shout', '-shout'],
  ['/shout;/no-shout', '/shout', '/no-shout'],
])('%s has two sides, and the last typed wins', async (decl, on, off) => {
  const program = app().option(decl);
  expect(await values(program, [off, on])).toEqual({ shout: true });
  expect(await values(program, [on, off])).toEqual({ shout: false });
});

test.each([
  ['dash', ['--foo-bar'], ['--foo-bar']],
  ['underscore', ['--foo_bar'], ['--foo_bar']],
  ['both', ['--foo-bar', '--foo_bar'], ['--foo-bar', '--foo_bar']],
  ['both-dash', ['--foo-bar', '--foo_bar'], ['--foo-bar']],
  ['both-underscore', ['--foo-bar', '--foo_bar'], ['--foo_bar']],
  ['none', [], []],
])('optionNameMode %s accepts %j and shows %j', async (optionNameMode, accepted, shown) => {
  for (const program of [
    app({ optionNameMode }).flag('-f, fooBar'),
    app().flag('-f, fooBar', { optionNameMode }),
  ]) {
    for (const spelling of ['--foo-bar', '--foo_bar']) {
      expect((await run(program, spelling)).exitCode === 0).toBe(accepted.includes(spelling));
      expect((await help(program)).includes(spelling)).toBe(shown.includes(spelling));
    }
  }
});

test.each([
  [() => app().option('--port [n]'), 'optionalValue'],
  [() => app().option('--file <f...>'), "nargs: '+'"],
  [() => app().option('--port', 'The port.'), '{ help: "The port." }'],
  [() => app().option('-p --port'), 'separated by commas'],
  [() => app().flag('--force <x>'), 'takes no value'],
  [() => app().argument('<file>'), 'bare word'],
  [() => app().option('--a', { requierd: true }), "unknown key 'requierd'"],
  [() => app().option('--a', { required: 'yes' }), "'required' must be of type boolean"],
  [() => app().option('--a', { required: true, default: 'x' }), 'would never be used'],
  [() => app().option('--a', { type: types.int({ max: 5 }), default: 9 }), 'at most 5'],
  [() => app().option('--a', { default: () => 1 }), 'give it a `type`'],
  [() => app().option('--a', { multiple: true, default: 'x' }), 'expected a list'],
  [() => app().option('--a', { type: types.int }), 'types.int()'],
  [() => app().option('--a', { nargs: 0 }), 'nargs is a count'],
  [() => app().option('--a', { name: '__proto__' }), 'cannot be a key'],
  [() => app().choice('--a', []), 'at least one value'],
  [() => app().choice('--a', ['x'], { default: 'y' }), 'expected x'],
  [() => app().choice('--a', ['x', 'X'], { caseSensitive: false }), 'cannot be told apart'],
  [() => app().flag('-f, --force').flag('-f, --fast'), '-f is declared twice'],
  [() => app().flag('--dry-run').argument('dry_run'), "the same key, 'dryRun'"],
  [
    () => app().argument('a', { nargs: '*' }).argument('b', { nargs: '+' }),
    'only one argument can be variadic',
  ],
  [
    () =>
      app()
        .action(() => 1)
        .action(() => 2),
    'already has a handler',
  ],
  [() => app()(option('--a')), '.use(builder)'],
  [() => app({ showDefault: 'any' }), "unknown key 'showDefault'"],
  [() => app({ usage: 'long' }), 'one of short, full'],
  [() => app({ messages: { usage: 'Uso' } }), "unknown key 'usage'"],
  [() => command('app', { chain: true }), "unknown key 'chain'"],
  [() => group('app', { defaultCommand: 'nope' }), 'not one of its subcommands'],
  [
    () => group('app', { commands: [command('a'), command('b', { aliases: ['a'] })] }),
    "two subcommands are called 'a'",
  ],
])('mistake %# is a DefinitionError', async (make, text) => {
  const attempt = (async () => make().run([]))();
  await expect(attempt).rejects.toBeInstanceOf(DefinitionError);
  await expect(attempt).rejects.toThrow(text);
});

test('the three spellings make the same command', async () => {
  const echoValues = (v) => v;
  const programs = [
    command('app')(option('--count', { default: 1 })(flag('-q')(argument('name')(echoValues)))),
    command('app').option('--count', { default: 1 }).flag('-q').argument('name').action(echoValues),
    command('app').use(option('--count', { default: 1 }).flag('-q'))(argument('name')(echoValues)),
  ];
  for (const program of programs) {
    expect(await program.run(['--count', '2', 'x'])).toEqual({ count: 2, q: false, name: 'x' });
    expect(await program.getHelp()).toBe(await programs[0].getHelp());
  }
  expect(Object.keys(echoValues)).toEqual([]);
});

test('a builder is immutable, and keeps its config as it was', async () => {
  const config = { default: 'a' };
  const base = option('--a', config);
  base.flag('--b');
  config.default = 'changed';
  expect(await values(app().use(base), '')).toEqual({ a: 'a' });
});

test('a command changed after a run is checked afresh', async () => {
  const root = group('app');
  const child = root.command('sub');
  expect(await codes(root, 'sub --late')).toEqual(['unknown-option']);
  child.flag('--late');
  root.flag('--all', { global: true });
  expect(await values(root, 'sub --late --all')).toEqual({ late: true, all: true });
  child.flag('--late');
  await expect(root.run(['sub'])).rejects.toThrow("command 'sub': --late is declared twice");
});

test('a choice of functions defaults to the first, uncalled', async () => {
  const first = () => 1;
  expect(await values(app().choice('--x', { first, second: () => 2 }), '')).toEqual({ x: first });
});

test("a switch's list is copied for each run", async () => {
  const program = app().featureSwitch('s', { '--s': { value: [1] } });
  (await values(program, '--s')).s.push(2);
  expect(await values(program, '--s')).toEqual({ s: [1] });
});

test('spellings joined by a bar are refused', async () => {
  await expect(values(app().option('-o|--out'), '')).rejects.toThrow('separated by commas');
});
