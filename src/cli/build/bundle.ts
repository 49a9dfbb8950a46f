// Bundles a program into one script, whose value is the two functions that the launcher calls.
import { dirname } from 'node:path';
import type { BuildFailure, BuildOptions, Message } from 'esbuild';
import { CliError } from '../../core/model/errors.js';
import { escapeControls } from '../../core/text/escape.js';
import type { Esbuild } from './esbuild.js';
import { externals } from './externals.js';
import { runtimeFor } from './own-code.js';
import { replaceCode, type Replacement } from './replace-code.js';
import { sources } from './sources.js';

export interface Bundle {
  readonly code: string;
  readonly map: string;
  readonly warnings: readonly string[];
}

/** As long as `import`, so that the source map stays true. */
const LOAD = '$load$';
const META = '$meta$';

const DYNAMIC_IMPORTS: Replacement = {
  pattern: /\bimport(?=\()/g,
  probe: (name) => name,
  replace: () => LOAD,
};

/**
 * Makes the output a `Bundled`, as the launcher has that type. esbuild allows top-level `await`
 * only in an ES module, so one is made the body of a function.
 */
function asScript(runtime: string): BuildOptions {
  const parameters = `require, __filename, __dirname, ${META}, ${LOAD}`;
  return {
    format: 'esm',
    banner: {
      js: `[${runtime},\nfunction (${parameters}) { 'use strict'; return (async function () {`,
    },
    footer: { js: '})(); }]' },
    define: { 'import.meta': META },
  };
}

function located({ location, text }: Message): string {
  const place = location ? `${location.file}:${location.line}:${location.column + 1}: ` : '';
  return escapeControls(place + text);
}

function buildError(cause: unknown): unknown {
  const { errors } = cause as Partial<BuildFailure>;
  if (!errors?.length) return cause;
  const isUnresolved = errors.some(({ text }) => /^Could not resolve "[^.]|\.node"/.test(text));
  const advice = isUnresolved ? ['To leave a package out of the bundle, use --external.'] : [];
  return new CliError([...errors.map(located), ...advice].join('\n'), { exitCode: 2, cause });
}

/** `entry` and `outfile` are real paths. Nothing is written. */
export async function bundle(
  esbuild: Esbuild,
  entry: string,
  outfile: string,
  external: readonly string[],
): Promise<Bundle> {
  const { outputFiles, warnings } = await esbuild
    .build({
      ...asScript(await runtimeFor(esbuild)),
      // Importing the entry leaves out its exports, which a script cannot have. Using what was
      // imported keeps the entry even if its package claims to have no side effects.
      stdin: {
        contents: `import * as entry from ${JSON.stringify(entry)}; Object.keys(entry);`,
        resolveDir: dirname(entry),
      },
      outfile,
      write: false,
      bundle: true,
      platform: 'node',
      target: 'node20',
      // V8 takes 30 ms to check a pattern such as /\p{RGI_Emoji}/v, even in code that never runs.
      supported: { 'regexp-unicode-property-escapes': false, 'regexp-set-notation': false },
      minifyWhitespace: true,
      // Node prints the line that threw.
      lineLimit: 200,
      sourcemap: 'linked',
      sourcesContent: false,
      logLevel: 'silent',
      // An `import()` that esbuild cannot follow is made when the program runs.
      logOverride: { 'ignored-bare-import': 'silent', 'unsupported-dynamic-import': 'silent' },
      plugins: [sources(esbuild, entry), externals(external)],
    })
    .catch((cause: unknown) => {
      throw buildError(cause);
    });

  const textOf = (path: string): string =>
    outputFiles.find((file) => file.path === path)?.text ?? '';
  if (outputFiles.length > 2) {
    throw new CliError('the program imports a style sheet, which Node cannot load', {
      exitCode: 2,
    });
  }
  return {
    code: await replaceCode(esbuild, textOf(outfile), 'js', DYNAMIC_IMPORTS),
    map: textOf(`${outfile}.map`),
    warnings: warnings.map(located),
  };
}
