// Bundles a program with rolldown, and turns what would not work once built into an error.
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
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
import { findSloppy } from './sloppy.js';

export interface Bundle {
  readonly code: string;
  readonly map: string;
  readonly licences: string;
  readonly warnings: readonly string[];
}

/** This library's own modules, which are outside node_modules where it is linked. */
const LIBRARY = fileURLToPath(new URL('../bundler/', import.meta.url));

/** The program's own modules all run, as under Node, whatever `sideEffects` its package.json has. */
function moduleSideEffects(id: string): true | undefined {
  return isAbsolute(id) && !packageOf(id) && !id.startsWith(LIBRARY) ? true : undefined;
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

/** In TypeScript, `export { Name } from` may pass on a type, which is gone before bundling. */
function mayBeType({ code, id = '', message }: RolldownLog): boolean {
  if (code !== 'MISSING_EXPORT' || !/\.[cm]?tsx?$/.test(id)) return false;
  return reexportsOf(id).some(({ name }) => message.includes(`"${name}" is not exported`));
}

function failure(errors: readonly RolldownLog[], cause?: unknown): CliError {
  // One way out serves for all that is wrong in a package.
  const causes = new Map(
    errors.toReversed().map((log) => [packageOf(log.id ?? '') ?? lineFor(log), log]),
  );
  return new CliError([...causes.values()].map(lineFor).sort().join('\n'), { exitCode: 2, cause });
}

/** Writes nothing, and runs none of the program. */
export async function bundle(plan: Plan, shimMissingExports = false): Promise<Bundle> {
  const errors: RolldownLog[] = [];
  const warnings: string[] = [];
  const sloppy = new Set<string>();
  const result = await build({
    input: plan.entry,
    platform: 'node',
    // This library offers bundlers a build from which they can drop what is unused.
    resolve: { conditionNames: ['node', 'module'] },
    transform: { target: 'node20.12', define: DEFINES },
    treeshake: { moduleSideEffects },
    experimental: { attachDebugInfo: 'none' },
    preserveEntrySignatures: false,
    shimMissingExports,
    checks: { shimmedExport: false, ineffectiveDynamicImport: false, bundlerTimings: false },
    plugins: [externals(plan), findSloppy(sloppy), asScript(plan, sloppy, errors)],
    onLog(level, log) {
      if (log.code === 'UNRESOLVED_IMPORT') errors.push(log);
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
    if (!shimMissingExports && found?.every(mayBeType)) return undefined;
    throw found ? failure([...errors, ...found], cause) : cause;
  });
  if (!result) return bundle(plan, true);
  if (errors.length > 0) throw failure(errors);

  const [{ code, map, moduleIds }] = result.output;
  try {
    new Script(code);
  } catch (cause) {
    throw failure([{ id: plan.entry, message: `Node cannot compile it: ${messageOf(cause)}` }]);
  }
  return { code, map: String(map), licences: licencesOf(moduleIds, plan.entry), warnings };
}
