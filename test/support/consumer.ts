// What a user does with the package.
// These run on a copy of the build, and before a release on real installs.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderWith, manifest, ROOT, writeFiles } from './files.js';
import { sh } from './process.js';

const PROGRAM = `
  const app = command('app', { help: '漢字の説明。'.repeat(12) })
    .use(configOption('--config', { envFile: true }))
    .flag('-a').flag('-b')
    .option('--size', { type: z.number().max(9), help: '大きさ' })
    .action((values) => echo(JSON.stringify(values)));`;
const NAMES = {
  clovehitch: '{ command, echo }',
  'clovehitch/config': '{ configOption }',
  'clovehitch/testing': '{ invoke }',
  'clovehitch/zod': '{ z }',
};
const entries = Object.entries(NAMES);
const IMPORTS = entries.map(([from, names]) => `import ${names} from '${from}';`).join('\n');
const REQUIRES = entries.map(([from, names]) => `const ${names} = require('${from}');`).join('\n');

const DATA = { 'a.yaml': 'size: 1', 'a.toml': 'size = 2', 'a.json': '{"size": 3}', '.env': 'X=1' };
const WIDE_LINE = `  ${'漢字の説明。'.repeat(6)}漢字の\n`;

/** Reaches every part that is loaded on demand. */
function expectToWork(folder: string, script: string) {
  const out = (line: string) => sh(folder, `node ${script} ${line} 2>&1`).stdout;
  expect(out('-ab --config a.yaml')).toBe('{"a":true,"b":true,"size":1}\n');
  expect(out('--config a.toml')).toContain('"size":2');
  expect(out('--config a.json')).toContain('"size":3');
  expect(out('--help')).toContain(WIDE_LINE);
  expect(out('--size 10')).toMatch(/^error: invalid value '10' for --size/);
}

export function testRunning(projectOf: () => string) {
  const withPrograms = () =>
    writeFiles(projectOf(), {
      ...DATA,
      'app.mjs': `${IMPORTS}${PROGRAM} app.main();`,
      'app.cjs': `${REQUIRES}${PROGRAM} app.main();`,
    });

  test.each(['app.mjs', 'app.cjs'])('%s runs', (script) => expectToWork(withPrograms(), script));

  test.each([
    ['app.mjs', 'esm', 'bundle.mjs'],
    ['app.mjs', 'cjs', 'bundle.cjs'],
    ['app.cjs', 'cjs', 'bundle.cjs'],
  ] as const)('%s runs far from node_modules, bundled as %s', (script, format, name) => {
    const folder = folderWith(DATA);
    const entryPoints = [join(withPrograms(), script)];
    const outfile = join(folder, name);
    buildSync({ entryPoints, outfile, format, bundle: true, minify: true, platform: 'node' });
    expectToWork(folder, name);
  });

  test("it runs in a user's Jest with no configuration", () => {
    const project = writeFiles(withPrograms(), {
      'app.test.cjs': `${REQUIRES}${PROGRAM}
        test('help', async () => {
          expect((await invoke(app, ['--help'])).stdout).toContain(${JSON.stringify(WIDE_LINE)});
        });
        test.each(['a.yaml', 'a.toml', 'a.json'])('%s', async (file) => {
          expect(await invoke(app, ['-ab', '--config', file])).toMatchObject({ exitCode: 0, stderr: '' });
        });`,
    });
    const { status, stderr } = sh(project, `node "${ROOT}/node_modules/jest/bin/jest.js"`);
    expect([status, stderr]).toEqual([0, expect.stringContaining('4 passed, 4 total')]);
  });
}

/** For a project that has installed none of the optional peers. */
export function testWithoutPeers(projectOf: () => string) {
  const cli = `node node_modules/clovehitch/${manifest.bin.clovehitch}`;
  const withProgram = () =>
    writeFiles(projectOf(), {
      'plain.mjs': `import { command, returns } from 'clovehitch';
        import { describeCommand } from 'clovehitch/docs';
        import { mcpCommand } from 'clovehitch/mcp';
        export const app = command('app').option('--size', { default: 1 }).use(returns())
          .action(() => [describeCommand, mcpCommand].length);
        app.main();`,
    });

  test('describe and diff work without zod', () => {
    const line = `${cli} describe plain.mjs -o saved.json && ${cli} diff plain.mjs saved.json`;
    expect(sh(withProgram(), line)).toEqual({
      status: 0,
      stdout: 'No breaking changes.\n',
      stderr: '',
    });
  });

  test('clovehitch/zod names the package that is missing', () => {
    const { stderr } = sh(projectOf(), `node --input-type=module --eval "import 'clovehitch/zod'"`);
    expect(stderr).toContain("Cannot find package 'zod'");
  });

  test('a program can be bundled without them', () => {
    const outfile = join(folderWith(), 'bundle.cjs');
    buildSync({
      entryPoints: [join(withProgram(), 'plain.mjs')],
      outfile,
      bundle: true,
      platform: 'node',
    });
    expect(sh(projectOf(), `node "${outfile}" --json`).stdout).toBe('2\n');
  });
}

/** A module that exports one of each thing whose type the compiler then has to write down. */
const EXPORTING = `
  import * as c from 'clovehitch';
  import { configOption } from 'clovehitch/config';
  import { describeCommand } from 'clovehitch/docs';
  import { progress, prompt } from 'clovehitch/terminal';
  import { invoke } from 'clovehitch/testing';
  import { schemaOptions, z } from 'clovehitch/zod';
  export const login = c.allOrNone(c.option('--user'), c.option('--password', { secret: true }));
  export const access = c.optionGroup('Access', [c.requireOne(c.option('--token'), login)]);
  export const mixed = c.choice('--sort', ['a', 'b']).counter('-v', { global: true }).flag('-q')
    .argument('file', { type: c.types.file('w') }).passThrough('rest').versionOption('1')
    .featureSwitch('mode', { '--fast': { value: 1 } }).actionFlag('--go', () => {});
  export const condition = c.Equal('sort', 'a').and('q');
  export const rule = c.If(condition, c.RequireAtLeast(1)).or(c.acceptNone).hidden();
  export const bound = c.constraint(rule, ['user']);
  export const type = c.types.tuple(c.types.int(), c.types.choice(['x']), c.types.list(c.types.url()));
  export const custom = c.types.custom({ name: 'n', parse: Number });
  export const schema = schemaOptions(z.object({ port: z.number().default(1), on: z.boolean() }));
  export const config = configOption();
  export const wrapped = c.option('--a')((values) => values.a);
  export const app = c.command('app').use(access).use(mixed).use(bound).use(schema).action(() => {});
  export const lenient = c.command('lenient', { allowMissing: true })(wrapped);
  export const tree = c.group('tree', { commands: [app] }).use(config).use(mixed);
  export const child = tree.command('child').option('--x');
  export const ruled = c.group('g').use(c.requireOne(c.flag('-a', { global: true }), c.flag('-b'))).command('s');
  export const lazy = c.lazyCommand('app', { help: '' }, () => app);
  export const [section, state] = [c.Section('Title'), c.defineState<number>('n')];
  export const [separator, line] = [c.RowSepIf(c.multilineRowsAreAtLeast(1)), c.Hline('-')];
  export const [theme, bold] = [c.HelpTheme.dark, c.style.bold];
  export const settings = new c.HelpFormatter().settings;
  export const parse = () => app.parse([]);
  export const rest = () => [describeCommand(app), invoke(app), progress(), prompt('?')] as const;
  export const marked = c.flag('-f', { global: true }).option('-o', { required: true }).argument('a')
    .featureSwitch('s', { '-s': { value: 1 } }, { global: true }).use(c.optionGroup('G', [c.flag('-g')]));
  export const fromContext = ({ settings, env, params, command, parsed }: c.Context) => ({ settings, env, params, command, parsed });
  export const blame = (error: c.ConstraintViolated) => [error.constraint, error.problems] as const;
  export const pdf = c.If(c.Equal('format', 'pdf'), c.requireAll, c.If(c.Not(c.AnySet('a', 'b')), c.acceptNone));
  export const tests = [c.Equal('format', 'pdf').not(), c.AllSet('a', 'b'), c.IsSet('a'), c.Not(['a', 'b'])] as const;
  export const report = c.choice('--format', ['text', 'pdf'], { global: true }).flag('-a').flag('-b').option('--out', { global: true }).constraint(pdf, ['out']);
  export const called = pdf(c.option('--font'), login);
  export const titled = c.optionGroup('T', [c.option('--key')], { constraint: pdf });
  export const below = c.group('g').use(report).command('s');
  export const forms = c.option('--env.*').option('--t/--no-t', { offValue: false, type: c.types.int() }).around((_, __, next) => next());
  export const data = c.returns({ schema: z.object({ id: z.number() }), text: ({ id }) => id });
  export const show = c.command('show').use(data).action(() => ({ id: 1 }));
  export const around = data(() => ({ id: 1 }));
  export const plain = c.returns();
  export const either = [pdf, c.If('a', c.acceptNone), c.acceptNone];
  export const generic = <Key extends string>(key: Key) => [c.Equal(key, 1).not(), c.AnySet(key, 'a'), c.If(c.IsSet(key), c.requireAll)] as const;
`;
/** The declarations that were written must still narrow. */
const IMPORTING = `
  import { command } from 'clovehitch';
  import { access, below, pdf } from './out/exporting.mjs';
  command('x').use(access).action((v) => v.token === undefined && v.password.length);
  below.action((v) => v.format === 'pdf' && v.out.length);
  below.flag('-a').flag('-b').option('--c').constraint(pdf, ['c']).action((v) => v.format === 'pdf' && v.c.length);
`;

const RESOLUTIONS = {
  nodenext: { module: 'nodenext' },
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
};

/** `compiler` is the folder of a TypeScript package, from the project. */
export function testTypes(projectOf: () => string, compiler: string) {
  describe.each(Object.entries(RESOLUTIONS))('under %s resolution', (_, resolution) => {
    const run = (include: string[], more: object) => {
      const compilerOptions = {
        strict: true,
        target: 'es2022',
        types: ['node'],
        skipLibCheck: true,
        ...resolution,
        ...more,
      };
      writeFiles(projectOf(), { 'tsconfig.json': JSON.stringify({ compilerOptions, include }) });
      return sh(projectOf(), `node "${compiler}/bin/tsc"`);
    };
    const compile = (include: string[], more: object) => {
      const { status, stdout, stderr } = run(include, more);
      expect([stdout + stderr, status]).toEqual(['', 0]);
    };

    test('the type tests and the examples compile', () => {
      const filter = (path: string) => !path.endsWith('.test.ts');
      cpSync(join(ROOT, 'test/types'), join(projectOf(), 'types'), { recursive: true });
      cpSync(join(ROOT, 'examples'), join(projectOf(), 'examples'), { recursive: true, filter });
      compile(['types', 'examples'], { noEmit: true });
    });

    test('the declarations hold no error of their own', () => {
      const imports = Object.keys(manifest.exports).filter((path) => path !== './package.json');
      const source = imports.map((path) => `import 'clovehitch${path.slice(1)}';`).join('');
      writeFiles(projectOf(), { 'entries.mts': source });
      const { stdout } = run(['entries.mts'], { noEmit: true, skipLibCheck: false });
      expect(stdout.split('\n').filter((line) => line.includes('clovehitch'))).toEqual([]);
    });

    test('a builder or command can be exported with declaration: true', () => {
      writeFiles(projectOf(), {
        'lib/exporting.mts': EXPORTING,
        'lib/exporting.cts': EXPORTING,
        'importing.mts': IMPORTING,
      });
      compile(['lib'], { declaration: true, rootDir: 'lib', outDir: 'out' });
      compile(['importing.mts'], { noEmit: true });
    });
  });
}
