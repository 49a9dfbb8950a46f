import { types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { z } from 'clovehitch/zod';
import { folderWith } from '../../support/files.js';
import { app, codes, refusal, values } from '../../support/run.js';

const configured = (settings?) => app(settings).use(configOption('--config', { search: 'a.toml' }));
const withFile = (text, env = {}) => ({ cwd: folderWith({ 'a.toml': text }), env });

describe('accumulate', () => {
  const program = configured({ defaultMap: { r: ['map'] } }).option('-r', {
    multiple: true,
    accumulate: true,
    envvar: ['R', 'S'],
  });

  test('joins the lists of all sources, weakest first', async () => {
    const io = withFile('r = ["file"]', { R: 'e1 e2', S: 'unused' });
    expect((await values(program, '-r a -r b', io)).r).toEqual([
      'map',
      'file',
      'e1',
      'e2',
      'a',
      'b',
    ]);
  });

  test('uses the default only if there is no list', async () => {
    const rest = app().argument('f', { nargs: '*', accumulate: true, envvar: 'F', default: ['d'] });
    expect(await values(rest, '')).toEqual({ f: ['d'] });
    expect(await values(rest, 'b', { env: { F: 'a' } })).toEqual({ f: ['a', 'b'] });
  });

  test('names the source of a bad item', async () => {
    const ids = configured().option('--id', {
      type: types.int(),
      multiple: true,
      accumulate: true,
    });
    expect(await refusal(ids, '--id 1', withFile('id = ["x"]'))).toContain('(from id in a.toml)');
  });

  test('lets an array schema judge the joined list', async () => {
    const pair = app().option('-n', {
      type: z.array(z.int()).length(2),
      multiple: true,
      accumulate: true,
      envvar: 'N',
    });
    expect(await values(pair, '-n 2', { env: { N: '1' } })).toEqual({ n: [1, 2] });
    expect(await codes(pair, '-n 2 -n 3', { env: { N: '1' } })).toEqual(['bad-value']);
  });
});

test("a family's members come from every source, the strongest winning", async () => {
  const program = app({ defaultMap: { n: { a: 1, b: 1, c: 1 } } }).option('--n.*', {
    type: types.int(),
    envvar: 'N',
  });
  expect(await values(program, '--n.c 3', { env: { N: 'b=2 c=2' } })).toEqual({
    n: { a: 1, b: 2, c: 3 },
  });
  expect(await refusal(program, '--n.x no --n.y 1')).toContain("'no' for --n.x:");
  expect(await codes(program, '', { env: { N: '__proto__=1' } })).toEqual(['bad-value']);
});

describe('a function in defaultMap', () => {
  test('is called only if it is needed, and sees the values before it', async () => {
    const port = jest.fn(async (ctx) => (ctx.values.tls ? '443' : undefined));
    const program = app({ defaultMap: { port } }).flag('--tls').option('--port', { default: 80 });
    expect([(await values(program, '--port 1')).port, port.mock.calls.length]).toEqual([1, 0]);
    expect([(await values(program, '--tls')).port, (await values(program, '')).port]).toEqual([
      443, 80,
    ]);
  });

  test('may set a flag', async () => {
    expect(await values(app({ defaultMap: { on: () => true } }).flag('--on'), '')).toEqual({
      on: true,
    });
  });
});

test("an empty list does not meet nargs: '+'", async () => {
  const program = (config) =>
    configured({ defaultMap: { tag: [] } }).option('--tag', { nargs: '+', ...config });
  expect(await values(program({ default: ['d'] }), '', withFile('tag = []'))).toEqual({
    tag: ['d'],
  });
  expect(await codes(program({ required: true }), '', withFile('tag = []'))).toEqual([
    'missing-parameter',
  ]);
});

test('a blank variable leaves a flag or a counter unset', async () => {
  const program = app().flag('--on', { envvar: 'V' }).counter('-v', { envvar: 'V' });
  expect(await values(program, '', { env: { V: ' ' } })).toEqual({ on: false, v: 0 });
});

test('one word for [SRC] DEST is SRC only if another source has DEST', async () => {
  const program = configured().argument('src', { default: '.' }).argument('dest');
  expect(await values(program, 'x', withFile(''))).toEqual({ src: '.', dest: 'x' });
  expect(await values(program, 'x', withFile('dest = "d"'))).toEqual({ src: 'x', dest: 'd' });
});

test.each([new Error(''), undefined, ''])(
  'a type that throws %p still gives a reason',
  async (thrown) => {
    const type = () => {
      throw thrown;
    };
    expect(await refusal(app().option('-x', { type }), '-x 1')).toMatch(
      /for -x: it is not accepted$/,
    );
  },
);

test('no tip says to remove --flag=false where a variable would then turn the flag on', async () => {
  const program = app().flag('--fast', { envvar: 'FAST' });
  expect(await refusal(program, '--fast=false', { env: { FAST: '0' } })).toContain(
    '| remove --fast',
  );
  expect(await refusal(program, '--fast=false', { env: { FAST: '1' } })).not.toContain('|');
});

test("a family's bad member is named, with the variable that it came from", async () => {
  const program = app().option('--size.*', { type: types.int(), envvar: 'SIZES' });
  expect(await refusal(program, '', { env: { SIZES: 'a=x' } })).toContain('--size.a (from SIZES)');
});
