// What a user's bundler makes of the package.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folderWith, projectWith, ROOT } from '../support/files.js';
import { sh } from '../support/process.js';

const project = projectWith();

function bundled(contents: string, format: 'esm' | 'cjs' = 'esm') {
  const { outputFiles, metafile, warnings } = buildSync({
    stdin: { contents, resolveDir: project },
    format,
    bundle: true,
    minify: true,
    platform: 'node',
    write: false,
    metafile: true,
  });
  expect(warnings).toEqual([]);
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    code: outputFiles[0].contents,
    files: inputs.flatMap(([path, { bytesInOutput }]) => (bytesInOutput > 0 ? path : [])),
  };
}

describe.each(['esm', 'cjs'] as const)('bundled as %s', (format) => {
  const name = format === 'esm' ? 'app.mjs' : 'app.cjs';

  test('one error class takes at most 6 kB', () => {
    const source = `import { CliError } from 'clovehitch'; console.log(new CliError('no').exitCode);`;
    const { code } = bundled(source, format);
    expect(sh(folderWith({ [name]: code }), `node ${name}`).stdout).toBe('1\n');
    expect(code.length).toBeLessThanOrEqual(6000);
  });

  test('a small program runs, with all that it loads on demand', () => {
    const source = readFileSync(join(ROOT, 'bench/programs/clovehitch/small.js'), 'utf8');
    const { code } = bundled(source, format);
    const run = (line: string) => sh(folderWith({ [name]: code }), `node ${name} ${line} 2>&1`);
    expect(run('Ada -lc3').stdout).toBe('Hello, Ada! x3 loud\n');
    expect(run('--help').stdout).toContain('How many times.');
    expect(run('漢字 --json --csv').stdout).toMatch(/^error: --json and --csv/);
  });
});

test('a program bundles only the parts of an entry that it uses', () => {
  const partsIn = (names: string) => {
    const { files } = bundled(`
      import { command } from 'clovehitch';
      import { ${names} } from 'clovehitch/terminal';
      command('app').action(() => [${names}]).main();`);
    const part = /node_modules|cross-spawn|terminal\/(exec|log|table)\.js/;
    return [...new Set(files.flatMap((path) => part.exec(path)?.[0] ?? []))].sort();
  };
  expect(partsIn('prompt')).toEqual([]);
  expect(partsIn('progress')).toEqual(['terminal/log.js']);
  expect(partsIn('table')).toEqual(['terminal/table.js']);
  expect(partsIn('exec')).toEqual(expect.arrayContaining(['cross-spawn', 'terminal/exec.js']));
});
