// A built program does what its source does, or the build names the file and the way out.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { built, CLOVEHITCH } from '../../support/built.js';
import { projectWith, writeFiles } from '../../support/files.js';
import { sh } from '../../support/process.js';

type Files = Record<string, string | Uint8Array>;

const ESM = '{ "type": "module", "main": "index.js" }';
const URL_OF_DATA = `import { readFileSync } from 'node:fs';
  console.log(readFileSync(new URL('./data.txt', import.meta.url), 'utf8'));`;

function build(files: Files, flags = '') {
  const project = writeFiles(projectWith(), files);
  const entry = Object.keys(files).find((name) => name.startsWith('src/app.')) ?? '';
  return { project, entry, ...sh(project, `${CLOVEHITCH} build ${entry} --out-dir out ${flags}`) };
}

const cycleBeside = (dependency: string): Files => ({
  'src/app.js': `console.log((await import('./first.js')).total());`,
  'src/first.js': `import { base } from 'dep'; import { half } from './second.js';
    export const whole = 8; export const total = () => base + half();`,
  'src/second.js': `import { whole } from './first.js'; export const half = () => whole / 2;`,
  'node_modules/dep/package.json': ESM,
  'node_modules/dep/index.js': dependency,
});

test.each<[string, Files, string?]>([
  ['a cycle beside an external package', cycleBeside('export let base = 3;'), '--external dep'],
  ['a cycle beside top-level await', cycleBeside('export const base = await 3;')],
  [
    'an external CommonJS package, in its turn',
    {
      'src/app.js': `import './before.js'; import 'dep'; import './after.js';`,
      'src/before.js': `console.log('before');`,
      'src/after.js': `console.log('after');`,
      'node_modules/dep/package.json': '{}',
      'node_modules/dep/index.js': `console.log('dep');`,
    },
    '--external dep',
  ],
  [
    'the main guards of imported modules',
    {
      'src/app.js': `import './modern.js'; import './old.cjs';
        console.log(import.meta.filename === process.argv[1]);`,
      'src/modern.js': `console.log(import.meta.url.endsWith(process.argv[1]), !!import.meta.main);`,
      'src/old.cjs': `console.log(require.main !== module, __filename === process.argv[1]);
        require('./older.cjs');`,
      'src/older.cjs': `console.log(!module.parent);`,
    },
  ],
  [
    'the main guards of a CommonJS entry',
    {
      'src/app.cjs': `module.exports = 1;
        console.log(!module.parent, module === require.main, __filename === process.argv[1]);`,
    },
  ],
  [
    'an entry that is its own worker',
    {
      'src/app.js': `import { isMainThread, parentPort, Worker } from 'node:worker_threads';
        if (isMainThread) new Worker(new URL(import.meta.url)).on('message', console.log);
        else parentPort.postMessage('from the worker');`,
    },
  ],
  [
    'names, and functions as text',
    {
      'src/app.js': `import { Failure as Other } from './other.js';
        class Failure { #import() { return 'private'; } open = () => this.#import(); }
        function task() { const square = (n) => n * n; return square(7); }
        console.log(Failure.name, Other.name, new Failure().open(), (0, eval)('(' + task + ')()'));`,
      'src/other.js': `export class Failure {} function square() {} console.log(square.name);`,
    },
  ],
  [
    'a package.json that denies side effects, and a test for an export',
    {
      'package.json': '{ "type": "module", "sideEffects": false }',
      'src/app.js': `import './setup.js'; import 'dep';`,
      'src/setup.js': `console.log('set up');`,
      'node_modules/dep/package.json': ESM,
      'node_modules/dep/index.js': `import * as lib from './lib.js'; console.log(lib.maybe);`,
      'node_modules/dep/lib.js': 'export const surely = 1;',
    },
  ],
  [
    'sloppy CommonJS beside strict code',
    {
      'src/app.js': `import 'dep/global.js'; import dep from 'dep';
        console.log(leaked, dep, (function () { return typeof this; })());`,
      'node_modules/dep/package.json': '{}',
      'node_modules/dep/global.js': `leaked = 'é';`,
      'node_modules/dep/index.js': `Object.freeze({}).key = 1;
        module.exports = [(function () { return typeof this; })(), require('./strict.js')];`,
      'node_modules/dep/strict.js': `'use strict';
        module.exports = (function () { return typeof this; })();`,
    },
  ],
  [
    'a sloppy entry that imports an ES module',
    {
      'src/app.cjs': `#!/usr/bin/env node
        with ({ size: 2 }) total = size;
        import('./more.js').then(({ more }) => console.log(total + more));`,
      'src/more.js': 'export const more = process.argv.length;',
    },
  ],
  [
    'a message that mentions its own folder, and a computed name in a subfolder',
    {
      'src/app.js': `import { existsSync } from 'node:fs'; const { dirname } = import.meta;
        console.log(\`\${dirname}\${process.pid}\`.length > 0);
        for (const name of ['a']) console.log(existsSync(\`\${dirname}/views/\${name}\`));`,
      'src/views/a': '',
      'out/views/a': '',
    },
  ],
  [
    'text outside ASCII',
    {
      'src/app.js':
        "console.log('é😀', `ü${import.meta.url[0]}😀`, String.raw`ö\\n`, /ß/.source, await import('node:os') && 1);",
    },
  ],
  [
    'a file that is the same from the launcher, or is not there at all',
    {
      'src/app.js': `import { createRequire } from 'node:module'; import { existsSync } from 'node:fs';
        console.log(createRequire(import.meta.url)('../package.json').type);
        console.log(existsSync(new URL('./optional.txt', import.meta.url)));`,
    },
  ],
  [
    'a file that was put beside the launcher',
    { 'src/app.js': URL_OF_DATA, 'src/data.txt': 'text', 'out/data.txt': 'text' },
  ],
])('works with %s', (_, files, flags = '') => {
  const { project, entry, status, stderr } = build(files, flags);
  expect([status, stderr]).toEqual([0, '']);
  const source = sh(project, `node ${entry}`);
  expect(source).toMatchObject({ status: 0, stdout: expect.stringMatching(/./) });
  expect(sh(project, 'out/app.cjs')).toEqual(source);
});

const usingPackage = (files: Files): Files => ({
  'src/app.js': `import 'dep';`,
  'node_modules/dep/package.json': '{}',
  ...Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`node_modules/dep/${name}`, text]),
  ),
});

test.each<[string, Files, RegExp, string?]>([
  [
    'a URL',
    { 'src/app.js': URL_OF_DATA, 'src/data.txt': '' },
    /src.app.js: uses src.data.txt.* out.data.txt; put it there/,
  ],
  [
    'a path that is built up across modules',
    {
      'src/app.js': `import { root } from './lib/paths.js'; console.log(\`\${root}/views/\${process.argv[2]}\`);`,
      'src/lib/paths.js': `import path from 'node:path'; import { fileURLToPath } from 'node:url';
        export const root = path.join(path.dirname(fileURLToPath(import.meta.url)), '..');`,
      'src/views/page.html': '',
    },
    /uses src.views, .* at views; import it/,
  ],
  [
    'a name that finds another file from the launcher',
    {
      'src/app.js': `import './lib/version.js';`,
      'src/lib/version.js': `import { createRequire } from 'node:module';
        const load = createRequire(import.meta.url); console.log(load('../package').version);`,
      'src/package.json': '{ "type": "module" }',
    },
    /version.js: uses src.package.json, .* at package.json/,
  ],
  [
    'a computed import',
    { 'src/app.js': 'await import(`./${process.argv[2]}.js`);' },
    /computed name; write out an import/,
  ],
  [
    'an import of a variable',
    { 'src/app.js': `for (const name of ['./add.js']) await import(name);`, 'src/add.js': '' },
    /app.js: imports '.\/add.js' through a variable; write import/,
  ],
  ...[
    'path.join(import.meta.dirname, process.argv[2])',
    'new URL(process.argv[2], import.meta.url)',
    '`${import.meta.dirname}/${process.argv[2]}.txt`',
    'fs.readdirSync(import.meta.dirname)',
  ].map((path): [string, Files, RegExp] => [
    path,
    {
      'src/app.js': `import fs from 'node:fs'; import path from 'node:path'; console.log(${path});`,
    },
    /app.js: looks in src for a file whose name is computed; write the name out/,
  ]),
  ...[
    'const { dirname: here } = import.meta',
    'const here = process.env.ROOT ?? import.meta.dirname',
    'const here = module.path',
  ].map((declaration): [string, Files, RegExp] => [
    `a file found through ${declaration}`,
    { 'src/app.ts': `${declaration}; console.log(here + '/data.txt');`, 'src/data.txt': '' },
    /app.ts: uses src.data.txt/,
  ]),
  [
    'a function that imports, as text',
    { 'src/app.js': 'const task = () => import("node:os"); console.log(`(${task})()`);' },
    /app.js: turns task, which loads a module, into text; give that code its own file/,
  ],
  [
    'an external ES module that prepares a later import',
    {
      ...usingPackage({ 'package.json': ESM, 'index.js': '' }),
      'src/app.js': `import 'dep'; import './later.js';`,
      'src/later.js': '',
    },
    /app.js: later imports would not wait for 'dep'.*make it the last import/,
    '--external dep',
  ],
  [
    'a package that is required by hand',
    {
      ...usingPackage({ 'index.js': '' }),
      'src/app.js': `import { createRequire } from 'node:module'; createRequire(import.meta.url).resolve('dep');`,
    },
    /looks for 'dep' .* --external dep/,
  ],
  [
    'a UMD package',
    usingPackage({
      'index.js': `(function (make) { make(require); })((require) => require('./part'));`,
      'part.js': '',
    }),
    /dep.index.js: uses .*part.js.*; use --external dep/,
  ],
  [
    'a function that is used outside its block',
    usingPackage({ 'index.js': 'if (process.pid) { function late() {} } late();' }),
    /uses late outside the block .*--external dep/,
  ],
  [
    'a package that searches its folder',
    usingPackage({ 'index.js': 'console.log(__dirname);' }),
    /--external dep/,
  ],
  [
    'a native add-on',
    usingPackage({ 'index.js': 'console.log(1);', 'binding.gyp': '' }),
    /native add-on; use --external dep/,
  ],
  [
    'a native file',
    usingPackage({ 'index.js': `require('./addon.node');`, 'addon.node': new Uint8Array([255]) }),
    /addon.node; use --external dep/,
  ],
  [
    'import() as text',
    usingPackage({ 'index.js': `new Function('name', 'return import(name)')('fs');` }),
    /import\(\) through Function.*--external dep/,
  ],
  [
    'an imported module that is its own worker',
    {
      'src/app.js': `import './pool.cjs';`,
      'src/pool.cjs': `new (require('node:worker_threads').Worker)(__filename);`,
    },
    /pool.cjs: starts its own file as a worker/,
  ],
  [
    'a name that is not exported',
    {
      'src/app.ts': `import { typo } from './lib.js'; typo();`,
      'src/lib.ts': 'export const name = 1;',
    },
    /app.ts:1:10: "typo" is not exported/,
  ],
  [
    'export * from an external ES module',
    {
      ...usingPackage({ 'package.json': ESM, 'index.js': '' }),
      'src/app.js': `export * from 'dep';`,
    },
    /src.app.js: .*list the names/,
    '--external dep',
  ],
  [
    'a preloaded package',
    { 'src/app.js': '#!/usr/bin/env -S node --import tsx\n' },
    /--import tsx.*--external tsx/,
  ],
])('refuses %s', (_, files, reason, flags = '') => {
  const { project, status, stderr } = build(files, flags);
  expect([status, stderr.replace(/\s+/g, ' ')]).toEqual([2, expect.stringMatching(reason)]);
  expect(existsSync(join(project, 'out'))).toBe(false);
});

test('TypeScript may pass on a type as if it were a value, and use the names of CommonJS', () => {
  const { run, folder } = built({
    'shapes.ts': 'export type Shape = string; export const sides = 4;',
    'some.ts': `import { Shape } from './shapes.js'; export { Shape }; export * from './shapes.js';`,
    'all.ts': `export { Shape, sides } from './some.js'; console.log(require.main === module);`,
    'app.ts': `import * as all from './all.js';
      if (require.main === module) console.log(Object.entries(all).length > 0, all.sides, __dirname);`,
  });
  expect(run().stdout).toBe(`false\ntrue 4 ${folder}\n`);
});

test.each([
  ['#!/usr/bin/env -S node --expose-gc', 'function\n'],
  ['#!/usr/bin/env -S npx tsx', 'undefined\n'],
])('the line %s is kept only if it starts Node', (line, printed) => {
  const { run, build: again } = built({ 'app.ts': `${line}\nconsole.log(typeof gc);` });
  expect([again().status, run().stdout]).toEqual([0, printed]);
});

test('the licences of the bundled packages are written, and of the code inside them', () => {
  const { project } = build({
    LICENSE: 'Of the program',
    'package.json': '{ "name": "app", "type": "module" }',
    'src/app.js': `import '@scope/dep'; import 'bare'; import { echo } from 'clovehitch'; echo('');`,
    'node_modules/@scope/dep/package.json': '{ "name": "@scope/dep", "version": "2.0.0" }',
    'node_modules/@scope/dep/index.js': `require('./vendor/copy.js');`,
    'node_modules/@scope/dep/LICENCE.md': 'Of the package',
    'node_modules/@scope/dep/vendor/copy.js': 'console.log(1);',
    'node_modules/@scope/dep/vendor/COPYING': 'Of the copy',
    'node_modules/bare/package.json': '{ "name": "bare", "license": "ISC" }',
    'node_modules/bare/index.js': 'console.log(2);',
  });
  const text = readFileSync(join(project, 'out/app.licenses.txt'), 'utf8');
  expect(text).toContain('@scope/dep 2.0.0\n\nOf the package\n\nOf the copy\n');
  expect(text).toContain('bare\n\nLicence: ISC\n');
  expect(text).toMatch(/^clovehitch \d/m);
  expect(text).not.toContain('Of the program');
});
