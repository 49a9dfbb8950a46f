// The part of help that is loaded on demand. Reach it through `withHelp`, which keeps it to one file.
export { helpPage } from './page.js';
export { renderHelp, renderUsage } from './render.js';
export { Sheet } from './sheet.js';
export { usageOf } from './usage.js';
