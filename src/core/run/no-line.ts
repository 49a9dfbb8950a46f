import type { Line } from '../model/line.js';

/** The line of a run whose values were not typed: `ctx.call`, or a tool's. */
export const NO_LINE: Line = { argv: [], segments: [], unclaimed: [] };
