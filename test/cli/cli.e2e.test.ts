import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, projectWith, ROOT, writeFiles } from '../support/files.js';
import { sh } from '../support/process.js';
import { EXAMPLES, install } from '../support/transcripts.js';

const project = projectWith({
  'v1.js': `import { command } from 'clovehitch'; export default command('app').option('--name');`,
  'v2.cjs': `const { command } = require('clovehitch'); exports.app = command('app').option('--name', { required: true });`,
  'two.js': `import { command, requireAny } from 'clovehitch'; export const a = command('a').flag('-a', { default: true }).constraint(requireAny, ['a']), b = command('b');`,
  'newer.json': '{ "format": "clovehitch", "version": 2 }',
  'broken.json': '{',
  'broken.js': 'export default {',
  'runs.js': `import { command } from 'clovehitch'; export const app = command('app'); await app.main(); setInterval(() => {}, 1000);`,
});
mkdirSync(join(project, 'bin'));
symlinkSync(join(ROOT, manifest.bin.clovehitch), join(project, 'bin/clovehitch'));

test.each(EXAMPLES)('every subcommand works on %s', (name) => {
  install(project, name, join(ROOT, 'examples', name, 'cli.ts'));
  const module = `bin/${name}.mjs`;
  const { status, stdout } = sh(
    project,
    `set -e; clovehitch verify ${module}; clovehitch describe ${module} -o s.json; clovehitch diff ${module} s.json; clovehitch docs ${module} -f man | head -1`,
  );
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(
      `^No problems found.\nNo breaking changes.\n.TH "${name.toUpperCase()}" 1 `,
    ),
  ]);
});

test.each([
  [
    'describe v1.js | iconv -t UTF-16 > v1.json && clovehitch diff v2.cjs v1.json',
    1,
    'app: --name is now required [new-requirement]\n  now refused: app\n',
  ],
  ['diff v1.json v1.js', 0, 'No breaking changes.'],
  ['verify two.js --export a', 1, 'can never fail [vacuous-constraint]'],
  ['verify runs.js', 0, 'No problems found.'],
  ['verify broken.js', 2, "'broken.js' failed to load: SyntaxError"],
  ['verify two.js', 2, 'pick one with --export: a, b'],
  ['diff v1.js newer.json', 2, 'upgrade clovehitch'],
  ['diff v1.js broken.json', 2, "cannot read 'broken.json'"],
  ['docs v2.cjs --format rst', 0, 'app\n===='],
  ['--version', 0, `clovehitch ${manifest.version}\n`],
])('clovehitch %s', (line, status, text) => {
  expect(sh(project, `exec 2>&1; clovehitch ${line}`)).toMatchObject({
    status,
    stdout: expect.stringContaining(text),
  });
});

test('a lazy command that fails to load is a finding of verify, and stops describe', () => {
  writeFiles(project, {
    'broken.mjs': `import { group, lazyCommand } from 'clovehitch';
      export default group('app', { commands: [lazyCommand('x', {}, () => import('./gone.js'))] });`,
  });
  expect(sh(project, 'clovehitch verify broken.mjs')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^app x: it failed to load: .*gone\.js.*\[definition\]\n$/),
  });
  expect(sh(project, 'clovehitch describe broken.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: cannot describe 'app': .*gone\.js.*\n$/),
  });
});
