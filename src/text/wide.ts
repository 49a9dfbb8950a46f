// These take tens of milliseconds to load, so only `width.ts` imports this file, and only on
// demand.
export { default as stringWidth } from 'string-width';
export { default as wrapAnsi } from 'wrap-ansi';
