export { complete } from './complete.js';
export { invoke, type Invocation, type InvokeOptions } from './invoke.js';
export { verify, type Finding } from './verify.js';
