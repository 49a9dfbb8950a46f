import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  allOrNone,
  argument,
  choice,
  command,
  counter,
  featureSwitch,
  flag,
  group,
  mutuallyExclusive,
  option,
  passThrough,
  requireOne,
  types,
  UsageError,
} from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { complete, invoke } from 'clovehitch/testing';
import { z } from 'clovehitch/zod';
import fc from 'fast-check';
import { folderWith } from '../support/files.js';

const SEED = Number(process.env.SEED ?? 11);

const BUILDERS = [
  option('-a, --alpha', { type: types.int({ min: 0 }) }),
  option('-b', { multiple: true, type: types.tuple(types.date(), types.bytes()) }),
  option('-c, --color', { optionalValue: 'on', default: 'off' }),
  option('-d', { nargs: '+', type: types.float() }),
  option('-e', { type: types.list(types.keyValue(types.duration())), allowLeadingDash: 'always' }),
  option('-p', { type: types.path({ exists: true }), multiple: true, secret: true }),
  option('-z', { type: z.array(z.union([z.int(), z.literal('x')])).max(2) }),
  option('--url', { type: types.url(), strictEnv: false, required: true }),
  flag('-f/-F').flag('-fg').flag('+w/-w'),
  counter('-v'),
  choice('-m', ['x', 'y', '1']),
  featureSwitch('speed', { '--fast': { value: 1 }, '--slow': { value: 2 } }),
  requireOne(flag('-q'), allOrNone(option('-u'), option('-k', { nargs: 2 }))),
  mutuallyExclusive(flag('--json'), flag('--yaml')),
  argument('first', { type: types.boolean(), required: false }),
  argument('many', { nargs: '*', type: types.bigint() }).argument('last'),
  passThrough('rest'),
];
const SETTINGS = [
  'ignoreUnknown',
  'allowExtraArgs',
  'noArgsIsHelp',
  'allowInterspersed',
  'allowBacktrack',
];
const TOKENS =
  '-a --alpha -b -c -d -e -p -z --url -f -F -fg +w -v -m --fast -q -u -k --json --yaml -- - = sub two go -h 1 -1 x 2024-01-01 1k a=1s true . __proto__ constructor'.split(
    ' ',
  );
const KEYS = [
  'alpha',
  'b',
  'color',
  'd',
  'e',
  'p',
  'z',
  'url',
  'f',
  'v',
  'm',
  'speed',
  'q',
  'k',
  'first',
  'many',
  'rest',
  'sub',
  '__proto__',
];

const junk = fc.string({ unit: 'binary', maxLength: 6 });
const token = fc.constantFrom(...TOKENS);
const word = fc.oneof(
  { weight: 8, arbitrary: token },
  junk,
  fc.tuple(token, fc.constantFrom('', '='), fc.oneof(token, junk)).map((parts) => parts.join('')),
);
const key = fc.constantFrom(...KEYS);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    word,
    fc.double(),
    fc.boolean(),
    fc.constant(null),
    fc.array(tie('data'), { maxLength: 3 }),
    fc.dictionary(key, tie('data'), { maxKeys: 3 }),
  ),
}));
const configText = fc.oneof(
  fc.dictionary(key, data, { maxKeys: 4 }).map((table) => JSON.stringify(table)),
  fc
    .array(
      fc.oneof(
        key,
        word,
        fc.constantFrom(
          ': ',
          ' = ',
          '\n',
          '\n  ',
          '[',
          ']',
          '{',
          '}',
          '"',
          '&a ',
          '*a',
          '- ',
          '<<: ',
          '!!x ',
          '---\n',
          '#',
        ),
      ),
      { maxLength: 12 },
    )
    .map((parts) => parts.join('')),
);

const programs = fc
  .record({
    builders: fc.shuffledSubarray(BUILDERS, { maxLength: 7 }),
    shape: fc.nat(4),
    settings: fc.dictionary(fc.constantFrom(...SETTINGS), fc.boolean(), { noNullPrototype: true }),
  })
  .map(({ builders, shape, settings }) => {
    const fill = (base) => builders.reduce((each, builder) => each.use(builder), base);
    const config = { settings: { ...settings, autoEnvvarPrefix: 'X' } };
    const subcommands = [fill(command('sub')), command('sub two').argument('n')];
    const root = [
      () => fill(command('app', config)),
      () =>
        fill(command('app', config)).verbs({
          go: () => 0,
          'sub two': { run: () => 0, default: true },
        }),
      () => fill(group('app', { ...config, commands: subcommands })),
      () => group('app', { ...config, commands: subcommands, chain: true }),
      () =>
        group('app', {
          ...config,
          commands: subcommands,
          defaultCommand: 'sub',
          localChoices: { go: '' },
        }),
    ][shape]();
    return root.use(configOption('--config', { search: ['c.json', 'c.yaml', 'c.toml'] }));
  });

test('any input gives values or a UsageError, with nothing in the report that acts on a terminal', async () => {
  const cwd = folderWith();
  const env = fc.dictionary(
    key.map((name) => `X_${name.toUpperCase()}`),
    word,
    { maxKeys: 3 },
  );
  const property = fc.asyncProperty(
    programs,
    fc.array(word, { maxLength: 8 }),
    env,
    fc.nat(4),
    configText,
    async (program, argv, variables, format, text) => {
      ['c.json', 'c.yaml', 'c.toml'].forEach((name, index) =>
        writeFileSync(join(cwd, name), index === format ? text : ''),
      );
      const { error, stderr, exitCode } = await invoke(program, argv, { env: variables, cwd });
      if (error && !(error instanceof UsageError)) throw error;
      expect(exitCode).toBe(error ? 2 : 0);
      expect(error?.problems.length).not.toBe(0);
      expect(stderr).not.toMatch(/(?!\n)\p{Cc}/u);
      await complete(program, argv, { env: variables, cwd });
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 1200) });
});

test('values written back as argv parse to themselves', async () => {
  const text = fc.string({ unit: 'binary' });
  const program = command('app')
    .option('--text')
    .option('--int', { type: types.int(), multiple: true })
    .option('--float', { type: types.float() })
    .option('--big', { type: types.bigint() })
    .option('--date', { type: types.date() })
    .option('--pair', { type: types.tuple(types.boolean(), types.float()) })
    .flag('--on/--off')
    .counter('-v')
    .argument('rest', { nargs: '*' });
  const float = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  const date = fc.date({
    min: new Date('0001-01-01Z'),
    max: new Date('9999-12-31Z'),
    noInvalidDate: true,
  });
  const all = fc.record({
    text,
    int: fc.array(fc.maxSafeInteger()),
    float,
    big: fc.bigInt(),
    date,
    pair: fc.tuple(fc.boolean(), float),
    on: fc.boolean(),
    v: fc.nat(70),
    rest: fc.array(text),
  });
  const property = fc.asyncProperty(all, async (v) => {
    const options = [
      `--text=${v.text}`,
      ...v.int.flatMap((n) => ['--int', n]),
      '--float',
      v.float,
      '--big',
      v.big,
      '--date',
      v.date.toISOString(),
      '--pair',
      ...v.pair,
    ];
    const argv = [
      ...options,
      v.on ? '--on' : '--off',
      ...(v.v ? [`-${'v'.repeat(v.v)}`] : []),
      '--',
      ...v.rest,
    ];
    expect(await program.parse(argv.map(String))).toEqual({ ...v });
  });
  await fc.assert(property, { seed: SEED, numRuns: 300 });
});
