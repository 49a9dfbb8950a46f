import {
  BadParameter,
  command,
  ConstraintViolated,
  defineConstraint,
  definePredicate,
  DefinitionError,
  Equal,
  group,
  If,
  RequireAtLeast,
  requireAll,
  types,
  UnsatisfiableConstraint,
  UsageError,
} from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { folderWith } from '../../support/files.js';
import { app, codes, refusal, run, values } from '../../support/run.js';

const fail = (error) => () => {
  throw error;
};

describe('an error from a callback, while another value looks missing', () => {
  const bug = new TypeError('a bug');
  const program = app()
    .option('--early', { eager: true, default: 'x', callback: fail(bug) })
    .use(configOption('--config', { search: 'a.toml' }))
    .option('--host', { required: true });

  test('gives way to the missing value', async () => {
    expect(await codes(program, '', { cwd: folderWith() })).toEqual(['missing-parameter']);
  });

  test('is thrown once the value turns up', async () => {
    const cwd = folderWith({ 'a.toml': 'host = "h"' });
    await expect(values(program, '', { cwd })).rejects.toBe(bug);
  });
});

describe('ctx.call', () => {
  const calling = (target, given) =>
    command('app')
      .action((_, ctx) => ctx.call(target, given))
      .run([], { env: {} });

  test('does not pass a value through its callback again', async () => {
    const target = command('t')
      .option('--n', { default: 1, callback: (n) => n * 10 })
      .action(({ n }) => n);
    expect([await calling(target, { n: 20 }), await calling(target, {})]).toEqual([20, 10]);
  });

  test('takes false for a required flag', async () => {
    const target = command('t')
      .flag('--cache/--no-cache', { required: true })
      .action(({ cache }) => cache);
    expect(await calling(target, { cache: false })).toBe(false);
    await expect(calling(target, {})).rejects.toThrow('missing option --cache');
  });

  test('refuses a key that the command lacks', async () => {
    await expect(calling(command('t'), { n: 1 })).rejects.toThrow("'n' is not a parameter of 't'");
  });
});

test('a rule that the only possible value makes impossible is refused', async () => {
  const program = app()
    .choice('--mode', ['x'], { required: true })
    .flag('--a')
    .constraint(If(Equal('mode', 'x'), RequireAtLeast(2)), ['a']);
  await expect(values(program, '--mode x')).rejects.toThrow(UnsatisfiableConstraint);
});

describe('a tip', () => {
  test.each([
    [true, '--a is required because it is late | add --a'],
    [false, '--b is required because not (it is late) | add --b'],
  ])('takes a custom condition to stay %s', async (isLate, expected) => {
    const late = definePredicate({ description: 'it is late', test: () => isLate });
    const program = app()
      .flag('--a')
      .flag('--b')
      .constraint(If(late, requireAll), ['a'])
      .constraint(If(late.not(), requireAll), ['b']);
    expect(await refusal(program, '')).toBe(expected);
  });

  test('reads a condition on a value that a callback made', async () => {
    const program = app()
      .option('--mode', { callback: (text) => text.toLowerCase() })
      .option('--out')
      .constraint(If(Equal('mode', 'pdf'), requireAll), ['out']);
    expect(await refusal(program, '--mode PDF')).toMatch(/\| add --out$/);
  });

  test('does not ask for a member that a computed default fills', async () => {
    const program = app()
      .option('--a', { default: () => 'd' })
      .option('--b')
      .constraint(requireAll, ['a', 'b']);
    expect(await refusal(program, '')).toBe('--b is required | add --b');
  });
});

describe('a custom rule', () => {
  const ruled = (check) =>
    app()
      .flag('--a')
      .constraint(defineConstraint({ help: 'own', check }), ['a']);

  test('may throw a usage error', async () => {
    const { error } = await run(ruled(fail(new UsageError('not today'))), '');
    expect(error).toBeInstanceOf(ConstraintViolated);
    expect(error.message).toBe('not today');
  });

  test('passes on any other error, and cannot be async', async () => {
    const bug = new RangeError('a bug');
    await expect(values(ruled(fail(bug)), '')).rejects.toBe(bug);
    const late = ruled(() => Promise.resolve());
    await expect(values(late, '')).rejects.toThrow(DefinitionError);
  });
});

test('an optionalValue that its type refuses is a mistake of the definition', async () => {
  const program = app().option('--n', { type: types.int(), optionalValue: 'many' });
  await expect(values(program, '--n')).rejects.toThrow('--n: its optionalValue is not valid');
});

test('an eager callback that sets ctx.cwd moves it from where it was', async () => {
  const cwd = folderWith({ 'sub/file': '' });
  const program = app()
    .argument('file', { type: types.path({ exists: true, resolve: true }) })
    .option('-C', { eager: true, callback: (folder, ctx) => (ctx.cwd = folder) });
  expect((await values(program, 'file -C sub', { cwd })).file).toBe(`${cwd}/sub/file`);
});

test('an error from closing is shown beside the one that ended the run', async () => {
  const program = group('app').action((_, ctx) => ctx.onClose(fail(new BadParameter('second'))));
  program.command('go').action(fail(new UsageError('first')));
  const { stderr, error } = await run(program, 'go');
  expect(error.message).toBe('first');
  expect(stderr).toMatch(/^error: first\n[^]*error: second\n/);
});

describe('a DefinitionError names the place where its command was defined', () => {
  const lineHere = () => /resolving\.test\.ts:\d+:/.exec(new Error().stack.split('\n')[2])[0];

  test.each([
    ['a spelling used twice', (c) => c.flag('-x, --one').flag('-x, --two')],
    ['an impossible rule', (c) => c.flag('-x').constraint(RequireAtLeast(2), ['x'])],
    ['a bad computed default', (c) => c.option('-x', { type: types.int(), default: () => 'no' })],
  ])('%s', async (_, spoil) => {
    const [root, rootLine] = [command('app'), lineHere()];
    const top = group('top');
    const [child, childLine] = [top.command('go'), lineHere()];
    const stackOf = (running) => running.catch((error) => error.stack.split('\n')[0]);
    expect(await stackOf(spoil(root).run([]))).toContain(rootLine);
    spoil(child);
    expect(await stackOf(top.run(['go']))).toContain(childLine);
  });
});
