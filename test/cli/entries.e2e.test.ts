// The `clovehitch` command on programs that are written with commander.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { readProgram } from '../../src/features/commander/read.js';
import { sourceOf } from '../../src/features/commander/source.js';
import { CLOVEHITCH } from '../support/built.js';
import { commanderOf, randomProgram, VERSIONS } from '../support/commander-programs.js';
import { compile } from '../support/compile.js';
import { folderWith, manifest, projectWith, ROOT, writeFiles } from '../support/files.js';
import { sh } from '../support/process.js';

const ESM = `import { program } from 'commander'; import fs from 'node:fs';`;
const CJS = `const { program } = require('commander'), fs = require('node:fs');`;
const DEFINE = `console.log('starting');
  program.option('--to <place>').option('--no-wrap').action(() => fs.writeFileSync('ran', ''));`;
const PARSE = `program.parse(); fs.writeFileSync('ran', '');`;

function projectOf(files: Record<string, string>, packages: Record<string, string> = {}) {
  const project = projectWith(files);
  for (const [name, source] of Object.entries(packages)) {
    rmSync(join(project, 'node_modules', name), { force: true });
    symlinkSync(join(ROOT, 'node_modules', source), join(project, 'node_modules', name));
  }
  return project;
}

/** Runs the command, which must never let the program act. */
function clovehitch(project: string, line: string) {
  const result = sh(project, `${CLOVEHITCH} ${line}`);
  expect(existsSync(join(project, 'ran'))).toBe(false);
  return result;
}

test.each(VERSIONS)('a program of %s is migrated, and the port breaks nothing', (version) => {
  const project = projectOf(
    {
      'old.js': `import * as all from 'commander'; import fs from 'node:fs';
      const program = new (all.Command ?? all.default.Command)(); ${DEFINE} ${PARSE}`,
    },
    { commander: version },
  );
  expect(clovehitch(project, 'migrate old.js -o cli.ts')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/^cli\.ts:\d+: TODO: port the action\./),
  });
  expect(clovehitch(project, 'diff cli.ts old.js').stdout).toBe('No breaking changes.\n');
  cpSync(join(project, 'old.js'), join(project, 'old.mts'));
  expect(clovehitch(project, 'verify old.mts').stdout).toBe('No problems found.\n');
});

describe('entries', () => {
  const project = projectOf(
    {
      'package.json': '{ "type": "module", "bin": { "ship": "./plain.js" } }',
      'plain.js': `${ESM} ${DEFINE} ${PARSE}`,
      'less.js': `${ESM} program.option('--to <place>').action(() => {}).parse();`,
      'main.cjs': `${CJS} ${DEFINE} if (require.main === module) { ${PARSE} }`,
      'main.js': `${ESM} ${DEFINE} if (import.meta.url.endsWith(process.argv[1])) { ${PARSE} }`,
      'late.js': `${ESM} export { program }; setInterval(() => {}, 1000);
        setTimeout(async () => { ${DEFINE} try { await program.parseAsync(); } finally { fs.writeFileSync('ran', ''); } }, 50);
        process.on('exit', () => fs.writeFileSync('ran', ''));`,
      'exported.cjs': `${CJS} ${DEFINE} module.exports = program;`,
      'reads.js': `${ESM} fs.readFileSync(0); ${DEFINE} ${PARSE}`,
      'either.js': `${ESM} ${DEFINE} if (process.env.CI) program.parse([]); else program.parse();`,
      'kept.js': `${ESM} ${DEFINE} export { program }; setInterval(() => {}, 1000);`,
      'hybrid.js': `${ESM} import { command } from 'clovehitch'; import { toCommander } from 'clovehitch/commander';
        ${DEFINE} program.addCommand(toCommander(command('new')));
        if (import.meta.url.endsWith(process.argv[1])) { ${PARSE} }`,
      'typed.ts': `import { program } from '@commander-js/extra-typings'; import fs from 'node:fs';
        enum Unused { a } ${DEFINE} ${PARSE}`,
      'typed.cts': `${CJS} const n: number = 1; ${DEFINE} if (require.main === module) { ${PARSE} }`,
      'never.js': `${ESM} ${DEFINE}`,
      'exits.js': `${ESM} console.error('set TOKEN first'); process.exit(3);`,
      'twice.js': `${ESM} program.allowUnknownOption().parse();\n${DEFINE} ${PARSE}`,
      'once.js': `${ESM} program.option('-a').parse(); JSON.parse('1');`,
      'asks.js': `${ESM} await new Promise((resolve) => process.stdin.once('data', resolve)); ${PARSE}`,
      'serves.js': `${ESM} setInterval(() => {}, 1000);`,
      'hangs.js': 'setInterval(() => {}, 1000); await new Promise(() => {});',
      'throws.cjs': `throw new Error('no database');`,
      'ours.js': `import { command } from 'clovehitch'; export default command('app');`,
    },
    { '@commander-js': '@commander-js' },
  );
  buildSync({
    entryPoints: [join(project, 'main.cjs')],
    outfile: join(project, 'bundled.cjs'),
    bundle: true,
    minify: true,
    platform: 'node',
  });

  test.each([
    'main.cjs',
    'main.js',
    'late.js',
    'exported.cjs',
    'reads.js',
    'kept.js',
    'hybrid.js',
    'typed.ts',
    'typed.cts',
  ])('%s is read', (entry) => {
    const { status, stdout, stderr } = clovehitch(project, `describe ${entry}`);
    expect([status, stderr]).toEqual([0, '']);
    const keys = JSON.parse(stdout).command.params.map(({ key }) => key);
    expect(keys).toEqual(expect.arrayContaining(['to', 'wrap']));
  });

  test.each([
    ['docs plain.js', 0, /^# ship\n/],
    ['verify plain.js', 0, /^No problems found/],
    ['diff less.js plain.js', 1, /--no-wrap/],
    ['diff plain.js less.js', 0, /^No breaking changes/],
    ['migrate plain.js', 0, /^import .* from 'clovehitch';[^]*\nline \d+: TODO/],
    ['migrate plain.js -o less.js', 2, /cannot write 'less.js': it exists already/],
    ['migrate plain.js -o no/cli.ts', 2, /its folder does not exist/],
    ['migrate package.json', 2, /is JSON; name the program's module/],
    ['migrate ours.js', 2, /'ours.js' uses clovehitch already/],
    ['docs never.js', 2, /'never.js' exports no command and never called commander's parse\(\)/],
    ['docs exits.js', 2, /^set TOKEN first\nerror: 'exits.js' exited with code 3 before/],
    [
      'docs twice.js',
      0,
      /^note: 'twice.js' was read up to its first parse\(\); if it parses twice/,
    ],
    ['docs either.js', 0, /^note: [^]*--no-wrap/],
    ['docs once.js', 0, /^# once\n/],
    ['docs asks.js', 2, /without waiting for stdin/],
    ['docs serves.js', 2, /without waiting for stdin or a server/],
    ['docs hangs.js', 2, /still running after 10 seconds/],
    ['docs bundled.cjs', 2, /bundles its own copy of commander/],
    ['docs throws.cjs', 2, /'throws.cjs' failed to load: Error: no database/],
  ])('clovehitch %s', (line, status, output) => {
    expect(clovehitch(project, `${line} 2>&1`)).toMatchObject({
      status,
      stdout: expect.stringMatching(output),
    });
  });
});

test.each(['typescript', undefined])('with no tsx or zod, and %s', (compiler) => {
  const types = compiler ? ': string' : '';
  const project = folderWith({
    'package.json': '{ "type": "commonjs" }',
    'old.ts': `${ESM} import { flags } from './flags.js'; program.option(flags).parse();`,
    'flags.ts': `export const flags${types} = '--to <place>';`,
  });
  const copy = join(project, 'node_modules/clovehitch');
  mkdirSync(copy, { recursive: true });
  for (const path of ['package.json', 'dist/esm']) {
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  }
  for (const name of [...Object.keys(manifest.dependencies), compiler ?? []].flat()) {
    if (name === 'zod') continue;
    mkdirSync(join(project, 'node_modules', name, '..'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name));
  }
  const cli = `node ${join(copy, manifest.bin.clovehitch)}`;
  const { stdout } = sh(project, `${cli} migrate old.ts -o cli.ts && ${cli} diff cli.ts old.ts`);
  expect(stdout).toBe('No breaking changes.\n');
  expect(readFileSync(join(project, 'cli.ts'), 'utf8')).toContain("'--to <place>'");
});

test('ports compile under strict, and are laid out as Prettier would', () => {
  const ports = VERSIONS.flatMap((version) => {
    const commander = commanderOf(version);
    return Array.from({ length: Number(process.env.RUNS ?? 8) }, (_, seed) => [
      `${version}-${seed}.ts`,
      sourceOf(readProgram(randomProgram(commander, seed), 'app')),
    ]);
  });
  const project = writeFiles(projectWith(), Object.fromEntries(ports));
  expect(
    compile(
      project,
      ports.map(([name]) => name),
    ),
  ).toBe('');
  const prettier = join(ROOT, 'node_modules/.bin/prettier');
  expect(sh(project, `${prettier} --single-quote --print-width 100 -l *.ts`).stdout).toBe('');
});
