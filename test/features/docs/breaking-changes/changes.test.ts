import {
  AcceptAtMost,
  allOrNone,
  command,
  defineConstraint,
  Equal,
  group,
  If,
  mutuallyExclusive,
  requireAll,
  requireAny,
  requireOne,
  types,
} from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { z } from 'clovehitch/zod';
import fc from 'fast-check';
import {
  argvOf,
  arrangement,
  build,
  kinds,
  program,
  tryLine,
} from '../../../support/random-rules.js';
import { app, run } from '../../../support/run.js';

const SEED = Number(process.env.SEED ?? 9);

/** The changes, once each example has been run against both versions. */
async function changes(before, after) {
  const found = breakingChanges(await describeCommand(before), await describeCommand(after));
  for (const change of found.filter(({ example }) => example)) {
    const exits = [
      (await run(before, change.example)).exitCode,
      (await run(after, change.example)).exitCode > 0,
    ];
    expect([change, exits]).toEqual([change, [0, true]]);
  }
  return found;
}

const opt = (config) => app().option('--x', config);
const typed = (type) => opt({ type });
const abc = () => app().flag('--a').flag('--b').flag('--c');
const tree = (commands, config = {}) =>
  group('app', { commands, ...config }).option('--db', { required: true });
const sub = (name, config = {}) => command(name, config).argument('n', { type: types.int() });
const go = () => undefined;

test.each([
  [
    'removed-command',
    tree([sub('a'), group('b', { commands: [sub('c'), sub('d')] })]),
    tree([sub('a')]),
  ],
  ['removed-command', app().verbs({ a: go, b: go }), app().verbs({ a: go })],
  ['removed-alias', tree([sub('a', { aliases: ['x'] })]), tree([sub('a')])],
  ['removed-parameter', app().option('-x, --x', { envvar: 'X', default: 1 }), app()],
  [
    'removed-parameter',
    app().argument('a').argument('b', { required: false }),
    app().argument('a'),
  ],
  ['removed-parameter', app().versionOption('1'), app()],
  ['removed-parameter', app().completionOption(), app()],
  ['removed-choice', app().choice('--x', ['p', 'q']), app().choice('--x', ['q'])],
  ['removed-spelling', tree([sub('a')]), tree([sub('a')], { settings: { helpFlags: ['--help'] } })],
  ['changed-arity', app().argument('a', { nargs: '*' }), app().argument('a')],
  ['changed-type', typed(z.number()), typed(z.number().int())],
  ['new-requirement', app().flag('-a'), app({ noArgsIsHelp: true }).flag('-a')],
  [
    'new-requirement',
    app({ noArgsIsHelp: true }).flag('-a').option('--x'),
    app({ noArgsIsHelp: true }).flag('-a').option('--x', { required: true }),
  ],
  [
    'new-requirement',
    app({ defaultMap: { x: '1' } }).option('--x', { required: true }),
    opt({ required: true }),
  ],
  ['removed-parameter', app().passThrough('rest'), app()],
  [
    'removed-parameter',
    abc().constraint(requireOne, ['a', 'b', 'c']),
    app().flag('--a').flag('--b').constraint(requireOne, ['a', 'b']),
  ],
  [
    'removed-parameter',
    tree([sub('a'), sub('b')]).flag('-v', { global: true }),
    tree([sub('a'), sub('b')]),
  ],
  ['removed-spelling', app().flag('-x, --x'), app().flag('--x')],
  ['removed-spelling', app().flag('--x/--no-x'), app().flag('--x')],
  ['removed-choice', app().choice('--x', ['a', 'b', 'c']), app().choice('--x', ['a', 'c', 'd'])],
  ['new-requirement', opt({ default: 1 }), opt({ type: types.int(), required: true })],
  ['new-requirement', app(), app().argument('a')],
  ['new-requirement', tree([sub('a')]), tree([sub('a').option('--x', { required: true })])],
  ['new-requirement', app(), app().confirmationOption()],
  ['new-requirement', tree([command('a')], { defaultCommand: 'a' }), tree([command('a')])],
  ['narrower-range', typed(types.int()), typed(types.int({ min: 1, max: 5 }))],
  ['narrower-range', typed(types.float({ max: 1 })), typed(types.float({ max: 1, maxOpen: true }))],
  [
    'narrower-range',
    typed(types.range(0, 10, { step: 2 })),
    typed(types.range(0, 10, { step: 4 })),
  ],
  ['changed-type', typed(types.float()), typed(types.int())],
  ['changed-type', opt({}), typed(types.choice(['x']))],
  ['changed-type', typed(types.list(types.string())), typed(types.list(types.int()))],
  [
    'changed-type',
    typed(types.tuple(types.string(), types.string())),
    typed(types.tuple(types.string(), types.date())),
  ],
  ['changed-arity', opt({}), opt({ nargs: 2 })],
  ['changed-arity', opt({ nargs: '+' }), opt({})],
  ['changed-arity', opt({}), app().flag('--x')],
  ['changed-arity', app().flag('--x'), opt({})],
  ['changed-arity', opt({}), opt({ optionalValue: 'a' })],
  ['changed-arity', app().argument('a', { nargs: '+' }), app().argument('a')],
  ['tighter-rule', abc(), abc().constraint(mutuallyExclusive, ['a', 'b'])],
  [
    'tighter-rule',
    abc().constraint(AcceptAtMost(2), ['a', 'b', 'c']),
    abc().constraint(requireOne, ['a', 'b', 'c']),
  ],
  [
    'tighter-rule',
    abc().choice('--f', ['x', 'y']),
    abc()
      .choice('--f', ['x', 'y'])
      .constraint(If(Equal('f', 'y'), requireAll), ['a']),
  ],
  ['tighter-rule', abc(), abc().flag('--d').constraint(allOrNone, ['a', 'd'])],
  ['stricter-parsing', tree([sub('a')]).flag('-v', { global: true }), tree([sub('a')]).flag('-v')],
  ['stricter-parsing', app({ allowExtraArgs: true }), app()],
  ['stricter-parsing', app({ ignoreUnknown: true }), app()],
  ['stricter-parsing', tree([command('a')], { chain: true }), tree([command('a')])],
])('%s (%#) is one entry, with an example', async (code, before, after) => {
  expect(await changes(before, after)).toEqual([
    {
      code,
      command: expect.stringMatching(/^app/),
      message: expect.any(String),
      example: expect.any(Array),
    },
  ]);
});

test.each([
  ['removed-variable', opt({ envvar: ['A', 'B'] }), opt({ envvar: 'A' })],
  ['changed-default', opt({ default: 1 }), opt({ default: 2 })],
  ['changed-default', app().flag('--x/--no-x'), app().flag('--x/--no-x', { default: true })],
  ['changed-arity', opt({ multiple: true }), opt({})],
  ['changed-type', typed(types.path()), typed(types.path({ exists: true }))],
  [
    'changed-meaning',
    app().flag('-f, --force').flag('--fast'),
    app().flag('--force').flag('-f, --fast'),
  ],
  [
    'changed-meaning',
    app().use(configOption()).option('-x, --old'),
    app().use(configOption()).option('-x, --new, --old'),
  ],
  ['tighter-rule', abc(), abc().constraint(defineConstraint({ help: 'odd', check: go }), ['a'])],
  [
    'removed-parameter',
    app().flag('-z').argument('p', { type: z.email() }),
    app().argument('p', { type: z.email() }),
  ],
  ['changed-type', typed(z.string()), typed(z.email())],
  [
    'changed-default',
    app({ defaultMap: { x: 1 } }).option('--x'),
    app({ defaultMap: { x: 2 } }).option('--x'),
  ],
  [
    'changed-default',
    opt({ multiple: true, default: ['a, b'] }),
    opt({ multiple: true, default: ['a', 'b'] }),
  ],
  ['changed-meaning', typed(types.bytes()), typed(types.bytes({ base: 2 }))],
  ['changed-meaning', app().argument('a'), app().argument('a').passThrough('rest')],
  [
    'changed-meaning',
    app().use(configOption('-c', { search: 'a.toml' })),
    app().use(configOption('-c')),
  ],
  ['new-requirement', opt({ required: true, prompt: true }), opt({ required: true })],
  ['stricter-parsing', app({ normalizeToken: (text) => text.toLowerCase() }), app()],
])('%s (%#) is one entry, which no line can show', async (code, before, after) => {
  expect(await changes(before, after)).toEqual([
    { code, command: 'app', message: expect.any(String) },
  ]);
});

test.each([
  [app(), opt({}).argument('a', { required: false })],
  [opt({ required: true }), opt({ default: 'x' })],
  [typed(types.int({ min: 1 })), typed(types.float({ min: 0 }))],
  [typed(types.int()), opt({})],
  [opt({ multiple: true }), opt({ nargs: '+' })],
  [opt({ type: types.bytes(), default: '2KB' }), opt({ type: types.bytes(), default: 2000 })],
  [app().flag('--x'), opt({ optionalValue: 'a' })],
  [app().option('--old'), app().option('--new, --old')],
  [app().argument('a'), app().argument('b')],
  [opt({ required: true }), opt({}).constraint(requireAll, ['x'])],
  [
    abc().constraint(requireOne, ['a', 'b']),
    abc()
      .constraint(requireAny, ['a', 'b'])
      .constraint(AcceptAtMost(2), ['a', 'b', 'c'])
      .constraint(mutuallyExclusive, ['b', 'a']),
  ],
  [tree([sub('old')]), tree([sub('new', { aliases: ['old'] }), sub('more')])],
  [tree([sub('a').flag('-v')]), tree([sub('a')]).flag('-v', { global: true })],
  [tree([sub('remote add')]), tree([group('remote', { commands: [sub('add')] })])],
  [tree([group('remote', { commands: [sub('add')] })]), tree([sub('remote add')])],
  [opt({ default: 'a' }), opt({ default: 'a', secret: true })],
  [typed(types.int()), typed(z.number().int())],
  [group('app', { commands: [command('a')] }), app().verbs({ a: go })],
])('widening %# is not reported', async (before, after) => {
  expect(await changes(before, after)).toEqual([]);
});

const host = (child) => group('app').argument('host').addCommand(child);
const above = (config, child) =>
  group('app')
    .option('--x', { global: true, ...config })
    .addCommand(child);

test.each([
  [
    group('app').passThrough('rest').addCommand(command('a').passThrough('own')),
    group('app').addCommand(command('a').passThrough('own')),
  ],
  [host(command('a')), host(command('a', { settings: { helpFlags: ['-a'] } }))],
  [
    above({}, sub('a', { settings: { allowExtraArgs: true } })),
    above({ optionalValue: 'a' }, sub('a', { settings: { allowExtraArgs: true } })),
  ],
])('a line that another command would take (%#) is no example', async (before, after) => {
  expect(await changes(before, after)).toEqual([
    expect.not.objectContaining({ example: expect.anything() }),
  ]);
});

test("a subcommand's new spelling may take the place of a global one", async () => {
  const withGlobal = (child) => tree([child]).flag('-v', { global: true });
  expect(
    await changes(withGlobal(sub('a')), withGlobal(sub('a').option('-v, --value'))),
  ).toMatchObject([{ code: 'changed-meaning', command: 'app a' }]);
});

test('a change of rules is reported exactly when it refuses a line that was accepted', async () => {
  const property = fc.asyncProperty(
    kinds,
    arrangement,
    arrangement,
    async (chosen, first, second) => {
      const [before, after] = [first, second].map((arranged) =>
        build(program(chosen, arranged).source),
      );
      const { lines } = program(chosen, {
        layout: 0,
        inner: [first, second].map((each) => JSON.stringify(each)),
        bound: [],
      });
      let isLost = false;
      for (const argv of lines.map(argvOf)) {
        isLost ||= Boolean(await tryLine(before, argv)) && !(await tryLine(after, argv));
      }
      const found = await changes(before, after);
      expect([found.length > 0, found.every(({ example }) => example)]).toEqual([isLost, true]);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 60) });
});

test('every example is accepted before and refused after', async () => {
  const TYPES = [
    'types.string()',
    'types.int()',
    'types.int({ min: 2, max: 6 })',
    'types.float({ max: -1 })',
    "types.choice(['a', 'b'])",
    "types.choice(['b', '3'])",
    'types.date()',
    'types.bytes()',
    'types.boolean()',
  ];
  const type = fc.constantFrom(...TYPES).map((each) => `type: ${each}`);
  const option = (name) =>
    fc.oneof(
      fc.constantFrom(
        '',
        `.flag('--${name}')`,
        `.flag('-${name[0]}, --${name}/--no-${name}')`,
        `.counter('--${name}')`,
      ),
      fc
        .tuple(
          type,
          fc.constantFrom(
            '',
            '',
            'required: true',
            'multiple: true',
            'nargs: 2',
            "nargs: '+'",
            'optionalValue: true',
          ),
        )
        .map((parts) => `.option('--${name}', { ${parts} })`),
    );
  const args = fc
    .tuple(
      type,
      fc.constantFrom('', 'required: false', "nargs: '*'", "nargs: '+'", 'nargs: 2'),
      fc.nat(2),
    )
    .map(
      ([t, more, count]) =>
        [
          '',
          `.argument('p', { ${t}, ${more} })`,
          `.argument('o').argument('p', { ${t}, ${more} })`,
        ][count],
    );
  const part = [
    option('top'),
    option('xx'),
    option('yy'),
    args,
    fc.constantFrom('sub', 'sub', 'sub', 'other'),
    fc.constantFrom('', 'allowExtraArgs: true', 'allowInterspersed: false', 'ignoreUnknown: true'),
  ];
  const source = ([top, x, y, positional, name, settings]) =>
    `group('app')${top}.addCommand(command('${name}', { settings: { ${settings} } })${x}${y}${positional})`;
  let examples = 0;
  const property = fc.asyncProperty(
    fc.tuple(...part),
    fc.tuple(...part),
    fc.subarray([0, 1, 2, 3, 4, 5], { minLength: 1, maxLength: 3 }),
    async (first, second, changed) => {
      const later = first.map((each, index) => (changed.includes(index) ? second[index] : each));
      const before = build(source(first));
      expect(await changes(before, before)).toEqual([]);
      examples += (await changes(before, build(source(later)))).filter(
        ({ example }) => example,
      ).length;
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 250) });
  expect(examples).toBeGreaterThan(100);
});
