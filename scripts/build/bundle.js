import { basename } from 'node:path';
import { transformSync } from 'esbuild';
import { rolldown } from 'rolldown';
import { manifest } from './project.js';

/** These, with all that they import, make the one file that every run loads. */
const CORE = /src[\\/](index|builders|help|run[\\/]echo|param-types[\\/]index)/;

/**
 * V8 checks a pattern such as /\p{RGI_Emoji}/v while it parses a file, which takes 30 ms even if
 * the code around it never runs. As `new RegExp(…)`, it waits until it is reached.
 */
export const LAZY_PATTERNS = {
  'regexp-set-notation': false,
  'regexp-unicode-property-escapes': false,
};

/**
 * Leaves out picocolors' own detection, which sets up `process.stdout` and a second set of styles.
 */
const leanPicocolors = {
  name: 'lean-picocolors',
  transform(code, path) {
    if (basename(path) !== 'picocolors.js') return undefined;
    const [definitions] = /^let formatter[^]*?(?=^module\.exports)/m.exec(code);
    return `${definitions}export default { createColors };`;
  },
};

/** The code of each file of one build, and the paths of all that went into them. */
export async function bundle(format, input, inlined) {
  const external = Object.keys(manifest.dependencies).filter((name) => !inlined.includes(name));
  const aliases = Object.keys(manifest.imports).map((alias) => [alias.slice(1), alias]);
  const build = await rolldown({
    input,
    external,
    platform: 'node',
    transform: { target: 'node20' },
    preserveEntrySignatures: 'strict',
    plugins: [leanPicocolors],
  });
  const { output } = await build.generate({
    format,
    strict: format === 'cjs',
    paths: format === 'esm' ? Object.fromEntries(aliases) : {},
    chunkFileNames: '_[name].js',
    codeSplitting: { groups: [{ name: 'core', test: CORE }] },
    // Jest cannot run `import()` without a flag.
    dynamicImportInCjs: false,
  });
  return {
    files: new Map(output.map(({ fileName, code }) => [fileName, code])),
    sources: output.flatMap(({ moduleIds }) => moduleIds),
  };
}

/** Parsing goes by the byte. Lines stay short, because Node prints the one that threw. */
export function minified(code) {
  return transformSync(code, { minify: true, lineLimit: 160, supported: LAZY_PATTERNS }).code;
}
