import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The one `import.meta` of every module in a bundle: the launcher's. */
export function importMeta(filename: string, require: NodeJS.Require): object {
  const url = (): string => pathToFileURL(filename).href;
  return {
    get url() {
      return url();
    },
    filename,
    dirname: dirname(filename),
    // The build has written `true` wherever the entry asks.
    main: false,
    resolve(specifier: string) {
      if (/^(\.{0,2}\/|\w+:)/.test(specifier)) return new URL(specifier, url()).href;
      const isBuiltin = require.resolve.paths(specifier) === null;
      return isBuiltin ? `node:${specifier}` : pathToFileURL(require.resolve(specifier)).href;
    },
  };
}
