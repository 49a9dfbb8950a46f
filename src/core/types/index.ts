export { bytes } from './bytes.js';
export { choice } from './choice.js';
export { keyValue, list, tuple } from './compound.js';
export { custom } from './custom.js';
export { json, regex } from './notations.js';
export { bigint, float, int, range } from './numbers.js';
export { boolean, string, url, uuid } from './scalars.js';
export { date, duration } from './time.js';
