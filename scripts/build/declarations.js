import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { entries, write } from './project.js';

/**
 * One set serves both builds, so that a builder from one is the same type as a builder from the
 * other.
 */
export async function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/cjs/types'];
  const [status] = await once(
    spawn(process.execPath, [tsc, ...flags], { stdio: 'inherit' }),
    'exit',
  );
  if (status !== 0) throw new Error('tsc could not write the declarations');
  for (const [name, source] of Object.entries(entries)) {
    const path = source.replace(/^src(.*)\.ts$/, './types$1.js');
    write(`dist/cjs/${name}.d.ts`, `export * from '${path}';\n`);
    write(`dist/esm/${name}.d.ts`, `export * from '../cjs/${name}.js';\n`);
  }
}
