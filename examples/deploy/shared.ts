import { choice, defineState } from 'clovehitch';
import type { Releases } from './releases.js';

/** The group declares these. A subcommand in another file uses them too, to gain their types. */
export const globals = choice('-e, --env', ['staging', 'production'], {
  global: true,
  help: 'Where to act.',
}).flag('-n, --dry-run', {
  global: true,
  help: 'Change nothing.',
});

export const releases = defineState<Releases>('releases');
