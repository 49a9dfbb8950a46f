export { breakingChanges, type BreakingChange } from './breaking-changes/index.js';
export { describeCommand } from './description/describe.js';
export type { CommandDescription, Description, ParamDescription } from './description/format.js';
export { toMan, type ManOptions } from './manuals/man.js';
export type { ManualOptions } from './manuals/manual.js';
export { toMarkdown } from './manuals/markdown.js';
export { toRst } from './manuals/rst.js';
export { toConfigSchema } from './manuals/config-schema.js';
