// Rules and tips on lines that hold several commands, or a switch.
import { command, Equal, group, If, mutuallyExclusive, requireAll, requireAny } from 'clovehitch';
import { app, problems, refusal, run } from '../../support/run.js';

const chain = () =>
  group('app', { chain: true })
    .flag('--json', { global: true })
    .flag('--csv', { global: true })
    .constraint(mutuallyExclusive, ['json', 'csv']);
const needing = (name, key) => command(name).option('--out').constraint(requireAny, [key, 'out']);

test('a problem that a chain has twice is told once, with its tip', async () => {
  const { stderr } = await run(chain().addCommand(needing('a', 'json')), 'a a');
  expect(stderr.match(/at least/g)).toHaveLength(1);
  expect(stderr).toMatch(/tip: add --json/);
});

test("a repair never has a key that the problem's command would take for its own", async () => {
  const both = (root) => root.addCommand(needing('a', 'json')).addCommand(needing('b', 'csv'));
  const [plain] = await problems(both(chain()), 'a b --json --csv');
  expect(plain.repairs).toEqual([{ add: ['out'], remove: ['json'] }]);
  const [shadowed] = await problems(both(chain().option('--out')), 'a b --json --csv');
  expect([shadowed.tip, shadowed.repairs]).toEqual([plain.tip, undefined]);
});

test('a switch is named by its spelling, and not by its value', async () => {
  const program = app()
    .featureSwitch('mode', { '--debug': { value: 'd' }, '--release': { value: 'r' } })
    .option('--log')
    .constraint(If(Equal('mode', 'd'), requireAll), ['log']);
  expect(await refusal(program, '--debug')).toMatch(/^--log is required because --debug is set/);
});
