export { kindOf } from './format.js';
