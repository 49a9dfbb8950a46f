import { flag, group, mutuallyExclusive, types } from 'clovehitch';
import { showConfigOption } from 'clovehitch/config';
import { base, read, searching } from '../../support/config.js';

describe('showConfigOption', () => {
  const root = group('app')
    .use(searching({ envFile: true }))
    .use(showConfigOption())
    .option('--token', { global: true, secret: true, envvar: 'TOKEN' });
  root
    .command('serve')
    .option('--port', { default: 80, envvar: 'PORT' })
    .option('--host', { required: true, prompt: true })
    .option('--wait', { type: types.duration(), default: '1h' })
    .option('--url', { default: (ctx) => `/?t=${ctx.values.token}`, callback: (url) => `h${url}` })
    .option('-r', { multiple: true, accumulate: true })
    .option('--inner', { hidden: true })
    .use(mutuallyExclusive(flag('--json'), flag('--csv')))
    .argument('file')
    .action(() => {
      throw new Error('the handler ran');
    });

  test('tells each value, its origin, what that overrode, and the files', async () => {
    const files = {
      '.env': 'TOKEN=Zq7tulipX9',
      'c.toml': 'token = "older-secret"\n[serve]\nport = 1\njson = true\nr = ["\\u001b[2J"]',
    };
    expect(
      await read(root, files, 'serve --show-config --port 3 --csv -r b', { PORT: '2' }),
    ).toMatchObject({
      exitCode: 0,
      stderr: '',
      stdout: `app:
  --token  ***  TOKEN in .env
           ***  token in c.toml, overridden

app serve:
  --port  3         command line
          2         PORT, overridden
          1         serve.port in c.toml, overridden
  --host            not set
  --wait  1h        default
  --url   h/?t=***  default
  -r      b         command line
          \\x1b[2J   serve.r in c.toml
  --json  false     default
          true      serve.json in c.toml, dropped for another option
  --csv   true      command line

Files:
  read       c.toml
  read       .env
  not found  c.yaml
  not found  c.json
`,
    });
  });

  test("masks a URL's password, and a word that may be a secret", async () => {
    const toml = '[serve]\nurl = "pg://ann:Zq7tulipX9@db"';
    const { stdout } = await read(root, toml, 'serve --show-config --tokn Yk4poppyW2');
    expect(stdout).toContain('pg://ann:***@db');
    expect(stdout).not.toMatch(/tulip|poppy/);
  });

  test('needs no subcommand', async () => {
    expect(await read(root, '', '--show-config')).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('--token'),
    });
  });

  test('shows a bad file and a bad value, and fails', async () => {
    const files = { 'c.toml': '=', 'c.yaml': 'serve: {port: x}' };
    const { stdout, stderr, exitCode } = await read(root, files, 'serve --show-config');
    expect(exitCode).toBe(2);
    expect(stdout).toMatch(/--port +x +serve.port in c.yaml, invalid\n[^]*refused +c.toml/);
    expect(stderr).toMatch(/c.toml:1: not valid TOML[^]*invalid value 'x' for --port/);
  });

  test('does not hide a search that throws', async () => {
    const search = () => Promise.reject(new Error('no luck'));
    const { exitCode, stderr } = await read(
      base({ search }).use(showConfigOption()),
      '',
      '--show-config',
    );
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining('no luck')]);
  });
});
