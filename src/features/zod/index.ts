export { z } from 'zod';
export type { KeyConfig } from './fields.js';
export { schemaOptions } from './schema-options.js';
