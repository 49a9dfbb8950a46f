import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, projectWith, ROOT } from '../support/files.js';
import { sh } from '../support/process.js';

const PROGRAM = `
  command('app', { help: 'Plain help, with a café in it.' })
    .argument('name')
    .option('-n, --count', { default: 1 })
    .use(mutuallyExclusive(flag('-a'), flag('-b')))
    .action(({ name }) => echo(name))
    .main();`;
const NAMES = '{ command, echo, flag, mutuallyExclusive }';

const project = projectWith({
  'app.mjs': `import ${NAMES} from 'clovehitch';${PROGRAM}`,
  'app.cjs': `const ${NAMES} = require('clovehitch');${PROGRAM}`,
  'more.mjs': `
    import { command } from 'clovehitch';
    import { configOption } from 'clovehitch/config';
    command('app').use(configOption()).option('--name').completionOption().action(() => {}).main();`,
  'a.toml': 'name = "a"',
  'a.json': '{ "name": "a" }',
  'a.yaml': 'name: a',
  'both.mjs': `
    import { createRequire } from 'node:module';
    import * as esm from 'clovehitch';
    import { invoke } from 'clovehitch/testing';
    const cjs = createRequire(import.meta.url)('clovehitch');
    const app = esm.command('app')
      .use(cjs.requireOne(cjs.option('--a', { type: cjs.types.int() }), esm.option('--b')))
      .action(({ a }, ctx) => {
        cjs.echo(a + ' ' + (cjs.currentContext() === ctx));
        throw new cjs.CliError('failed', { exitCode: 3 });
      });
    const root = cjs.group('root', { commands: [app] });
    const [ran, refused] = [await invoke(root, ['app', '--a=1']), await invoke(root, ['app', '--a=x'])];
    console.log(JSON.stringify([
      cjs.CliError !== esm.CliError, ran.stdout, ran.stderr, ran.exitCode,
      refused.error instanceof cjs.BadParameter, refused.error instanceof cjs.CliError,
    ]));`,
});

/** The library's files and the packages that a run loads, as V8 records them. */
function loadedBy(line: string, env = {}): string[] {
  const folder = folderWith();
  sh(project, `node ${line}`, { ...env, NODE_V8_COVERAGE: folder });
  const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'));
  const names = result.flatMap(
    ({ url }) => /.*\/(?:node_modules\/([^/]+)|dist\/\w+\/(.+))/.exec(url)?.slice(1).join('') ?? [],
  );
  return [...new Set<string>(names)].sort();
}

const CORE = ['_core.js', 'index.js'];

test.each([
  ['you -n 2 -a', CORE],
  ['you -an2', CORE],
  ['--help', [...CORE, '_help.js', '_render.js']],
])('app %s loads no package, and no more than %j', (line, allowed) => {
  const runs = [loadedBy(`app.mjs ${line}`, { FORCE_COLOR: '1' }), loadedBy(`app.cjs ${line}`)];
  for (const files of runs) {
    expect(files).toEqual(expect.arrayContaining(CORE));
    // The CommonJS build keeps rolldown's few helpers apart.
    expect([...allowed, '_rolldown-runtime.js']).toEqual(expect.arrayContaining(files));
  }
});

test.each([
  ['--config a.toml', ['_toml.js']],
  ['--config a.json', ['_json.js']],
  ['--config a.yaml', ['_yaml.js']],
  ["--completion bash -- 'app --n' --n", ['_answer.js', '_completion.js', '_help.js']],
])('with a config option, %s loads only %j besides', (line, more) => {
  const always = [...CORE, '_config.js', '_load.js', '_paths.js', 'config.js'];
  expect(loadedBy(`more.mjs ${line}`)).toEqual([...always, ...more].sort());
});

test.each(['you -a -b --cuont x', '漢字 漢字'])('the error of app %s loads no package', (line) => {
  expect(loadedBy(`app.mjs ${line}`).filter((name) => !name.endsWith('.js'))).toEqual([]);
});

test('builders, errors and the context are recognised across the two builds', () => {
  const { stdout } = sh(project, 'node both.mjs 2>&1');
  expect(stdout).toBe(`${JSON.stringify([true, '1 true\n', 'error: failed\n', 3, true, false])}\n`);
});

test.each(["import('clovehitch/zod')", "require('clovehitch/zod')"])(
  'without zod, %s says what to install',
  (code) => {
    const folder = folderWith();
    for (const name of ['dist', 'package.json']) {
      cpSync(join(ROOT, name), join(folder, 'node_modules/clovehitch', name), { recursive: true });
    }
    const { status, stderr } = sh(folder, `node -e "${code}"`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^Error: clovehitch\/zod needs zod: npm install zod$/m);
  },
);
