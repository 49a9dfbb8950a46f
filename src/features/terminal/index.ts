export { edit, type EditOptions } from './edit.js';
export { exec } from './exec.js';
export { log, verbosityOption } from './log.js';
export { pager } from './pager.js';
export { progress, spinner, type Progress, type ProgressOptions } from './progress.js';
export { confirm, prompt, type ConfirmOptions, type PromptOptions } from './prompt.js';
export { multiselect, select, type SelectChoice, type SelectValue } from './select.js';
export { table } from './table.js';
export { wizardOption } from '../wizard/option.js';
