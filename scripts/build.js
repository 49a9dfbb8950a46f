// Runs rolldown.config.js, and writes the declarations unless given `--no-types`.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';
import builds from '../rolldown.config.js';

const declarationsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => join(folder, name));

/** The compiler declares every module, and the entries' types lead to few of them. */
function removeUnusedDeclarations() {
  const used = new Set(declarationsIn('dist/esm'));
  for (const path of used) {
    // An example in a comment may name a file that is not there.
    if (!existsSync(path)) continue;
    for (const [, name] of readFileSync(path, 'utf8').matchAll(
      /(?:from |import\(?) ?['"](\.[^'"]*)\.js['"]/g,
    )) {
      used.add(join(path, '..', `${name}.d.ts`));
    }
  }
  for (const path of declarationsIn('dist/types')) if (!used.has(path)) rmSync(path);
}

await Promise.all(builds.map((options) => build(options)));
chmodSync('dist/esm/cli.js', 0o755);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  removeUnusedDeclarations();
  // An ES module can import CommonJS, but not always the other way round.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
}
