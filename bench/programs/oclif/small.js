import { execute } from '@oclif/core';

execute({ dir: new URL('small/package.json', import.meta.url).href });
