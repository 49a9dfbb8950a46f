// All that only a wrong line needs. `scan.ts` loads it when it meets one.
export { reportBrokenOption, reportOperands } from './miscounts.js';
export { reportAmbiguousOption, reportUnknownCommand, reportUnknownOption } from './unknown.js';
