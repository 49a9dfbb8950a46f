import { isDeepStrictEqual } from 'node:util';
import { join } from 'node:path';
import {
  colorOption,
  command,
  group,
  helpCommand,
  If,
  mutuallyExclusive,
  noInputOption,
  Not,
  types,
} from 'clovehitch';
import { configOption, profileOption } from 'clovehitch/config';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { z } from 'clovehitch/zod';
import { folderWith } from '../../../support/files.js';
import { run } from '../../../support/run.js';

const changes = async (before, after) =>
  breakingChanges(await describeCommand(before), await describeCommand(after));

const seen = (values, ctx) => [ctx.commandPath, { ...values }, ctx.args];
const leaf = (name, config = {}) => command(name, config).action(seen);
const app = (settings = {}) => leaf('app', { settings });
const tree = (commands, config = {}) => group('app', { commands, ...config });
const opt = (config, settings = {}) => app(settings).option('--x', config);
const typed = (type) => opt({ type });
const configured = (root, config = {}) =>
  root.use(configOption('--config', { search: 'c.json', unknownKeys: 'warn', ...config }));
const pair = (rule) =>
  app().flag('--j', { envvar: 'X' }).flag('--c').flag('--z').constraint(rule, ['j', 'c']);
const optional = { required: false };
const switches = (on, off) =>
  app().featureSwitch('mode', {
    '--on': { value: 'on', envvar: on },
    '--off': { value: 'off', envvar: off },
  });
const sided = (offValue) => app().option('--x/--no-x', { offValue });

const env = { X: '1', Y: '2', BAD: 'x' };
const cwd = folderWith({
  'c.json': '{ "x": "c", "s": { "x": "s" }, "env": { "a": "1" } }',
  'd.json': '{ "x": "d" }',
  'e.json': '{ "extends": "./d.json" }',
  'profiles.json': '{ "profiles": { "a": "1" } }',
  'none.json': '{}',
  'below/empty': '',
});

const MEANING = 'changed-meaning';
const STRICTER = 'stricter-parsing';

// prettier-ignore
test.each([
  [MEANING, app().argument('src'), app().argument('src', optional).argument('dest'), 'a'],
  [MEANING, app().argument('src', { nargs: '+' }), app().argument('src', { nargs: '*' }).argument('dest'), 'a b'],
  [MEANING, app().argument('a').argument('b'), app().argument('b').argument('a'), '1 2'],
  [MEANING, app({ allowExtraArgs: true }), app({ allowExtraArgs: true }).argument('a', optional), 'a'],
  [MEANING, opt({ nargs: '+' }).argument('f'), opt({ nargs: '+' }, { allowBacktrack: false }).argument('f'), '--x a b'],
  [MEANING, opt({ nargs: '+' }).argument('f'), opt({ nargs: '+' }).argument('f', optional), '--x a b'],
  [MEANING, opt({ multiple: true }), opt({ multiple: true, type: types.list(types.string()) }), '--x a,b'],
  [MEANING, typed(types.list(types.string())), typed(types.list(types.string(), { separator: ';' })), '--x a,b'],
  [MEANING, typed(types.int({ max: 2, clamp: true })), typed(types.int({ max: 5, clamp: true })), '--x 4'],
  [MEANING, app().argument('n'), app().argument('n').flag('-5'), '-5'],
  [MEANING, app().flag('-a').flag('-b'), app().flag('-a').flag('-b').flag('-ab'), '-ab'],
  [MEANING, app({ ignoreUnknown: true }), app({ ignoreUnknown: true }).flag('--new'), '--new'],
  [MEANING, app({ ignoreUnknown: true }).flag('--x'), app({ ignoreUnknown: true, negatableFlags: true }).flag('--x'), '--no-x'],
  [MEANING, app().option('--env.*'), app().option('--env.*').option('--env.a'), '--env.a 1'],
  [MEANING, tree([leaf('s').argument('f')], { defaultCommand: 's' }), tree([leaf('s').argument('f'), leaf('t')], { defaultCommand: 's' }), 't'],
  [MEANING, tree([], { defaultCommand: leaf('s').argument('f') }), tree([helpCommand()], { defaultCommand: leaf('s').argument('f') }), 'help'],
  [MEANING, tree([leaf('s').flag('-v')], { defaultCommand: 's' }), tree([leaf('s').flag('-v')], { defaultCommand: 's' }).flag('-v, --vv'), '-v'],
  [MEANING, tree([leaf('s'), leaf('t')]), tree([leaf('s'), leaf('t')], { defaultCommand: 's' }), '-- t'],
  [MEANING, tree([leaf('s').argument('f')]), tree([leaf('s').argument('f'), leaf('s t')]), 's t'],
  [MEANING, tree([leaf('s').argument('f', optional)]), tree([leaf('s').argument('f', optional)], { chain: true }), 's s'],
  [MEANING, tree([leaf('s').flag('-v')]), tree([leaf('s', { raw: true })]), 's -v'],
  [MEANING, configured(tree([leaf('s').option('--x')])), configured(tree([]).addCommand(leaf('s', { aliases: ['s'] }).option('--x'), { name: 't' })), 's'],
  [MEANING, configured(opt({}), { search: ['c.json', 'd.json'] }), configured(opt({}), { search: ['d.json', 'c.json'] }), ''],
  [MEANING, configured(opt({}), { search: 'd.json', searchUp: true }), configured(opt({}), { search: 'd.json' }), '', { cwd: join(cwd, 'below') }],
  [MEANING, configured(tree([leaf('s')]).option('--env.*', { global: true })), configured(tree([leaf('s'), leaf('env')]).option('--env.*', { global: true })), 's'],
  [MEANING, pair(mutuallyExclusive), pair(If(Not('z'), mutuallyExclusive)), '--c'],
  [MEANING, opt({ envvar: ['X', 'Y'] }), opt({ envvar: ['Y', 'X'] }), ''],
  [MEANING, opt({ envvar: 'X' }).option('--y'), opt({ envvar: 'X' }).option('--y', { envvar: 'X' }), ''],
  [MEANING, opt({ multiple: true, envvar: 'X' }), opt({ multiple: true, envvar: 'X', accumulate: true }), '--x a'],
  [MEANING, switches('X', undefined), switches(undefined, 'X'), ''],
  [MEANING, sided(false), sided(0), '--no-x'],
  [MEANING, app(), app({ usageExitCode: 64 }), '--bad'],
  [MEANING, opt({ prompt: true }).option('--y', { prompt: true }), opt({ prompt: true }).option('--y', { prompt: true, eager: true }), '', { input: 'a\nb\n' }],
  [MEANING, opt({ prompt: true }).use(noInputOption()), opt({ prompt: true }).flag('--no-input'), '--no-input'],
  ['changed-arity', opt({ optionalValue: 'a' }).argument('f', optional), opt({ optionalValue: 'a', takeNext: true }).argument('f', optional), '--x f'],
  ['changed-arity', opt({}), opt({ multiple: true }), '--x a --x b'],
  ['changed-arity', opt({}), opt({ nargs: '+' }), '--x a --x b'],
  ['changed-arity', typed(types.int()), typed(types.list(types.int())), '--x 1 --x 2'],
  ['changed-arity', opt({ nargs: 2, multiple: true }), opt({ nargs: '+', multiple: true }), '--x=a b'],
  [MEANING, tree([leaf('s').argument('f')], { defaultCommand: 's' }), tree([leaf('s').argument('f')], { defaultCommand: 's' }).argument('g', optional), 'a'],
  [MEANING, tree([], { defaultCommand: leaf('s').option('--x', { nargs: '+' }).argument('f') }), tree([], { defaultCommand: leaf('s').argument('f') }).option('--x', { nargs: '+', global: true }), '--x a b'],
  [MEANING, app().argument('by', { type: types.choice(['-n', 'n']) }), app().argument('by', { type: types.choice(['-n', 'n']) }).flag('-n'), '-n'],
  [MEANING, configured(app(), { search: [] }).option('--profile'), configured(app(), { search: [] }).use(profileOption()), '--profile a'],
  [MEANING, configured(app().option('--profiles.*'), { search: 'profiles.json' }), configured(app().option('--profiles.*'), { search: 'profiles.json' }).use(profileOption()), ''],
  [MEANING, configured(app().option('--extends'), { search: 'e.json' }), configured(app().option('--extends'), { search: 'e.json', extends: true }), ''],
  [STRICTER, typed(types.choice(['-name', 'name'])), opt({}), '--x -name'],
  ['changed-type', typed(types.regex()), typed(types.regex('i')), '--x a'],
  ['changed-type', typed(types.path()), typed(types.path({ absent: true })), '--x c.json'],
  ['changed-type', typed(types.file('w', { mkdir: true })), typed(types.file('w')), '--x no/such'],
  ['changed-type', typed(z.int().max(9).refine(Boolean)), typed(z.int().max(5).refine(Boolean)), '--x 7'],
  ['narrower-range', typed(types.duration()), typed(types.duration({ max: '1h' })), '--x 2h'],
  ['narrower-range', typed(types.date({ min: '2020-01-01' })), typed(types.date({ min: '2021-01-01' })), '--x 2020-06-01'],
  ['narrower-range', typed(types.bytes({ max: '2KB' })), typed(types.bytes({ max: '1KB' })), '--x 2KB'],
  ['narrower-range', typed(types.bigint()), typed(types.bigint({ min: 0n })), '--x=-1'],
  ['removed-spelling', app({ negatableFlags: true }).flag('--x'), app().flag('--x'), '--no-x'],
  ['removed-spelling', app({ camelCaseOptions: true }).flag('--a-b'), app().flag('--a-b'), '--aB'],
  ['removed-variable', switches('X', undefined), switches(undefined, undefined), ''],
  ['removed-parameter', app().use(colorOption()), app(), '--no-color'],
  ['removed-parameter', tree([], { defaultCommand: leaf('s').flag('-v') }), tree([], { defaultCommand: leaf('s') }), '-v'],
  ['removed-command', tree([leaf('s'), helpCommand()]), tree([leaf('s')]), 'help'],
  ['tighter-rule', switches(undefined, undefined), switches(undefined, undefined).constraint(mutuallyExclusive, ['mode']), '--on --off'],
  [STRICTER, opt({ default: 1, envvar: 'BAD', strictEnv: false }), opt({ default: 1, envvar: 'BAD' }), ''],
  [STRICTER, app({ flagValues: true }).flag('--x'), app().flag('--x'), '--x=false'],
  [STRICTER, opt({}), opt({}, { allowLeadingDash: 'never' }), '--x -1'],
  [STRICTER, tree([leaf('s', { raw: true })]), tree([leaf('s')]), 's -v'],
  [STRICTER, configured(opt({})), configured(opt({}), { unknownKeys: 'error' }), ''],
  [STRICTER, configured(opt({}), { search: 'e.json', extends: true }), configured(opt({}), { search: 'e.json' }), ''],
  [MEANING, configured(opt({}), { search: [] }), configured(opt({}), { search: [], key: 's' }), '--config c.json'],
  [MEANING, configured(opt({}), { search: ['none.json', 'd.json'] }), configured(opt({}), { search: ['none.json', 'd.json'], merge: false }), ''],
])('%s (%#) is the one entry for an edit that changes what a line does', async (code, before, after, line, io = {}) => {
  const outcomes: unknown[] = [];
  for (const program of [before, after]) {
    const { exitCode, result, stdout } = await run(program, line, { env, cwd, ...io });
    outcomes.push([exitCode, result, stdout]);
  }
  expect(isDeepStrictEqual(outcomes[0], outcomes[1])).toBe(false);
  expect((await changes(before, after)).map((change) => change.code)).toEqual([code]);
});

test('text that becomes a list is now split, and also adds up', async () => {
  expect(await changes(opt({}), typed(types.list(types.string())))).toMatchObject([
    { code: MEANING, message: "--x now reads '1,2' in another way" },
    { code: 'changed-arity', message: '--x now adds up when it is repeated' },
  ]);
});

test('a config file that can no longer be code is reported', async () => {
  expect(await changes(configured(app(), { allowCode: true }), configured(app()))).toMatchObject([
    { code: STRICTER },
  ]);
});

// prettier-ignore
test.each([
  [app().argument('dest'), app().argument('src', optional).argument('dest')],
  [opt({}), opt({ envvar: 'NEW' })],
  [app().flag('--a-b'), app({ flagValues: true, negatableFlags: true, camelCaseOptions: true }).flag('--a-b')],
  [app().flag('-a'), app().flag('-a').flag('-ab').flag('-5').option('--env.*')],
  [tree([leaf('s').argument('f')]), tree([leaf('s').argument('f'), helpCommand()], { chain: true })],
  [tree([leaf('s').argument('n', { type: types.int() })], { defaultCommand: 's' }), tree([leaf('s').argument('n', { type: types.int() }), leaf('t')], { defaultCommand: 's' })],
  [tree([], { defaultCommand: leaf('s').flag('-v') }), tree([], { defaultCommand: leaf('other').flag('-v') })],
  [configured(opt({})), configured(opt({}), { extends: true, search: ['c.json', 'd.json'], searchUp: true, allowCode: true, unknownKeys: 'ignore' })],
  [typed(types.duration({ max: '1h' })), typed(types.duration({ max: '120m' }))],
  [app().option('--x'), sided(false).use(noInputOption()).use(colorOption())],
  [app(), leaf('app', { synopsis: 'ANYTHING' })],
])('an edit that changes no line that worked (%#) is not reported', async (before, after) => {
  expect(await changes(before, after)).toEqual([]);
});
