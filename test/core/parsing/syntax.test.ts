import { types } from 'clovehitch';
import { app, codes, journal, refusal, run, values } from '../../support/run.js';

const basic = app().option('-n, --name').flag('-v').counter('-q').argument('rest', { nargs: '*' });

test.each([
  ['--name x', { name: 'x' }],
  ['--name=a=b', { name: 'a=b' }],
  ['--name=', { name: '' }],
  ['-nx', { name: 'x' }],
  ['-n=src', { name: 'src' }],
  ['-n=', { name: '=' }],
  ['-vn=src', { name: 'src', v: true }],
  ['-vqqnv', { name: 'v', v: true, q: 2 }],
  ['-vn x', { name: 'x', v: true }],
  ['-na-b', { name: 'a-b' }],
  ['-n-v', { name: '-v' }],
  ['-n a -n b', { name: 'b' }],
  ['-n -', { name: '-' }],
  ['-n -5 -.5 -1e3', { name: '-5', rest: ['-.5', '-1e3'] }],
  [['-n', '- a list', '-x y'], { name: '- a list', rest: ['-x y'] }],
  [['-nfix a typo'], { name: 'fix a typo' }],
  ['a -v b -- -v -- --help', { v: true, rest: ['a', 'b', '-v', '--', '--help'] }],
  [[`-${'q'.repeat(200)}nx`], { q: 200, name: 'x' }],
])('%j', async (line, expected) => {
  expect(await values(basic, line)).toEqual({ v: false, q: 0, rest: [], ...expected });
});

test.each([
  ['--name', 'missing-value'],
  ['--name -v', 'missing-value'],
  ['--name --', 'missing-value'],
  ['--name --unheard-of', 'missing-value'],
  ['-v=1', 'unexpected-value'],
  ['-qv=1', 'unexpected-value'],
  ['--nam x', 'unknown-option'],
  ['-v-', 'unknown-option'],
  ['-v-name=x', 'unknown-option'],
  ['-vZ', 'unknown-option'],
  ['--letter0', 'unknown-option'],
  ['--toString', 'unknown-option'],
])('%s is a %s', async (line, code) => {
  expect(await codes(basic, line)).toEqual([code]);
});

test('a declared spelling is never a number or a value', async () => {
  const program = app().flag('-1').flag('+w/-w').option('--by').argument('n', { required: false });
  expect(await values(program, '-1 -2 --by +x')).toEqual({ 1: true, w: false, n: '-2', by: '+x' });
  expect(await codes(program, '--by -1')).toEqual(['missing-value']);
  expect(await codes(program, '--by +w')).toEqual(['missing-value']);
});

test('allowLeadingDash', async () => {
  const program = app()
    .option('--sort', { allowLeadingDash: 'always' })
    .option('--n', { allowLeadingDash: 'never' });
  expect(await values(program, '--sort --help --n=-5')).toEqual({ sort: '--help', n: '-5' });
  expect(await refusal(program, '--n -5')).toBe(
    '--n needs a value | if the next word is its value, write --n=-5',
  );
  expect(
    await values(app().flag('-v').argument('p', { allowLeadingDash: 'always' }), '-v --odd'),
  ).toEqual({ v: true, p: '--odd' });
  expect(
    await codes(app().argument('p', { allowLeadingDash: 'never', required: false }), '-5'),
  ).toEqual(['unknown-option']);
});

test('only the last value is converted, unless it is multiple', async () => {
  expect(await values(app().option('--n', { default: 1 }), '--n bad --n 2')).toEqual({ n: 2 });
  expect(
    await codes(app().option('--n', { default: [1], multiple: true }), '--n bad --n 2'),
  ).toEqual(['bad-value']);
});

test('a fixed count', async () => {
  const program = app()
    .option('-p', { type: types.tuple(types.string(), types.int()), multiple: true })
    .argument('xy', { nargs: 2, type: types.int() });
  expect(await values(program, '-p a 1 3 -pb 2 4')).toEqual({
    p: [
      ['a', 1],
      ['b', 2],
    ],
    xy: [3, 4],
  });
  expect(await refusal(program, '1 2 -p a')).toBe('-p needs 2 values | write -p <TEXT INTEGER>...');
  expect(await codes(program, 'x')).toEqual(['missing-value', 'bad-value']);
});

test('a variadic argument may stand anywhere', async () => {
  const program = app().argument('first').argument('middle', { nargs: '*' }).argument('last');
  expect(await values(program, 'a b')).toEqual({ first: 'a', middle: [], last: 'b' });
  expect(await values(program, 'a b c d')).toEqual({ first: 'a', middle: ['b', 'c'], last: 'd' });
  expect(await refusal(program, 'a')).toBe('missing argument LAST | add LAST');
});

test('a variadic option hands back the fewest words that arguments need', async () => {
  const make = (settings = {}) =>
    app(settings)
      .option('-f', { nargs: '+' })
      .option('-g', { nargs: '*' })
      .argument('a')
      .argument('b');
  expect(await values(make(), '-f 1 2 3 4')).toEqual({ f: ['1', '2'], a: '3', b: '4' });
  expect(await values(make(), '-f 1 2 -g 3')).toEqual({ f: ['1'], g: [], a: '2', b: '3' });
  expect(await values(make(), '-f 1 2 3 -- x')).toEqual({ f: ['1', '2'], a: '3', b: 'x' });
  expect(await codes(make(), 'x -g=1')).toEqual(['missing-parameter']);
  expect(await codes(make({ allowBacktrack: false }), 'x -f 1 2')).toEqual(['missing-parameter']);
});

test("a type's accepts ends a variadic option", async () => {
  const digits = types.custom({
    name: 'digits',
    parse: Number,
    accepts: (text) => /^\d+$/.test(text),
  });
  const program = app().option('-n', { nargs: '+', type: digits }).argument('rest', { nargs: '*' });
  expect(await values(program, '-n 1 2 a 3')).toEqual({ n: [1, 2], rest: ['a', '3'] });
});

test('optionalValue', async () => {
  const program = app()
    .option('-u, --untracked', { optionalValue: 'all' })
    .option('-j', { default: 1, optionalValue: '4', takeNext: true });
  expect(await values(program, '-u -j')).toEqual({ untracked: 'all', j: 4 });
  expect(await values(program, '-uno -j 2')).toEqual({ untracked: 'no', j: 2 });
  expect(await refusal(program, '--untracked no')).toBe(
    "unexpected argument 'no' | if the next word is its value, write --untracked=no",
  );
});

test('passThrough takes all after the first --', async () => {
  const program = app().argument('image').passThrough('rest', { required: true });
  expect(await values(program, 'i -- -x -- y')).toEqual({ image: 'i', rest: ['-x', '--', 'y'] });
  expect(await refusal(program, '-- i')).toBe('missing argument IMAGE | add IMAGE');
  expect(await refusal(program, 'i --')).toBe('missing argument REST | add -- REST...');
});

test('featureSwitch', async () => {
  const program = app().featureSwitch(
    'level',
    { '-l, --low': { value: 1 }, '--high': { value: 9 } },
    { default: 5, envvar: 'LEVEL' },
  );
  expect(await values(program, '')).toEqual({ level: 5 });
  expect(await values(program, '--high -l')).toEqual({ level: 1 });
  expect(await values(program, '', { env: { LEVEL: '9' } })).toEqual({ level: 9 });
  expect(await refusal(program, '', { env: { LEVEL: '3' } })).toBe(
    "invalid value '3' for --low/--high (from LEVEL): expected 1 or 9",
  );
});

test('ambiguousShortCombos', async () => {
  const make = (ambiguousShortCombos) =>
    app({ ambiguousShortCombos }).flag('-a').flag('-b').flag('-ab').option('-o');
  expect(await values(make('permissive'), '-ab -aocab')).toEqual({
    a: true,
    b: false,
    ab: true,
    o: 'cab',
  });
  expect(await codes(make('permissive'), '-bab')).toEqual(['ambiguous-option']);
  expect(await values(make('ignore'), '-bab')).toEqual({ a: true, b: true, ab: false });
  await expect(make('strict').run([])).rejects.toThrow('-ab overlaps with -a');
});

test('allowInterspersed off ends options at the first argument', async () => {
  const program = app({ allowInterspersed: false }).flag('-d').argument('words', { nargs: '*' });
  expect(await values(program, '-d node -d -- --help')).toEqual({
    d: true,
    words: ['node', '-d', '--', '--help'],
  });
});

test('allowExtraArgs and ignoreUnknown', async () => {
  const args = async (settings, line) =>
    (
      await run(
        app(settings)
          .flag('-a')
          .argument('file')
          .action((v, ctx) => [v.file, ctx.args]),
        line,
      )
    ).result;
  expect(await args({ allowExtraArgs: true }, 'f g -a h')).toEqual(['f', ['g', 'h']]);
  expect(await codes(app({ allowExtraArgs: true }), '--x')).toEqual(['unknown-option']);
  expect(await args({ ignoreUnknown: true }, '--x=1 f -az g')).toEqual(['f', ['--x=1', '-z', 'g']]);
  expect(
    await values(app({ ignoreUnknown: true }).argument('rest', { nargs: '*' }), 'a --x b'),
  ).toEqual({ rest: ['a', '--x', 'b'] });
});

test('normalizeToken', async () => {
  const program = app({ normalizeToken: (token) => token.toLowerCase() })
    .choice('-m, --mode', ['Fast', 'slow'])
    .flag('-v')
    .option('-o');
  expect(await values(program, '--MODE FAST -VOFile')).toEqual({
    mode: 'Fast',
    v: true,
    o: 'File',
  });
});

test('--help wins over all that is wrong, and runs nothing', async () => {
  const { log, note } = journal();
  const program = app()
    .versionOption('1')
    .option('--a', { required: true, callback: note('callback') })
    .option('--b', { prompt: true, type: note('type'), default: note('default') })
    .action(note('main'));
  for (const line of ['--help', '--nope --a -h', '--b x --version -h', 'extra -hZ']) {
    expect(await run(program, line)).toMatchObject({
      exitCode: 0,
      stderr: '',
      stdout: expect.stringMatching(/^Usage: app/),
    });
  }
  expect(log).toEqual([]);
});

test('helpFlags', async () => {
  expect((await run(app({ helpFlags: ['-?'] }), '-?')).stdout).toContain('  -?  Show this message');
  expect((await run(app({ helpFlags: [] }), '--help')).stderr).toMatch(
    /unknown option --help[^]*Usage: app \[OPTIONS\]\n$/,
  );
  expect(await values(app().option('-h, --host'), '-h x')).toEqual({ host: 'x' });
});

test('noArgsIsHelp', async () => {
  const program = app({ noArgsIsHelp: true }).flag('-v');
  expect(await run(program, '')).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringContaining('Options:'),
  });
  expect((await run(program, '-v')).exitCode).toBe(0);
});

test.each([
  ['-xa', { a: true }, ['-x']],
  ['-axyn 3', { a: true, n: '3' }, ['-xy']],
  ['-xna', { a: false, n: 'a' }, ['-x']],
  ['-x=a', { a: false }, ['-x=a']],
  ['-xh', { a: false }, ['-xh']],
  ['--xa', { a: false }, ['--xa']],
])('ignoreUnknown reads the known letters of %s', async (line, wanted, args) => {
  const program = app({ ignoreUnknown: true })
    .flag('-a')
    .option('-n')
    .action((v, ctx) => [v, ctx.args]);
  expect((await run(program, line)).result).toEqual([wanted, args]);
});
