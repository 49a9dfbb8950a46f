// The esbuild plug-in that loads source files, and makes up for what bundling would change in them.
import { readFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BuildOptions, Loader, Plugin } from 'esbuild';
import type { Esbuild } from './esbuild.js';
import { replaceCode, type Replacement } from './replace-code.js';

/** The specifier of zod, as `clovehitch/zod` finds it. */
const OUR_ZOD = 'clovehitch-zod';
/** The folder of this library's build for bundlers. */
export const OUR_FILES = fileURLToPath(new URL('../bundler/', import.meta.url));

/** In a bundle no module is the main one, so the entry's tests of that are answered now. */
const MAIN_TESTS: Replacement = {
  pattern:
    /\b(import\.meta\.main|require\.main *[!=]==? *module|module *[!=]==? *require\.main)\b(?!\.)/g,
  probe: (name) => name,
  replace: (test) => String(!test.includes('!')).padEnd(test.length),
};

/**
 * esbuild cannot drop the unused parts of a namespace that is imported by name, and `z` holds all
 * of zod, with every locale. `import * as z` means the same, and can be shaken. No line moves.
 */
const ZOD_IMPORTS: Replacement = {
  pattern:
    /^[ \t]*import\s*\{([\w\s,]*,)?\s*z\s*(,[\w\s,]*)?\}\s*from\s*['"](clovehitch\/)?zod['"]/gm,
  probe: (name, statement) => `${name}(); ${statement}`,
  replace(statement) {
    const zod = statement.includes('clovehitch/') ? OUR_ZOD : 'zod';
    const others = statement.replace(/(?<=[{,]\s*)z\s*(?:,|(?=\}))/, (z) => z.replace(/\S/g, ' '));
    const isAlone = /\{\s*\}/.test(others);
    return `${isAlone ? others.replace(/[^\n]/g, '') : `${others}; `}import * as z from '${zod}'`;
  },
};

/**
 * A bundler renames a function or class if two modules share its name, and a class that refers to
 * itself. This keeps `name` as written. For a whole bundle, it would cost milliseconds a start.
 */
const KEEP_NAMES: BuildOptions = { keepNames: true };
/** Every start reads the whole bundle, and the library does not depend on its own names. */
const SHORTEN: BuildOptions = { format: 'esm', minifyIdentifiers: true };

/** One file, compiled to JavaScript with its source map inside. */
async function compiledAlone(
  esbuild: Esbuild,
  path: string,
  file: { contents: string; loader: Loader },
  options: BuildOptions,
): Promise<string> {
  const { outputFiles = [] } = await esbuild.build({
    // As an entry, the file is compiled by the tsconfig.json that governs it.
    entryPoints: [path],
    plugins: [{ name: 'file', setup: (build) => build.onLoad({ filter: /./ }, () => file) }],
    outfile: `${path}.js`,
    write: false,
    ...options,
    target: 'node20',
    sourcemap: 'inline',
    sourcesContent: false,
    logLevel: 'silent',
  });
  return outputFiles.map(({ text }) => text).join('');
}

export function sources(esbuild: Esbuild, entry: string): Plugin {
  async function compiled(path: string): Promise<string | undefined> {
    const loader = extname(path).replace(/^\.[cm]?/, '') as Loader;
    let contents = await readFile(path, 'utf8');
    if (path.startsWith(OUR_FILES)) {
      return compiledAlone(esbuild, path, { contents, loader }, SHORTEN);
    }
    if (path === entry) {
      contents = await replaceCode(esbuild, contents, loader, MAIN_TESTS);
    } else if (
      /[\\/]node_modules[\\/]/.test(path) &&
      !/\bclass\s+[\w$]+\s*(\{|extends\b)/.test(contents)
    ) {
      // Of a package's names, only those of its classes show: in its errors, above all.
      return undefined;
    }
    contents = await replaceCode(esbuild, contents, loader, ZOD_IMPORTS);
    return compiledAlone(esbuild, path, { contents, loader }, KEEP_NAMES);
  }

  return {
    name: 'sources',
    setup(build) {
      build.onResolve({ filter: new RegExp(`^${OUR_ZOD}$`) }, async ({ resolveDir, kind }) => {
        const ours = await build.resolve('clovehitch/zod', { resolveDir, kind });
        // If the library stays outside, so does its zod.
        const from = ours.namespace === 'file' ? dirname(ours.path) : undefined;
        return from ? build.resolve('zod', { resolveDir: from, kind }) : ours;
      });

      build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, async ({ path }) => {
        // If the file does not parse, esbuild goes on to load it and say so, of the text as written.
        const contents = await compiled(path).catch(() => undefined);
        return contents === undefined ? undefined : { contents, loader: 'js' };
      });
    },
  };
}
