// ArkType and Effect are ES modules, so they are tried in a process of their own.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith, ROOT } from '../../support/files.js';
import { sh } from '../../support/process.js';

const CASES = [
  [`type('1 <= number.integer <= 5')`, '--x 3', 3],
  [`type('1 <= number.integer <= 5')`, '--x 6', 'bad-value'],
  [`type('string.numeric.parse')`, '--x 3', 3],
  [`type('string | number')`, '--x 3', '3'],
  [`type('"auto" | number')`, '--x auto', 'auto'],
  [`type('"auto" | number')`, '--x 2.5', 2.5],
  [`type('boolean')`, '--x no', false],
  [`type('number[]')`, '--x 1 --x 2', [1, 2]],
  [`type('number[]')`, '', []],
  [`type(['string', 'number'])`, '--x a 1', ['a', 1]],
  [`type({ a: 'number' })`, '--x {"a":1}', { a: 1 }],
  [`type('Date')`, '--x 2024-03-31', '2024-03-31T00:00:00.000Z'],
  [`type('bigint')`, '--x 9007199254740993', '9007199254740993n'],
  [
    `type({ on: 'Date', n: 'bigint' })`,
    '--x {"on":"2024-03-31","n":5}',
    { on: '2024-03-31T00:00:00.000Z', n: '5n' },
  ],
  [`Schema.Date`, '--x 2024-03-31', '2024-03-31T00:00:00.000Z'],
  [`Schema.Date`, '--x soon', 'bad-value'],
  [`Schema.BigInt`, '--x 5', '5n'],
  [`Schema.NumberFromString`, '--x 3', 3],
  [`Schema.Number`, '--x abc', 'bad-value'],
  [`Schema.Struct({ a: Schema.Int })`, '--x {"a":1}', { a: 1 }],
  [`Schema.toStandardSchemaV1(Schema.NumberFromString)`, '--x 3', 3],
] as const;

test('a schema of another library is read by its JSON Schema', () => {
  const project = projectWith({
    'app.js': `
      import { type } from 'arktype';
      import { command } from 'clovehitch';
      import * as Schema from 'effect/Schema';
      const typed = (type) => command('app').option('--x', { type });
      const read = (type, line) =>
        typed(type).parse(line.split(' ').filter(Boolean)).then(({ x }) => x, (error) => error.problems[0].code);
      const values = await Promise.all([${CASES.map(([schema, line]) => `read(${schema}, '${line}')`).join()}]);
      const help = await typed(type('1 <= number.integer <= 5').describe('Jobs.'))
        .option('--y', { type: type('"a" | "b"') })
        .option('--z', { type: Schema.Number })
        .getHelp();
      console.log(JSON.stringify({ values, help: help.replace(/ +/g, ' ') }, (_, each) => (typeof each === 'bigint' ? each + 'n' : each)));`,
  });
  for (const name of ['arktype', 'effect']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name));
  }
  const { stdout, stderr } = sh(project, 'node app.js');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({
    values: CASES.map(([, , value]) => value),
    help: expect.stringContaining('--x INTEGER RANGE Jobs. [1<=x<=5]\n --y [a|b]\n --z FLOAT\n'),
  });
});
