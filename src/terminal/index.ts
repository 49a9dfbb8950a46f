export { edit, type EditOptions } from './edit.js';
export { pager } from './pager.js';
export { progress, type Progress, type ProgressOptions } from './progress.js';
export { confirm, prompt, type ConfirmOptions, type PromptOptions } from './prompt.js';
