import { command, group, returns } from 'clovehitch';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { z } from 'clovehitch/zod';

/** Each change as `code: message`, with the descriptions saved and read back. */
async function changes(...versions) {
  const [before, after] = JSON.parse(
    JSON.stringify(await Promise.all(versions.map(describeCommand))),
  );
  return breakingChanges(before, after).map(({ code, message }) => `${code}: ${message}`);
}

const tool = (name = 'list', config = {}) => command(name, { effect: 'read', ...config });
const tree = (child) => group('app').addCommand(child);
const giving = (schema) => tool().use(returns({ schema }));

test.each([tool('ls', { aliases: ['list'] }), command('list'), tool('list', { hidden: true })])(
  'a tool is lost with its name, its effect or its listing, though the line still works (%#)',
  async (after) => {
    expect(await changes(tree(tool()), tree(after))).toEqual([
      "removed-tool: there is no longer a tool called 'list'",
    ]);
  },
);

test('an input key is lost by a new name, or by being kept from agents', async () => {
  const before = tool().option('--limit');
  expect(await changes(before, tool().option('--limit', { name: 'max' }))).toEqual([
    "removed-input: the input 'limit' of the tool 'list' is now 'max'",
  ]);
  expect(await changes(before, tool().option('--limit', { secret: true }))).toEqual([
    "removed-input: the input 'limit' of the tool 'list' is gone",
  ]);
  expect(
    await changes(before, tool().option('--max, --limit', { name: 'limit' }).flag('--all')),
  ).toEqual([]);
});

test('a tool that may do more harm is reported, and one that may do less is not', async () => {
  const destructive = tool('list', { effect: 'destructive' });
  expect(await changes(tool(), destructive)).toEqual([
    expect.stringMatching(/^changed-meaning: the effect/),
  ]);
  expect(await changes(destructive, tool())).toEqual([]);
});

test('a lost returns is reported, even if its flag stays', async () => {
  const lost = 'changed-output: it no longer prints its result';
  expect(await changes(giving(undefined), tool().flag('--json'))).toEqual([lost]);
  expect(await changes(giving(undefined), tool())).toContain(lost);
  expect(await changes(giving(z.string()), giving(undefined))).toEqual([
    'changed-output: its result no longer has a schema',
  ]);
});

test("a subcommand's returns is compared with the group's that covered it", async () => {
  const under = (child, schema?) => tree(child).use(returns({ schema }));
  expect(await changes(under(tool()), under(giving(z.string())))).toEqual([]);
  expect(await changes(under(tool(), z.int()), under(giving(z.string()), z.int()))).toEqual([
    'changed-output: its result was integer and is now string',
  ]);
  expect(await changes(under(tool(), z.int()), under(tool(), z.string()))).toHaveLength(1);
});

const node = (name) => {
  const schema = z.object({
    name,
    get children() {
      return z.array(schema);
    },
  });
  return schema;
};
const shapes = (side) =>
  z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('dot') }),
    z.object({ kind: z.literal('box'), ...side }),
  ]);
const field = (type) => z.object({ a: type });

// prettier-ignore
test.each([
  [field(z.string()), z.object({ b: z.string() }), 'its result no longer has the field a'],
  [field(z.string()), field(z.string().optional()), 'its result may now lack the field a'],
  [field(z.string()), field(z.string().nullable()), 'the field a of its result was string and is now string or null'],
  [field(z.int()), field(z.number()), 'the field a of its result was integer and is now number'],
  [field(z.date()), field(z.number()), 'the field a of its result was string and is now number'],
  [field(z.string()), field(z.unknown()), 'the field a of its result was string and is now anything'],
  [field(z.string()), z.array(field(z.string())), 'its result was object and is now array'],
  [field(z.array(field(z.string()))), field(z.array(z.object({}))), 'its result no longer has the field a[].a'],
  [z.record(z.string(), z.string()), z.record(z.string(), z.boolean()), 'the field * of its result was string and is now boolean'],
  [z.tuple([z.string()]), z.tuple([z.boolean()]), 'the field [0] of its result was string and is now boolean'],
  [shapes({ side: z.number() }), shapes({}), 'its result no longer has the field side'],
  [node(z.string()), node(z.boolean()), 'the field name of its result was string and is now boolean'],
])('an output that loses a field or changes its type is reported (%#)', async (before, after, message) => {
  expect(await changes(giving(before), giving(after))).toEqual([`changed-output: ${message}`]);
});

test.each([
  [field(z.string()), z.object({ a: z.string(), b: z.number() })],
  [field(z.number().nullable().optional()), field(z.int())],
  [field(z.string()), field(z.enum(['x', 'y']))],
  [field(field(z.string()).nullable()), field(field(z.string()))],
  [field(z.string()), z.intersection(field(z.string()), z.object({ b: z.string() }))],
  [node(z.string()), node(z.string())],
  [undefined, field(z.string())],
])('an output that only says more is not reported (%#)', async (before, after) => {
  expect(await changes(giving(before), giving(after))).toEqual([]);
});
