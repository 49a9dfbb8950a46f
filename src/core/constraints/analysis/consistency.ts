export { findInconsistency } from '../consistency.js';
