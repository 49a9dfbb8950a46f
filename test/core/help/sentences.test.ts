import {
  AcceptAtMost,
  AcceptBetween,
  acceptNone,
  allOrNone,
  AllSet,
  And,
  AnySet,
  command,
  defineConstraint,
  Equal,
  flag,
  group,
  If,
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
} from 'clovehitch';
import { describeCommand, toMarkdown } from 'clovehitch/docs';
import fc from 'fast-check';
import { app, help, run } from '../../support/run.js';

const told = (settings = {}) => app({ helpStyle: 'sentences', ...settings });

/** The text of each row that has any, by the first word of its term. */
async function rows(program, line = ''): Promise<Record<string, string>> {
  const found = (await help(program, line, { width: 400 })).matchAll(
    /^ {2,}(\S+).*? {2,}(\S.*)$/gm,
  );
  return Object.fromEntries(
    [...found].map(([, term, text]) => [term, text]).filter(([term]) => term !== '-h,'),
  );
}

test('a row says what its parameter takes, in order', async () => {
  const program = told()
    .option('--dpi', {
      help: 'Resolution',
      type: types.int({ min: 72, max: 600 }),
      default: 96,
      envvar: 'DPI',
    })
    .option('--rate', { type: types.float({ min: 0, minOpen: true, max: 1 }), required: true })
    .option('--for', { type: types.duration({ max: '1h' }) })
    .option('--dir', { default: '.', deprecated: 'use --in' })
    .flag('--cache/--no-cache', { default: true })
    .counter('-v', { help: '\b\none\ntwo' })
    .featureSwitch(
      'mode',
      { '--debug': { value: 'd' }, '--fast': { value: 'f' } },
      { default: 'f' },
    )
    .argument('count', { type: types.int({ min: 1 }) });
  expect(await rows(program)).toEqual({
    COUNT: 'At least 1.',
    '--dpi': 'Resolution. 72 to 600. Default: 96. Env: DPI.',
    '--rate': 'Above 0 and at most 1. Required.',
    '--for': 'At most 1h.',
    '--dir': 'Deprecated: use --in. Default: ".".',
    '--cache': 'Default: --cache.',
    '-v': 'one',
    '--fast': 'The default.',
  });
  expect(await help(program)).toMatch(/--dpi INTEGER {2}[^]* two\n\n +Repeatable\./);
});

const pdf = Equal('format', 'pdf');
const base = (more = {}) =>
  told()
    .option('--a')
    .option('--b', more)
    .option('--c')
    .choice('--format', ['text', 'pdf'], { showDefault: false })
    .flag('--all')
    .featureSwitch('mode', { '--debug': { value: 'd' }, '--fast': { value: 'f' } });

test.each([
  [mutuallyExclusive, 'Not with --b or --c.'],
  [requireOne, 'Give this, --b or --c, but only one.'],
  [requireAny, 'Required unless either --b or --c is set.'],
  [If(pdf, requireAny), 'Give at least one of --a, --b or --c when --format is pdf.'],
  [AcceptAtMost(2), 'Give at most 2 of --a, --b and --c.'],
  [AcceptBetween(1, 2), 'Give 1 to 2 of --a, --b and --c.'],
  [allOrNone, 'Needs --b and --c.'],
  [requireAll, 'Required.'],
  [If(pdf, requireAll, acceptNone), 'Required when --format is pdf. Only when --format is pdf.'],
  [If(pdf, acceptNone, requireAll), 'Not when --format is pdf. Required unless --format is pdf.'],
  [If('all', requireAll), 'Required with --all.'],
  [If(Equal('all', false), acceptNone), 'Only with --all.'],
  [If(Equal('mode', 'd'), acceptNone), 'Not with --debug.'],
  [If(Not(pdf), mutuallyExclusive), 'Not with --b or --c when --format is not pdf.'],
  [If(pdf, If('all', requireAll)), 'Required when --format is pdf and --all is set.'],
  [And(mutuallyExclusive, If('all', acceptNone)), 'Not with --b, --c or --all.'],
  [mutuallyExclusive.rephrased({ error: 'no' }), 'Not with --b or --c.'],
])('%#: %j is told as %j', async (rule, sentence) => {
  const program = base().constraint(rule, ['a', 'b', 'c']);
  expect((await rows(program))['--a']).toBe(sentence);
  expect(await help(program)).not.toContain('Constraints');
});

test.each([
  ['has alternatives', Or(requireAll, acceptNone), {}],
  ["is in its author's words", requireOne.rephrased({ help: 'pick one' }), {}],
  [
    'is custom in part',
    And(requireAny, defineConstraint({ help: 'sane', check: () => undefined })),
    {},
  ],
  ['can be met by a hidden member', requireOne, { hidden: true }],
  ['can be met by a computed default', requireAny, { default: () => 'x' }],
  ['has a hidden condition', If('b', requireAll), { hidden: true }],
])('a rule that %s stays in Constraints, whole', async (_, rule, more) => {
  const program = base(more).constraint(rule, ['a', 'b']);
  expect((await rows(program))['--a']).toBeUndefined();
  expect(await help(program)).toContain('Constraints:\n  {--a');
});

test('a hidden member is not named, a hidden rule is not told, and a default meets a lower bound', async () => {
  const keys = ['a', 'b', 'c'] as const;
  const ofA = async (more, rule) => (await rows(base(more).constraint(rule, keys)))['--a'];
  expect(await ofA({ hidden: true }, mutuallyExclusive)).toBe('Not with --c.');
  expect(await ofA({}, mutuallyExclusive.hidden())).toBeUndefined();
  expect(await ofA({ default: 'x' }, requireOne)).toBe('Not with --b or --c.');
  expect(await ofA({ default: 'x' }, allOrNone)).toBe('Needs --c.');
});

test('a condition on a flag that is on by default names its off side', async () => {
  const ofA = async (value: boolean) => {
    const program = told()
      .option('--a')
      .flag('--cache/--no-cache', { default: true })
      .constraint(If(Equal('cache', value), acceptNone), ['a']);
    return (await rows(program))['--a'];
  };
  expect(await ofA(false)).toBe('Not with --no-cache.');
  expect(await ofA(true)).toBe('Only with --no-cache.');
});

test('a rule over many members stays in its heading', async () => {
  const flags = [...'abcdefg'].map((letter) => flag(`-${letter}`));
  const text = await help(told().optionGroup('Many', flags, { constraint: mutuallyExclusive }));
  expect(text).toContain('Many: [mutually exclusive]\n  -a\n');
});

test('the rules of an inner group wait until it is used', async () => {
  const login = optionGroup(
    'Login',
    [option('--user', { required: true }), option('--key'), option('--pin')],
    { constraint: requireAny },
  );
  const program = told().optionGroup('Auth', [option('--token'), login], {
    constraint: mutuallyExclusive,
  });
  expect(await rows(program)).toEqual({
    '--token': 'Not with --user, --key or --pin.',
    '--user': 'Required with --key or --pin. Not with --token.',
    '--key': 'Not with --token.',
    '--pin': 'Not with --token.',
  });
});

test('rules reach arguments, and global options below their group', async () => {
  const root = group('app', { settings: { helpStyle: 'sentences' } })
    .flag('--json', { global: true })
    .flag('--csv', { global: true })
    .constraint(mutuallyExclusive, ['json', 'csv'])
    .addCommand(
      command('go')
        .argument('file', { required: false })
        .constraint(If('csv', requireAll), ['file']),
    );
  expect(await rows(root, 'go')).toEqual({
    '[FILE]': 'Required with --csv.',
    '--json': 'Not with --csv.',
    '--csv': 'Not with --json.',
  });
});

test('messages replace the sentences, and manuals follow the setting', async () => {
  const messages = { notWithSentence: (names) => `Nicht mit ${names.join()}.` };
  const program = told({ messages }).use(mutuallyExclusive(flag('-a'), flag('-b')));
  expect(toMarkdown(await describeCommand(program))).toContain('Nicht mit');
});

test('a reader who obeys the sentences accepts exactly the lines that the command does', async () => {
  const keys = ['a', 'b', 'c', 'd'];
  const some = fc.subarray(keys, { minLength: 1 });
  const count = fc.constantFrom(
    requireAll,
    requireAny,
    requireOne,
    acceptNone,
    mutuallyExclusive,
    allOrNone,
    AcceptAtMost(2),
    RequireAtLeast(2),
    RequireExactly(2),
    AcceptBetween(1, 2),
  );
  const positive = fc
    .tuple(fc.constantFrom(AnySet, AllSet), some)
    .map(([make, names]) => make(...(names as [string])));
  const condition = fc.oneof(
    positive,
    positive.map((each) => Not(each)),
  );
  const rule = fc.oneof(
    count,
    fc.tuple(condition, count, fc.option(count, { nil: undefined })).map((parts) => If(...parts)),
  );

  const obeys = (sentence: string, key: string, given: string[]): boolean => {
    const [claim, word, clause] = sentence.split(/ (when|unless) /);
    const namesIn = (text: string) => [...text.matchAll(/--(\w)/g)].map(([, name]) => name);
    const countIn = (text: string) => namesIn(text).filter((name) => given.includes(name)).length;
    const holds = (text: string) =>
      (/both|all/.test(text) ? countIn(text) === namesIn(text).length : countIn(text) > 0) !==
      /not|neither|none/.test(text);
    const membersIn = (text: string) =>
      (text.match(/\(.*?\)|--\w/g) ?? []).filter((member) => countIn(member) > 0).length;
    const isGiven = given.includes(key);
    if (claim === 'Only') return !isGiven || holds(clause);
    if (clause && holds(clause) === (word === 'unless')) return true;
    const named = membersIn(claim);
    if (claim.startsWith('Required')) return isGiven || (claim.includes('with') && named === 0);
    if (claim.startsWith('Only with')) return !isGiven || named > 0;
    if (claim.startsWith('Not')) return !isGiven || (claim.includes('with') && named === 0);
    if (claim.startsWith('Needs')) return !isGiven || named === namesIn(claim).length;
    if (/only one|not both/.test(claim)) return membersIn(claim.replace('this', `--${key}`)) === 1;
    const [low, high = low] = (claim.replace('one', '1').match(/\d/g) ?? []).map(Number);
    return (claim.includes('most') || named >= low) && (claim.includes('least') || named <= high);
  };

  let checked = 0;
  const property = fc.asyncProperty(
    rule,
    some,
    fc.subarray(keys, { maxLength: 2 }),
    fc.subarray(keys),
    async (outer, members, defaulted, grouped) => {
      const make = (key: string) =>
        option(`--${key}`, {
          showDefault: false,
          ...(defaulted.includes(key) && { default: 'x' }),
        });
      let program = told({ checkConsistency: false });
      for (const key of keys) if (!grouped.includes(key)) program = program.use(make(key));
      if (grouped.length > 1) {
        const inner = optionGroup('Inner', grouped.slice(1).map(make), {
          constraint: outer,
        });
        program = program.optionGroup('Outer', [make(grouped[0]), inner], {
          constraint: members.length > 2 ? requireOne : mutuallyExclusive,
        });
      } else {
        program = grouped
          .reduce((each, key) => each.use(make(key)), program)
          .constraint(outer, members);
      }
      const page = await help(program);
      // Two conditions in one sentence are more English than this reader has.
      if (/Constraints|\[(?!OPTIONS)/.test(page)) return;
      const said = Object.entries(await rows(program)).flatMap(([term, text]) =>
        text
          .split(/\. ?/)
          .filter(Boolean)
          .map((each) => [each, term.slice(2)]),
      );
      if (said.some(([each]) => /set.* set/.test(each))) return;
      checked++;
      for (let bits = 0; bits < 16; bits++) {
        const given = keys.filter((_, place) => bits & (1 << place));
        const { exitCode } = await run(
          program,
          given.map((key) => `--${key}=y`),
        );
        const isObeyed = said.every(([each, key]) => obeys(each, key, given));
        if (isObeyed !== (exitCode === 0)) {
          throw new Error(`given ${given.join()}:
${page}`);
        }
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 3),
    numRuns: Number(process.env.RUNS ?? 120),
  });
  expect(checked).toBeGreaterThan(40);
});
