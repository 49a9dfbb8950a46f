// A bundle is a script, which cannot hold an `import` statement. This plug-in turns each import of
// something that stays outside into a module inside, which loads it when its importer is loaded.
import { readFileSync } from 'node:fs';
import { RUNTIME_MODULE_ID, type Plugin, type PluginContext } from 'rolldown';
import { parseSync } from 'rolldown/utils';
import { isCommonJs, isExternal, isNodeModule, reexportsOf, type Plan } from './plan.js';

const REQUIRED = '\0required:';
const IMPORTED = '\0imported:';
const ANY_NAME = '\0any-name';

/**
 * The bundler lets any name be imported from a module that passes on all of a CommonJS one. The
 * real names are known only when the program runs, so they are added then.
 */
const importing = (id: string): string => `
  import * as own from ${JSON.stringify(id)};
  export * from ${JSON.stringify(ANY_NAME)};
  const loaded = await import(${JSON.stringify(id.slice(IMPORTED.length))});
  export default loaded.default;
  for (const name of Object.keys(loaded).filter((name) => name !== 'default')) {
    Object.defineProperty(own, name, { enumerable: true, get: () => loaded[name] });
  }`;

/** Whether `import` and `require` lead to the same CommonJS file. */
async function canRequire(bundler: PluginContext, name: string, from: string): Promise<boolean> {
  const imported = await bundler.resolve(name, from);
  const required = await bundler.resolve(name, from, { kind: 'require-call' });
  return imported?.id === required?.id && isCommonJs(imported);
}

/** Whether a file imports `name` for its effects alone, which a later import may count on. */
function preparesLaterImports(file: string, name: string): boolean {
  return parseSync(file, readFileSync(file, 'utf8'))
    .module.staticImports.filter(({ moduleRequest }) => !isNodeModule(moduleRequest.value))
    .slice(0, -1)
    .some(({ moduleRequest, entries }) => moduleRequest.value === name && entries.length === 0);
}

export function externals(plan: Plan): Plugin {
  return {
    name: 'externals',
    async resolveId(name, importer = plan.entry, { kind }) {
      if (name.startsWith('\0')) return name;
      // The bundler's own helpers have to come before any other module.
      if (importer === RUNTIME_MODULE_ID) return null;
      if (isNodeModule(name)) {
        return kind === 'require-call' ? false : { id: REQUIRED + name, moduleSideEffects: false };
      }
      if (!isExternal(plan, name)) return null;
      if (kind !== 'import-statement') return false;
      if (await canRequire(this, name, importer)) return REQUIRED + name;
      if (reexportsOf(importer).some((each) => each.name === '*' && each.from === name)) {
        this.error({
          id: importer,
          message: `cannot export * from '${name}', an external ES module; list the names`,
        });
      }
      if (preparesLaterImports(importer, name)) {
        const advice = 'make it the last import of each module that needs it';
        this.error({
          id: importer,
          message: `later imports would not wait for '${name}', an external ES module; ${advice}`,
        });
      }
      return IMPORTED + name;
    },
    load(id) {
      if (id === ANY_NAME) return 'module.exports = {};';
      if (id.startsWith(IMPORTED)) return importing(id);
      if (!id.startsWith(REQUIRED)) return null;
      return `module.exports = require(${JSON.stringify(id.slice(REQUIRED.length))});`;
    },
  };
}
