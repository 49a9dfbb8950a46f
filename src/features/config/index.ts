export { configFiles, type ConfigFile } from './files.js';
export { configOption, showConfigOption, type ConfigOptionConfig } from './options.js';
export { standardPlaces, type ConfigPlace } from './places.js';
