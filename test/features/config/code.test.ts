import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { group, option, types } from 'clovehitch';
import { configFiles, configOption, profileOption, standardPlaces } from 'clovehitch/config';
import { complete } from 'clovehitch/testing';
import { z } from 'zod';
import { outcome, using } from '../../support/config.js';
import { folderWith } from '../../support/files.js';
import { app, refusal, run } from '../../support/run.js';

describe('in a folder that the user does not trust', () => {
  const CODE = "require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = { port: 2 };";
  const ran = (folder) => existsSync(join(folder, 'ran'));

  test.each(['c.js', 'c.mjs', 'c.cjs', 'c.ts', 'c.mts', 'c.cts', 'C.CJS'])(
    '%s is refused without allowCode, named or found',
    async (name) => {
      const cwd = folderWith({ [name]: CODE });
      expect(await refusal(using({}), `--config ${name}`, { cwd })).toContain('it is code');
      expect(await refusal(using({ search: name }), '', { cwd })).toContain('it is code');
      expect(ran(cwd)).toBe(false);
    },
  );

  test('Tab and --help run no code, and a run does', async () => {
    const cwd = folderWith({ 'c.cjs': CODE, 'a.toml': 'host = "h"' });
    const program = using({ search: ['c.cjs', 'a.toml'], envvar: 'CONFIG', allowCode: true }).use(
      option('--pick', { complete: (_, ctx) => [`${ctx.values.host}${ctx.values.port}`] }),
    );
    expect(JSON.stringify(await complete(program, ['--pick', ''], { cwd }))).toContain('h1');
    await complete(program, ['--config', 'c.cjs', '--pick', ''], { cwd });
    await complete(program, ['--pick', ''], { cwd, env: { CONFIG: 'c.cjs' } });
    await run(program, '--help', { cwd });
    expect(ran(cwd)).toBe(false);
    expect([(await run(program, '', { cwd })).result.port, ran(cwd)]).toEqual([2, true]);
  });

  const moving = (ctx) => ((ctx.cwd = ctx.env.DIR ?? '.'), 'c.cjs');
  test.each([
    ['envvar', { envvar: 'CONFIG' }, 'CONFIG', '$/x/c.cjs', ''],
    [
      'XDG_CONFIG_HOME',
      { search: ({ env }) => `${env.XDG_CONFIG_HOME}/c.cjs` },
      'XDG_CONFIG_HOME',
      '$/x',
      '',
    ],
    [
      'a copy of the variables',
      { search: ({ env }) => ({ ...env }).FILE ?? [] },
      'FILE',
      'x/c.cjs',
      '',
    ],
    ['a search that needs it', { search: ({ env }) => env.FILE.trim() }, 'FILE', 'x/c.cjs', ''],
    ['a search that moves', { search: moving }, 'DIR', 'x', ''],
  ])('an env file never chooses code through %s', async (_, config, name, text, line) => {
    const program = using({ ...config, envFile: true, allowCode: true });
    const cwd = folderWith({ 'x/c.cjs': CODE });
    const value = text.replace('$', cwd);
    writeFileSync(join(cwd, '.env'), `${name}=${value}`);
    expect(await refusal(program, line, { cwd })).toContain('a file of variables may not choose');
    expect(ran(join(cwd, 'x'))).toBe(false);
    // The user's own variable may.
    expect((await run(program, line, { cwd, env: { [name]: value } })).result.port).toBe(2);
  });

  test.each([
    ['a value', { envvar: 'DIR' }, (ctx) => `${ctx.values.dir}/c.cjs`],
    ['the folder', { envvar: 'DIR', callback: (dir, ctx) => (ctx.cwd = dir) }, 'c.cjs'],
  ])("nor through %s that an earlier option's env file has set", async (_, dir, search) => {
    const root = group('app').use(configOption('--base', { envFile: true }));
    root
      .command('go')
      .option('--dir', { ...dir, eager: true })
      .use(configOption('--config', { search, allowCode: true }));
    const cwd = folderWith({ 'x/c.cjs': CODE, '.env': 'DIR=x' });
    expect(await refusal(root, 'go', { cwd })).toContain('a file of variables may not choose');
    expect(ran(join(cwd, 'x'))).toBe(false);
  });

  test('an env file that has no say does not stand in the way of code', async () => {
    const search = ({ env }) => env.FILE;
    const program = using({ search, envFile: true, allowCode: true }).option('--pw', {
      envvar: 'PW',
    });
    const files = { 'c.cjs': CODE, '.env': 'PW=a' };
    expect(await outcome(program, files, { env: { FILE: 'c.cjs' } })).toMatchObject({
      port: 2,
      pw: 'a',
    });
  });

  test('an env file may name data, but moves neither the home folder nor standardPlaces', async () => {
    const program = using({
      search: [...standardPlaces('app')({ env: {} }), '~/c.cjs'],
      envvar: 'CONFIG',
      envFile: true,
      allowCode: true,
    });
    const standard = using({ search: standardPlaces('app'), envFile: true });
    const cwd = folderWith({ 'x/app/config.toml': 'port = 3', 'x/c.cjs': CODE });
    writeFileSync(join(cwd, '.env'), `XDG_CONFIG_HOME=${cwd}/x\nHOME=${cwd}/x`);
    for (const each of [program, standard]) {
      expect((await run(each, '', { cwd })).result.port).toBe(1);
    }
    writeFileSync(join(cwd, '.env'), 'CONFIG=x/app/config.toml');
    expect((await run(program, '', { cwd })).result.port).toBe(3);
  });

  test('extends runs code only as the file itself could be code', async () => {
    const files = { 'a.toml': 'extends = "c.cjs"', 'c.cjs': CODE };
    const config = { extends: true, envvar: 'CONFIG', envFile: true };
    const trusting = using({ ...config, allowCode: true }).use(profileOption());
    const cwd = folderWith({ ...files, '.env': 'CONFIG=a.toml' });
    expect(await refusal(using(config), '--config a.toml', { cwd })).toContain(
      'c.cjs via a.toml: it is code',
    );
    expect(await refusal(trusting, '', { cwd })).toContain('a file of variables may not choose');
    await complete(trusting, ['--config', 'a.toml', '--profile', ''], { cwd });
    expect(ran(cwd)).toBe(false);
    expect((await run(trusting, '--config a.toml', { cwd })).result.port).toBe(2);
  });
});

describe('code', () => {
  const program = using({ search: 'c.cjs', allowCode: true, unknownKeys: 'ignore' });

  test.each([
    ['module.exports = { port: "x" }', "invalid value 'x' for --port (from port in c.cjs)"],
    ['module.exports = { host() {} }', 'a function'],
    ['module.exports = () => 3', 'c.cjs: expected a table'],
    ['module.exports = undefined', 'c.cjs: it has no default export'],
    ['throw new Error("no \\x1b[2J luck")', 'c.cjs: running it failed: no \\x1b[2J luck'],
  ])('%s is refused', async (code, message) => {
    expect((await outcome(program, { 'c.cjs': code })).said).toContain(message);
  });

  test('a schema gets objects as they are, and types.regex a RegExp', async () => {
    const own = using({ search: 'c.cjs', allowCode: true })
      .option('--like', { type: types.regex() })
      .option('--keep', { type: z.custom((value) => typeof value === 'function') });
    const { like, keep } = await outcome(own, {
      'c.cjs': 'module.exports = { like: /^a/i, keep: (n) => n + 1 }',
    });
    expect([String(like), keep(1)]).toEqual(['/^a/i', 2]);
    expect((await outcome(own, { 'c.cjs': 'module.exports = { host: /a/ }' })).said).toContain(
      'a RegExp',
    );
  });

  test('what no option could take still reaches configFiles', async () => {
    const own = app()
      .use(configOption('--config', { search: 'c.cjs', allowCode: true, unknownKeys: 'ignore' }))
      .option('--when', { type: types.date() })
      .action(({ when }, ctx) => ({ when, ...configFiles(ctx)[0].data.own }));
    const code =
      'const own = { hook: () => 7 }; own.self = own; module.exports = async () => ({ own, when: new Date(0) })';
    const { when, hook, self } = await outcome(own, { 'c.cjs': code });
    expect([when.getTime(), hook(), self.hook]).toEqual([0, 7, hook]);
  });
});
