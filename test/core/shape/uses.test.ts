// How the uses of one option make its value.
import { types } from 'clovehitch';
import { z } from 'zod';
import { app, codes, values } from '../../support/run.js';

const list = types.list(types.string());

test.each<[object, string, unknown]>([
  [{ nargs: '+' }, '--x a b --x c', ['a', 'b', 'c']],
  [{ nargs: '*' }, '--x a --x', ['a']],
  [{ nargs: '+' }, '--x=a --x=-b', ['a', '-b']],
  [{ type: list }, '--x a,b --x c', ['a', 'b', 'c']],
  [{ type: list, default: 'd' }, '--x a --x b', ['a', 'b']],
  [{ nargs: '+', type: z.array(z.number()) }, '--x 1 2 --x 3', [1, 2, 3]],
  [{ nargs: '+', multiple: true }, '--x a b --x c', [['a', 'b'], ['c']]],
  [{ type: list, multiple: true }, '--x a,b --x c', [['a', 'b'], ['c']]],
  [{ nargs: 2 }, '--x a b --x c d', ['c', 'd']],
  [{ type: types.tuple(types.int(), types.int()) }, '--x 1 2 --x 3 4', [3, 4]],
  [{}, '--x a --x b', 'b'],
])('an option with %j reads %s', async (config, line, wanted) => {
  expect(await values(app().option('--x', config), line)).toEqual({ x: wanted });
});

test('a schema judges the whole list, and not each use', async () => {
  const program = app().option('--x', { nargs: '+', type: z.array(z.string()).min(2).max(2) });
  expect(await values(program, '--x a --x b')).toEqual({ x: ['a', 'b'] });
  expect(await codes(program, '--x a b --x c')).toEqual(['bad-value']);
});

test('a bad item counts even if a later use is good', async () => {
  const program = app().option('--x', { type: types.list(types.int()) });
  expect(await codes(program, '--x one --x 2')).toEqual(['bad-value']);
});

test('turning a list off takes back what came before', async () => {
  const program = app().option('--x/--no-x', { type: list, offValue: false });
  expect(await values(program, '--x a --no-x --x b --x c')).toEqual({ x: ['b', 'c'] });
  expect(await values(program, '--x a --no-x')).toEqual({ x: false });
});

test("each of a family's members adds up alone", async () => {
  const program = app().option('--env.*', { type: list });
  expect(await values(program, '--env.a 1,2 --env.b 3 --env.a 4')).toEqual({
    env: { a: ['1', '2', '4'], b: ['3'] },
  });
});

test('the command line still replaces the list of a variable', async () => {
  const program = app().option('--x', { type: list, envvar: 'X' });
  expect(await values(program, '--x a --x b', { env: { X: 'c' } })).toEqual({ x: ['a', 'b'] });
});
