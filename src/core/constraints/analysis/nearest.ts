export { nearest } from './solver.js';
