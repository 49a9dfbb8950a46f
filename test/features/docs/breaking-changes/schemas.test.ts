// What `breakingChanges` sees inside unions, nested keys and schemas that take JSON.
import { types } from 'clovehitch';
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { schemaOptions, z } from 'clovehitch/zod';
import { app } from '../../../support/run.js';

const saved = async (program) => JSON.parse(JSON.stringify(await describeCommand(program)));
const changes = async (define, before, after) =>
  breakingChanges(await saved(define(before)), await saved(define(after))).map(
    ({ message }) => message,
  );
const typed = (type) => app().option('--x', { type });
const json = (schema) => typed(types.json(schema));
const keyed = (db) => app().use(schemaOptions(z.object({ db })));

const either = (words, number = z.number()) => z.union([z.enum(words), number]);
const [text, whole] = [z.string(), z.int()];
const tree = (leaf) => {
  const node = z.object({
    leaf,
    get below() {
      return z.array(node);
    },
  });
  return node;
};

describe.each([
  [typed, either(['auto']), z.number(), "such as 'auto'"],
  [typed, either(['auto', 'max']), either(['auto']), "such as 'max'"],
  [typed, either(['auto']), either(['auto'], z.number().max(3)), "such as '4'"],
  [typed, either(['auto']), either(['auto'], whole), "such as '1.5'"],
  [
    keyed,
    z.object({ a: text.optional(), b: text }).optional(),
    z.object({ a: text, b: text }).optional(),
    '--db.a is now required',
  ],
  [json, z.union([text, whole]), text, 'the JSON can no longer be integer'],
  [json, z.number(), whole, 'the JSON can no longer be number'],
  [json, z.object({ a: text.optional() }), z.object({ a: text }), 'a is now required'],
  [
    json,
    z.object({ a: z.enum(['x', 'y']) }),
    z.object({ a: z.literal('x') }),
    'a is now one of "x"',
  ],
  [json, z.number().min(1), z.number().gt(1), 'the exclusiveMinimum of the JSON is now 1'],
  [json, z.object({ a: text }), z.strictObject({ a: text }), '* is no longer allowed'],
  [
    typed,
    z.array(z.object({ a: z.array(text) })),
    z.array(z.object({ a: z.array(text.min(2)) })),
    'the minLength of a[] is now 2',
  ],
  [typed, z.record(text, text.nullable()), z.record(text, text), '* can no longer be null'],
  [json, tree(text), tree(z.literal('x')), 'leaf is now one of "x"'],
])('schema %#', (define, wide, narrow, said) => {
  test('narrowed, is reported', async () => {
    expect(await changes(define, wide, narrow)).toEqual([expect.stringContaining(said)]);
  });

  test('widened or kept, is not', async () => {
    expect(await changes(define, narrow, wide)).toEqual([]);
    expect(await changes(define, wide, wide)).toEqual([]);
  });
});

test('a new key that an optional object requires is reported once', async () => {
  const [before, after] = [z.object({ a: text }), z.object({ a: text, b: text })];
  expect(await changes(keyed, before.optional(), after.optional())).toEqual([
    '--db.b is now required',
  ]);
});

test('a default inside a JSON schema is not saved, since it may be a secret', async () => {
  const program = json(z.object({ key: text.default('tulip42') }));
  expect(JSON.stringify(await saved(program))).not.toContain('tulip42');
});
