// The code that `clovehitch build` adds to a program: its launcher, and the runtime in its bundle.
import { fileURLToPath } from 'node:url';
import type { Esbuild } from './esbuild.js';
import type { Built } from './launcher/launch.js';

/** How every launcher starts. */
export const HEADING = '#!/usr/bin/env node\n// Written by clovehitch build.';

/** One piece of CommonJS, from code that imports the built files beside this one. */
async function compiled(esbuild: Esbuild, contents: string): Promise<string> {
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    write: false,
    bundle: true,
    minify: true,
    lineLimit: 120,
    format: 'cjs',
    platform: 'node',
    logLevel: 'silent',
  });
  return outputFiles.map(({ text }) => text).join('');
}

export async function launcherFor(esbuild: Esbuild, built: Built): Promise<string> {
  const call = `launch(${JSON.stringify(built)}, __filename, require);`;
  return `${HEADING}\n${await compiled(esbuild, `import { launch } from './launcher.js'; ${call}`)}`;
}

/** A function expression that does what `prepare` in the runtime folder does. */
export async function runtimeFor(esbuild: Esbuild): Promise<string> {
  const call = '$meta$ = prepare(require, $launch$);';
  const body = await compiled(esbuild, `import { prepare } from './runtime.js'; ${call}`);
  return `function (require, $launch$, $meta$) { 'use strict'; ${body} return $meta$; }`;
}
