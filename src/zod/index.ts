export { z } from 'zod';
export { schemaOptions, type KeyConfig } from './schema-options.js';
