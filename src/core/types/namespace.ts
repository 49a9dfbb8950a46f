export { types } from '../../builders/types.js';
export { typeFactoryName } from './param-type.js';
