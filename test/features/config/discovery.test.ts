import { spawnSync } from 'node:child_process';
import { chownSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { command, DefinitionError, group, types } from 'clovehitch';
import { configFiles, configOption, standardPlaces } from 'clovehitch/config';
import { describeCommand } from 'clovehitch/docs';
import { complete } from 'clovehitch/testing';
import { outcome, using } from '../../support/config.js';
import { folderWith } from '../../support/files.js';
import { app, run } from '../../support/run.js';

test('the off side reads no config file, but still the variables', async () => {
  const program = using(
    { search: 'a.toml', envvar: 'CONFIG', envFile: true },
    '--config/--no-config',
  ).option('--user', { envvar: 'WHO' });
  const files = { 'a.toml': '=', 'b.toml': 'port = 2', '.env': 'WHO=me' };
  const env = { CONFIG: 'b.toml' };
  expect(await outcome(program, files, { line: '--no-config' })).toMatchObject({
    port: 1,
    user: 'me',
  });
  expect((await outcome(program, files, { line: '--no-config', env })).port).toBe(1);
  expect((await outcome(program, files, { line: '--no-config --config b.toml' })).port).toBe(2);
});

test('`link/..` is where the system takes it, in a name, a place and an envFile', async () => {
  const cwd = folderWith({
    'a/b/keep': '',
    'a/c.toml': 'port = 2',
    'a/vars': 'WHO=right',
    'c.toml': 'port = 3',
    vars: 'WHO=wrong',
  });
  symlinkSync('a/b', join(cwd, 'link'));
  const values = async (config, line = '') =>
    (await run(using(config).option('--user', { envvar: 'WHO' }), line, { cwd, env: {} })).result;
  expect(await values({}, '--config link/../c.toml')).toMatchObject({ port: 2 });
  expect(await values({}, '--config absent/../c.toml')).toMatchObject({ port: 3 });
  expect(await values({ search: 'link/../c.toml' })).toMatchObject({ port: 2 });
  expect(await values({ envFile: 'link/../vars' })).toMatchObject({ user: 'right' });
});

describe('places', () => {
  test('a key picks the part of a shared file, and a file without it is passed over', async () => {
    const program = using({
      search: [
        { file: 'package.json', key: 'app' },
        { file: 'py.toml', key: 'tool.my.app' },
      ],
    });
    const files = {
      'package.json': '{"port": 9}',
      'py.toml': '[tool."my.app"]\nport = 3',
    };
    expect((await outcome(program, files)).port).toBe(3);
    expect((await outcome(program, { 'py.toml': '[tool.my.app]\nprot = 1' })).said).toBe(
      'error: unknown key tool.my.app.prot in py.toml; did you mean port?',
    );
    expect((await outcome(program, { 'package.json': '{"app": 5}' })).said).toContain(
      'package.json: invalid value for app: expected a table',
    );
  });

  test('a format beats the name', async () => {
    const program = using({ search: { file: 'a.json', format: 'yaml' } });
    expect((await outcome(program, { 'a.json': 'port: 2' })).port).toBe(2);
  });

  test('a function may take its time, and sees the last command', async () => {
    const search = async (ctx) => (ctx.leaf.command.name === 'reset' ? [] : ['a.toml']);
    const root = group('app')
      .use(configOption('--config', { search }))
      .addCommand(command('reset'))
      .addCommand(command('go'));
    expect((await outcome(root, { 'a.toml': '=' }, { line: 'reset' })).said).toBe('');
    expect((await outcome(root, { 'a.toml': '=' }, { line: 'go' })).said).toContain('a.toml:1');
  });

  test.each([[{ path: 'a' }], [{ file: 'a', format: 'ini' }], [[3]], [() => [{ key: 'a' }]]])(
    'a malformed place is the mistake of the author (%#)',
    async (search) => {
      expect((await run(using({ search }), '')).error).toBeInstanceOf(DefinitionError);
    },
  );

  test('a file that two places mean counts once', async () => {
    const program = using({ search: ['a.toml', './a.toml'] }).option('-r', {
      multiple: true,
      accumulate: true,
    });
    expect((await outcome(program, { 'a.toml': 'r = [1]' })).r).toEqual(['1']);
  });

  test('a search reads only regular files, and a named device is read', async () => {
    const cwd = folderWith({ 'a.toml/x': '', 'c.toml': 'port = 3' });
    spawnSync('mkfifo', [join(cwd, 'b.toml')]);
    const program = using({ search: ['a.toml', 'b.toml', 'c.toml'] });
    expect((await run(program, '', { cwd })).result.port).toBe(3);
    expect((await run(program, '--config /dev/null', { cwd })).result.port).toBe(1);
    expect(await complete(program, ['--config', 'b.toml', '--po'], { cwd })).toHaveLength(1);
  });

  test('with no home folder, a folder called ~ is not one', async () => {
    expect((await outcome(using({ search: '~/a.toml' }), { '~/a.toml': 'port = 2' })).port).toBe(1);
  });

  test('standard places, strongest first', async () => {
    const program = using({ search: standardPlaces('app') });
    const files = Object.entries({
      'app.config.yml': 'port: 2',
      '.apprc': 'port = 3',
      '.apprc.jsonc': '{"port": 4}',
      '.config/app.toml': 'port = 5',
      'package.json': '{"app": {"port": 6}}',
      'home/.config/app/config.json': '{"port": 7}',
    });
    for (const index of files.keys()) {
      const rest = Object.fromEntries(files.slice(index));
      expect((await outcome(program, rest, { env: { HOME: '$/home' } })).port).toBe(index + 2);
    }
    const both = { 'x/app/config.toml': 'port = 8', 'home/.config/app/config.toml': 'port = 9' };
    const withXdg = (XDG_CONFIG_HOME) =>
      outcome(program, both, { env: { HOME: '$/home', XDG_CONFIG_HOME } });
    expect([(await withXdg('$/x')).port, (await withXdg('x')).port]).toEqual([8, 9]);
  });

  test('on Windows the user has theirs under APPDATA', () => {
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value: 'win32' });
    const places = standardPlaces('app')({ env: { APPDATA: 'C:\\Users\\me\\Roaming' } });
    Object.defineProperty(process, 'platform', { value: platform });
    expect(places).toContain('C:\\Users\\me\\Roaming/app/config.toml');
  });

  test('a description lists what is known without a run', async () => {
    const reads = async (config) => (await describeCommand(using(config))).command.params[0].reads;
    expect(await reads({ search: standardPlaces('app'), envFile: true })).toEqual(
      expect.arrayContaining(['.env', '.apprc', 'package.json#app', '~/.config/app/config.toml']),
    );
    expect(await reads({ search: () => 'a.toml' })).toEqual([]);
  });
});

describe('searchUp', () => {
  const program = using({
    search: ['a.toml', { file: 'package.json', key: 'app' }, '~/user.toml'],
    searchUp: true,
  }).option('--out', { type: types.path() });
  const cwd = 'x/y';

  test('uses the nearest folder that has any, with the places that are not relative', async () => {
    const files = {
      'a.toml': 'host = "far"',
      'x/package.json': '{"app": {"port": 2, "out": "dist"}}',
      'x/y/package.json': '{}',
      'h/user.toml': 'port = 3',
    };
    const result = await outcome(program, files, { cwd, env: { HOME: '$/h' } });
    expect(result).toMatchObject({ port: 2, host: undefined, out: join(result.folder, 'x/dist') });
    const far = { ...files, 'x/package.json': '{}' };
    expect(await outcome(program, far, { cwd, env: { HOME: '$/h' } })).toMatchObject({
      port: 3,
      host: 'far',
    });
  });

  test('stops after the home folder, even if that is named by a link', async () => {
    const folder = folderWith({ 'a.toml': 'port = 2', 'x/y/keep': '' });
    symlinkSync('x', join(folder, 'link'));
    const io = { cwd: join(folder, cwd), env: { HOME: join(folder, 'link') } };
    expect((await run(program, '', io)).result.port).toBe(1);
    writeFileSync(join(folder, 'x/a.toml'), 'port = 3');
    expect((await run(program, '', io)).result.port).toBe(3);
  });

  test("passes over another user's file above, but not in the folder itself", async () => {
    const folder = folderWith({ 'x/a.toml': 'port = 2', 'x/y/keep': '' });
    const file = join(folder, 'x/a.toml');
    if (statSync(file).uid === 0) chownSync(file, 1234, 1234);
    const getuid = jest.spyOn(process, 'getuid').mockReturnValue(4321);
    const [below, within] = [
      await run(program, '', { cwd: join(folder, cwd), env: { HOME: folder } }),
      await run(program, '', { cwd: join(folder, 'x') }),
    ];
    getuid.mockRestore();
    expect([below.result.port, within.result.port]).toEqual([1, 2]);
    expect(below.stderr).toBe('warning: ../a.toml is not read: it belongs to another user\n');
  });
});

describe.each([
  ['.apprc', '// a note\n{\n  /* more */\n  "host": "é",\n  "port": 80,\n}\n'],
  ['.apprc', '# a note\nhost = "é" # more\nport = 80\n'],
  ['.apprc', '# a note\nhost: é # more\nport: 80\n'],
  ['package.json', '{\n  // a note\n  "name": "x",\n  "app": { "host": "é", "port": 80 }\n}\n'],
])('%s holding %j', (name, text) => {
  test.each(
    Object.entries({
      'as it is': text,
      'with a byte order mark': `\uFEFF${text}`,
      'as UTF-16 with CRLF': Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      'as big-endian UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
      'with CRLF': text.replaceAll('\n', '\r\n'),
    }),
  )('saved %s', async (_, content) => {
    const program = using({ search: standardPlaces('app') });
    expect(await outcome(program, { [name]: content })).toMatchObject({
      host: 'é',
      port: 80,
      said: '',
    });
  });
});

test.each([
  ['just words', 'rc: it is not a table in JSON, TOML or YAML; expected a table'],
  ['{\n"port": 1\n"host": "a"}', 'rc:3: it is not a table in JSON, TOML or YAML; not valid JSON'],
  ['# note\nport = 1\nhost = a b', 'rc:3: it is not a table in JSON, TOML or YAML; not valid TOML'],
  ['port: 1\n\thost: a', 'rc:2: it is not a table in JSON, TOML or YAML; not valid YAML'],
])('%j in no format gets the complaint of the likeliest', async (rc, message) => {
  expect((await outcome(using({ search: 'rc' }), { rc })).said).toContain(message);
});

test('configFiles gives the data as its format means it', async () => {
  const program = app()
    .use(
      configOption('--config', {
        search: ['a.yaml', 'none.json', { file: 'b.toml', key: 'tool' }, 'c.json'],
        unknownKeys: 'ignore',
      }),
    )
    .action((_, ctx) => configFiles(ctx));
  const cwd = folderWith({
    'a.yaml': 'a: [0xFF, 1.10, "1", no, true, ~, -.inf, !!str 2]\n__proto__: {b: 1}',
    'b.toml': '[tool]\nb = [0o17, 1_000, 9007199254740993, 1e3, false, 2024-01-02]',
    'c.json': '{"c": {"d": [8.0, null]}}',
  });
  const { result, stderr } = await run(program, '', { cwd });
  expect(stderr).toBe('');
  expect(result.map(({ path }) => path)).toEqual(
    ['a.yaml', 'b.toml', 'c.json'].map((name) => join(cwd, name)),
  );
  expect(result.map(({ data }) => Object.entries(data))).toEqual([
    [
      ['a', [255, 1.1, '1', 'no', true, null, -Infinity, '2']],
      ['__proto__', { b: 1 }],
    ],
    [['b', [15, 1000, 9007199254740993n, 1000, false, '2024-01-02']]],
    [['c', { d: [8, null] }]],
  ]);
});
