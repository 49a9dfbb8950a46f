import { execute } from '@oclif/core';

execute({ dir: new URL('realistic/package.json', import.meta.url).href });
