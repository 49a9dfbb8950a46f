export { evidenceOf, spansOf } from './checks.js';
