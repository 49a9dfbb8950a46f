// The public `types`. Only programs that import it have the types in their bundles.
import * as factories from './index.js';

const names = new Map<unknown, string>();

function remembered(all: typeof factories): typeof factories {
  for (const [name, factory] of Object.entries(all)) names.set(factory, name);
  return all;
}

/** The built-in types of values. */
export const types: typeof factories = remembered(factories);

/** The name of `value` in `types`, if it is one of the functions there. */
export function typeFactoryName(value: unknown): string | undefined {
  return names.get(value);
}
