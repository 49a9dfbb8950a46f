import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { projectWith, writeFiles } from '../../support/files.js';
import { sh } from '../../support/process.js';

const BODY = `
command('app')
  .use(configOption('--config', { allowCode: true }))
  .option('--tags', { multiple: true })
  .action(({ tags }) => console.log(tags.length, tags[0]))
  .main();`;
const project = projectWith({
  'app.mjs': `import { command } from 'clovehitch'; import { configOption } from 'clovehitch/config';${BODY}`,
  'app.cjs': `const { command } = require('clovehitch'), { configOption } = require('clovehitch/config');${BODY}`,
  'a #1.mjs': 'export default await Promise.resolve(() => ({ tags: "mjs" }))',
  'b.js': 'export default { tags: "js" }',
  'c.cjs': 'exports.__esModule = true; exports.default = { tags: "cjs" }',
  'd.ts': 'export default { tags: "ts" as string }',
});

beforeAll(() => {
  for (const [format, name] of [
    ['esm', 'bundle.mjs'],
    ['cjs', 'bundle.cjs'],
  ] as const) {
    const [entry, outfile] = [join(project, 'app.mjs'), join(project, name)];
    buildSync({
      entryPoints: [entry],
      outfile,
      format,
      bundle: true,
      platform: 'node',
      logLevel: 'error',
    });
  }
});

test.each(['app.mjs', 'app.cjs', 'bundle.mjs', 'bundle.cjs'])('%s imports a code file', (app) => {
  const line = `for file in 'a #1.mjs' b.js c.cjs; do node ${app} --config "$file"; done`;
  expect(sh(project, line)).toMatchObject({ stdout: '1 mjs\n1 js\n1 cjs\n', stderr: '' });
});

test('TypeScript is read where the runtime can import it', () => {
  const { stdout, stderr } = sh(project, 'node app.mjs --config d.ts');
  if (process.features.typescript) expect(stdout).toBe('1 ts\n');
  else expect(stderr).toContain('d.ts: this runtime cannot import TypeScript');
  const loader = JSON.stringify(require.resolve('tsx/cli'));
  expect(sh(project, `node ${loader} app.mjs --config d.ts`).stdout).toBe('1 ts\n');
});

test('a pipe may be named', () => {
  expect(sh(project, `node app.mjs --config <(echo 'tags: piped')`).stdout).toBe('1 piped\n');
});

test.each([
  ['json', (items) => `{"tags": [${items}]}`],
  ['toml', (items) => `tags = [${items}]`],
  ['yaml', (items) => `tags: [${items}]`],
])('in a small heap, %s is refused by its values and not by its size', (extension, list) => {
  const inSmallHeap = (items: string) => {
    writeFiles(project, { [`big.${extension}`]: list(items) });
    return sh(
      project,
      `node --max-old-space-size=256 app.mjs --config big.${extension} | cut -c1-9`,
    );
  };
  expect(inSmallHeap(`${'1,'.repeat(2_000_000)}1`).stderr).toContain('more than 150,000 values');
  expect(inSmallHeap(`${'1,'.repeat(140_000)}1`).stdout).toBe('140001 1\n');
  expect(inSmallHeap(`"${'1,'.repeat(400_000)}"`).stdout).toBe('1 1,1,1,1\n');
});
