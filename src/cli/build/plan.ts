// What every step of a build knows.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import type { ResolvedId } from 'rolldown';
import { parseSync } from 'rolldown/utils';

/** The paths are absolute, with no links in them. */
export interface Plan {
  readonly entry: string;
  readonly launcher: string;
  readonly bundle: string;
  /** The packages that stay in node_modules. */
  readonly external: readonly string[];
}

/** Whether a file's extension and package.json make it CommonJS. */
export function isCommonJs(file: ResolvedId | null): boolean {
  if (!file?.id.endsWith('.js')) return file?.id.endsWith('.cjs') ?? false;
  const manifest = file.packageJsonPath ? readFileSync(file.packageJsonPath, 'utf8') : '{}';
  return (JSON.parse(manifest.trim()) as { type?: string }).type !== 'module';
}

/** A later Node may have modules that this one lacks. */
export function isNodeModule(specifier: string): boolean {
  return isBuiltin(specifier) || specifier.startsWith('node:');
}

/** `@a/b` for `@a/b/c.js`. */
export function packageNamed(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** The installed package that a file is part of. Undefined for the program's own files. */
export function packageOf(file: string): string | undefined {
  const parts = file.replaceAll('\\', '/').split(/(?:^|\/)node_modules\//);
  return parts.length > 1 ? packageNamed(parts.at(-1) ?? '') : undefined;
}

export function isExternal({ external }: Plan, specifier: string): boolean {
  return external.some((name) => specifier === name || specifier.startsWith(`${name}/`));
}

/** What a source file passes on from other modules. The name is `*` for `export * from`. */
export function reexportsOf(file: string): { name: string; from: string }[] {
  return parseSync(file, readFileSync(file, 'utf8'))
    .module.staticExports.flatMap(({ entries }) => entries)
    .flatMap(({ moduleRequest, importName, exportName }) => {
      const name = exportName.name === null ? '*' : importName.name;
      return moduleRequest && name ? { name, from: moduleRequest.value } : [];
    });
}
