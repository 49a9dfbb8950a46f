export { breakingChanges, type BreakingChange } from './changes/index.js';
export { describeCommand } from './describe.js';
export type { CommandDescription, Description, ParamDescription } from './description.js';
export { toMan, type ManOptions } from './man.js';
export type { ManualOptions } from './manual.js';
export { toMarkdown } from './markdown.js';
export { toRst } from './rst.js';
