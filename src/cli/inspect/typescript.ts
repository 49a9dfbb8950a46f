// Module hooks that load TypeScript as ES modules, for a project that has no tsx.
import { readFile } from 'node:fs/promises';
import Module, { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import type * as Esbuild from 'esbuild';
import type * as Rolldown from 'rolldown/utils';
import type * as TypeScript from 'typescript';

const isTypeScript = (url = ''): boolean => /^file:.*\.m?ts$/.test(url);

function installed(name: string, url: string): unknown {
  try {
    return createRequire(url)(name);
  } catch {
    return undefined;
  }
}

/** Uses whichever compiler is at hand. What `migrate` writes has no types, and needs none. */
function withoutTypes(source: string, url: string): string {
  const sourcefile = fileURLToPath(url);
  const rolldown = installed('rolldown/utils', url) as typeof Rolldown | undefined;
  if (rolldown) {
    const { code, errors } = rolldown.transformSync(sourcefile, source);
    if (errors[0]) throw errors[0];
    return code;
  }
  const esbuild = installed('esbuild', url) as typeof Esbuild | undefined;
  if (esbuild) return esbuild.transformSync(source, { loader: 'ts', sourcefile }).code;
  const ts = installed('typescript', url) as typeof TypeScript | undefined;
  if (ts?.transpile) {
    return ts.transpile(source, { module: ts.ModuleKind.ES2022, target: ts.ScriptTarget.ES2022 });
  }
  const { stripTypeScriptTypes } = Module as { stripTypeScriptTypes?: (source: string) => string };
  return stripTypeScriptTypes?.(source) ?? source;
}

/** TypeScript imports `./a.ts` by the name that it will have, `./a.js`. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!isTypeScript(context.parentURL) || !specifier.startsWith('.')) throw error;
    return next(specifier.replace(/(?:\.(m?)js)?$/, '.$1ts'), context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const source = withoutTypes(await readFile(new URL(url), 'utf8'), url);
  return { format: 'module', source, shortCircuit: true };
};
