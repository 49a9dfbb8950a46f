import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CliError, command, group, lazyCommand, mutuallyExclusive, types } from 'clovehitch';
import { configFiles, configOption, profileOption, showConfigOption } from 'clovehitch/config';
import { complete } from 'clovehitch/testing';
import { echoing, outcome, read, searching, using } from '../../support/config.js';
import { folderWith } from '../../support/files.js';
import { app, problems, refusal } from '../../support/run.js';

describe('named files', () => {
  test('are all read, and the later wins', async () => {
    const files = { 'a b.yaml': 'host: a\nport: 2', 'b.toml': 'port = 3' };
    const line = ['--config', 'a b.yaml', '--config', 'b.toml'];
    expect(await outcome(using({}), files, { line })).toMatchObject({ host: 'a', port: 3 });
    const env = { CONFIG: 'a b.yaml' };
    expect((await outcome(using({ envvar: 'CONFIG' }), files, { env })).port).toBe(2);
  });

  test.each([{ key: 'tool.app' }, { search: () => ({ file: 'py.toml', key: 'tool.app' }) }])(
    'have the key of the option, or of a place with their name (%#)',
    async (config) => {
      const line = '--config x/py.toml';
      const holding = (text) => outcome(using(config), { 'x/py.toml': text }, { line });
      expect((await holding('name = "n"\n[tool.app]\nport = 2')).port).toBe(2);
      expect((await holding('port = 2')).said).toContain('x/py.toml: it has no tool.app table');
    },
  );

  test('are read though the search fails', async () => {
    const search = () => Promise.reject(new CliError('no project here'));
    const line = '--config a.toml';
    expect((await outcome(using({ search }), { 'a.toml': 'port = 2' }, { line })).port).toBe(2);
  });
});

test('merge: false stops at the first file that has something for the program', async () => {
  const search = [{ file: 'package.json', key: 'app' }, 'a.toml', 'b.toml'];
  const files = { 'package.json': '{}', 'a.toml': 'port = 2', 'b.toml': '=' };
  expect(await outcome(using({ search, merge: false }), files)).toMatchObject({
    port: 2,
    said: '',
  });
});

describe('extends', () => {
  const program = using({ search: 'a.toml', extends: true })
    .option('--out', { type: types.path() })
    .option('--tag', { multiple: true, accumulate: true });

  test('a path belongs to the file that holds it, and the later of a list wins', async () => {
    const result = await outcome(program, {
      'a.toml': 'extends = ["x/b.yaml", "./d.json"]',
      'x/b.yaml': 'extends: y/c.toml\nport: 2\nhost: b',
      'x/y/c.toml': 'out = "dist"\nhost = "c"',
      'd.json': '{"port": 3}',
    });
    expect(result).toMatchObject({ port: 3, host: 'b', out: join(result.folder, 'x/y/dist') });
  });

  test.each(['shared', 'shared/strict.yaml'])('the package %s is found', async (name) => {
    const files = {
      'a.toml': `extends = "${name}"`,
      'node_modules/shared/package.json': '{"main": "strict.yaml"}',
      'node_modules/shared/strict.yaml': 'port: 2',
    };
    expect((await outcome(program, files)).port).toBe(2);
  });

  test('a file that is reached twice counts once', async () => {
    const files = {
      'a.toml': 'extends = ["b.toml", "c.toml"]',
      'b.toml': 'extends = "d.toml"\nport = 2',
      'c.toml': 'extends = "d.toml"',
      'd.toml': 'tag = "d"\nport = 3',
    };
    // As in a tsconfig, the later of the list wins with all that it inherits.
    expect(await outcome(program, files)).toMatchObject({ tag: ['d'], port: 3 });
  });

  test.each([
    ['extends = "a.toml"', 'a.toml via b.toml via a.toml: extends goes round in a circle'],
    ['extends = "./none.toml"', 'none.toml via b.toml via a.toml: extends names no file'],
    ['extends = "fs"', 'fs via b.toml via a.toml: extends names no file or installed package'],
    ['extends = 1', 'b.toml via a.toml: invalid value for extends'],
    ['\n=', 'b.toml:2 via a.toml: not valid TOML'],
    ['prot = 1', 'unknown key prot in b.toml via a.toml'],
    ['port = "x"', '(from port in b.toml via a.toml)'],
  ])('%j in a base is refused, with the chain', async (text, message) => {
    const cwd = folderWith({ 'a.toml': 'extends = "b.toml"', 'b.toml': text });
    expect(await refusal(program, '', { cwd })).toContain(message);
  });

  test('a cycle is seen through a link, and a chain has a limit', async () => {
    const cwd = folderWith({ 'a.toml': 'extends = "link/a.toml"' });
    symlinkSync('.', join(cwd, 'link'));
    expect(await refusal(program, '', { cwd })).toContain('circle');
    const chain = (length) => ({
      ...Object.fromEntries(
        Array.from({ length }, (_, at) => [`${at || 'a'}.toml`, `extends = "${at + 1}.toml"`]),
      ),
      [`${length}.toml`]: 'port = 2',
    });
    expect((await outcome(program, chain(99))).port).toBe(2);
    expect((await outcome(program, chain(100))).said).toContain('more than 100 files');
  });

  test('is an unknown key unless it is turned on', async () => {
    const { said } = await outcome(using({ search: 'a.toml' }), { 'a.toml': 'extends = "b.toml"' });
    expect(said).toContain('unknown key extends');
  });
});

describe.each(['before', 'after'])('a profileOption %s the configOption', (place) => {
  const options = [
    profileOption('--stage', { envvar: 'STAGE' }),
    searching({ extends: true, envFile: true }),
  ];
  const root = group('app');
  for (const each of place === 'before' ? options : options.toReversed()) root.use(each);
  root.use(showConfigOption()).option('--host', { global: true });
  echoing(root.command('go').option('--port'));
  root.command('files').action((_, ctx) => configFiles(ctx).map(({ data }) => data.host));
  const files = {
    'c.toml': 'host = "top"\n[go]\nport = 1\n[profiles.test.go]\nport = 2',
    'c.yaml': 'profiles:\n  live: {host: live, extends: live.json}\n  empty:',
    'live.json': '{"go": {"port": 3}}',
  };

  test.each([
    ['go', {}, { stage: undefined, host: 'top', port: '1' }],
    ['go --stage test', {}, { stage: 'test', host: 'top', port: '2' }],
    ['--stage empty go', {}, { stage: 'empty', host: 'top', port: '1' }],
    ['go', { '.env': 'STAGE=live' }, { stage: 'live', host: 'live', port: '3' }],
    ['go', { 'c.json': '{"profile": "live"}' }, { stage: 'live', host: 'live', port: '3' }],
    [
      'go --stage test',
      { 'c.json': '{"profile": "gone"}' },
      { stage: 'test', host: 'top', port: '2' },
    ],
  ])('%s with %j', async (line, more, result) => {
    expect(await read(root, { ...files, ...more }, line)).toMatchObject({ result, stderr: '' });
  });

  test('a name that no file has is a bad value', async () => {
    const cwd = folderWith({ ...files, 'c.json': '{"profile": "tets"}' });
    expect(await problems(root, 'go', { cwd })).toMatchObject([
      {
        code: 'bad-value',
        message: expect.stringContaining('profile in c.json'),
        tip: 'did you mean test?',
      },
    ]);
  });

  test.each([
    [
      'profile = "a"\n[profiles.a]\nprofile = "b"\n[profiles.b]',
      'profiles.a.profile in c.toml cannot be used',
    ],
    ['profile = "a"\n[profiles.a]\nhots = 1', 'unknown key profiles.a.hots'],
    ['[profiles]\nhost = "h"', 'profiles.host: expected a table'],
  ])('%j is refused', async (toml, message) => {
    expect(await refusal(root, 'go', { cwd: folderWith({ 'c.toml': toml }) })).toContain(message);
  });

  test('Tab offers the names', async () => {
    const offers = await complete(root, ['--stage', ''], { cwd: folderWith(files) });
    expect(offers.map(({ value }) => value)).toEqual(['test', 'live', 'empty']);
  });

  test('its tables are layers like any other', async () => {
    expect((await read(root, files, '--stage live files')).result).toEqual([
      'live',
      undefined,
      'top',
      undefined,
    ]);
    expect((await read(root, files, '--stage live go --show-config')).stdout).toMatch(
      /--host +live +profiles.live.host in c.yaml\n +top +host in c.toml, overridden/,
    );
  });
});

test("a subcommand's files cannot choose another profile than its group's were read by", async () => {
  const root = group('app')
    .use(profileOption())
    .use(searching())
    .addCommand(
      echoing(
        command('go')
          .use(configOption('--own', { search: 'own.toml' }))
          .option('--port'),
      ),
    );
  const files = { 'c.toml': '', 'own.toml': 'profile = "a"\n[profiles.a]\nport = 2' };
  expect((await read(root, files, '--profile a go')).result.port).toBe('2');
  expect((await read(root, files, 'go')).stderr).toContain('profile in own.toml cannot be used');
});

describe('of the members of an exclusive rule', () => {
  const root = group('app')
    .use(searching({ extends: true }))
    .use(profileOption())
    .use(showConfigOption())
    .flag('--json', { global: true })
    .flag('--yaml/--no-yaml', { global: true })
    .constraint(mutuallyExclusive, ['json', 'yaml'])
    .addCommand(echoing(command('go')));
  const profile = 'json = true\nprofiles.p.yaml = true';

  test.each([
    [profile, 'go --profile p', 'yaml'],
    [profile, 'go --profile p --no-yaml', 'json'],
    [profile, 'go --profile p --json', 'json'],
    ['json = true\ngo.yaml = true', 'go', 'yaml'],
    [{ 'c.toml': 'extends = "b.toml"\njson = true', 'b.toml': 'go.yaml = true' }, 'go', 'json'],
    [{ 'c.toml': 'json = false', 'c.yaml': 'yaml: true' }, 'go', 'yaml'],
  ])('the stronger in %j wins for %s', async (files, line, winner) => {
    const { result } = await read(root, files, line);
    expect(result).toMatchObject({ json: false, yaml: false, [winner]: true });
  });

  test('the weaker is shown as dropped, and one table may not set two', async () => {
    expect((await read(root, profile, 'go --profile p --show-config')).stdout).toContain(
      'json in c.toml, dropped for another option',
    );
    expect((await read(root, 'json = true\nyaml = true', 'go')).exitCode).toBe(2);
  });
});

describe('a profileOption on a subcommand', () => {
  const deploy = echoing(command('deploy').use(profileOption()));
  const root = group('app', { chain: true })
    .use(searching())
    .option('--env', { global: true })
    .addCommand(lazyCommand('deploy', {}, async () => deploy))
    .addCommand(echoing(command('wipe')));
  root.command('all').action((_, ctx) => ctx.call(deploy, { profile: 'b' }));
  root.command('plain').action((_, ctx) => ctx.call(deploy));
  const toml = 'profile = "a"\nenv = "top"\nprofiles.a.env = "a"\nprofiles.b.env = "b"';

  test.each([
    ['deploy', [{ profile: 'a', env: 'a' }]],
    ['deploy --profile b', [{ profile: 'b', env: 'b' }]],
    ['deploy deploy', [{ env: 'a' }, { env: 'a' }]],
    ['wipe', [{ env: 'top' }]],
  ])('serves %s', async (line, result) => {
    expect(await read(root, toml, line)).toMatchObject({ result, stderr: '' });
  });

  test.each(['wipe deploy', 'deploy deploy --profile b', 'all', 'plain'])(
    'lends no other command its profile, in %s',
    async (line) => {
      expect((await read(root, toml, line)).stderr).toContain('would use different profiles');
    },
  );
});

test('profiles is an unknown key without a profileOption', async () => {
  expect((await read(app().use(searching()), '[profiles.a]')).stderr).toContain(
    'unknown key profiles',
  );
});
