// Runs rolldown.config.js, and writes the declarations unless given `--no-types`.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'rolldown';
import builds from '../rolldown.config.js';

await Promise.all(builds.map((options) => build(options)));
chmodSync('dist/esm/cli.js', 0o755);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  rmSync('dist/types', { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' });
  // An ES module can import CommonJS, but not always the other way round.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
}
