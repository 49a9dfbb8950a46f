export { secretsIn } from '../text/mask.js';
