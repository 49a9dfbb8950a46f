import { join } from 'node:path';
import { command, flag, group, mutuallyExclusive, types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { folderWith } from '../../support/files.js';
import { app, problems, refusal, run } from '../../support/run.js';

const program = app()
  .use(configOption())
  .option('--log-level')
  .option('--port', { type: types.int() })
  .flag('--fast')
  .option('--tag', { multiple: true })
  .action((v) => v);

const withFile = (name, content, base = program) =>
  [base, ['--config', name], { cwd: folderWith({ [name]: content }) }] as const;
const read = (name, content, base?) => run(...withFile(name, content, base));
const refused = async (name, content, base?) =>
  (await problems(...withFile(name, content, base)))
    .map(({ code, message }) => `${code}: ${message}`)
    .join('\n');

const CLEAN = {
  json: '{\n  // a note\n  "logLevel": "é",\n  "port": 80,\n  "fast": true,\n  "tag": ["a"],\n}\n',
  toml: '# a note\nlogLevel = "é"\nport = 80\nfast = true\ntag = ["a"]\n',
  yaml: '# a note\nlogLevel: é\nport: 80\nfast: true\ntag: ["a"]\n',
};
const SAVED = {
  'as it is': (text) => text,
  'with a BOM': (text) => `\uFEFF${text}`,
  'as UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'as big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),
  'in kebab case': (text) => text.replace('logLevel', 'log-level'),
  'in snake case': (text) => text.replace('logLevel', 'log_level'),
  'with a number in quotes': (text) => text.replace('80', '"80"'),
  'with yes for true': (text) => text.replace('true', '"yes"'),
  'with one value for a list': (text) => text.replace('["a"]', '"a"'),
};

describe.each(Object.entries(CLEAN))('%s', (extension, text) => {
  test.each(Object.entries(SAVED))('saved %s', async (_, save) => {
    expect(await read(`c.${extension.toUpperCase()}`, save(text))).toMatchObject({
      stderr: '',
      result: { logLevel: 'é', port: 80, fast: true, tag: ['a'] },
    });
  });

  test('may be empty, or only a comment', async () => {
    for (const content of [
      '',
      ' \n',
      extension === 'json' ? '// nothing\n/* here */' : '# nothing',
    ]) {
      expect((await read(`c.${extension}`, content)).exitCode).toBe(0);
    }
  });
});

test('scalars are read as written', async () => {
  expect(
    (await read('c.yml', 'log-level: no\nport: 010\ntag: [1.10, 2024-01-01, "null"]\nfast: ~'))
      .result,
  ).toEqual({ logLevel: 'no', port: 10, fast: false, tag: ['1.10', '2024-01-01', 'null'] });
  expect(
    (await read('c.json', '{"tag": [1.10, 9007199254740993], "port": null}')).result.tag,
  ).toEqual(['1.10', '9007199254740993']);
  expect((await read('c.toml', 'tag = [1.0, 9007199254740993, 2024-01-01]')).result.tag).toEqual([
    '1.0',
    '9007199254740993',
    '2024-01-01',
  ]);
});

test.each([
  [
    'c.toml',
    'port = "1,5"',
    "bad-value: invalid value '1,5' for --port (from port in c.toml): a comma in a number is ambiguous",
  ],
  [
    'c.yaml',
    'port: [1, 2]',
    'bad-value: invalid value for --port (from port in c.yaml): expected one value',
  ],
  ['c.json', '{"tag": [{"a": 1}]}', 'a list of plain values'],
  [
    'c.yaml',
    'log-level: a\nlog_level: b',
    'bad-config: cannot read c.yaml: log-level and log_level are the same key; keep one',
  ],
  ['c.json', '{"port": 1, "port": 2}', 'port is set twice'],
  ['c.json', '{\n"port": 1\n"fast": true}', 'c.json:3: not valid JSON'],
  ['c.toml', 'a = 1\nb = = 2', 'c.toml:2: not valid TOML'],
  ['c.yaml', 'a: 1\n\tb: 2', 'c.yaml:2: not valid YAML'],
  ['c.yaml', 'a: 1\nb: *none', 'c.yaml:2'],
  ['c.yaml', 'a: &a [*a]', 'c.yaml:1'],
  ['c.yaml', 'a: 1\n---\nb: 2', 'more than one YAML document'],
  ['c.json', '[1]', 'expected a table'],
  ['c.js', 'a=1', 'must end in .json, .jsonc, .toml, .yaml or .yml'],
  ['c.toml', Buffer.from('a = "é"', 'latin1'), 'save it as UTF-8'],
  ['c.yaml', Buffer.from('port: 1', 'utf16le'), 'save it as UTF-8'],
])('%s holding %j is refused', async (name, content, text) => {
  expect(await refused(name, content)).toContain(text);
});

test('a syntax error does not quote the file', async () => {
  for (const [name, content] of [
    ['c.json', '{"pin": hunter2}'],
    ['c.toml', 'pin = hunter2'],
    ['c.yaml', 'pin: *hunter2'],
    ['c.yaml', 'pin: |hunter2'],
    ['c.yaml', 'pin: "a" hunter2'],
  ]) {
    expect(await refused(name, content)).toMatch(/^bad-config: (?!.*hunter2)/);
  }
});

describe('limits', () => {
  const nest = (levels, open, close) => open.repeat(levels) + close.repeat(levels);

  test('10 MB', async () => {
    expect((await read('c.toml', '#'.repeat(10_000_000))).exitCode).toBe(0);
    expect(await refused('c.toml', '#'.repeat(10_000_000 + 1))).toContain('larger than 10 MB');
  });

  test.each([
    ['c.json', (n) => `{"x-a": ${nest(n - 1, '[', ']')}}`],
    ['c.toml', (n) => `x-a = ${nest(n - 1, '[', ']')}`],
    ['c.toml', (n) => `x-${'a.'.repeat(n - 1)}a = 1`],
    ['c.yaml', (n) => `x-a: ${nest(n - 1, '[', ']')}`],
    ['c.yaml', (n) => `x-a:\n ${'- '.repeat(n - 1)}x`],
  ])('100 levels of %s (%#)', async (name, make) => {
    expect((await read(name, make(100))).exitCode).toBe(0);
    for (const levels of [101, 100_000]) {
      expect(await refused(name, make(levels))).toContain('nested more than 100');
    }
  });

  test.each([
    ['c.json', (n) => `{"x-a": [${'1,'.repeat(n)}]}`],
    ['c.toml', (n) => `x-a = [${'1,'.repeat(n)}]`],
  ])('150,000 values in %s', async (name, make) => {
    expect((await read(name, make(149_990))).exitCode).toBe(0);
    expect(await refused(name, make(150_001))).toContain('more than 150,000 values');
  });

  test('aliases', async () => {
    const bomb = Array.from(
      { length: 12 },
      (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`,
    );
    expect(await refused('c.yaml', ['a0: &a0 x', ...bomb].join('\n'))).toContain('aliases expand');
    expect(
      (await read('c.yaml', 'x-base: &base {port: 1, tag: a}\n<<: *base\nport: 2')).result,
    ).toMatchObject({ port: 2, tag: ['a'] });
  });
});

test.each([
  ['c.json', '{"__proto__": {"port": 1}, "constructor": {"prototype": {"port": 1}}}'],
  ['c.toml', '[__proto__]\nport = 1'],
  ['c.yaml', '__proto__:\n  port: 1'],
])('__proto__ in %s changes nothing', async (name, content) => {
  expect(await refused(name, content)).toContain('unknown key __proto__');
  expect({}.port).toBeUndefined();
});

test('lists, tuples, pairs and paths', async () => {
  const shapes = app()
    .use(configOption())
    .option('--point', { type: types.tuple(types.int(), types.int()), multiple: true })
    .option('--csv', { type: types.list(types.string()) })
    .option('--env', { type: types.keyValue(), multiple: true })
    .option('--out', { type: types.list(types.path()) })
    .option('--tag', { multiple: true, default: ['x'] })
    .action((v) => v);
  const cwd = folderWith({
    'etc/c.toml': 'point = [1, 2]\ncsv = ["a,b"]\nout = "dist,/abs"\ntag = []\n[env]\nA = 1',
  });
  expect((await run(shapes, '--config etc/c.toml', { cwd })).result).toEqual({
    point: [[1, 2]],
    csv: ['a,b'],
    env: [['A', '1']],
    out: [join(cwd, 'etc/dist'), '/abs'],
    tag: [],
  });
});

describe('in a group', () => {
  const root = group('app', {
    settings: { defaultMap: { db: { drop: { last: 'map', b: 'map' } } } },
  })
    .use(
      configOption('-c, --config', {
        search: ['none.toml', 'a.toml', '~/b.yaml'],
        envvar: 'CONFIG',
        envFile: true,
      }),
    )
    .option('--log', { global: true });
  const drop = command('drop')
    .option('--a', { multiple: true })
    .option('--b')
    .option('--last')
    .option('--key', { envvar: 'KEY', required: true })
    .use(mutuallyExclusive(flag('--json'), flag('--yaml')));
  root.group('db').addCommand(drop.action((v, ctx) => ({ ...v, from: ctx.origin('key') })));
  root
    .command('remote add')
    .option('--url')
    .action((v) => v.url);
  const files = {
    'a.toml':
      'log = "top"\n[db.drop]\nlog = "deep"\na = ["a"]\nkey = "k"\njson = true\n[remote.add]\nurl = "u"\nulr = 1',
    'home/b.yaml': 'db:\n  drop: {a: [b], b: b}',
    'other.json': '{"db": {"drop": {"key": "other"}}}',
    'bad.toml': '=',
  };
  const io = (more = {}, env = {}) => {
    const cwd = folderWith({ ...files, ...more });
    return { cwd, env: { HOME: join(cwd, 'home'), ...env } };
  };

  test('searched files merge key by key, and a typed option displaces theirs', async () => {
    expect(await run(root, 'db drop --yaml', io())).toMatchObject({
      stderr: '',
      result: {
        log: 'deep',
        a: ['a'],
        b: 'b',
        last: 'map',
        json: false,
        from: 'db.drop.key in a.toml',
      },
    });
  });

  test('a named file replaces the search', async () => {
    expect((await run(root, 'db drop -c other.json', io())).result).toMatchObject({
      key: 'other',
      a: [],
    });
    expect((await run(root, 'db drop', io({ '.env': 'CONFIG=other.json' }))).result.key).toBe(
      'other',
    );
  });

  test('an unknown key is refused only in a table that the run uses', async () => {
    expect(await refusal(root, 'remote add', io())).toBe(
      'unknown key remote.add.ulr in a.toml; did you mean url?',
    );
  });

  test('an env file is weaker than the environment and stronger than a config file', async () => {
    const dotenv = { '.env': Buffer.from('\uFEFF# note\r\nexport KEY="from file"\r\n', 'utf16le') };
    expect((await run(root, 'db drop', io(dotenv))).result).toMatchObject({
      key: 'from file',
      from: 'KEY in .env',
    });
    expect((await run(root, 'db drop', io(dotenv, { KEY: 'real' }))).result.key).toBe('real');
  });

  test('an unreadable file is the only problem, and does not stop --help', async () => {
    for (const name of ['bad.toml', 'none.toml', 'home']) {
      expect((await problems(root, `db drop -c ${name}`, io())).map(({ code }) => code)).toEqual([
        'bad-config',
      ]);
    }
    expect((await run(root, '-c bad.toml --help', io())).exitCode).toBe(0);
  });
});

test('TOML dates and floats are read as they are written', async () => {
  const base = app()
    .use(configOption())
    .option('--when', { type: types.date() })
    .option('--v', { multiple: true })
    .action((v) => v.v);
  const text = `v = [1.10, 1e3, "1.10 ]", 2024-02-29T10:00:00+01:00, '''\n1.5,'''] # 2.50\n`;
  expect((await read('c.toml', text, base)).result).toEqual([
    '1.10',
    '1e3',
    '1.10 ]',
    '2024-02-29T10:00:00+01:00',
    '1.5,',
  ]);
  expect(await refused('c.toml', 'when = 2023-02-29', base)).toContain('no such date');
});

test.each([
  ['c.toml', 'fast = true\nport = 1,5', /c.toml:2: invalid value for port: a comma in a number/],
  ['c.json', '{"port": 1,5}', /c.json:1: invalid value for port: a comma in a number/],
  ['c.toml', '```toml\nport = 1\n```', /c.toml:1: .*code fence/],
  ['c.toml', 'port\u00a0= 1', /c.toml:1: .*no-break space/],
  ['c.toml', 'logLevel = \u201cinfo\u201d', /c.toml:1: .*curly quotes/],
  ['c.toml', 'logLevel = "C:\\Users\\me"', /c.toml:1: .*backslash/],
  ['c.json', '{"logLevel": "C:\\data"}', /c.json:1: .*backslash/],
  ['c.yaml', 'logLevel: "C:\\data"', /c.yaml:1: .*backslash/],
  ['c.yaml', '\nlogLevel: !Secret1', /c.yaml:2: .*put it in quotes/],
  ['c.json', '{\n\n"port":\n', /c.json:3: not valid JSON/],
])('%s holding %j is refused with its cause', async (name, content, message) => {
  expect(await refused(name, content)).toMatch(message);
});
