// `clovehitch build`: a built program does what its source does.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { built, cachesIn, CLOVEHITCH, coldAndWarm } from '../../support/built.js';
import { folderWith, projectWith, ROOT, writeFiles } from '../../support/files.js';
import { sh } from '../../support/process.js';
import { EXAMPLES, link, replay } from '../../support/transcripts.js';

const printed = (stdout: string) => ({ status: 0, stdout, stderr: '' });

test.each(EXAMPLES)('%s prints its transcript, cold and warm, with no node_modules', (name) => {
  const example = join(ROOT, 'examples', name);
  const [project, out, home] = [projectWith(), folderWith(), folderWith()];
  cpSync(example, project, { recursive: true });
  expect(sh(project, `${CLOVEHITCH} build main.ts --out-dir "${out}"`).stderr).toBe('');

  const transcript = readFileSync(join(example, 'transcript.txt'), 'utf8');
  for (const setting of ['NODE_DISABLE_COMPILE_CACHE=1', '', '']) {
    const folder = folderWith({ 'package.json': '{ "type": "module" }' });
    cpSync(example, folder, { recursive: true });
    link(folder, name, join(out, 'main.cjs'));
    const script = `#!/bin/sh\nHOME="${home}" ${setting} exec "${out}/main.cjs" "$@"\n`;
    expect(replay(transcript, writeFiles(folder, { [`bin/${name}`]: script }))).toBe(transcript);
  }
  expect(cachesIn(home)).toHaveLength(1);
});

describe('a program with lazy commands, config files and top-level await', () => {
  let app: ReturnType<typeof built>;
  const run = (line: string) => coldAndWarm(app.folder, line);
  beforeAll(() => {
    app = built({
      'package.json': '{ "type": "module", "sideEffects": false }',
      'app.ts': `#!/usr/bin/env node
        import { echo, group, lazyCommand } from 'clovehitch';
        import { configOption } from 'clovehitch/config';
        import { z } from 'clovehitch/zod';
        const greeting: string = await Promise.resolve('hello');
        export const app = group('app', { help: '漢字。'.repeat(40) });
        app.command('greet').use(configOption('--config', { allowCode: true }))
          .option('--size', { type: z.number().max(9) })
          .action(({ size }) => echo(greeting + ' ' + size));
        app.command('where').action(() => echo([import.meta.url, import.meta.dirname].join(' ')));
        app.command('text').action(() => echo(new (class { import() { return \`import(x)
import { z } from 'zod'\`; } })().import()));
        app.addCommand(lazyCommand('fail', { help: '' }, () => import('./fail.js')));
        if (import.meta.main) await app.main();`,
      'fail.ts': `import { command } from 'clovehitch';
        class UsageError extends Error { name = UsageError.name; }
        function parse(): never {
          throw new UsageError('main: ' + import.meta.main);
        }
        await 0;
        console.log('loaded');
        export default command('fail').action(() => parse());`,
    });
    writeFiles(app.folder, {
      'a.toml': 'size = 1',
      'a.yaml': 'size: 2',
      'a.json': '{ "size": 3 }',
      'a.mjs': 'export default { size: await 4 };',
      'a.cjs': 'module.exports = () => ({ size: 5 });',
    });
  });

  test.each(['toml', 'yaml', 'json', 'mjs', 'cjs'].map((type, index) => [type, index + 1]))(
    'reads a.%s',
    (type, size) =>
      expect(run(`./app.cjs greet --config a.${type}`)).toEqual(printed(`hello ${size}\n`)),
  );

  test("reports a schema's complaint, and wraps wide text", () => {
    expect(run('./app.cjs greet --size 10')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('9'),
    });
    expect(run('./app.cjs --help').stdout).toContain(`\n  ${'漢字。'.repeat(13)}\n`);
  });

  test("import.meta is the launcher's, also through a link", () => {
    const bin = folderWith();
    symlinkSync(join(app.folder, 'app.cjs'), join(bin, 'app'));
    const url = pathToFileURL(join(app.folder, 'app.cjs'));
    expect(run(`${bin}/app where`)).toEqual(printed(`${url} ${app.folder}\n`));
  });

  test('text that looks like an import stays as it is', () => {
    expect(run('./app.cjs text')).toEqual(printed("import(x)\nimport { z } from 'zod'\n"));
  });

  test.each(['', '--enable-source-maps'])('a stack names the source, with flags "%s"', (flags) => {
    const { status, stdout, stderr } = run(`node ${flags} app.cjs fail`);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^loaded\n/)]);
    expect(stderr).toContain(
      `UsageError: main: false\n    at parse (${app.project}/fail.ts:4:17)\n`,
    );
    expect(stderr).toMatch(/at (async )?[a-z]\w{3,} \(.*core\/run\/[\w-]+\.js:/);
    expect(stderr).not.toContain('app.bundle.js');
  });

  test("zod's locales and the unused features stay out", () => {
    const { sources } = JSON.parse(readFileSync(join(app.folder, 'app.bundle.js.map'), 'utf8'));
    expect(sources.filter((path) => /locales|clack|modelcontext/.test(path))).toEqual([
      expect.stringMatching(/locales\/en\.js$/),
    ]);
  });

  test('without its source map, a stack names the bundle', () => {
    rmSync(join(app.folder, 'app.bundle.js.map'));
    expect(run('./app.cjs fail').stderr).toMatch(/main: false\n +at parse \(.*app\.bundle\.js:\d+/);
  });
});

test('the top level ends as that of an ES module does', () => {
  const { folder, project } = built(
    {
      'app.mjs': `
        const [how] = process.argv.slice(2);
        if (how === 'caught') process.on('uncaughtException', ({ message }) => console.log(message));
        if (how === 'exits') setTimeout(() => process.exit());
        if (how === 'throws' || how === 'caught') throw new Error('no');
        if (how === 'strict') Object.freeze({}).key = 1;
        await new Promise(() => {});`,
    },
    'app.mjs',
  );
  for (const how of ['throws', 'caught', 'exits', 'strict', 'hangs']) {
    const { status, stdout } = sh(project, `node app.mjs ${how}`);
    expect([how, coldAndWarm(folder, `./app.cjs ${how}`)]).toMatchObject([how, { status, stdout }]);
  }
});

test('a CommonJS entry is the main module, and no other is', () => {
  const { folder } = built(
    {
      'app.cjs': `const { command } = require('clovehitch');
        const other = require('./other.cjs');
        if (require.main === module) command('app').action(() => console.log(other, __dirname)).main();`,
      'other.cjs': 'module.exports = require.main === module;',
    },
    'app.cjs',
  );
  expect(coldAndWarm(folder, './app.cjs')).toEqual(printed(`false ${folder}\n`));
});

test('tsconfig.json governs the sources', () => {
  const { run } = built({
    'tsconfig.json': JSON.stringify({
      compilerOptions: { experimentalDecorators: true, paths: { '@/*': ['./lib/*'] } },
    }),
    'lib/log.ts': 'export const log = (_: object, key: string) => console.log(key);',
    'app.ts': `import { log } from '@/log'; class A { @log method() {} }`,
  });
  expect(run()).toEqual(printed('method\n'));
});

test('an external package is loaded when its importer is, whether ESM or CommonJS', () => {
  const { folder } = built(
    {
      'app.ts': `import first, { count, add } from 'modern';
        import old from 'old/sub.js';
        add();
        console.log(first, count, old.name, (await import('modern')).count);
        await import('./lazy.js');`,
      'lazy.ts': `import * as late from 'late'; console.log(late.a, late.default);`,
    },
    'app.ts',
    '--external modern --external old --external late',
  );
  writeFiles(folder, {
    'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./a.js" } }',
    'node_modules/modern/a.js': `export default await 'first'; export let count = 0; export const add = () => count++;`,
    'node_modules/old/sub.js': `module.exports = { name: 'old' };`,
    'node_modules/late/index.js': `console.log('late'); exports.a = 1;`,
  });
  expect(coldAndWarm(folder, './app.cjs')).toEqual(printed('first 1 old 1\nlate\n1 { a: 1 }\n'));
});

describe('the command', () => {
  const project = projectWith({
    'tool.ts': 'console.log(1);',
    'mine.cjs': 'console.log(2);',
    'broken.ts': '\nconst = 1;',
    'needy.ts': "import 'absent';",
  });

  test('names the launcher after the entry, and can build again', () => {
    for (let round = 0; round < 2; round++) {
      const result = sh(project, `${CLOVEHITCH} build tool.ts --out-dir a/b && a/b/tool.cjs`);
      expect(result).toEqual(printed('Wrote a/b/tool.cjs\n1\n'));
    }
    expect(readdirSync(join(project, 'a/b'))).toEqual([
      'tool.bundle.js',
      'tool.bundle.js.map',
      'tool.cjs',
      'tool.licenses.txt',
    ]);
  });

  test.each([
    ['broken.ts --out-dir out', 'broken.ts:2:7: Unexpected token'],
    ['needy.ts --out-dir out', 'use --external absent'],
    ['absent.ts --out-dir out', 'no such file'],
    ['tool.ts --out-dir out --name ../x', 'with no folder'],
    ['tool.ts --out-dir out --external ./x.js', "a package's name"],
    ['tool.ts --out-dir tool.ts/out', 'tool.ts/out'],
    ['mine.cjs --out-dir .', "'mine.cjs' exists and is not a launcher"],
  ])('refuses %s, and writes nothing', (line, reason) => {
    const { status, stderr } = sh(project, `${CLOVEHITCH} build ${line}`);
    expect([status, stderr.replace(/\n +/g, '\n')]).toEqual([2, expect.stringContaining(reason)]);
    expect(existsSync(join(project, 'out'))).toBe(false);
    expect(readFileSync(join(project, 'mine.cjs'), 'utf8')).toBe('console.log(2);');
  });

  test('says what to install if rolldown is missing', () => {
    const copy = projectWith({ 'tool.ts': '' });
    cpSync(join(ROOT, 'dist/esm'), join(copy, 'esm'), { recursive: true });
    expect(sh(copy, 'node esm/cli.js build tool.ts --out-dir out')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('npm install --save-dev rolldown'),
    });
  });
});
