// `toConfigSchema` and the reader agree on every value in its plain form. The reader takes more
// forms, such as a number in quotes, so the words and numbers here never look like each other.
import { types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { describeCommand, toConfigSchema } from 'clovehitch/docs';
import fc from 'fast-check';
import { z } from 'zod';
import { folderWith, writeFiles } from '../support/files.js';
import { app, run } from '../support/run.js';

const word = fc.constantFrom('auto', 'red', 'other');
const whole = fc.integer({ min: -2, max: 12 });
const number = fc.oneof(whole, fc.constant(1.5));

/** Each type, with data on both sides of what it takes. */
const TYPES = [
  [types.string(), word],
  [types.int({ min: 0, max: 9 }), fc.oneof(number, word)],
  [types.float({ min: 1 }), fc.oneof(number, word)],
  [types.choice(['auto', 'red']), fc.oneof(word, whole)],
  [types.duration(), fc.constantFrom('5s', '1h')],
  [z.union([z.literal('auto'), z.number()]), fc.oneof(number, word)],
  [z.string().min(4), word],
  [
    z.object({ deep: z.object({ n: z.int() }) }),
    fc.record({ deep: fc.record({ n: fc.oneof(number, word) }) }),
  ],
] as const;

const upToThree = (item) => fc.oneof(item, fc.array(item, { maxLength: 3 }));
const table = (item) => fc.dictionary(word, item, { noNullPrototype: true });

/** Each way to declare an option of a type, with the data to try. */
const layoutsOf = (type, item) => [
  ['--x', { type }, upToThree(item)],
  ['--x', { type, multiple: true }, upToThree(item)],
  ['--x', { type, nargs: '+' }, upToThree(item)],
  ['--x', { type, nargs: 2 }, upToThree(item)],
  ['--x/--no-x', { type, offValue: false }, fc.oneof(item, fc.constant(false))],
  ['--x.*', { type }, table(item)],
];
const CASES = [
  ...TYPES.flatMap(([type, item]) => layoutsOf(type, item)),
  ['--x', { type: types.list(types.int()) }, upToThree(number)],
  ['--x', { type: types.tuple(types.int(), types.int()) }, upToThree(number)],
  ['--x', { type: types.keyValue(types.int()), multiple: true }, table(number)],
  ['--x', { type: z.array(z.int()).max(2) }, upToThree(number)],
];

test('the schema accepts what the reader accepts, and nothing else', async () => {
  const cwd = folderWith();
  const seen = { true: 0, false: 0 };
  for (const [place, [decl, config, values]] of CASES.entries()) {
    const program = app()
      .use(configOption('--config', { search: 'c.json' }))
      .option(decl, config);
    const schema = z.fromJSONSchema(toConfigSchema(await describeCommand(program)));
    for (const x of fc.sample(values, {
      seed: Number(process.env.SEED ?? 7) + place,
      numRuns: 12,
    })) {
      writeFiles(cwd, { 'c.json': JSON.stringify({ x }) });
      const isRead = (await run(program, '', { cwd })).exitCode === 0;
      expect({ place, x, isGood: schema.safeParse({ x }).success }).toEqual({
        place,
        x,
        isGood: isRead,
      });
      seen[String(isRead)]++;
    }
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(100);
});
