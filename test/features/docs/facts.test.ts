import { Equal, group, If, Not, requireAll, types } from 'clovehitch';
import { fromCommander } from 'clovehitch/commander';
import { configOption } from 'clovehitch/config';
import { breakingChanges, describeCommand, toConfigSchema } from 'clovehitch/docs';
import { verify } from 'clovehitch/testing';
import { Command as Program } from 'commander';
import { app } from '../../support/run.js';

const unlessEither = (key, first, second) =>
  If(Not(Equal(key, first)).and(Not(Equal(key, second))), requireAll);

/** What `verify` and `breakingChanges` each make of a rule that is added to a program. */
async function verdicts(make, rule) {
  const after = make().flag('--x').constraint(rule, ['x']);
  const changes = breakingChanges(
    await describeCommand(make().flag('--x')),
    await describeCommand(after),
  );
  return [(await verify(after)).length > 0, changes.map(({ code }) => code)];
}

test('a rule that can never apply to a short range is vacuous, and breaks nothing', async () => {
  const ranged = (max) => () =>
    app().option('--n', { type: types.int({ min: 1, max }), required: true });
  expect(await verdicts(ranged(2), unlessEither('n', 1, 2))).toEqual([true, []]);
  expect(await verdicts(ranged(3), unlessEither('n', 1, 2))).toEqual([false, ['tighter-rule']]);
});

test("a type of one's own is no boolean for being called so", async () => {
  const typed = (type) => () => app().option('--b', { type, required: true });
  const own = types.custom({ name: 'boolean', parse: (text) => text });
  const rule = unlessEither('b', true, false);
  expect(await verdicts(typed(types.boolean()), rule)).toEqual([true, []]);
  expect(await verdicts(typed(own), rule)).toEqual([false, ['tighter-rule']]);
});

test("a config schema offers no key for a commander program's options", async () => {
  const ship = new Program('ship').option('--to <host>');
  const tool = group('tool', { commands: [fromCommander(ship)] })
    .use(configOption())
    .option('--level');
  const schema = JSON.stringify(toConfigSchema(await describeCommand(tool)));
  expect([schema.includes('"level"'), schema.includes('"to"')]).toEqual([true, false]);
});
