import { execute } from '@oclif/core';

execute({ dir: new URL('large/package.json', import.meta.url).href });
