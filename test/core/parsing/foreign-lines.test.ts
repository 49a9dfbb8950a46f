// Lines that other parsers accept: flag values, negation, either case, off values and families.
import { command, DefinitionError, group, mutuallyExclusive, flag, types } from 'clovehitch';
import { app, codes, refusal, run, values } from '../../support/run.js';

const refuses = (program, text) => expect(values(program, '')).rejects.toThrow(text);

describe('flagValues', () => {
  const program = app({ flagValues: true })
    .flag('-w, --watch/--no-watch', { default: true })
    .flag('-u', { tristate: true })
    .counter('-v, --verbose')
    .featureSwitch('mode', { '--fast': { value: 'fast' } })
    .actionFlag('--time', () => undefined)
    .argument('rest', { nargs: '*' });

  test.each([
    ['--watch=false', { watch: false }],
    ['--watch=no --watch', { watch: true }],
    ['-uw=0', { u: true, watch: false }],
    ['-u=off', { u: false }],
    ['--verbose=3 -v', { verbose: 4 }],
    ['-vv --verbose=0', { verbose: 0 }],
    ['--watch false', { watch: true, rest: ['false'] }],
  ])('%s', async (line, expected) => {
    expect(await values(program, line)).toMatchObject(expected);
  });

  test.each([
    ['--watch=maybe', 'bad-value'],
    ['--verbose=-1', 'bad-value'],
    ['--no-watch=false', 'unexpected-value'],
    ['--fast=true', 'unexpected-value'],
    ['--time=true', 'unexpected-value'],
    ['--help=false', 'unexpected-value'],
  ])('%s is refused', async (line, code) => {
    expect(await codes(program, line)).toEqual([code]);
  });

  test('a false flag is not set', async () => {
    const ruled = app({ flagValues: true }).use(mutuallyExclusive(flag('--a'), flag('--b')));
    expect(await values(ruled, '--a=false --b')).toEqual({ a: false, b: true });
  });
});

describe('negatableFlags', () => {
  const program = app({ negatableFlags: true })
    .flag('--bail, --stop', { default: true })
    .flag('--no-cache')
    .flag('--color/--plain')
    .flag('--sort', { default: true })
    .option('--no-sort')
    .counter('--loud')
    .actionFlag('--time', () => undefined);

  test('each long spelling gains one', async () => {
    expect(await values(program, '--no-bail')).toMatchObject({ bail: false });
    expect(await values(program, '--no-stop')).toMatchObject({ bail: false });
    expect(await values(program, '--no-bail --stop')).toMatchObject({ bail: true });
  });

  test('a declared spelling wins, whichever comes first', async () => {
    expect(await values(program, '--no-sort x')).toMatchObject({ sort: true, noSort: 'x' });
  });

  test('a declared global spelling wins too', async () => {
    const root = group('app', { settings: { negatableFlags: true } }).flag('--no-x', {
      global: true,
    });
    root
      .command('go')
      .flag('--x', { default: true })
      .action((v) => v);
    expect(await root.run(['go', '--no-x'])).toEqual({ noX: true, x: true });
  });

  test.each(['--no-no-cache', '--no-color', '--no-loud', '--no-time', '--no-help'])(
    'there is no %s',
    async (line) => expect(await codes(program, line)).toEqual(['unknown-option']),
  );
});

describe('camelCaseOptions', () => {
  const program = app({ camelCaseOptions: true, negatableFlags: true })
    .flag('--check-leaks', { default: true })
    .option('--testTimeout')
    .option('--poolOptions.maxThreads')
    .option('--my-env.*')
    .option('--a-b')
    .option('--aB', { name: 'other' })
    .flag('-C');

  test.each([
    ['--no-checkLeaks', { checkLeaks: false }],
    ['--noCheckLeaks', { checkLeaks: false }],
    ['--no-check-leaks --checkLeaks', { checkLeaks: true }],
    ['--test-timeout=5', { testTimeout: '5' }],
    ['--pool-options.max-threads 2', { 'poolOptions.maxThreads': '2' }],
    ['--pool-options.maxThreads 2', { 'poolOptions.maxThreads': '2' }],
    ['--myEnv.a-b 1 --my-env.cD 2', { myEnv: { 'a-b': '1', cD: '2' } }],
    ['--a-b 1 --aB 2', { aB: '1', other: '2' }],
  ])('%s', async (line, expected) => {
    expect(await values(program, line)).toMatchObject(expected);
  });

  test('case is otherwise kept, and suggestions name what was declared', async () => {
    expect(await codes(program, '-c')).toEqual(['unknown-option']);
    expect(await refusal(program, '--checkleaks')).toMatch(/did you mean --check-leaks\?/);
  });
});

test('the allowLeadingDash setting is the default for options, not for arguments', async () => {
  const program = app({ allowLeadingDash: 'always' })
    .option('--search')
    .option('--tag', { allowLeadingDash: 'never' })
    .argument('files', { nargs: '*' });
  expect(await values(program, '--search -label:bug')).toMatchObject({ search: '-label:bug' });
  expect(await codes(program, '--tag -5')).toEqual(['missing-value']);
  expect(await codes(program, '--nope')).toEqual(['unknown-option']);
});

describe('offValue', () => {
  const program = app()
    .option('-t, --timeout/-T, --no-timeout', { type: types.int(), default: 2000, offValue: false })
    .option('--api/--no-api', { optionalValue: true, takeNext: true, offValue: null })
    .flag('-v')
    .argument('rest', { nargs: '*' });

  test.each([
    ['-t 5 --no-timeout 7', { timeout: false, rest: ['7'] }],
    ['--no-timeout -t5', { timeout: 5 }],
    ['-Tv', { timeout: false, v: true }],
    ['--api', { api: true }],
    ['--api 80', { api: '80' }],
    ['--no-api 80', { api: null, rest: ['80'] }],
  ])('%s', async (line, expected) => {
    expect(await values(program, line)).toMatchObject(expected);
  });

  test('the off side takes no value', async () => {
    expect(await codes(program, '--no-timeout=5')).toEqual(['unexpected-value']);
  });

  test('the default may be the off value, which then says nothing of the type', async () => {
    const off = app().option('--log/--no-log', { offValue: false, default: false });
    expect(await values(off, '')).toEqual({ log: false });
    expect(await values(off, '--log a.txt')).toEqual({ log: 'a.txt' });
  });

  test('it needs an off side', () => refuses(app().option('--x', { offValue: 0 }), 'an off side'));
});

describe('a family', () => {
  const program = app({ normalizeToken: (token) => token.toLowerCase() })
    .option('--env.*')
    .option('--env.mode', { name: 'mode' })
    .option('--env.db.*', { name: 'db', default: { port: 1 } })
    .option('--env', { name: 'file' })
    .choice('--log.*', ['on', 'off']);

  test.each([
    ['', { env: {}, db: { port: 1 }, log: {} }],
    ['--ENV.A=1 --env.b.c 2', { env: { A: '1', 'b.c': '2' } }],
    ['--env.mode m --env f', { env: {}, mode: 'm', file: 'f' }],
    ['--env.db.port 5 --env.db x', { db: { port: 5 }, env: { db: 'x' } }],
    ['--log.net=off', { log: { net: 'off' } }],
  ])('%j', async (line, expected) => {
    expect(await values(program, line)).toEqual(expect.objectContaining(expected));
  });

  test.each([
    ['--env.=1', 'unknown-option'],
    ['--env.A', 'missing-value'],
    ['--env.__proto__=1', 'bad-value'],
    ['--log.net=loud', 'bad-value'],
  ])('%s is refused', async (line, code) => expect(await codes(program, line)).toEqual([code]));

  test('a member ends a variadic option', async () => {
    const both = app().option('--env.*').option('--tags', { nargs: '+' });
    expect(await values(both, '--tags a --env.x 1')).toEqual({ tags: ['a'], env: { x: '1' } });
  });

  test.each(['-e, --env.*', '--env.*/--no-env'])('%s is no family', (decl) =>
    refuses(app().option(decl, decl.includes('/') ? { offValue: false } : {}), 'ends in .*'),
  );
});

test('versionOption takes other spellings, and prints no control sequence', async () => {
  const program = command('a\x1b[2Jpp').versionOption('1\x1b]0;x\x07', { decl: '-V, --version' });
  expect((await run(program, '-V')).stdout).toBe('a\\x1b[2Jpp 1\\x1b]0;x\\x07\n');
});

test("a switch's variable acts as that switch", async () => {
  const program = app()
    .featureSwitch('mode', {
      '-d, --debug': { value: 'd', envvar: ['DEBUG', 'DBG'] },
      '--release': { value: 'r' },
    })
    .action(({ mode }, ctx) => [mode, ctx.source('mode')]);
  expect(await program.run([], { env: { DBG: 'yes' } })).toEqual(['d', 'env']);
  expect(await program.run([], { env: { DEBUG: '0' } })).toEqual([undefined, 'default']);
  expect(await program.run(['--release'], { env: { DEBUG: '1' } })).toEqual(['r', 'argv']);
});

test('accumulate is for lists', async () => {
  const list = app().option('-r', { multiple: true, accumulate: true, envvar: 'R' });
  expect(await values(list, '-r b', { env: { R: 'a' } })).toEqual({ r: ['a', 'b'] });
  await refuses(app().option('-r', { accumulate: true }), DefinitionError);
  await refuses(app().argument('r', { accumulate: true }), 'a variadic argument');
});
