export { fromCommander, type CommanderProgram } from './from-commander.js';
export { toCommander } from './to-commander.js';
