// A bundle is a script, which cannot hold an `import` statement. This plug-in turns each import of
// something that stays outside into a module inside, which asks the launcher for it.
import { isBuiltin } from 'node:module';
import type { OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';
import { OUR_FILES } from './sources.js';

const SHIM = 'clovehitch-shim';

/** The code of each kind of shim, for the specifier `name` as a string literal. */
const SHIMS = {
  builtin: (name: string) => `module.exports = require(${name});`,
  // For the library's own imports, most of which few runs reach: loads the module when a member is
  // first used. esbuild copies a module's own properties, so the members are inherited instead.
  late: (name: string) => `
    let loaded;
    const get = (_, key) => (key === '__esModule' ? false : (loaded ??= require(${name}))[key]);
    module.exports = Object.create(new Proxy({}, { get }));`,
  // A package may be ESM only, so it has to be imported. esbuild can pass on names that it does
  // not know only from CommonJS, which cannot wait, so one module waits and another passes on.
  package: (name: string) => `
    import { loaded } from ${shim('loaded', name)};
    export * from ${shim('names', name)};
    export default loaded.default;`,
  loaded: (name: string) => `
    import box from ${shim('box', name)};
    export const loaded = (box.namespace = await import(${name}));`,
  names: (name: string) => `module.exports = require(${shim('box', name)}).namespace;`,
  box: () => 'module.exports = {};',
};

function shim(kind: string, name: string): string {
  return JSON.stringify(`${SHIM}:${kind}:${JSON.parse(name) as string}`);
}

/** `packages` stay outside, with their subpaths. So do Node's own modules. */
export function externals(packages: readonly string[]): Plugin {
  const isExternal = (path: string): boolean =>
    packages.some((name) => path === name || path.startsWith(`${name}/`));

  function resolve({ path, kind, importer }: OnResolveArgs): OnResolveResult | undefined {
    if (path.startsWith(`${SHIM}:`)) return { namespace: SHIM, path: path.slice(SHIM.length + 1) };
    // A later Node may have modules that this one lacks.
    if (isBuiltin(path) || path.startsWith('node:')) {
      const isOurs = kind === 'import-statement' && importer.startsWith(OUR_FILES);
      return kind === 'import-statement' || kind === 'dynamic-import'
        ? { namespace: SHIM, path: `${isOurs ? 'late' : 'builtin'}:${path}`, sideEffects: false }
        : { path, external: true };
    }
    if (!isExternal(path)) return undefined;
    return kind === 'import-statement'
      ? { namespace: SHIM, path: `package:${path}` }
      : { path, external: true };
  }

  return {
    name: 'externals',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, resolve);
      build.onLoad({ filter: /./, namespace: SHIM }, ({ path }) => {
        const [kind, ...name] = path.split(':');
        return { contents: SHIMS[kind as keyof typeof SHIMS](JSON.stringify(name.join(':'))) };
      });
    },
  };
}
