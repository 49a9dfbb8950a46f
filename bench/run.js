// `npm run bench -- [SECTION...] [--rounds N] [--node PATH] [--libraries A,B] [--no-install]`
// Installs the packed library beside its peers, and prints its figures as Markdown tables.
import { execSync, spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

/** Each is exported, under that name, by that file. */
const SECTIONS = {
  ratios: './ratios.js',
  installed: './installed.js',
  built: './built.js',
  parsesPerSecond: './in-process.js',
  growth: './in-process.js',
  analysis: './in-process.js',
  typeCheck: './type-check.js',
  mcpRates: './mcp.js',
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string' },
    node: { type: 'string' },
    libraries: { type: 'string' },
    'no-install': { type: 'boolean' },
  },
});
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  throw new Error(`no section '${unknown}'; there are ${Object.keys(SECTIONS).join(', ')}`);
}
if (values.rounds) process.env.ROUNDS = values.rounds;
if (values.libraries) process.env.LIBRARIES = values.libraries;
const otherNode = values.node && resolve(values.node);

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
if (!values['no-install']) {
  const npm = (line, cwd) => execSync(`npm ${line} --silent`, { cwd, encoding: 'utf8' }).trim();
  const tarball = npm('pack --pack-destination bench', '..').split('\n').at(-1);
  npm('ci');
  npm(`install --no-save ./${tarball}`);
  rmSync(tarball);
}

if (otherNode) {
  const words = ['run.js', '--no-install', ...positionals];
  const { status, error } = spawnSync(otherNode, words, { stdio: 'inherit' });
  if (error) throw error;
  process.exitCode = status ?? 1;
} else {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
    await (await import(SECTIONS[name]))[name]();
  }
}
