import { types } from 'clovehitch';
import { z, schemaOptions } from 'clovehitch/zod';
import { base, echoing, read } from '../../support/config.js';

describe('numbers', () => {
  const program = echoing(
    base()
      .option('--n', { type: types.int() })
      .option('--big', { type: types.bigint() })
      .option('--x', { type: types.float() })
      .option('--size', { type: types.bytes() })
      .option('--text', { multiple: true })
      .option('--own', { type: (text) => `<${text}>` })
      .option('--level', { type: types.choice(['16', '1.10']) })
      .option('--pair', { type: types.tuple(types.string(), types.int()) })
      .option('--ns', { type: types.list(types.int()) })
      .option('--kv', { type: types.keyValue(types.int()), multiple: true })
      .option('--json', { type: types.json() }),
  );

  test.each([
    [
      'c.yaml',
      'n: 0xFF\nx: 0o17\nsize: 1e3\nlevel: 0x10',
      { n: 255, x: 15, size: 1000, level: '16' },
    ],
    [
      'c.yaml',
      'pair: [0xF, 0xF]\nns: [1e1]\nkv: {a: 0xF}',
      { pair: ['0xF', 15], ns: [10], kv: [['a', 15]] },
    ],
    [
      'c.json',
      '{"n": 8.0, "level": 1.10, "text": [1e3, true]}',
      { n: 8, level: '1.10', text: ['1e3', 'true'] },
    ],
    ['c.json', '{"n": -1200e-2, "big": 9007199254740993.0}', { n: -12, big: 9007199254740993n }],
    [
      'c.toml',
      'n = 0o755\ntext = [0o755, 1_000, +1, inf]',
      { n: 493, text: ['0o755', '1_000', '+1', 'inf'] },
    ],
    ['c.toml', 'own = 0xFF', { own: '<255>' }],
    [
      'c.toml',
      'text = ["""a"""", 1.10, # ]\n 1979-05-27 07:32:00]',
      { text: ['a"', '1.10', '1979-05-27 07:32:00'] },
    ],
    [
      'c.toml',
      '[json.1.5]\n2 = [0xF, { 3 = 1.50 }, true]',
      { json: { 1: { 5: { 2: [15, { 3: 1.5 }, true] } } } },
    ],
    ['c.yaml', 'json: [+1, "2", ~, True]', { json: [1, '2', null, true] }],
  ])('%s holding %j', async (name, text, result) => {
    expect(await read(program, { [name]: text })).toMatchObject({ result, stderr: '' });
  });

  test.each(['1.5', '1.0000000000000000001', '1e-1', '"0xFF"', '1e999'])(
    '%s is no integer',
    async (text) => {
      expect((await read(program, { 'c.yaml': `n: ${text}` })).stderr).toContain(
        `invalid value '${text.replaceAll('"', '')}' for --n`,
      );
    },
  );

  test('text stays as written after a string of megabytes', async () => {
    const { result } = await read(program, `own = "${'x'.repeat(9_000_000)}"\ntext = 1.10`);
    expect(result.text).toEqual(['1.10']);
  });
});

test('a schema gets tables and lists, and a nested object has each key checked', async () => {
  const schema = z.object({
    db: z.object({ host: z.string(), port: z.int() }),
    env: z.record(z.string(), z.int()),
    jobs: z.array(z.object({ id: z.int() })),
  });
  const program = echoing(base().use(schemaOptions(schema)));
  const toml = '[db]\nhost = "h"\nport = 0x10\n[env]\nA = 1\n[[jobs]]\nid = 1\n[[jobs]]\nid = 2';
  expect(await read(program, toml, '--db.host typed')).toMatchObject({
    result: { db: { host: 'typed', port: 16 }, env: { A: 1 }, jobs: [{ id: 1 }, { id: 2 }] },
    stderr: '',
  });
  expect((await read(program, toml.replace('0x10', '"x"'))).stderr).toContain(
    '(from db.port in c.toml)',
  );
});

test('a union of text and a list takes a list', async () => {
  const program = echoing(
    base().option('--only', { type: z.union([z.string(), z.array(z.string())]) }),
  );
  expect((await read(program, 'only = ["a", "b"]')).result.only).toEqual(['a', 'b']);
});
