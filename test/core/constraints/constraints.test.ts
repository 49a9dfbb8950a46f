import * as lib from 'clovehitch';
import {
  AcceptAtMost,
  AcceptBetween,
  acceptNone,
  allOrNone,
  AllSet,
  And,
  AnySet,
  ConstraintViolated,
  counter,
  defineConstraint,
  definePredicate,
  Equal,
  ErrorFmt,
  flag,
  group,
  If,
  IsSet,
  mutuallyExclusive,
  Not,
  option,
  optionGroup,
  Or,
  requireAll,
  requireAny,
  RequireAtLeast,
  RequireExactly,
  requireOne,
  types,
  UnsatisfiableConstraint,
} from 'clovehitch';
import { complete, verify } from 'clovehitch/testing';
import { app, codes, help, refusal, run, values } from '../../support/run.js';

const over = (rule) =>
  app()
    .flag('--a')
    .flag('--b')
    .flag('--c')
    .choice('--f', ['txt', 'pdf'])
    .constraint(rule, ['a', 'b', 'c']);

test.each([
  [requireAll, [3], 'all required'],
  [requireAny, [1, 2, 3], 'at least 1 required'],
  [requireOne, [1], 'exactly 1 required'],
  [acceptNone, [0], 'all forbidden'],
  [allOrNone, [0, 3], 'provide all or none'],
  [mutuallyExclusive, [0, 1], 'mutually exclusive'],
  [AcceptAtMost(2), [0, 1, 2], 'at most 2 accepted'],
  [RequireExactly(2), [2], 'exactly 2 required'],
  [AcceptBetween(1, 2), [1, 2], 'at least 1 required, at most 2 accepted'],
  [
    acceptNone.or(requireOne).or(requireAll),
    [0, 1, 3],
    'all forbidden or exactly 1 required or all required',
  ],
  [
    And(requireAny, Or(requireOne, requireAll)),
    [1, 3],
    'at least 1 required and (exactly 1 required or all required)',
  ],
  [
    If('b', requireAll, requireAny),
    [1, 3],
    'all required if --b is set, otherwise at least 1 required',
  ],
])('rule %# accepts its counts and has its wording', async (rule, counts, wording) => {
  const exits = await Promise.all(
    [0, 1, 2, 3].map(
      async (n) => (await run(over(rule), ['--a', '--b', '--c'].slice(0, n))).exitCode,
    ),
  );
  expect([0, 1, 2, 3].filter((n) => exits[n] === 0)).toEqual(counts);
  expect(rule.help()).toBe(wording);
});

test("cloup's spellings are the same rules", () => {
  for (const name of [
    'require_all',
    'require_any',
    'require_one',
    'accept_none',
    'all_or_none',
    'mutually_exclusive',
  ]) {
    expect(lib[name]).toBe(lib[name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())]);
    expect(lib[name]).toBeInstanceOf(Function);
  }
});

test.each([
  [Equal('f', 'x'), '--f="x"', '--f!="x"'],
  [IsSet('a').and(IsSet('b')), '--a and --b are both set', '--a and --b are not both set'],
  [AllSet('a', 'b', 'c'), '--a, --b and --c are all set', '--a, --b and --c are not all set'],
  [IsSet('a').or('b'), 'either --a or --b is set', 'neither --a nor --b is set'],
  [AnySet('a', 'b', 'c'), 'any of --a, --b and --c is set', 'none of --a, --b and --c is set'],
  [
    Not('a').and(Not('b').or('c')),
    '--a is not set and (--b is not set or --c is set)',
    '--a is set or (--b is set and --c is not set)',
  ],
  [definePredicate({ description: 'it rains', test: () => true }), 'it rains', 'not (it rains)'],
  [
    definePredicate({
      description: 'it is up',
      negatedDescription: 'it is down',
      test: () => true,
    }),
    'it is up',
    'it is down',
  ],
])('condition %# has its wording', (condition, plain, negated) => {
  expect(If(condition, requireAll).help()).toBe(`all required if ${plain}`);
  expect(If(condition.not(), requireAll).help()).toBe(`all required if ${negated}`);
});

test.each([
  [requireOne, '', 'one of --a, --b or --c is required | add --a, --b or --c'],
  [requireAll, '--b', '--a and --c are required | add --a and --c'],
  [
    RequireAtLeast(2),
    '--b',
    'at least 2 of --a, --b and --c are required, but only --b is set | add --a or --c',
  ],
  [
    AcceptAtMost(2),
    '--a --b --c',
    'at most 2 of --a, --b and --c can be used together | remove one of them',
  ],
  [allOrNone, '--a', '--a must be used with --b and --c | remove --a'],
  [
    If(Equal('f', 'pdf'), requireAny),
    '--f pdf',
    'at least one of --a, --b or --c is required because --f is pdf | add --a, --b or --c, or remove --f',
  ],
  [
    Or(requireAll, requireOne),
    '--a --b',
    '--a, --b and --c must meet the rule "all required or exactly 1 required", but --a and --b are set | add --c, or remove one of them',
  ],
  [
    requireAll.rephrased({ error: `${ErrorFmt.error}. See:\n${ErrorFmt.paramList}` }),
    '--a --b',
    '--c is required. See:\n  --a\n  --b\n  --c | add --c',
  ],
  [
    acceptNone.rephrased({
      error: (error) => `${error.params.length} ${error.constraint.help(error.ctx)}`,
    }),
    '--a',
    '3 all forbidden | remove --a',
  ],
])('broken rule %# explains itself', async (rule, line, text) => {
  expect(await refusal(over(rule), line)).toBe(text);
});

test('a tip satisfies all rules together, and avoids hidden options', async () => {
  const program = app()
    .flag('--a')
    .flag('--b')
    .flag('--c')
    .flag('--h', { hidden: true })
    .constraint(requireAny, ['a', 'b', 'h'])
    .constraint(mutuallyExclusive, ['a', 'c']);
  expect(await refusal(program, '--c')).toBe('at least one of --a or --b is required | add --b');
});

test('ConstraintViolated has the context, the rule and its parameters', async () => {
  const { error } = await run(over(requireOne), '');
  expect([error.ctx.commandPath, error.constraint, error.params.map(({ key }) => key)]).toEqual([
    'app',
    requireOne,
    ['a', 'b', 'c'],
  ]);
});

test('what counts as set', async () => {
  const program = app().use(
    requireAny(
      flag('--a/--no-a'),
      counter('-v', { envvar: 'V' }),
      option('--list', { type: types.list(types.int()) }),
      option('--n', { type: types.int() }),
    ),
  );
  expect(await codes(program, '--no-a --list=', { env: { V: '0' } })).toEqual(['constraint']);
  expect((await run(program, '--n 0')).exitCode).toBe(0);
});

test('a default satisfies and never conflicts', async () => {
  const program = app()
    .use(requireOne(option('--out', { default: 'dist' }), flag('--dry')))
    .flag('--x')
    .constraint(If('out', requireAll), ['x']);
  expect(await values(program, '')).toEqual({ out: 'dist', dry: false, x: false });
  expect(await values(program, '--dry')).toEqual({ out: 'dist', dry: true, x: false });
  expect(await codes(program, '--dry --out dist --x')).toEqual(['constraint']);
});

describe('displacement', () => {
  const make = (rule, settings = {}) =>
    app({ autoEnvvarPrefix: 'X', ...settings }).use(
      rule(option('--n', { default: 1 }), flag('--b'), flag('--c')),
    );

  test('a stronger source displaces a weaker one, which is then not even converted', async () => {
    for (const rule of [mutuallyExclusive, requireOne, AcceptAtMost(1).hidden()]) {
      expect(await values(make(rule), '--b', { env: { X_N: 'bad', X_C: '1' } })).toEqual({
        n: 1,
        b: true,
        c: false,
      });
    }
    expect(
      await values(make(requireOne, { defaultMap: { b: true } }), '', { env: { X_N: '2' } }),
    ).toEqual({ n: 2, b: false, c: false });
  });

  test('not within one source, inside another rule, or for a required option', async () => {
    expect(await refusal(make(mutuallyExclusive), '', { env: { X_B: '1', X_C: '1' } })).toBe(
      '--b (from X_B) and --c (from X_C) cannot be used together | remove one of them',
    );
    expect(
      await codes(make(And(mutuallyExclusive, requireAny)), '--b', { env: { X_C: '1' } }),
    ).toEqual(['constraint']);
    expect(
      await codes(
        app().use(mutuallyExclusive(option('--a', { required: true, envvar: 'A' }), flag('--b'))),
        '--b',
        { env: { A: 'x' } },
      ),
    ).toEqual(['constraint']);
  });

  test('what is displaced displaces nothing itself', async () => {
    const program = app({ defaultMap: { c: true } })
      .flag('--a')
      .flag('--b', { envvar: 'B' })
      .flag('--c')
      .constraint(mutuallyExclusive, ['b', 'c'])
      .constraint(mutuallyExclusive, ['a', 'b']);
    expect(await values(program, '--a', { env: { B: '1' } })).toEqual({
      a: true,
      b: false,
      c: true,
    });
  });

  test('a whole inner group leaves, its required options too', async () => {
    const program = app({ autoEnvvarPrefix: 'X' }).use(
      requireOne(
        option('--token'),
        optionGroup('Login', [option('--user', { required: true }), option('--pass')]),
      ),
    );
    expect(await values(program, '--token t', { env: { X_USER: 'u', X_PASS: 'p' } })).toEqual({
      token: 't',
    });
  });
});

test('an inner group is one member, and its rules wait until it is set', async () => {
  const remote = optionGroup('Remote', [
    option('--host', { required: true }),
    requireOne(flag('--ssh'), flag('--tls')),
  ]);
  const program = app().use(mutuallyExclusive(flag('--local'), remote));
  expect((await run(program, '--local')).exitCode).toBe(0);
  expect((await run(program, '--host h --ssh')).exitCode).toBe(0);
  expect(await codes(program, '--ssh')).toEqual(['missing-parameter']);
  expect(await codes(program, '--host h')).toEqual(['constraint']);
  expect(await refusal(program, '--local --host h --ssh')).toBe(
    '--local and (--host, --ssh) cannot be used together | remove --local',
  );
});

test('directly inside an optionGroup, a rule is flat', async () => {
  const program = app().optionGroup('G', [flag('--a'), requireAny(flag('--b'), flag('--c'))], {
    constraint: AcceptAtMost(1),
  });
  expect(await codes(program, '--b --c')).toEqual(['constraint']);
  expect(await codes(program, '--a')).toEqual(['constraint']);
});

test('a subcommand can bind a global option', async () => {
  const root = group('app').flag('--quiet', { global: true, envvar: 'QUIET' });
  root.command('sub').flag('--loud').constraint(mutuallyExclusive, ['quiet', 'loud']);
  expect(await codes(root, '--quiet sub --loud')).toEqual(['constraint']);
  expect(await values(root, 'sub --loud', { env: { QUIET: '1' } })).toEqual({
    quiet: false,
    loud: true,
  });
});

test('rules and conditions of your own', async () => {
  const ordered = defineConstraint({
    help: 'in order',
    check: ([low, high], { values: v }) =>
      v[low.key] > v[high.key] ? `${low.label} is above ${high.label}` : undefined,
    checkConsistency: (params) => (params.length === 2 ? undefined : 'it takes two'),
  });
  const strict = definePredicate({
    description: 'STRICT is on',
    test: (ctx) => ctx.env.STRICT === '1',
  });
  const base = () => app().option('--min', { default: 0 }).option('--max', { default: 9 });
  const program = base().constraint(If(strict, ordered), ['min', 'max']);
  expect((await run(program, '--min 10')).exitCode).toBe(0);
  expect(await refusal(program, '--min 10', { env: { STRICT: '1' } })).toBe(
    '--min is above --max because STRICT is on',
  );
  expect(await codes(program, '--min 10 --max x', { env: { STRICT: '1' } })).toEqual(['bad-value']);
  expect(await help(program)).toContain('{--min, --max}  in order if STRICT is on');
  await expect(base().constraint(ordered, ['min']).run([])).rejects.toMatchObject({
    name: 'UnsatisfiableConstraint',
    reason: 'it takes two',
  });
});

test('check, inside a handler', async () => {
  const program = app()
    .flag('--a')
    .flag('--b')
    .action(async () => mutuallyExclusive.check(['a', 'b']));
  expect((await run(program, '--a')).exitCode).toBe(0);
  expect((await run(program, '--a --b')).error).toBeInstanceOf(ConstraintViolated);
  await expect(
    app()
      .action((_, ctx) => requireAll.check(['nope'], ctx))
      .run([]),
  ).rejects.toThrow("'nope' is not a parameter");
});

test('an unknown name is a DefinitionError, even with checkConsistency off', async () => {
  await expect(
    app({ checkConsistency: false }).flag('--a').constraint(If('nope', requireAll), ['a']).run([]),
  ).rejects.toThrow("a rule names 'nope'");
});

describe('analysis', () => {
  const flags = (count, settings = {}) => {
    const keys = Array.from({ length: count }, (_, index) => `f${index}`);
    return [keys.reduce((program, key) => program.flag(`--${key}`), app(settings)), keys];
  };

  test('a rule that nothing satisfies is refused before the first parse', async () => {
    const rule = And(RequireAtLeast(2), AcceptAtMost(1));
    const { error } = await run(over(rule), '--help');
    expect(error).toBeInstanceOf(UnsatisfiableConstraint);
    expect([error.constraint, error.params.length]).toEqual([rule, 3]);
    expect(await codes(over(rule), '', { settings: { checkConsistency: false } })).toEqual([
      'constraint',
    ]);
  });

  test('counts are judged without enumerating', async () => {
    const [program, keys] = flags(60);
    expect(
      await verify(program.constraint(And(RequireAtLeast(30), AcceptAtMost(29)), keys)),
    ).toMatchObject([{ code: 'unsatisfiable' }]);
  });

  test('each kind of finding, anywhere in a tree', async () => {
    const root = group('app');
    root
      .command('none')
      .flag('--a')
      .flag('--b')
      .flag('--z')
      .constraint(requireAll, ['a', 'b'])
      .constraint(requireAny, ['z'])
      .constraint(mutuallyExclusive, ['a', 'b']);
    root.command('dead').use(mutuallyExclusive(option('--a', { required: true }), flag('--b')));
    root.command('idle').use(requireAny(option('--a', { default: 'x' }), flag('--b')));
    root
      .command('typo')
      .choice('--f', ['pdf'])
      .flag('--a')
      .constraint(If(Equal('f', 'pfd'), requireAll), ['a']);
    root.addCommand(lib.lazyCommand('lazy', {}, () => lib.command('lazy').flag('-a').flag('-a')));
    expect(
      (await verify(root)).map(({ command, code, params }) => [command, code, params.join()]),
    ).toEqual([
      ['app none', 'unsatisfiable', 'a,b'],
      ['app dead', 'unusable-parameter', 'b'],
      ['app idle', 'vacuous-constraint', 'a,b'],
      ['app typo', 'definition', ''],
      ['app lazy', 'definition', ''],
    ]);
  });

  test('past its budget it says undecided, and the run and completion go on', async () => {
    // Fourteen pigeons, each in one of thirteen holes.
    const [program, keys] = flags(14 * 13);
    for (let pigeon = 0; pigeon < 14; pigeon++) {
      program.constraint(requireAny, keys.slice(pigeon * 13, pigeon * 13 + 13));
    }
    for (let hole = 0; hole < 13; hole++) {
      program.constraint(
        mutuallyExclusive,
        keys.filter((_, index) => index % 13 === hole),
      );
    }
    expect((await verify(program)).map(({ code }) => code)).toEqual(['undecided']);
    expect(await codes(program, '')).toHaveLength(14);
    expect(await complete(program, ['--f181'])).toEqual([{ value: '--f181' }]);
  });
});

test('an error spells out the parts of an Or that help hides', async () => {
  const program = app().use(Or(requireAll.hidden(), acceptNone.hidden())(flag('-a'), flag('-b')));
  expect(await refusal(program, '-a')).toContain('"all required or all forbidden"');
});

test('verify knows every member of a short range', async () => {
  const program = app()
    .option('--n', { type: types.int({ min: 1, max: 2 }), required: true })
    .flag('-x')
    .constraint(If(Equal('n', 1).or(Equal('n', 2)), acceptNone), ['x']);
  expect(await verify(program)).toMatchObject([{ code: 'unusable-parameter', params: ['x'] }]);
});

test('a tip does not ask for an answer to be removed', async () => {
  const program = app()
    .option('--format', { prompt: true })
    .option('--pages')
    .constraint(If(Equal('format', 'pdf'), requireAll), ['pages']);
  expect(await refusal(program, '', { input: 'pdf\n' })).toMatch(/\| add --pages$/);
});

test('a conflict that breaks two rules is one problem, with its tip', async () => {
  const program = app().optionGroup('T', [mutuallyExclusive(flag('-a'), flag('-b')), flag('-c')], {
    constraint: requireOne,
  });
  expect(await refusal(program, '-a -b')).toBe(
    '-a and -b cannot be used together | remove one of them',
  );
});
