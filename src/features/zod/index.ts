// This path is zod 4 in every version that the package accepts, 3.25 included.
export { z } from 'zod/v4';
export type { KeyConfig } from './fields.js';
export { schemaOptions } from './schema-options.js';
