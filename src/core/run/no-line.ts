export { NO_LINE } from './pipeline.js';
