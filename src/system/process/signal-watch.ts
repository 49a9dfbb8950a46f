export { watchSignals } from './signals.js';
