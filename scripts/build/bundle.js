import { rolldown } from 'rolldown';
import { manifest } from './project.js';
import { shortNames } from './short-names.js';

const PACKAGES = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/**
 * V8 checks a pattern such as /\p{RGI_Emoji}/v while it parses a file, which takes 30 ms even if
 * the code around it never runs. As `new RegExp(…)`, it waits until it is reached.
 */
export const LAZY_PATTERNS = {
  'regexp-set-notation': false,
  'regexp-unicode-property-escapes': false,
};

/**
 * Bundles the entries in `input`, with the packages that are `inlined`.
 * Gives each file's `name`, `code` and `map`, and the paths of all that went into them.
 */
export async function bundle({ input, inlined = [], plugins = [], output }) {
  const external = PACKAGES.filter((name) => !inlined.includes(name));
  const build = await rolldown({
    input,
    external: external.map((name) => new RegExp(`^${name}(/|$)`)),
    platform: 'node',
    transform: { target: 'node20' },
    preserveEntrySignatures: 'strict',
    checks: { ineffectiveDynamicImport: false, pluginTimings: false },
    plugins: [shortNames, ...plugins],
  });
  const generated = await build.generate({
    chunkFileNames: '_[name].js',
    minify: false,
    sourcemap: 'hidden',
    sourcemapExcludeSources: true,
    ...output,
  });
  const chunks = generated.output.filter(({ type }) => type === 'chunk');
  return {
    files: chunks.map(({ fileName, code, map, moduleIds }) => ({
      name: fileName,
      code,
      map: map?.toString(),
      sources: moduleIds,
    })),
    sources: chunks.flatMap(({ moduleIds }) => moduleIds),
  };
}
