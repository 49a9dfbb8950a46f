// Bundles a program with rolldown, and turns what would not work once built into an error.
import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { Script } from 'node:vm';
import { build, type RolldownLog } from 'rolldown';
import { CliError } from '../../core/model/errors.js';
import { messageOf } from '../../core/support/thrown.js';
import { escapeControls } from '../../core/text/escape.js';
import { externals } from './externals.js';
import { licencesOf } from './licences.js';
import { packageNamed, packageOf, reexportsOf, type Plan } from './plan.js';
import { asScript, DEFINES } from './script.js';

export interface Bundle {
  readonly code: string;
  readonly map: string;
  readonly licences: string;
  readonly warnings: readonly string[];
}

/** One line: the place, what is wrong there, and the way out if `--external` is one. */
function lineFor({ code, message, id, loc, exporter = '' }: RolldownLog): string {
  const file = id && relative('', id);
  const place = file ? `${file}${loc ? `:${loc.line}:${loc.column + 1}` : ''}: ` : '';
  const [text = ''] = stripVTControlCharacters(message)
    .replace(/^\[\w+\] /, '')
    .split('\n');
  const isMissingPackage = code === 'UNRESOLVED_IMPORT' && /^[@\w]/.test(exporter);
  const name = packageOf(id ?? '') ?? (isMissingPackage ? packageNamed(exporter) : undefined);
  return escapeControls(`${place}${text}${name ? `; use --external ${name}` : ''}`);
}

/**
 * In TypeScript, `export { Name } from` may pass on a type, which is gone by the time of bundling.
 * So a missing export is let through, and is an error only if no such statement explains it.
 */
function missingExports(logs: readonly RolldownLog[], files: readonly string[]): RolldownLog[] {
  if (logs.length === 0) return [];
  const typeScript = files.filter((file) => /\.[cm]?tsx?$/.test(file) && existsSync(file));
  const passedOn = new Set(typeScript.flatMap(reexportsOf).map(({ name }) => name));
  return logs
    .filter(({ binding = '' }) => !passedOn.has(binding))
    .map(({ exporter, binding }) => ({ id: exporter, message: `has no export '${binding}'` }));
}

function failure(errors: readonly RolldownLog[], cause?: unknown): CliError {
  // One way out serves for all that is wrong in a package.
  const causes = new Map(
    errors.toReversed().map((log) => [packageOf(log.id ?? '') ?? lineFor(log), log]),
  );
  return new CliError([...causes.values()].map(lineFor).sort().join('\n'), { exitCode: 2, cause });
}

/** Writes nothing, and runs none of the program. */
export async function bundle(plan: Plan): Promise<Bundle> {
  const errors: RolldownLog[] = [];
  const missing: RolldownLog[] = [];
  const warnings: string[] = [];
  const files: string[] = [];
  const { output } = await build({
    input: plan.entry,
    platform: 'node',
    // This library offers bundlers a build from which they can drop what is unused.
    resolve: { conditionNames: ['node', 'module'] },
    transform: { target: 'node20.12', define: DEFINES },
    experimental: { attachDebugInfo: 'none' },
    preserveEntrySignatures: false,
    shimMissingExports: true,
    checks: { shimmedExport: true, ineffectiveDynamicImport: false, bundlerTimings: false },
    plugins: [
      externals(plan),
      asScript(plan, errors),
      { name: 'files', moduleParsed: ({ id }) => void files.push(id) },
    ],
    onLog(level, log) {
      if (log.code === 'UNRESOLVED_IMPORT') errors.push(log);
      else if (log.code === 'SHIMMED_EXPORT') missing.push(log);
      else if (level === 'warn' && !packageOf(log.id ?? '')) warnings.push(lineFor(log));
    },
    write: false,
    output: {
      file: plan.bundle,
      // Only this format allows top-level `await`.
      format: 'esm',
      codeSplitting: false,
      polyfillRequire: false,
      keepNames: true,
      minify: false,
      comments: { legal: true, annotation: false, jsdoc: false },
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  }).catch((cause: unknown) => {
    const { errors: found } = cause as { errors?: RolldownLog[] };
    throw found ? failure([...errors, ...found], cause) : cause;
  });
  errors.push(...missingExports(missing, files));
  if (errors.length > 0) throw failure(errors);

  const [{ code, map, moduleIds }] = output;
  try {
    new Script(code);
  } catch (cause) {
    throw failure([{ id: plan.entry, message: `Node cannot compile it: ${messageOf(cause)}` }]);
  }
  return { code, map: String(map), licences: licencesOf(moduleIds, plan.entry), warnings };
}
