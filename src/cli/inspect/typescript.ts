// Module hooks that load TypeScript as ES modules, for a project that has no tsx.
import { readFile } from 'node:fs/promises';
import Module, { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import type * as TypeScript from 'typescript';

const isTypeScript = (url = ''): boolean => /^file:.*\.m?ts$/.test(url);

function compilerAt(url: string): Partial<typeof TypeScript> {
  try {
    return createRequire(url)('typescript') as typeof TypeScript;
  } catch {
    return {};
  }
}

/** By the project's compiler, or else by Node itself. What `migrate` writes has no types to remove. */
function withoutTypes(source: string, url: string): string {
  const { transpile, ModuleKind, ScriptTarget } = compilerAt(url);
  if (transpile) {
    return transpile(source, { module: ModuleKind?.ESNext, target: ScriptTarget?.ES2022 });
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
