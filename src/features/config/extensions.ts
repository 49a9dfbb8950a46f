// What this feature keeps on its options. Descriptions read it too.
import { extension, type Extension } from '../../core/model/param.js';

/** How a `configOption` finds and judges its files, as far as that is plain data. */
export interface ConfigRules {
  readonly key: string | undefined;
  readonly searchUp: boolean;
  readonly merge: boolean;
  readonly extends: boolean;
  readonly allowCode: boolean;
  readonly unknownKeys: 'warn' | 'ignore' | 'error';
}

/** On a `configOption`. `reads` are the files that it looks for by itself; a key follows a `#`. */
export const readsConfig: Extension<{ reads: readonly string[]; rules: ConfigRules }> =
  extension('config');

/** On a `profileOption`. */
export const choosesProfile: Extension<true> = extension('profile');
