export { configFiles, type ConfigFile } from './layers.js';
export {
  configOption,
  profileOption,
  showConfigOption,
  type ConfigOptionConfig,
} from './options.js';
export { standardPlaces, type ConfigPlace } from './places.js';
