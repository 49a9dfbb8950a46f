// Random programs in which features meet: a group over two commands, with global options, rules on
// every level, variables, a config file, and perhaps a chain, a default command or middleware.
import { command, group } from 'clovehitch';
import * as lib from 'clovehitch';
import { configOption } from 'clovehitch/config';
import fc from 'fast-check';

/** For each kind of parameter: how it is declared, and each way to give it, as words and as data. */
const KINDS = {
  flag: { declare: (k) => ['flag', `--${k}`, {}], ways: (k) => [[[`--${k}`], true]] },
  sided: {
    declare: (k) => ['flag', `--${k}/--no-${k}`, {}],
    ways: (k) => [
      [[`--${k}`], true],
      [[`--no-${k}`], false],
    ],
  },
  text: { declare: (k) => ['option', `--${k}`, {}], ways: (k) => [[[`--${k}`, 'x'], 'x']] },
  required: {
    declare: (k) => ['option', `--${k}`, { required: true }],
    ways: (k) => [[[`--${k}`, 'x'], 'x']],
  },
  defaulted: {
    declare: (k) => ['option', `--${k}`, { default: 'd' }],
    ways: (k) => [[[`--${k}`, 'x'], 'x']],
  },
  choice: {
    declare: (k) => ['option', `--${k}`, { type: lib.types.choice(['p', 'q']) }],
    ways: (k) => ['p', 'q'].map((value) => [[`--${k}`, value], value]),
  },
  offValue: {
    declare: (k) => ['option', `--${k}/--no-${k}`, { type: lib.types.int(), offValue: false }],
    ways: (k) => [
      [[`--${k}`, '5'], 5],
      [[`--no-${k}`], false],
    ],
  },
  family: {
    declare: (k) => ['option', `--${k}.*`, {}],
    ways: (k) => [[[`--${k}.m`, 'x'], { m: 'x' }]],
  },
  list: {
    declare: (k) => ['option', `--${k}`, { multiple: true, accumulate: true }],
    ways: (k) => [[[`--${k}`, 'x'], ['x']]],
  },
};

export const GLOBAL_KEYS = ['ga', 'gb', 'gc'];
export const KEYS = [...GLOBAL_KEYS, 'oa', 'ob'];

const COUNTS = [
  'requireOne',
  'requireOne',
  'mutuallyExclusive',
  'mutuallyExclusive',
  'requireAny',
  'allOrNone',
  'acceptNone',
  'requireAll',
];

const ruleOver = (keys: string[]) =>
  fc.record({
    count: fc.constantFrom(...COUNTS),
    members: fc.shuffledSubarray(keys, { minLength: 1, maxLength: 3 }),
    when: fc.option(fc.tuple(fc.constantFrom('set', 'unset', 'p'), fc.constantFrom(...keys)), {
      freq: 2,
    }),
  });

/** For each key, which of its ways a source gives, if any. */
const picks = (rarity: number) =>
  fc.array(
    fc.nat(rarity).map((n) => (n < 2 ? n : undefined)),
    { minLength: 5, maxLength: 5 },
  );

export const mixedProgram = fc.record({
  kinds: fc.array(fc.constantFrom(...Object.keys(KINDS), 'flag', 'text', 'choice'), {
    minLength: 5,
    maxLength: 5,
  }),
  routing: fc.constantFrom('plain', 'chain', 'default', 'unnamed'),
  rootRules: fc.array(ruleOver(GLOBAL_KEYS), { maxLength: 2 }),
  ownRules: fc.array(ruleOver(KEYS), { minLength: 1, maxLength: 2 }),
  variables: picks(9),
  file: picks(9),
});

export const mixedLine = picks(4);

/** The program, and what it takes to run lines through it. `go` gives its values as its result. */
export function realise({ kinds, routing, rootRules, ownRules, variables, file }) {
  const kindOf = (key) => kinds[KEYS.indexOf(key)];
  const waysOf = (key) => KINDS[kindOf(key)].ways(key);
  const declare = (target, keys, more) =>
    keys.reduce((sofar, key) => {
      const [builder, decl, config] = KINDS[kindOf(key)].declare(key);
      return sofar[builder](decl, { ...config, ...more, envvar: key.toUpperCase() });
    }, target);
  const bind = (target, rules) =>
    rules.reduce((sofar, { count, members, when }) => {
      const [test, key] = when ?? [];
      const isEqual = test === 'p' && kindOf(key) === 'choice';
      const condition =
        when && (isEqual ? lib.Equal(key, 'p') : test === 'unset' ? lib.Not(key) : key);
      return sofar.constraint(when ? lib.If(condition, lib[count]) : lib[count], members);
    }, target);

  const go = bind(declare(command('go', { effect: 'read' }), ['oa', 'ob'], {}), ownRules).action(
    (values) => ({ ...values }),
  );
  const root = group('app', {
    chain: routing === 'chain',
    defaultCommand: { default: 'go', unnamed: go }[routing],
    commands: routing === 'unnamed' ? [] : [go],
    settings: { checkConsistency: false },
  })
    .use(configOption('--config', { search: 'app.json' }))
    .around(async (_, __, next) => [await next()].flat().at(-1));
  bind(declare(root, GLOBAL_KEYS, { global: true }), rootRules);

  /** By key, the ways that some picks choose. */
  const chosen = (some) =>
    Object.fromEntries(
      KEYS.flatMap((key, index) =>
        some[index] === undefined ? [] : [[key, waysOf(key)[some[index] % waysOf(key).length]]],
      ),
    );
  const dataOf = (ways) =>
    Object.fromEntries(Object.entries(ways).map(([key, [, value]]) => [key, value]));
  const standing = (some) =>
    Object.entries(dataOf(chosen(some))).filter(
      ([key, value]) => !(kindOf(key) === 'offValue' && value === false),
    );
  return {
    root,
    waysOf,
    chosen,
    dataOf,
    argvOf: (ways) => [
      ...(routing === 'plain' || routing === 'chain' ? ['go'] : []),
      ...Object.values(ways).flatMap(([words]) => words),
    ],
    /** The variables and the config file, without these keys. */
    sourcesWithout(removed: string[] = []) {
      const kept = (some) => standing(some).filter(([key]) => !removed.includes(key));
      const text = (value) => (value.m ? `m=${value.m}` : String(value));
      const [globals, own] = [true, false].map((isGlobal) =>
        Object.fromEntries(kept(file).filter(([key]) => GLOBAL_KEYS.includes(key) === isGlobal)),
      );
      return {
        env: Object.fromEntries(
          kept(variables).map(([key, value]) => [key.toUpperCase(), text(value)]),
        ),
        config: JSON.stringify(
          routing === 'unnamed' ? { ...globals, ...own } : { ...globals, go: own },
        ),
      };
    },
  };
}

/** Every way to choose, for each of these keys, one of its ways or, if `mayOmit`, none. */
export function combinations(keys: string[], waysOf, mayOmit: boolean): object[] {
  return keys.reduce(
    (sofar, key) =>
      sofar.flatMap((ways) => [
        ...(mayOmit ? [ways] : []),
        ...waysOf(key).map((way) => ({ ...ways, [key]: way })),
      ]),
    [{}],
  );
}
