// All that only a wrong line needs. The scanner loads it when it meets one.
export { reportBrokenOption, reportClashingSwitches, reportOperands } from './miscounts.js';
export { adviseOnPlacing } from './placing.js';
export { commandLikeWords, mayHoldSecret } from './stray-secrets.js';
export { reportUnknownCommand, unknownCommand } from './unknown-command.js';
export {
  reportAmbiguousOption,
  reportUnknownOption,
  reportUnsplitOptions,
} from './unknown-option.js';
