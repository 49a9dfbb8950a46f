// Search and replace in source code that leaves strings, comments and property names alone.
import type { Loader } from 'esbuild';
import type { Esbuild } from './esbuild.js';

export interface Replacement {
  /** With the `g` flag. */
  readonly pattern: RegExp;
  /** Code that can stand where `match` does, and that refers to the variable `name`. */
  probe(name: string, match: string): string;
  replace(match: string): string;
}

/**
 * esbuild shows no syntax tree, but `define` rewrites only real references to a variable. So each
 * match is swapped for a variable of its own, and those that come out rewritten were code.
 */
export async function replaceCode(
  esbuild: Esbuild,
  code: string,
  loader: Loader,
  replacement: Replacement,
): Promise<string> {
  const define: Record<string, string> = {};
  let count = 0;
  const probed = code.replace(replacement.pattern, (match) => {
    const name = `clovehitchProbe${count}`;
    define[name] = `clovehitchFound${count++}`;
    return replacement.probe(name, match);
  });
  if (count === 0) return code;

  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const result = await esbuild.transform(probed, { loader, define, tsconfigRaw });
  const found = new Set(result.code.match(/(?<=clovehitchFound)\d+/g));
  let index = 0;
  return code.replace(replacement.pattern, (match) =>
    found.has(String(index++)) ? replacement.replace(match) : match,
  );
}
