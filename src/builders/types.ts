// The public `types`. Only programs that import it have the types in their bundles.
import * as factories from '../core/types/index.js';
import { asFactories } from '../core/types/param-type.js';
import * as files from '../system/files/path.js';

/** The built-in types of values. */
export const types: typeof factories & Pick<typeof files, 'file' | 'path'> = asFactories({
  ...factories,
  file: files.file,
  path: files.path,
});
