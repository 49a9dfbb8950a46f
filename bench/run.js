// `npm run bench [PART...]`: installs the packed library beside its peers, and prints Markdown
// tables.
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const npm = (line, cwd = '.') => execSync(`npm ${line} --silent`, { cwd, encoding: 'utf8' }).trim();
const tarball = npm('pack --pack-destination bench', '..').split('\n').at(-1);
npm('ci');
npm(`install --no-save ./${tarball}`);
rmSync(tarball);

const parts = {
  ...(await import('./startup.js')),
  ...(await import('./type-check.js')),
  ...(await import('./in-process.js')),
};
const wanted = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted.length > 0
  ? wanted
  : [
      'wholeProcesses',
      'bundledAndCompleting',
      'parsesPerSecond',
      'growth',
      'analysis',
      'typeCheck',
    ]) {
  await parts[name]();
}
